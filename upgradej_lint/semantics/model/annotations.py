"""Which annotations are ours, and what Java's own say about deprecation."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Final

from msgspec import Struct

from upgradej_lint.semantics.model.types import ClassType, Unknown
from upgradej_lint.syntax import tree
from upgradej_lint.syntax.literals import Constant
from upgradej_lint.syntax.span import Span

if TYPE_CHECKING:
    from upgradej_lint.semantics.model.class_symbols import ClassSymbol
    from upgradej_lint.semantics.model.scope import Scope

PACKAGE: Final = "upgradej.annotations"
OWNERSHIP_MARKS: Final = frozenset({"Rep", "Peer", "ReadOnly"})
VERSION_MARKS: Final = frozenset({"version", "exact", "latest"})
TYPE_MARKS: Final = OWNERSHIP_MARKS | VERSION_MARKS
CLASS_MARKS: Final = ("revises", "evolves", "replaces", "finalversion")
MARKS: Final = TYPE_MARKS | {*CLASS_MARKS, "Functional", "Forthcoming"}

_VARIABLES: Final = {"FIELD", "PARAMETER", "LOCAL_VARIABLE", "METHOD"}
_PLACES: Final = {
    **{name: {"TYPE", "TYPE_USE"} for name in CLASS_MARKS},
    **{name: {"TYPE", "TYPE_USE", *_VARIABLES} for name in VERSION_MARKS},
    **{name: {"TYPE_USE"} for name in OWNERSHIP_MARKS},
    **{name: {"METHOD"} for name in ("Functional", "Forthcoming")},
}

BUILT_IN_ALIASES: Final = {
    **{f"{PACKAGE}.{name}": name for name in MARKS},
    "universe.qual.Rep": "Rep",
    "universe.qual.Peer": "Peer",
    "universe.qual.Any": "ReadOnly",
    "universe.qual.Lost": "ReadOnly",
    "universe.qual.Pure": "Functional",
    "org.jmlspecs.annotation.Rep": "Rep",
    "org.jmlspecs.annotation.Peer": "Peer",
    "org.jmlspecs.annotation.Readonly": "ReadOnly",
    "org.jmlspecs.annotation.Pure": "Functional",
}


class Mark(Struct, frozen=True, eq=False):
    """One of our annotations, as written at one place. `name` is ours, whatever alias was used."""

    name: str
    annotation: tree.Annotation
    scope: Scope
    is_alias: bool = False

    @property
    def span(self) -> Span | None:
        return self.scope.file.span(self.annotation) if self.scope.file else None

    def constants(self, element: str = "value") -> list[Constant | None]:
        """The element's value, or each value of an array; None for what is no known constant."""
        return element_constants(self.annotation, element, self.scope)


class Deprecation(Struct, frozen=True):
    """`tag` is the raw text of the Javadoc's `@deprecated`."""

    since: str
    for_removal: bool
    tag: str


def spellings_of(annotations: Iterable[str], aliases: Mapping[str, str]) -> set[str]:
    """The simple names that these annotations may be written with, given the config's aliases."""
    wanted = set(annotations)
    aliased = (name for name, ours in {**BUILT_IN_ALIASES, **aliases}.items() if ours in wanted)
    return wanted | {name.rpartition(".")[2] for name in aliased}


def element_values(annotation: tree.Annotation, element: str) -> tuple[tree.Expression, ...]:
    for pair in annotation.values:
        if pair.name == element:
            value = pair.value
            return value.elements if isinstance(value, tree.ArrayInitializer) else (value,)
    return ()


def element_constants(
    annotation: tree.Annotation, element: str, scope: Scope
) -> list[Constant | None]:
    return [scope.constant(value) for value in element_values(annotation, element)]


def marks_among(annotations: tuple[tree.Annotation, ...], scope: Scope) -> tuple[Mark, ...]:
    if not annotations:
        return ()
    spellings = scope.program.mark_spellings
    return tuple(
        mark
        for annotation in annotations
        if annotation.type.name in spellings and (mark := _mark(annotation, scope))
    )


def _mark(annotation: tree.Annotation, scope: Scope) -> Mark | None:
    ref, missing = annotation.type, scope.unknown_packages
    own: str | None = None
    match scope.class_of(ref):
        case ClassType(symbol):
            names, own = [symbol.qualified_name], _declared_as_ours(symbol)
        case Unknown(name) if "." in name:
            names = [name]
        case _:
            names = [f"{package}.{ref.name}" for package in missing]
            # Any other package that we cannot see may supply a bare name, and unknown is not wrong.
            is_bare = all(package == PACKAGE for package in missing)
            own = ref.name if is_bare and ref.name in MARKS else None
    for name in names:
        if ours := scope.program.aliases.get(name):
            return Mark(ours, annotation, scope, is_alias=name != f"{PACKAGE}.{ours}")
    return Mark(own, annotation, scope) if own else None


def _declared_as_ours(symbol: ClassSymbol) -> str | None:
    """One whose `@Target` allows none of the places where ours goes must mean something else."""
    if symbol.file is None or symbol.name not in MARKS:
        return None
    target = java_annotation(symbol.decl.annotations, "java.lang.annotation.Target", symbol.outside)
    if target is None:
        return symbol.name
    places = {
        v.name for v in element_values(target, "value") if isinstance(v, tree.Name | tree.Select)
    }
    return symbol.name if places & _PLACES[symbol.name] else None


def java_annotation(
    annotations: tuple[tree.Annotation, ...], qualified_name: str, scope: Scope
) -> tree.Annotation | None:
    """The annotation of exactly that type among `annotations`."""
    simple_name = qualified_name.rpartition(".")[2]
    for annotation in annotations:
        if annotation.type.name == simple_name:
            match scope.class_of(annotation.type):
                case ClassType(symbol) if symbol.qualified_name == qualified_name:
                    return annotation
    return None


def deprecation_of(
    annotations: tuple[tree.Annotation, ...], doc: tree.Doc | None, scope: Scope
) -> Deprecation | None:
    """As for javac, the annotation and the Javadoc tag each deprecate on their own."""
    tag = doc.deprecated if doc else None
    annotation = java_annotation(annotations, "java.lang.Deprecated", scope)
    if annotation is None:
        return None if tag is None else Deprecation("", False, tag)
    since = element_constants(annotation, "since", scope)
    for_removal = element_constants(annotation, "forRemoval", scope) == [True]
    return Deprecation(
        since[0] if since and isinstance(since[0], str) else "", for_removal, tag or ""
    )
