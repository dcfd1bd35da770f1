"""Which annotations are ours, and what Java's own say about deprecation."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING, Final

from upgradej_lint.semantics.types import ClassType, Unknown
from upgradej_lint.syntax import tree
from upgradej_lint.syntax.literals import Constant
from upgradej_lint.syntax.span import Span

if TYPE_CHECKING:
    from upgradej_lint.semantics.scopes import Scope
    from upgradej_lint.semantics.symbols import ClassSymbol

PACKAGE: Final = "upgradej.annotations"
OWNERSHIP_MARKS: Final = frozenset({"Rep", "Peer", "ReadOnly"})
VERSION_MARKS: Final = frozenset({"version", "exact", "latest"})
TYPE_MARKS: Final = OWNERSHIP_MARKS | VERSION_MARKS
MARKS: Final = TYPE_MARKS | {"revises", "evolves", "finalversion", "Functional", "Forthcoming"}

BUILT_IN_ALIASES: Final = {
    **{f"{PACKAGE}.{name}": name for name in MARKS},
    "universe.qual.Rep": "Rep",
    "universe.qual.Peer": "Peer",
    "universe.qual.Any": "ReadOnly",
    "universe.qual.Pure": "Functional",
    "org.jmlspecs.annotation.Rep": "Rep",
    "org.jmlspecs.annotation.Peer": "Peer",
    "org.jmlspecs.annotation.Readonly": "ReadOnly",
    "org.jmlspecs.annotation.Pure": "Functional",
}


@dataclass(frozen=True, slots=True, eq=False)
class Mark:
    """One of our annotations, as written at one place. `name` is ours, whatever alias was used."""

    name: str
    annotation: tree.Annotation
    scope: Scope

    @property
    def span(self) -> Span | None:
        return self.scope.file.span(self.annotation) if self.scope.file else None

    def constants(self, element: str = "value") -> list[Constant | None]:
        """The element's value, or each value of an array; None for what is no known constant."""
        return element_constants(self.annotation, element, self.scope)


@dataclass(frozen=True, slots=True)
class Deprecation:
    """`tag` is the raw text of the Javadoc's `@deprecated`."""

    since: str
    for_removal: bool
    tag: str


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
        Mark(name, annotation, scope)
        for annotation in annotations
        if annotation.type.name in spellings and (name := _our_name(annotation.type, scope))
    )


def _our_name(ref: tree.NamedTypeRef, scope: Scope) -> str | None:
    aliases = scope.program.aliases
    match scope.class_of(ref):
        case ClassType(symbol):
            return aliases.get(symbol.qualified_name) or _declared_as_ours(symbol)
        case Unknown(name) if "." in name:
            return aliases.get(name)
    missing = scope.top.unknown_packages
    for package in missing:
        if alias := aliases.get(f"{package}.{ref.name}"):
            return alias
    # Any other package that we cannot see may supply a bare name, and unknown is not wrong.
    is_bare = all(package == PACKAGE for package in missing)
    return ref.name if is_bare and ref.name in MARKS else None


def _declared_as_ours(symbol: ClassSymbol) -> str | None:
    if symbol.file is None or symbol.name not in MARKS:
        return None
    target = java_annotation(symbol.decl.annotations, "java.lang.annotation.Target", symbol.outside)
    if target is None or symbol.name not in OWNERSHIP_MARKS:
        return symbol.name
    places = [
        v.name for v in element_values(target, "value") if isinstance(v, tree.Name | tree.Select)
    ]
    return symbol.name if "TYPE_USE" in places else None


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
