"""Variables for the arguments that a replacement would evaluate too late, or too often."""

import re
from dataclasses import replace

from upgradej_lint.editing.names import unused_name
from upgradej_lint.semantics.model.substitution import erasure
from upgradej_lint.semantics.model.types import ClassType, Type, spell
from upgradej_lint.semantics.typing.trial import Trial
from upgradej_lint.syntax import tree
from upgradej_lint.tasks.migrate.inlining.drafts import Draft
from upgradej_lint.tasks.migrate.inlining.effects import (
    Impact,
    When,
    changed_on_the_way,
    own_impact,
    steps,
)
from upgradej_lint.tasks.migrate.inlining.initialization import starts_noisily
from upgradej_lint.tasks.migrate.inlining.meaning import is_same_member
from upgradej_lint.tasks.migrate.inlining.order import disorder, dropped_slots
from upgradej_lint.tasks.migrate.inlining.sites import Site, UseNode
from upgradej_lint.tasks.migrate.inlining.templates import RECEIVER, member_at


def with_temporaries(draft: Draft, site: Site) -> tuple[Draft, UseNode] | None:
    """The same use, of as few new variables as put its order right. None if they cannot."""
    slots = _slots_to_settle(site)
    if draft.words is None or not slots or not comes_first(site.code, site.node):
        return None
    code, node, place = site.code, site.node, site.code.place
    text, at, prelude = b"", node.start, list(draft.prelude)
    taken = {*draft.words(), *site.names.variables, *re.findall(r"[\w$]+", code.code.decode())}
    for slot in slots:
        actual = site.actuals[slot]
        [given] = actual.nodes
        own = code.type_of(given)
        type_ = own if slot == RECEIVER or _reads_better(own, actual.formal) else actual.formal
        written = site.names.of_type(type_, site.scope)
        class_name = re.findall(r"[\w$]+", spell(erasure(type_)))[-1]
        stem = site.template.parameters[slot - 1].name if slot else class_name
        name = unused_name(stem, taken.__contains__)
        taken.add(name)
        site.names.variables.add(name)
        prelude.append(
            f"{written} {name} = ".encode() + code.text(tree.unparenthesized(given)) + b";"
        )
        # It has the type as written, which is wider than one with a captured wildcard.
        declared = Trial(f"({written}) null".encode(), place)
        assert isinstance(declared.root, tree.Cast)
        place = place.with_variable(name, declared.cast_type(declared.root))
        text, at = text + code.code[at : given.start] + name.encode(), given.end
    text += code.code[at : node.end]
    trial = code.with_text(node, text, place)
    again = trial.at(node.start, node.start + len(text))
    if not isinstance(again, UseNode) or not is_same_member(member_at(trial, again), site.target):
        return None
    return replace(draft, code=trial, prelude=tuple(prelude)), again


def _reads_better(own: Type, formal: Type) -> bool:
    """A `String` is declared as one, and not as a `CharSequence`. It needs no import."""
    if type(own) is not ClassType or type(formal) is not ClassType:
        return False
    return own.symbol.qualified_name == "java.lang.String"


def _slots_to_settle(site: Site) -> list[int]:
    """A variable that nothing reads would puzzle the reader, so what is dropped gets none."""
    actuals, dropped = site.actuals, dropped_slots(site)
    given = [slot for slot, each in enumerate(actuals) if each.nodes and not each.is_packed]
    for last in given:
        slots = [slot for slot in given if slot <= last and slot not in dropped]
        if disorder(site, slots):
            continue
        for slot in slots.copy():
            later = (actuals[each].impact for each in slots if each > slot)
            may_wait = not any(map(actuals[slot].impact.clashes_with, later))
            if may_wait and not disorder(site, rest := [each for each in slots if each != slot]):
                slots = rest
        return slots
    return []


def comes_first(code: Trial, node: tree.Expression) -> bool:
    """Whether it is surely evaluated, and before anything else of note in its statement."""
    scope, assigned = code.scope_of(node), changed_on_the_way(code)
    around = [node, *code.above(node)]
    if not all(isinstance(each, tree.Expression) for each in around):
        return False
    created = (code.type_of(each) for each in around if isinstance(each, tree.New))
    if any(type(t) is ClassType and starts_noisily(t.symbol, scope) for t in created):
        return False
    for step, when in steps(code, code.root):
        if step is node:
            return when is When.ALWAYS
        is_outside = step.end <= node.start and when is not When.LATER
        if is_outside and own_impact(code, step, assigned) is not Impact.NONE:
            return False
    return False
