"""The imports that go with removed code: those that it alone used, and those of what is gone.

Use is judged by spelling, so an import stays whenever its name might still mean it.
"""

import re
from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise
from typing import Final

from upgradej_lint.editing.tokens import WORD, Splice, spliced, tokens_between
from upgradej_lint.editing.whitespace import outermost
from upgradej_lint.semantics.lookup.members import member_class, member_field, member_methods
from upgradej_lint.semantics.model.annotations import PACKAGE
from upgradej_lint.semantics.model.symbols import Symbol
from upgradej_lint.semantics.program.files import JavaFile
from upgradej_lint.semantics.uses.imports import importable
from upgradej_lint.semantics.uses.javadoc import linked_names
from upgradej_lint.syntax import tree

_WORD: Final = re.compile(WORD)
_END: Final = re.compile(rb"[;}]")


def dead_imports(file: JavaFile, is_gone: Callable[[Symbol], bool]) -> Iterator[tree.Import]:
    """Those that would no longer compile, whatever the file still spells."""
    for imported in file.unit.imports:
        named = importable(file, imported)
        if named and all(map(is_gone, named)):
            yield imported


def orphaned_imports(file: JavaFile, splices: Sequence[Splice]) -> Iterator[tree.Import]:
    """`splices` are in order and do not overlap."""
    # Reading the whole file's tokens is slow, and most edits are near no imported name.
    near = {word for each in splices for word in _words_around(file.source.code, each)}
    suppliers = ((each, _supplier(file, each)) for each in file.unit.imports)
    at_risk = [
        (each, supplies) for each, supplies in suppliers if supplies and any(map(supplies, near))
    ]
    if not at_risk:
        return
    before, after = file.derived(_names), _names(file, splices)
    for imported, supplies in at_risk:
        if any(map(supplies, before)) and not any(map(supplies, after)):
            yield imported


def _words_around(code: bytes, splice: Splice) -> list[str]:
    """From the start of its line to the end of its statement or Javadoc link."""
    start, end = code.rfind(b"\n", 0, splice.start) + 1, _END.search(code, splice.end)
    words = _WORD.finditer(code, start, end.start() if end else len(code))
    return [each[0].decode(errors="replace") for each in words]


def _supplier(file: JavaFile, imported: tree.Import) -> Callable[[str], object] | None:
    """Tells whether the import brings in a name. None if not all that it brings in is known."""
    program, name = file.program, imported.name
    if imported.is_module:
        return None
    if not imported.on_demand:
        return name.rpartition(".")[2].__eq__
    if holder := file.scope.holder_of(imported):
        if holder.has_unknown_members:
            return None
        return lambda word: (
            member_class(holder, word) or member_field(holder, word) or member_methods(holder, word)
        )
    # A build may generate classes into any other package.
    if name == PACKAGE or (name.startswith("java.") and program.has_package(name)):
        return lambda word: f"{name}.{word}" in program.aliases or program.top_level(name, word)
    return None


def _names(file: JavaFile, splices: Sequence[Splice] = ()) -> set[str]:
    """The simple names in code and in Javadoc links, once the splices are made."""
    code, imports = file.source.code, file.unit.imports
    header = [Splice(imports[0].start, imports[-1].end)] if imports else []
    return _simple_names(spliced(code, outermost([*header, *splices])))


def _simple_names(code: bytes) -> set[str]:
    words = [each.text for each in tokens_between(code, 0, len(code)) if not each.is_comment]
    return linked_names(code) | {
        word.decode(errors="replace")
        for previous, word in pairwise([b"", *words])
        if previous != b"." and _WORD.match(word)
    }
