"""Checked exceptions that a client neither catches nor declares, or catches in vain (JLS 11.2)."""

from collections.abc import Iterator

from upgradej_lint.checks.compat.clients.blame import Fault
from upgradej_lint.checks.compat.clients.typing import class_of
from upgradej_lint.checks.compat.rules.supertype_removed import SUPERTYPE_REMOVED
from upgradej_lint.checks.compat.rules.throws_changed import THROWS_CHANGED
from upgradej_lint.semantics.model.member_symbols import MethodSymbol
from upgradej_lint.semantics.model.substitution import erasure
from upgradej_lint.semantics.model.types import Type, spell
from upgradej_lint.semantics.typing.body import Body
from upgradej_lint.semantics.uses.exceptions import (
    ALWAYS_CATCHABLE,
    caught_by,
    guards_around,
    is_checked,
    throwers,
)
from upgradej_lint.syntax import tree

_CAUSES = (THROWS_CHANGED, SUPERTYPE_REMOVED)


def exception_faults(body: Body) -> Iterator[Fault]:
    types, reaching = body.types, dict[tree.Try, list[tuple[Type, MethodSymbol | None]]]()
    for node, method, thrown in throwers(body):
        guards, declared = guards_around(body, node)
        for guard in guards:
            reaching.setdefault(guard, []).extend(
                (each, method) for each in thrown or [body.program.object]
            )
        handled = [*declared, *(t for g in guards for c in g.catches for t in caught_by(body, c))]
        for each in filter(is_checked, thrown):
            if not any(types.is_subtype(erasure(each), erasure(other)) for other in handled):
                problem = f"`{spell(each)}` is neither caught nor declared"
                yield Fault(body.file.report_span(node), problem, _CAUSES, (method, class_of(each)))
    for guard, arrivals in reaching.items():
        thrown = [erasure(each) for each, _ in arrivals if each is not body.program.object]
        for catch in guard.catches:
            for each in filter(is_checked, caught_by(body, catch)):
                if spell(each, qualified=True) not in ALWAYS_CATCHABLE and not any(
                    types.is_subtype(each, other) or types.is_subtype(other, each)
                    for other in thrown
                ):
                    suspects = (*(method for _, method in arrivals), class_of(each))
                    problem = f"`{spell(each)}` is never thrown here"
                    yield Fault(body.file.report_span(catch.parameter), problem, _CAUSES, suspects)
