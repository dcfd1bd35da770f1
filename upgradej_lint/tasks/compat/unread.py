"""The code of a side that is not read, and that may differ from the other side's."""

import re
from collections.abc import Iterator, Sequence
from typing import Final

from upgradej_lint.checks.compat.rules.not_compared import left_out
from upgradej_lint.engine.findings import Finding
from upgradej_lint.readers.classfile.inventory import BASE_LAYER, Inventory, is_in_place
from upgradej_lint.readers.decoding import UnreadableFileError
from upgradej_lint.syntax.span import Span
from upgradej_lint.tasks.compat.gaps import listed
from upgradej_lint.tasks.compat.sides import Version
from upgradej_lint.workspace.disk.paths import shown_path
from upgradej_lint.workspace.files.source_kinds import is_test

_BUILD: Final = re.compile(r"(?:^|/)(?:buildSrc|build-logic)/|^(?:gradle|project)/")


def place_of(archive: Inventory) -> Span:
    return Span(str(archive.path), 1, 1, 1, 1)


def unread_entries(before: Sequence[Inventory], after: Sequence[Inventory]) -> Iterator[Finding]:
    """What NEW has byte for byte needs no comparing. Sources never hold the libraries of a jar."""
    kept = {entry for each in after for entry in each.checksums.items()}
    for archive in before:
        changed = {entry[0] for entry in archive.checksums.items() if entry not in kept}
        names = changed & archive.unread() if after or not archive.has_libraries else set()
        store = archive.at(BASE_LAYER)
        for name in store.names():
            entry = store.entry_of(name)
            if entry in changed and not is_in_place(store, name, store.read(name) or b""):
                names.add(entry)
        if names:
            message = f"code that is not among its own classes has changed or gone: {listed(names)}"
            yield left_out(
                place_of(archive), message, "unpack that code, and compare it on its own"
            )


def unread_sources(old: Version, new: Version) -> Iterator[Finding]:
    """Submodules that are not checked out, and files in another language of the JVM."""
    for folder in sorted({*old.absent, *new.absent}):
        message = f"the submodule {shown_path(folder)} is not checked out"
        yield left_out(Span(str(folder), 1, 1, 1, 1), message, "run `git submodule update --init`")
    before, after = _foreign(old), _foreign(new)
    changed = (before.keys() ^ after.keys()) | {
        name
        for name in before.keys() & after.keys()
        if (lines := _lines(old, before[name])) is None or lines != _lines(new, after[name])
    }
    if changed:
        first = min(changed)
        message = f"sources that are not Java may have changed: {listed(changed)}"
        span = Span(after.get(first) or before[first], 1, 1, 1, 1)
        yield left_out(span, message, "compare the two jars")


def _foreign(version: Version) -> dict[str, str]:
    """By their names on either side. Tests and a build's own code are no part of the library."""
    named = {version.name_of(path): path for path in version.foreign if path not in version.context}
    return {n: path for n, path in named.items() if not is_test(n, "") and not _BUILD.search(n)}


def _lines(version: Version, path: str) -> list[bytes] | None:
    try:
        return version.sources.origin.read(path).splitlines()
    except UnreadableFileError:
        return None
