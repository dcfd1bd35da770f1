"""What is compared of a library as a whole: its modules, the Java it needs, and its other code."""

from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Final

from upgradej_lint.checks.compat.api.modules import Module, Modules
from upgradej_lint.checks.compat.api.options import CompatOptions
from upgradej_lint.checks.compat.api.sides import Side
from upgradej_lint.checks.compat.api.surface import Surface
from upgradej_lint.checks.compat.clients.blame import Reported
from upgradej_lint.checks.compat.comparison.modules import module_changes
from upgradej_lint.checks.compat.rules.class_version_raised import (
    CLASS_VERSION_RAISED,
    class_version_raised,
)
from upgradej_lint.checks.compat.rules.module_changed import MODULE_CHANGED
from upgradej_lint.checks.compat.rules.not_compared import NOT_COMPARED
from upgradej_lint.engine.findings import Finding
from upgradej_lint.readers.classfile.archives import open_archive
from upgradej_lint.readers.classfile.inventory import (
    BASE_LAYER,
    Inventory,
    java_needed,
    packages_of,
)
from upgradej_lint.readers.classfile.stores import MODULE_INFO
from upgradej_lint.running.workers.pool import with_deep_stack
from upgradej_lint.syntax import tree
from upgradej_lint.tasks.compat.comparison import Compared, Comparer, is_suppressed
from upgradej_lint.tasks.compat.layers import other_layers
from upgradej_lint.tasks.compat.sides import Version
from upgradej_lint.tasks.compat.unread import place_of, unread_entries, unread_sources

_FIRST_WITH_MODULES: Final = 9

Archives = Sequence[Inventory]


def beyond_classes(
    versions: tuple[Version, Version],
    archives: tuple[Archives, Archives],
    comparer: Comparer,
    known: list[Compared],
    skipped: set[str],
) -> list[Compared]:
    """`known` are the classes that were compared, and `skipped` those that could not be."""
    (old, new), (before, after) = versions, archives
    found = with_deep_stack(lambda: list(_changes(*comparer.sides, before, after)))
    found += unread_sources(old, new)
    files = comparer.sides[1].program.files
    changes = tuple(
        Reported(
            each,
            frozenset({each.message}),
            "",
            is_suppressed(each, files.get(each.span.path)),
            "library",
        )
        for each in found
    )
    return [*other_layers(old, new, [*before, *after], known, skipped), Compared("", changes)]


def concerns(finding: Finding, clients: Sequence[Path]) -> bool:
    """Whether it may apply to these clients, though no line of theirs shows that."""
    if finding.rule == MODULE_CHANGED.id:
        return any(map(_is_modular, clients))
    return finding.rule in (NOT_COMPARED.id, CLASS_VERSION_RAISED.id)


def _is_modular(client: Path) -> bool:
    if client.is_dir():
        return any(each.suffix in (".java", ".class") for each in client.rglob("module-info.*"))
    return client.suffix != ".java" and MODULE_INFO in open_archive(client, None).own.names()


def _changes(old: Side, new: Side, before: Archives, after: Archives) -> Iterator[Finding]:
    """A side that is sources has no archives."""
    surface = Surface(old, new.program.options(CompatOptions))
    layers = sorted({layer for each in (*before, *after) for layer in each.layers})

    def is_api(package: str) -> bool:
        return any(map(surface.has, filter(None, map(old.find, old.names_in(package)))))

    found: dict[str, Finding] = {}
    is_damaged = any(
        file.outline.is_damaged and file.path.endswith("module-info.java")
        for side in (old, new)
        for file in side.program.files.values()
    )
    for release in () if is_damaged else layers or [_FIRST_WITH_MODULES]:
        was, now = _modules(old, before, release), _modules(new, after, release)
        changes = module_changes(was, now, is_api, lambda package: bool(new.names_in(package)))
        found |= {each.message: each for each in changes}
    yield from found.values()
    raised = (_raised(surface, before, after, release) for release in (BASE_LAYER, *layers))
    yield from filter(None, [next(filter(None, raised), None)])
    yield from unread_entries(before, after)


def _modules(side: Side, archives: Archives, release: int) -> Modules:
    files = (file for file in side.program.files.values() if file.outline.module)
    own = [
        Module.declared_in(file, decl)
        for file in files
        if (decl := file.unit.module) and file.path not in side.context
    ]
    for each in archives:
        if decl := each.module(release):
            own.append(
                Module(decl, place_of(each), frozenset(map(tree.dotted_name, decl.provided)))
            )
        elif named := each.automatic_name():
            decl = tree.ModuleDecl(0, 0, named[0], packages_of(each.at(release).names()))
            own.append(Module(decl, place_of(each), is_automatic=True, is_named=named[1]))
    return Modules(own, side.program)


def _raised(surface: Surface, before: Archives, after: Archives, release: int) -> Finding | None:
    """Of the API classes that need more than they did, the one that needs the most."""
    floor = release if release > BASE_LAYER else 0
    stores = [(each, each.at(release)) for each in reversed(before)]
    olds = {name: held for held in stores for name in held[1].names()}
    raised = []
    for archive in after:
        store = archive.at(release)
        for name in olds.keys() & store.names():
            holder, old = olds[name]
            checksum = archive.checksums.get(store.entry_of(name))
            if "$" in name or (checksum and checksum == holder.checksums.get(old.entry_of(name))):
                continue
            was, now = (max(java_needed(each.read(name) or b""), floor) for each in (old, store))
            if now > was:
                raised.append((-now, was, name.replace("/", "."), place_of(archive)))
    for needed, was, name, place in sorted(raised):
        if (symbol := surface.side.find(name)) and surface.has(symbol):
            return class_version_raised(place, name, was, -needed)
    return None
