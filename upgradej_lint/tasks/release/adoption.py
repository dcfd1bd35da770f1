"""`ujlint release --adopt`: gives each public class its first `@version`."""

from collections.abc import Iterator
from typing import Final

from upgradej_lint.checks.upgrade.lock.entries import released_names
from upgradej_lint.checks.upgrade.model.versions import UpgradeKind
from upgradej_lint.checks.upgrade.releases.header import number_after
from upgradej_lint.editing.names import NewImport
from upgradej_lint.editing.new_imports import import_splices
from upgradej_lint.editing.tokens import Splice
from upgradej_lint.engine.findings import Edit
from upgradej_lint.running.checking.jobs import FileJob
from upgradej_lint.semantics.model.annotations import PACKAGE
from upgradej_lint.semantics.model.class_symbols import ClassSymbol
from upgradej_lint.semantics.model.types import ClassType
from upgradej_lint.semantics.program.files import JavaFile
from upgradej_lint.syntax.modifiers import PROTECTED, PUBLIC

_VERSION: Final = f"{PACKAGE}.version"


class Adoption(FileJob[list[Edit]]):
    def visit(self, file: JavaFile) -> list[Edit]:
        classes = [each for each in file.classes() if _is_public(each) and _is_plain(each)]
        if not classes or file.outline.package == PACKAGE:
            return []
        is_free = all(_is_name_free(each, file) for each in classes)
        splices = [_annotation(each, file, "version" if is_free else _VERSION) for each in classes]
        if is_free and not {PACKAGE, _VERSION} & {each.name for each in file.unit.imports}:
            splices += import_splices(file, [NewImport(is_static=False, name=_VERSION)])
        return [
            Edit(file.span_between(each.start, each.end), each.text) for each in _joined(splices)
        ]


def _is_public(symbol: ClassSymbol) -> bool:
    """A member class counts if a client can name it."""
    is_visible = all(each.modifiers & (PUBLIC | PROTECTED) for each in symbol.enclosing())
    return (
        is_visible
        and bool(symbol.name)
        and not any(
            isinstance(each, ClassSymbol) and each.is_generated for each in symbol.enclosing()
        )
    )


def _is_plain(symbol: ClassSymbol) -> bool:
    """By spelling, since a `@version` that cannot be resolved may still be ours."""
    spellings = symbol.outside.program.spellings(["version", *UpgradeKind])
    return not any(each.type.name in spellings for each in symbol.decl.annotations)


def _is_name_free(symbol: ClassSymbol, file: JavaFile) -> bool:
    found = symbol.outside.find_type("version")
    if type(found) is ClassType:
        return found.symbol.qualified_name == _VERSION
    return not any(e.name.endswith(".version") and e.name != _VERSION for e in file.unit.imports)


def _annotation(symbol: ClassSymbol, file: JavaFile, name: str) -> Splice:
    """A class that the lock has known goes on from its last number."""
    last = file.program.derived(released_names).get(symbol.qualified_name)
    number = number_after(last.number) if last and last.name == symbol.qualified_name else 1
    code, start = file.source.code, symbol.decl.start
    indent = code[code.rfind(b"\n", 0, start) + 1 : start]
    gap = " " if indent.strip() else f"\n{indent.decode()}"
    return Splice(start, start, f'@{name}("{number}"){gap}')


def _joined(splices: list[Splice]) -> Iterator[Splice]:
    """The first import of a file may go where its first class starts, and comes before it."""
    by_place: dict[tuple[int, int], str] = {}
    for each in splices:
        by_place[each.start, each.end] = each.text + by_place.get((each.start, each.end), "")
    return (Splice(*place, text) for place, text in by_place.items())
