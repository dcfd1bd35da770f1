"""`@Getter`, `@Setter`, `@With` and `@WithBy`, also as part of `@Data` and `@Value`."""

from collections.abc import Iterator
from typing import Final

from upgradej_lint.readers.lombok import nodes
from upgradej_lint.readers.lombok.annotations import Written
from upgradej_lint.readers.lombok.draft import Draft
from upgradej_lint.readers.lombok.naming import Naming
from upgradej_lint.syntax import tree
from upgradej_lint.syntax.modifiers import ABSTRACT, FINAL, PUBLIC, STATIC

_OPERATORS: Final = {
    **dict.fromkeys(("int", "short", "char", "byte"), "IntUnaryOperator"),
    **dict.fromkeys(("double", "float"), "DoubleUnaryOperator"),
    "long": "LongUnaryOperator",
}


def add_accessors(draft: Draft) -> None:
    for field, naming, access, passed in _asked(draft, "Getter", "Data", "Value"):
        value = tree.Return(*nodes.place_of(field), nodes.reading(field))
        _add(draft, field, naming.getters(), access, field.type, [], [value], passed)
    for field, naming, access, passed in _asked(draft, "Setter", "Data"):
        if not field.modifiers & FINAL:
            result = draft.type if naming.is_chained and not access & STATIC else nodes.VOID
            parameters, body = [(field.name, field.type)], [nodes.storing(field)]
            _add(draft, field, naming.setters(), access, result, parameters, body, passed)
    abstract = draft.decl.modifiers & ABSTRACT
    for kind, suffix in (("With", "Wither"), ""), (("WithBy",), "By"):
        for field, naming, access, passed in _asked(draft, *kind):
            if draft.is_assignable(field) and not access & STATIC:
                names = [name + suffix for name in naming.withers()]
                parameters = [(field.name, _transformer(field.type) if suffix else field.type)]
                _add(draft, field, names, access | abstract, draft.type, parameters, None, passed)


def _asked(
    draft: Draft, *kinds: str
) -> Iterator[tuple[tree.FieldDecl, Naming, int, tuple[tree.Annotation, ...]]]:
    """Each field that gets such a method, with its modifiers and annotations."""
    state = {each.name for each in draft.state()}
    for field in draft.fields():
        places = [draft.on_member(field), *[draft.on] * (field.name in state)]
        found: Iterator[tuple[str, Written]]
        found = ((kind, on[kind]) for on in places for kind in kinds if kind in on)
        kind, written = next(found, ("", None))
        access = written and (PUBLIC if kind in ("Data", "Value") else written.access("value"))
        if written and isinstance(access, int):
            naming = Naming.of(field, draft)
            modifiers = access | field.modifiers & STATIC | FINAL * naming.is_final
            annotations = written.passed_on("onMethod") + nodes.deprecation_of(field)
            yield field, naming, modifiers, annotations


def _add(
    draft: Draft,
    field: tree.FieldDecl,
    names: list[str],
    modifiers: int,
    result: tree.TypeRef,
    parameters: list[nodes.Parameter],
    body: list[tree.Statement] | None,
    annotations: tuple[tree.Annotation, ...],
) -> None:
    if names and not any(draft.has_method(name, len(parameters)) for name in names):
        draft.add(nodes.method(field, modifiers, result, names[0], parameters, body, annotations))


def _transformer(type_: tree.TypeRef) -> tree.TypeRef:
    if not isinstance(type_, tree.PrimitiveTypeRef):
        taken = tree.WildcardRef(0, 0, lower=type_)
        return nodes.named("java.util.function.Function", taken, nodes.extending(type_))
    if type_.name in _OPERATORS:
        return nodes.named(f"java.util.function.{_OPERATORS[type_.name]}")
    return nodes.named("java.util.function.UnaryOperator", nodes.named("java.lang.Boolean"))
