"""Changes to files as a unified diff."""

import difflib
import io
import os
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path

from upgradej_lint.editing.changes import Change
from upgradej_lint.readers.decoding import decode
from upgradej_lint.reports.terminal import harmless, painted
from upgradej_lint.workspace.disk.paths import shown_path

_STYLES = {"-": "red", "+": "green", "@": "cyan"}


def patch(changes: Iterable[Change]) -> bytes:
    """In each file's own bytes, for `git apply` or `patch -p1` in the working directory."""
    return b"".join(line for change in changes for line in _diff(change))


def readable_diff(
    changes: Iterable[Change], encoding_of: Callable[[Path], str | None], *, colour: bool
) -> str:
    """For a terminal: decoded, and with nothing in it that the terminal would act on."""

    def utf8(data: bytes, path: Path) -> bytes:
        text = decode(data, encoding_of(path)).text.replace("\r\n", "\n").replace("\r", "\n")
        return text.encode(errors="backslashreplace")

    decoded = [
        Change(c.path, utf8(c.before, c.path), c.after and utf8(c.after, c.path)) for c in changes
    ]
    shown = []
    for line in patch(decoded).decode(errors="replace").split("\n")[:-1]:
        text = "\t".join(map(harmless, line.split("\t")))
        style = _STYLES.get(line[:1])
        shown.append(painted(text, style, colour=colour) if style else text)
    return "".join(f"{line}\n" for line in shown)


def _diff(change: Change) -> Iterator[bytes]:
    """It has no `diff --git` line, which would make the paths relative to the repository's root."""
    path = shown_path(change.path)
    new_name = b"/dev/null" if change.after is None else _name(f"b/{path}")
    # Only LF ends a line of a patch, so `splitlines` will not do.
    before, after = (io.BytesIO(data or b"").readlines() for data in (change.before, change.after))
    for line in difflib.diff_bytes(
        difflib.unified_diff, before, after, _name(f"a/{path}"), new_name
    ):
        yield line if line.endswith(b"\n") else line + b"\n\\ No newline at end of file\n"


def _name(path: str) -> bytes:
    """As git writes it: quoted if it has to be, and closed by a tab if it has a space."""
    name = os.fsencode(path)
    if path.isprintable() and '"' not in path and "\\" not in path:
        return name + b"\t" * (" " in path)
    plain = set(range(32, 127)) - set(b'"\\')
    return b'"%b"' % b"".join(bytes([b]) if b in plain else b"\\%03o" % b for b in name)
