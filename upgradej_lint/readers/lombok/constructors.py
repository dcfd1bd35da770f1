"""The constructors that annotations ask for, or that `@Data`, `@Value` and `@Builder` imply."""

from collections.abc import Sequence
from typing import Final

from upgradej_lint.readers.lombok import nodes
from upgradej_lint.readers.lombok.annotations import Written
from upgradej_lint.readers.lombok.config import is_set
from upgradej_lint.readers.lombok.draft import Draft
from upgradej_lint.syntax import tree
from upgradej_lint.syntax.modifiers import FINAL, PRIVATE, PUBLIC, STATIC

_CAUSE: Final = "cause", nodes.named("java.lang.Throwable")
_MESSAGE: Final = "message", nodes.STRING


def add_constructors(draft: Draft) -> None:
    if draft.decl.kind not in (tree.ClassKind.CLASS, tree.ClassKind.ENUM):
        return
    on, every = draft.on, list(filter(draft.is_assignable, draft.state()))
    required = [each for each in every if _is_required(each, draft)]
    asked = {"NoArgs": [], "RequiredArgs": required, "AllArgs": every}
    is_described = draft.has_constructor() or "SuperBuilder" in on
    for name, fields in asked.items():
        if written := on.get(f"{name}Constructor"):
            is_described = True
            _add(draft, written, fields, written.access("access"), written.text("staticName"))
    shortcut = on.get("Value") or on.get("Data")
    if "UtilityClass" in on:
        _add(draft, on["UtilityClass"], [], PRIVATE)
    elif "StandardException" in on:
        _add_standard(draft, on["StandardException"])
    elif is_described:
        return
    elif "Builder" in on:
        _add(draft, on["Builder"], every, 0)
    elif shortcut:
        fields = every if "Value" in on else required
        _add(draft, shortcut, fields, PUBLIC, shortcut.text("staticConstructor"))
        is_plain = fields and not draft.decl.superclass
        if is_plain and is_set(draft.config, "noargsconstructor.extraprivate"):
            _add(draft, shortcut, [], PRIVATE)


def _is_required(field: tree.FieldDecl, draft: Draft) -> bool:
    is_wanted = bool(field.modifiers & FINAL) or "NonNull" in draft.on_member(field)
    return is_wanted and not draft.is_initialized(field)


def _add(
    draft: Draft,
    origin: Written,
    fields: Sequence[tree.FieldDecl],
    access: int | None,
    factory: str = "",
) -> None:
    if access is None:
        return
    at, parameters = origin.node, [(each.name, each.type) for each in fields]
    body, passed = list(map(nodes.storing, fields)), origin.passed_on("onConstructor")
    own = PRIVATE if factory else access
    draft.generated.append(nodes.method(at, own, None, draft.decl.name, parameters, body, passed))
    if factory:
        made = nodes.method(at, access | STATIC, draft.type, factory, parameters)
        draft.generated.append(nodes.generic(made, draft.decl.type_parameters))


def _add_standard(draft: Draft, origin: Written) -> None:
    written = [
        [getattr(each.type, "name", "") for each in method.parameters]
        for method in draft.methods()
        if method.result is None
    ]
    access = origin.access("access") or 0
    for parameters in [], [_MESSAGE], [_CAUSE], [_MESSAGE, _CAUSE]:
        if [type_.name for _, type_ in parameters] not in written:
            made = nodes.method(origin.node, access, None, draft.decl.name, parameters)
            draft.generated.append(made)
