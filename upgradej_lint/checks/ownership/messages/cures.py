"""The help of a finding. It names only what removes the finding and adds none."""

from upgradej_lint.checks.ownership.messages.defensive_copies import copy_of
from upgradej_lint.checks.ownership.purity.promises import can_be_promised
from upgradej_lint.checks.ownership.typing.body import Mismatch, Typing
from upgradej_lint.checks.ownership.typing.hypotheses import callers_only_read
from upgradej_lint.checks.ownership.universes.implementations import overriders_in_sight
from upgradej_lint.checks.ownership.universes.lattice import Kind
from upgradej_lint.semantics.model.member_symbols import FieldSymbol, MethodSymbol
from upgradej_lint.semantics.model.types import ArrayType, spell
from upgradej_lint.semantics.uses.flows import Destination

_VERBS = {Destination.RESULT: "return", Destination.ARGUMENT: "pass"}


def mismatch_cure(typing: Typing, mismatch: Mismatch) -> str:
    conflict, place = mismatch.conflict, mismatch.flow.place
    verb = _VERBS.get(place.destination, "use")
    if copy := copy_of(typing, mismatch):
        return f"{verb} `{copy}`"
    owned = conflict.found_at if conflict.found is Kind.REP else conflict.wanted_at
    deep_copy = f"{verb} a copy that shares no object with it"
    if isinstance(owned, FieldSymbol) and (shallow := _without_elements(mismatch, owned)):
        return f"{deep_copy}, or own the array but not its elements: `{shallow} {owned.name}`"
    method = place.symbol if place.destination is Destination.RESULT else None
    is_leaving = isinstance(method, MethodSymbol) and conflict.found is not Kind.PEER
    if is_leaving and isinstance(method, MethodSymbol) and callers_only_read(typing, method):
        return f"{deep_copy}, or declare the result `@ReadOnly`"
    return deep_copy


def _without_elements(mismatch: Mismatch, field: FieldSymbol) -> str | None:
    """For a fault of an element, and not of the array."""
    type_, flow = field.type, mismatch.flow
    if not isinstance(type_, ArrayType) or isinstance(type_.element, ArrayType):
        return None
    if isinstance(flow.value.type, ArrayType) and not mismatch.conflict.is_nested:
        return None
    return f"@Peer {spell(type_.element)} @Rep []"


def call_cure(method: MethodSymbol, otherwise: str) -> str:
    """For a call of a method that is not known to be functional."""
    if method.file is None or method.is_constructor or not can_be_promised(method):
        return otherwise
    also = " and its overriders" if overriders_in_sight(method) else ""
    return f"mark `{method.label}`{also} `@Functional`"
