"""Whether a replacement leaves the checked exceptions at a use as Java demands (JLS 11.2.3)."""

from collections.abc import Iterator

from upgradej_lint.semantics.model.substitution import erasure, member_type
from upgradej_lint.semantics.model.types import ArrayType, ClassType, Type, spell
from upgradej_lint.semantics.typing.body import Body
from upgradej_lint.semantics.typing.trial import Trial
from upgradej_lint.semantics.uses.exceptions import (
    ALWAYS_CATCHABLE,
    caught_by,
    guards_around,
    is_checked,
    throwers,
)
from upgradej_lint.syntax import tree
from upgradej_lint.tasks.migrate.inlining.drafts import Draft
from upgradej_lint.tasks.migrate.inlining.effects import When, steps
from upgradej_lint.tasks.migrate.inlining.templates import LeftError


def refuse_exceptions(
    draft: Draft, node: tree.Expression, trial: Trial, after: tree.Expression
) -> None:
    """What the replacement throws must be handled, and no `catch` left idle."""
    code, types = draft.code, trial.types
    was, now = _thrown(code, node), _thrown(trial, after)
    gained = [each for each in now if not any(types.is_subtype(each, old) for old in was)]
    lost = [each for each in was if not any(types.is_subtype(each, new) for new in now)]
    if not (gained or lost) or draft.original is None:
        return
    guards, declared = _surroundings(draft, node)
    handled = [*declared, *(t for g in guards for c in g.catches for t in caught_by(guards[g], c))]
    for each in gained:
        if not any(types.is_subtype(each, erasure(other)) for other in handled):
            raise LeftError(f"the replacement throws `{spell(each)}`, which nothing here handles")
    for guard in guards:
        for caught in (t for each in guard.catches for t in caught_by(guards[guard], each)):

            def feeds(thrown: Type, caught: Type = caught) -> bool:
                return types.is_subtype(caught, thrown) or types.is_subtype(thrown, caught)

            is_strict = is_checked(caught) and spell(caught, qualified=True) not in ALWAYS_CATCHABLE
            if (
                is_strict
                and any(map(feeds, lost))
                and not any(map(feeds, [*now, *_sure(guards[guard], guard)]))
            ):
                raise LeftError(f"nothing would throw the `{spell(caught)}` that is caught here")


def _thrown(code: Trial, node: tree.Expression) -> list[Type]:
    found = []
    for each, when in steps(code, node):
        if isinstance(each, tree.Call | tree.New | tree.ConstructorCall) and when is not When.LATER:
            method = code.selection(each).method
            # JLS 10.7: the `clone` of an array throws nothing.
            if method and method.throws and type(code.selection(each).site) is not ArrayType:
                mapping = code.invocation(each).mapping
                found += [erasure(member_type(thrown, mapping)) for thrown in method.throws]
    return list(filter(is_checked, found))


def _surroundings(draft: Draft, node: tree.Expression) -> tuple[dict[tree.Try, Body], list[Type]]:
    code = draft.code
    guards, declared = guards_around(code, node)
    bodies: dict[tree.Try, Body] = dict.fromkeys(guards, code)
    if draft.original and not any(
        isinstance(n, tree.Lambda | tree.Member) for n in code.above(node)
    ):
        outer, declared = guards_around(code.place.body, draft.original)
        bodies |= dict.fromkeys(outer, code.place.body)
    return bodies, declared


def _sure(body: Body, guard: tree.Try) -> Iterator[Type]:
    """What still reaches its catches when everything deprecated in it has gone."""
    for node, method, thrown in throwers(body, guard):
        guards = [guard] if node in guard.resources else guards_around(body, node)[0]
        if guard in guards and not (method and method.is_leaving):
            inner = [
                t
                for g in guards[: guards.index(guard)]
                for c in g.catches
                for t in caught_by(body, c)
            ]
            erased = (each for each in map(erasure, thrown) if type(each) is ClassType)
            yield from (e for e in erased if not any(body.types.is_subtype(e, t) for t in inner))
