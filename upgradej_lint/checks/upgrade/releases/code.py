"""What counts as the code of a released version. The digest is part of the lock's format.

It is taken from the text, so both parsers give the same one.
"""

import re
from collections.abc import Iterator
from hashlib import sha256
from typing import Final

from upgradej_lint.checks.upgrade.lock.records import Code
from upgradej_lint.checks.upgrade.model.notation import simple_name
from upgradej_lint.checks.upgrade.table.declarations import version_of
from upgradej_lint.semantics.model.class_symbols import ClassSymbol
from upgradej_lint.semantics.program.files import JavaFile
from upgradej_lint.syntax.source import QUOTED

# Only in `++` and `--` can a space between two signs change what valid code means.
_TOKEN: Final = re.compile(QUOTED + rb"|[\w$\x80-\xff]+|\+\+|--|\S", re.DOTALL)
_BLANKS: Final = b" \t\f"


def code_of(symbol: ClassSymbol, file: JavaFile) -> Code:
    tokens = [token for span in _own_text(symbol) for token in _tokens(file.source.code, *span)]
    words = set(tokens)
    single = (each.name for each in file.unit.imports if not (each.on_demand or each.is_module))
    imports = {name for name in single if simple_name(name).encode() in words}
    return Code(sha256(b"\0".join(tokens)).hexdigest(), tuple(sorted(imports)))


def is_same_code(old: Code, new: Code) -> bool:
    """Tidying imports changes nothing, but taking a name from somewhere else does."""
    dropped, added = set(old.imports) - set(new.imports), set(new.imports) - set(old.imports)
    return old.digest == new.digest and set(map(simple_name, dropped)).isdisjoint(
        map(simple_name, added)
    )


def _own_text(symbol: ClassSymbol) -> Iterator[tuple[int, int]]:
    """A member class that has a version of its own answers for itself."""
    start = symbol.decl.start
    for nested in sorted(symbol.with_nested(), key=lambda each: each.decl.start):
        if nested is not symbol and nested.decl.start >= start and version_of(nested):
            yield start, nested.decl.start
            start = nested.decl.end
    yield start, symbol.decl.end


def _tokens(code: bytes, start: int, end: int) -> Iterator[bytes]:
    for token in _TOKEN.findall(code, start, end):
        if token.startswith(b'"""'):
            yield _without_incidental_space(token)
        elif not token.startswith((b"//", b"/*")):
            yield token


def _without_incidental_space(text_block: bytes) -> bytes:
    """JLS 3.10.6."""
    lines = re.split(rb"\r?\n", text_block[3:-3])[1:]
    significant = [line for line in lines if line.strip(_BLANKS)] + lines[-1:]
    indent = min((len(line) - len(line.lstrip(_BLANKS)) for line in significant), default=0)
    return b'"""' + b"\n".join(line[indent:].rstrip(_BLANKS) for line in lines)
