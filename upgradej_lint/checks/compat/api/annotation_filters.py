"""An annotation as the config names it, such as `Beta` or `API(status = INTERNAL)`."""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import cache
from typing import TYPE_CHECKING, Final

from msgspec import Struct

from upgradej_lint.syntax import tree

if TYPE_CHECKING:
    from upgradej_lint.semantics.model.scope import Scope
    from upgradej_lint.semantics.model.symbols import Symbol
    from upgradej_lint.semantics.program.files import JavaFile
    from upgradej_lint.semantics.program.program import Program

_PAIR: Final = r'\s*(?:([\w$]+)\s*=\s*)?("[^"]*"|[\w$.-]+)\s*'
_VALUES: Final = re.compile(rf"{_PAIR}(?:,{_PAIR})*\)\s*")
_PACKAGE_INFO: Final = "package-info"


class AnnotationFilter(Struct, frozen=True):
    """`name` is simple or qualified. An enum constant among `values` goes by its simple name."""

    name: str
    values: tuple[tuple[str, str], ...]

    @staticmethod
    @cache
    def parse(text: str) -> AnnotationFilter:
        name, _, listed = text.strip().removeprefix("@").partition("(")
        pairs = re.findall(_PAIR, listed) if _VALUES.fullmatch(listed) else []
        return AnnotationFilter(name.strip(), tuple((k or "value", _plain(v)) for k, v in pairs))

    def matches(self, annotation: tree.Annotation, scope: Scope) -> bool:
        from upgradej_lint.semantics.model.types import spell

        if annotation.type.name != self.name.rpartition(".")[2]:
            return False
        name = spell(scope.class_of(annotation.type), qualified=True)
        return f".{name}".endswith(f".{self.name}") and all(
            value in _values_of(annotation, element, scope) for element, value in self.values
        )


def _plain(value: str) -> str:
    if value.startswith('"'):
        return value[1:-1]
    return value.rpartition(".")[2] if value[0].isalpha() else value


def _values_of(annotation: tree.Annotation, element: str, scope: Scope) -> Iterator[str]:
    """Each of an array's. An element that is left out has its default."""
    from upgradej_lint.semantics.model.annotations import element_values
    from upgradej_lint.semantics.model.types import ClassType

    values, declared = element_values(annotation, element), scope.class_of(annotation.type)
    if not values and type(declared) is ClassType:
        methods = declared.symbol.methods.get(element, [])
        values, scope = (
            tuple(filter(None, (m.decl.default for m in methods))),
            declared.symbol.scope,
        )
    for each in values:
        constant = scope.constant(each)
        if constant is not None:
            yield str(constant).lower() if isinstance(constant, bool) else str(constant)
        elif isinstance(each, tree.Name | tree.Select):
            yield each.name


def annotations_around(symbol: Symbol) -> Iterator[tuple[tree.Annotation, Scope]]:
    """Its own and those of the classes around it. A class has its package's too."""
    for each in symbol.enclosing():
        yield from ((annotation, each.outside) for annotation in each.decl.annotations)
    program, package = symbol.outside.program, symbol.outside.package
    for file in program.derived(_package_infos).get(package, ()) if symbol.file else ():
        yield from ((annotation, file.scope) for annotation in file.unit.annotations)
    if compiled := None if symbol.file else program.top_level(package, _PACKAGE_INFO):
        yield from ((annotation, compiled.outside) for annotation in compiled.decl.annotations)


def _package_infos(program: Program) -> dict[str, list[JavaFile]]:
    found: dict[str, list[JavaFile]] = {}
    for path, file in program.files.items():
        if path.endswith(f"{_PACKAGE_INFO}.java"):
            found.setdefault(file.outline.package, []).append(file)
    return found
