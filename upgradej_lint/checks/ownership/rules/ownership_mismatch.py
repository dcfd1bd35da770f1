from collections.abc import Iterator

from upgradej_lint.checks.ownership.hooks import on_affected_field, on_typing
from upgradej_lint.checks.ownership.messages.cures import mismatch_cure
from upgradej_lint.checks.ownership.messages.defensive_copies import defensive_copy
from upgradej_lint.checks.ownership.messages.wording import (
    ADJECTIVES,
    because,
    quoted,
    with_description,
)
from upgradej_lint.checks.ownership.purity.side_effects import breaches
from upgradej_lint.checks.ownership.typing.body import Mismatch, Typing
from upgradej_lint.checks.ownership.typing.comparators import exposures
from upgradej_lint.checks.ownership.typing.confinement import escapes
from upgradej_lint.checks.ownership.universes.copies import inherited_clone
from upgradej_lint.checks.ownership.universes.immutability import changeable_field
from upgradej_lint.checks.ownership.universes.lattice import Kind
from upgradej_lint.engine.findings import Finding, Level, Rule
from upgradej_lint.semantics.model.member_symbols import FieldSymbol, MethodSymbol
from upgradej_lint.semantics.model.symbols import LocalSymbol
from upgradej_lint.semantics.model.types import ArrayType, ClassType
from upgradej_lint.semantics.typing.body import Body
from upgradej_lint.semantics.uses.flows import Destination, Origin, Place, Value
from upgradej_lint.syntax.span import Related

OWNERSHIP_MISMATCH = Rule(
    "ownership-mismatch", "ownership", Level.ERROR, "Value flows into a place of another ownership"
)


@on_typing(OWNERSHIP_MISMATCH)
def ownership_mismatch(typing: Typing) -> Iterator[Finding]:
    """Peer and rep are unrelated types, and read-only is a subtype of neither."""
    body = typing.body
    # A functional method may not make the change at all, whatever the value is.
    refused = {change.node for each in typing.derived(breaches) for change in each.changes}
    yield from _laundered(typing)
    yield from _escaped(typing)
    yield from _compared(typing)
    yield from _cloned(typing)
    for mismatch in typing.mismatches:
        if mismatch.flow.place.node in refused or mismatch.conflict.lost_at:
            continue
        conflict = mismatch.conflict
        (message, label), advice = _explain(body, mismatch), mismatch_cure(typing, mismatch)
        if is_generated := typing.member.is_generated:
            advice = f"Lombok generates `{typing.member.label}`: write it out, and then {advice}"
        yield OWNERSHIP_MISMATCH.at(
            body.file.report_span(mismatch.flow.value.node),
            message,
            label=label,
            related=dict.fromkeys(
                [
                    because(conflict.found, conflict.found_at),
                    because(conflict.wanted, conflict.wanted_at),
                    mismatch.evidence,
                    _mutability(mismatch),
                ]
            ),
            help=with_description(advice, _callee(mismatch.flow.place)),
            fix=None if is_generated else defensive_copy(typing, mismatch),
        )


def _laundered(typing: Typing) -> Iterator[Finding]:
    for call, ownership, evidence in typing.launderings:
        if not ownership.lost_at:
            kind = ADJECTIVES[ownership.kind]
            yield OWNERSHIP_MISMATCH.at(
                typing.body.file.report_span(call),
                f"a type variable of this call stands for {kind} objects, which its code lets out",
                label="others could change them",
                related=[because(ownership.kind, ownership.cause), evidence],
                help="pass a copy, or have the method keep the value as its type variable",
            )


def _compared(typing: Typing) -> Iterator[Finding]:
    for node, ownership, evidence in typing.derived(exposures):
        yield OWNERSHIP_MISMATCH.at(
            typing.body.file.report_span(node),
            f"{quoted(typing.body, node)} mixes {ADJECTIVES[ownership.kind]} objects with peers",
            label="could keep or change what it compares",
            related=[because(ownership.kind, ownership.cause), evidence],
            help="compare copies, or use a comparator that only reads them; "
            "declare one from elsewhere as a `Comparator<@ReadOnly ...>`",
        )


def _cloned(typing: Typing) -> Iterator[Finding]:
    for node, field in typing.clones.shared_reps():
        if field is None:
            yield OWNERSHIP_MISMATCH.at(
                typing.body.file.report_span(node),
                f"the clone and its original would both own {quoted(typing.body, node)}",
                label="shared",
                help="give the clone a copy, and copies of the elements if those are owned too",
            )
            continue
        advice = f"keep the clone in a local, and set its `{field.name}` to a copy at once"
        yield OWNERSHIP_MISMATCH.at(
            typing.body.file.report_span(node),
            f"the clone shares `{field.name}` with its original",
            label="copies only the reference",
            related=[because(Kind.REP, field)],
            help=f"drop `final` from the field, {advice}" if field.is_final else advice,
        )


