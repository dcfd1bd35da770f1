"""Whether what a release removes was deprecated for long enough."""

from collections.abc import Callable, Iterator, Sequence
from typing import Final

from msgspec.structs import replace

from upgradej_lint.checks.compat.clients.blame import Reported
from upgradej_lint.checks.compat.rules.field_removed import FIELD_REMOVED
from upgradej_lint.checks.compat.rules.method_removed import METHOD_REMOVED
from upgradej_lint.checks.compat.rules.parameters_changed import PARAMETERS_CHANGED
from upgradej_lint.checks.compat.rules.removed_too_soon import removed_too_soon
from upgradej_lint.checks.compat.rules.type_removed import TYPE_REMOVED
from upgradej_lint.engine.findings import Level
from upgradej_lint.running.workers.pool import with_deep_stack
from upgradej_lint.semantics.program.program import Program
from upgradej_lint.tasks.compat.sides import Version

_REMOVALS: Final = {each.id for each in (TYPE_REMOVED, FIELD_REMOVED, METHOD_REMOVED)}


def too_soon(
    changes: Sequence[Reported], old: Version, releases: int, earliest: Callable[[], Version | None]
) -> list[Reported]:
    """`earliest` opens the first of the last `releases`, and is called only if that can matter."""
    removals = list(filter(_is_removal, changes))
    announced = [each for each in removals if each.finding.level is not Level.ERROR]
    evidence = {e: f"{old.label} had not deprecated it" for e in removals if e not in announced}
    if announced and releases > 1:
        first = earliest()
        evidence |= with_deep_stack(lambda: dict(_not_yet(announced, first)))
    return [
        replace(
            each,
            finding=replace(
                removed_too_soon(each.finding.span, each.symbol, releases, why), breaks=()
            ),
        )
        for each, why in evidence.items()
    ]


def _is_removal(change: Reported) -> bool:
    """A method that takes other parameters is gone, if it has another id for it."""
    is_replaced = change.finding.rule == PARAMETERS_CHANGED.id and len(change.subjects) > 1
    return bool(change.finding.breaks) and (is_replaced or change.finding.rule in _REMOVALS)


def _not_yet(
    announced: Sequence[Reported], first: Version | None
) -> Iterator[tuple[Reported, str]]:
    program = first.side().program if first else None
    for each in announced:
        if first is None or program is None:
            yield each, "there have not been so many"
        elif not _is_leaving(each.symbol, program):
            yield each, f"{first.label} had not deprecated it"


def _is_leaving(symbol: str, program: Program) -> bool:
    owner = program.class_named(symbol.partition("#")[0])
    declared = owner.with_members() if owner else []
    return any(getattr(each, "id", "") == symbol and each.is_leaving for each in declared)
