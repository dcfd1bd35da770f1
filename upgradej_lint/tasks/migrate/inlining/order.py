"""Whether a replacement evaluates what the use gives it as often, and in the same order.

At the use, the receiver and the arguments are evaluated once each, then the receiver is tested for
null, and only then does any step of the replacement run.
"""

from collections.abc import Container, Iterator
from typing import NamedTuple

from upgradej_lint.semantics.model.types import ClassType, Primitive
from upgradej_lint.syntax import tree
from upgradej_lint.tasks.migrate.inlining.effects import (
    Impact,
    When,
    can_be_captured,
    own_impact,
    steps,
)
from upgradej_lint.tasks.migrate.inlining.initialization import runs_noisily, starts_noisily
from upgradej_lint.tasks.migrate.inlining.sites import Site
from upgradej_lint.tasks.migrate.inlining.templates import (
    RECEIVER,
    LeftError,
    Template,
    implicit_receiver,
    member_at,
)


class Step(NamedTuple):
    """The reading of a `slot`, or else something that the replacement does itself."""

    slot: int | None
    when: When
    impact: Impact = Impact.NONE


def null_check_at(site: Site) -> tree.Node | None:
    """The `this` to test for null, if the replacement would be seen to go on without failing."""
    template = site.template
    if not site.may_be_null:
        return None
    code = template.code
    first: tree.Node | None = None
    is_late = False
    for node, when in steps(code, code.root):
        member = member_at(code, node)
        if when is When.ALWAYS and type(node) is tree.This:
            if is_late and first is None:
                break
            first = first or node
        elif when is When.ALWAYS and member and _is_on_this(template, node):
            return first if is_late else None
        elif member and when is not When.LATER:
            is_late = is_late or runs_noisily(member)
    if first:
        return first
    raise LeftError("the replacement would not fail at once for a null receiver, as this does")


def _is_on_this(template: Template, node: tree.Node) -> bool:
    member, target = member_at(template.code, node), getattr(node, "target", None)
    is_written = isinstance(target, tree.This) and member is not None and not member.is_static
    return is_written or implicit_receiver(template.code, node) is not None


def disorder(site: Site, settled: Container[int] = ()) -> str:
    """What would be evaluated differently; empty if nothing. The `settled` slots are variables."""
    order = list(_steps(site))
    impacts = [Impact.NONE if slot in settled else a.impact for slot, a in enumerate(site.actuals)]
    for slot, impact in enumerate(impacts):
        if slot not in settled and (fault := _miscount(site, slot, order)):
            return fault
        for index in (i for i, step in enumerate(order) if step.slot == slot):
            earlier = (s for s in order[:index] if s.when is not When.LATER)
            overtaking = (
                step.impact if step.slot is None else impacts[step.slot]
                for step in earlier
                if step.slot is None or step.slot > slot
            )
            if any(map(impact.clashes_with, overtaking)):
                return f"the replacement would evaluate {_named(site, slot)} later than this does"
    return ""


def dropped_slots(site: Site) -> set[int]:
    return set(range(len(site.actuals))) - {step.slot for step in _steps(site)}


def _steps(site: Site) -> Iterator[Step]:
    template, checked = site.template, null_check_at(site)
    code = template.code
    created = [node for node in code.nodes(tree.New) if _starts_a_class(site, node)]
    for node, when in steps(code, code.root):
        # JLS 15.9.4: a class is initialized before its constructor's arguments are evaluated.
        for each in [each for each in created if each.start <= node.start < each.end]:
            created.remove(each)
            yield Step(None, when, Impact.ACTS)
        if (slot := template.slot_of(node)) is not None:
            yield Step(slot, when)
        if slot is None or (checked and checked.start == node.start and slot == RECEIVER):
            yield Step(None, when, own_impact(code, node) if slot is None else Impact.FAILS)


def _starts_a_class(site: Site, node: tree.New) -> bool:
    created = site.template.code.type_of(node)
    if type(created) is not ClassType or isinstance(site.node, tree.New | tree.ConstructorCall):
        return False
    return starts_noisily(created.symbol, site.scope)


def _miscount(site: Site, slot: int, order: list[Step]) -> str:
    actual, name = site.actuals[slot], _named(site, slot)
    times = [step.when for step in order if step.slot == slot]
    if When.LATER in times and not all(can_be_captured(site.code, each) for each in actual.nodes):
        return f"the replacement would evaluate {name} only when its lambda runs"
    if actual.impact >= Impact.FAILS and times[:1] != [When.ALWAYS]:
        return f"the replacement {'might not' if times else 'would not'} evaluate {name}"
    is_repeated = len(times) > 1 or When.LATER in times
    if is_repeated and (actual.is_packed or not _can_be_repeated(site, slot)):
        return f"the replacement would evaluate {name} more than once"
    return ""


def _can_be_repeated(site: Site, slot: int) -> bool:
    """Not if it makes an object, since the copies could be told apart."""
    actual, code = site.actuals[slot], site.code
    for node in actual.nodes:
        is_constant = code.scope_of(node).constant(node) is not None
        is_plain = isinstance(tree.unparenthesized(node), tree.Name | tree.Select | tree.This)
        is_value = type(code.type_of(node)) is Primitive
        if is_value and type(actual.formal) is not Primitive:
            return False
        if not (
            is_constant
            or is_plain
            or is_value
            or isinstance(node, tree.Literal | tree.ClassLiteral)
        ):
            return False
    return actual.impact < Impact.ACTS


def _named(site: Site, slot: int) -> str:
    if slot == RECEIVER:
        return "the receiver"
    return "the argument" if len(site.arguments) == 1 else f"argument {slot}"
