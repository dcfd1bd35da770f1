"""`@ToString` and `@EqualsAndHashCode`, also as part of `@Data` and `@Value`."""

from collections.abc import Iterator

from upgradej_lint.readers.lombok import nodes
from upgradej_lint.readers.lombok.annotations import Written
from upgradej_lint.readers.lombok.config import is_set
from upgradej_lint.readers.lombok.draft import Draft
from upgradej_lint.readers.lombok.naming import Naming
from upgradej_lint.syntax import tree
from upgradej_lint.syntax.modifiers import FINAL, PROTECTED, PUBLIC, TRANSIENT


def add_object_methods(draft: Draft) -> None:
    shortcut = draft.on.get("Data") or draft.on.get("Value")
    if written := draft.on.get("ToString", shortcut):
        body = list(map(nodes.statement, _included(draft, "ToString", written)))
        draft.add(nodes.method(written.node, PUBLIC, nodes.STRING, "toString", (), body))
    written = draft.on.get("EqualsAndHashCode", shortcut)
    if written and not draft.has_method("equals", 1) and not draft.has_method("hashCode", 0):
        _add_equality(draft, written)


def _add_equality(draft: Draft, written: Written) -> None:
    at, other, boolean = written.node, [("other", nodes.OBJECT)], nodes.primitive("boolean")
    compared = list(_included(draft, "EqualsAndHashCode", written))
    parent = draft.decl.superclass
    if not draft.decl.modifiers & FINAL or getattr(parent, "name", "Object") != "Object":
        draft.add(nodes.method(at, PROTECTED, boolean, "canEqual", other))
        start, end = nodes.place_of(at)
        compared.append(tree.Call(start, end, None, "canEqual", start, (tree.This(start, start),)))
    body = list(map(nodes.statement, compared))
    draft.add(nodes.method(at, PUBLIC, boolean, "equals", other, body))
    draft.add(nodes.method(at, PUBLIC, nodes.primitive("int"), "hashCode"))


def _included(draft: Draft, kind: str, written: Written) -> Iterator[tree.Expression]:
    """What the method reads. It goes through a field's getter where there is one."""
    key, state = kind.lower(), {each.name for each in draft.state()}
    only = is_set(draft.config, f"{key}.onlyexplicitlyincluded")
    only = written.flag("onlyExplicitlyIncluded", only) or written.has("of")
    is_direct = written.flag("doNotUseGetters", is_set(draft.config, f"{key}.donotusegetters"))
    for field in draft.fields():
        on = draft.on_member(field)
        is_passed_over = (
            only
            or field.name not in state
            or field.name in written.texts("exclude")
            or f"{kind}.Exclude" in on
            or (kind != "ToString" and field.modifiers & TRANSIENT)
        )
        if f"{kind}.Include" in on or field.name in written.texts("of") or not is_passed_over:
            names = (
                [] if is_direct else [name.lower() for name in Naming.of(field, draft).getters()]
            )
            own = (m for m in draft.methods() if m.name.lower() in names and not m.parameters)
            getter = next(own, None)
            yield nodes.calling(getter.name, field) if getter else nodes.reading(field)
    for method in draft.methods():
        if marked := draft.on_member(method).get(f"{kind}.Include"):
            yield nodes.calling(method.name, marked.node)
