"""Puts a client's fault down to the change that causes it."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from msgspec import Struct
from msgspec.structs import replace

from upgradej_lint.checks.compat.api.changes import Change
from upgradej_lint.engine.findings import Finding, Rule
from upgradej_lint.semantics.model.class_symbols import ClassSymbol
from upgradej_lint.semantics.model.member_symbols import FieldSymbol, MemberSymbol, MethodSymbol
from upgradej_lint.semantics.model.symbols import Symbol
from upgradej_lint.syntax.span import Span

_Identified = ClassSymbol | FieldSymbol | MethodSymbol


class Reported(Struct, frozen=True):
    """A `Change` without its symbols, so that it can leave a worker.

    `subjects` are the ids of its old and new declarations, and `through` the class's key.
    `symbol` is the id of the one that is gone, changed or added.
    """

    finding: Finding
    subjects: frozenset[str]
    through: str
    is_suppressed: bool = False
    symbol: str = ""
    is_contrived: bool = False

    @classmethod
    def of(cls, change: Change, fallback: Span) -> "Reported":
        finding, subjects = change.finding(fallback), ids([change.old, change.new])
        is_addition = change.old is change.through and isinstance(change.new, MemberSymbol)
        [symbol] = ids([change.new if is_addition else change.old]) or [change.through.key]
        return cls(finding, subjects, change.through.key, False, symbol, change.is_contrived)


@dataclass(frozen=True, slots=True)
class Fault:
    """Something that javac or the JVM would refuse.

    `rules` are the kinds of change that can cause it, the likeliest first. `suspects` are the
    declarations involved, nearest first.
    """

    span: Span
    problem: str
    rules: tuple[Rule, ...]
    suspects: tuple[Symbol | None, ...]


def ids(symbols: Iterable[Symbol | None]) -> frozenset[str]:
    return frozenset(each.id for each in symbols if isinstance(each, _Identified))


def cause_of(fault: Fault, changes: Sequence[Reported], *, is_strict: bool) -> Reported | None:
    """A change to a suspect itself comes before one to a class that it inherits from.

    Unless it `is_strict`, any change to a member involved will do when none of the likely kinds is.
    """
    ranks = {rule.id: rank for rank, rule in enumerate(fault.rules)}
    fitting = sorted(
        (each for each in changes if each.finding.rule in ranks),
        key=lambda each: ranks[each.finding.rule],
    )
    classes = [each for each in fault.suspects if isinstance(each, ClassSymbol)]
    members = ids(each for each in fault.suspects if isinstance(each, MemberSymbol))
    above = frozenset(key for each in classes for key in each.ancestors)
    around = ids(outer for each in classes for outer in each.enclosing())
    others = [] if is_strict else [each for each in changes if each.finding.breaks]
    for names, among in ((members, fitting), (above | around, fitting), (members, others)):
        found = [each for each in among if not names.isdisjoint(each.subjects)]
        if found:
            return next((each for each in found if each.through in above), found[0])
    return None


def finding_of(fault: Fault, cause: Reported | None, breaks: tuple[str, ...]) -> Finding:
    """With no `cause`, the change harms this client but is not one of the API as such."""
    if cause is None:
        return replace(fault.rules[0].at(fault.span, fault.problem), breaks=breaks)
    change = cause.finding
    related = (change.span.labelled("the change"),)
    return replace(change, span=fault.span, label=fault.problem, related=related, breaks=breaks)