@on_affected_field(OWNERSHIP_MISMATCH)
def inherited_clone_mismatch(field: FieldSymbol) -> Iterator[Finding]:
    """The `clone` of a superclass copies the reference in a field that it does not know."""
    if (clone := inherited_clone(field)) and field.span:
        yield OWNERSHIP_MISMATCH.at(
            field.span,
            f"`{clone.label}` shares `{field.name}` with each clone",
            label="owned here",
            related=[clone.labelled("copies only the reference")],
            help=f"override `clone`, and set the clone's `{field.name}` to a copy; "
            "the field cannot be `final` then",
        )


def _escaped(typing: Typing) -> Iterator[Finding]:
    """At the line that shares it. If that is in another file, at the owner's call."""
    for call, member, evidence in typing.derived(escapes):
        place = typing.body.file.report_span(call)
        subject, other, where = f"`{member.symbol.label}`", evidence, "at the line shown, "
        if evidence.span.path == place.path:
            subject, other, where = "this", place.labelled("runs in an owned object here"), ""
            place = evidence.span
        yield OWNERSHIP_MISMATCH.at(
            place,
            f"{subject} shares an owned object with the outside",
            label="others could change it",
            related=[because(Kind.REP, member.peer.cause if member.peer else None), other],
            help=f"{where}use a copy, or make the receiving side `@ReadOnly`",
        )


def _mutability(mismatch: Mismatch) -> Related | None:
    type_ = mismatch.flow.value.type
    field = changeable_field(type_.symbol) if isinstance(type_, ClassType) else None
    return (
        field.labelled(f"`{field.owner.name}` is not immutable, since this can change")
        if field
        else None
    )


def _callee(place: Place) -> MethodSymbol | None:
    is_argument = place.destination is Destination.ARGUMENT
    owner = place.symbol.outside.owner if is_argument and place.symbol else None
    return owner if isinstance(owner, MethodSymbol) else None


def _explain(body: Body, mismatch: Mismatch) -> tuple[str, str]:
    """The message and the label."""
    flow, conflict = mismatch.flow, mismatch.conflict
    value, place = _value(body, flow.value), _place(body, flow.place)
    found, wanted = ADJECTIVES[conflict.found], ADJECTIVES[conflict.wanted]
    this_class = body.scope_of(flow.value.node).this_class
    field = conflict.found_at if conflict.found is Kind.REP else conflict.wanted_at
    if isinstance(field, FieldSymbol) and this_class and not this_class.is_subclass_of(field.owner):
        this_class = field.owner  # An inner class acts for its enclosing instance.
    owner = f"this {this_class.label}" if this_class else "`this`"
    if conflict.is_nested:
        parts = "elements" if isinstance(flow.value.type, ArrayType) else "contents"
        return (
            f"{value} is for {found} objects, but {place} is for {wanted} ones",
            f"its {parts} have another ownership",
        )
    if conflict.found is Kind.READ_ONLY:
        return f"{value} is read-only, but {place} would allow changes to it", "read-only"
    if conflict.found is Kind.PEER:
        return (
            f"{value} comes from outside, but {place} is for what {owner} owns",
            "others could still change it",
        )
    if flow.place.destination is Destination.RESULT and flow.place.symbol:
        return (
            f"`{flow.place.symbol.name}` hands out {value}, which {owner} owns",
            "callers could change it",
        )
    return f"{value}, which {owner} owns, escapes as {place}", "others could change it"


def _value(body: Body, value: Value) -> str:
    phrase = {
        Origin.ELEMENT: "an element of ",
        Origin.PASSED: "an argument of ",
        Origin.RETURNED: "the result of ",
    }
    return phrase.get(value.origin, "") + quoted(body, value.node)


def _place(body: Body, place: Place) -> str:
    symbol = place.symbol
    match place.destination:
        case Destination.ARGUMENT if isinstance(symbol, LocalSymbol) and symbol.outside.owner:
            return f"argument {place.index + 1} of `{symbol.outside.owner.label}`"
        case Destination.RESULT | Destination.FUNCTION_RESULT if symbol:
            return f"the result of `{symbol.label}`"
        case Destination.VARIABLE | Destination.FIELD if symbol:
            return f"`{symbol.name}`"
        case Destination.ARRAY_ELEMENT:
            return "an element of this array"
        case Destination.THROWN:
            return "a thrown exception"
    return quoted(body, place.node)
