"""From the breaks that were found to those that fail the release."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from hashlib import sha256
from typing import NamedTuple

from msgspec import structs

from upgradej_lint.checks.compat.api.policies import Strictness
from upgradej_lint.checks.compat.clients.blame import Reported
from upgradej_lint.checks.compat.rules.bump_too_small import BUMP_TOO_SMALL, bump_too_small
from upgradej_lint.checks.compat.rules.not_compared import NOT_COMPARED
from upgradej_lint.engine.findings import Finding, Level
from upgradej_lint.running.baseline import Baseline, Entry
from upgradej_lint.running.outcome import Bump, Outcome
from upgradej_lint.running.settings import Settings
from upgradej_lint.syntax.span import Span
from upgradej_lint.tasks.compat.releases.numbers import Release

_CLIENT_FILES = (".java", ".class", ".jar")


class Numbers(NamedTuple):
    """The two sides' versions, and where the new one is stated."""

    old: Release
    new: Release
    place: Span


@dataclass(frozen=True, slots=True)
class Found:
    """`outcome` is as the strict policy has it. `changes` include those that are not shown."""

    outcome: Outcome
    changes: tuple[Reported, ...]
    is_complete: bool
    has_clients: bool


def entry_of(change: Reported) -> Entry:
    """It names declarations and no place, so it holds for sources and jars alike."""
    finding = change.finding
    parts = *sorted(change.subjects), change.through, *(finding.breaks or ())
    return Entry(change.symbol, finding.rule, sha256("\0".join(parts).encode()).hexdigest()[:16])


@dataclass(frozen=True, slots=True)
class Gate:
    """`entries` has the baseline's entry for each finding that it could accept, by sort key."""

    found: Found
    settings: Settings
    entries: Mapping[object, Entry]
    baseline: Baseline | None = None
    numbers: Numbers | None = None

    def judged(self, policy: Strictness) -> Outcome:
        """Also tells of a laxer policy that would pass what this one fails."""
        outcome = self._under(policy)
        assert outcome.comparison
        laxer = (
            list(Strictness)[list(Strictness).index(policy) + 1 :] if self._fails(outcome) else []
        )
        passing = tuple(each.value for each in laxer if not self._fails(self._under(each)))
        comparison = replace(outcome.comparison, policy=policy.value, passes_under=passing)
        return replace(outcome, comparison=comparison, classes=dict(self._classes()))

    def _classes(self) -> Iterator[tuple[object, str]]:
        """A break in a client has the rule and the message of its cause, and points at it."""
        changed = {each.finding.sort_key: each.through for each in self.found.changes}
        for each in self.found.outcome.findings:
            for span in each.span, *(other.span for other in each.related):
                if name := changed.get((span, each.rule, each.message)):
                    yield each.sort_key, name

    def accepting(self, policy: Strictness) -> Baseline:
        """The baseline with what fails now, and without what no longer applies."""
        assert self.baseline
        findings = replace(self, baseline=None, numbers=None)._under(policy).findings
        failing = (each for each in findings if each.level.reaches(self.settings.fail_on))
        entries = filter(None, (self.entries.get(each.sort_key) for each in failing))
        return self.baseline.updated(entries, self.stale().__contains__)

    def _fails(self, outcome: Outcome) -> bool:
        return any(each.level.reaches(self.settings.fail_on) for each in outcome.findings)

    def _under(self, policy: Strictness) -> Outcome:
        outcome, numbers = self.found.outcome, self.numbers
        assert outcome.comparison
        contrived = {each.finding.sort_key for each in self.found.changes if each.is_contrived}
        may_break = numbers is not None and numbers.old.allows(numbers.new, Bump.MAJOR)
        findings, lowered = [], dict[object, Level]()
        for each in outcome.findings:
            counts = policy.counts(each.breaks, is_contrived=each.sort_key in contrived)
            if each.breaks and (may_break or not counts) and each.level is Level.ERROR:
                lowered[each.sort_key] = Level.ERROR if counts else Level.NOTE
                each = structs.replace(each, level=Level.WARNING)
            findings.append(each)
        comparison = replace(outcome.comparison, bump=self._bump(policy, self.found.changes))
        if numbers and BUMP_TOO_SMALL.id in self.settings.rules:
            if fault := self._version_fault(numbers, policy):
                findings.append(fault)
            else:
                comparison = replace(comparison, step=(str(numbers.old), str(numbers.new)))
        outcome = replace(
            outcome,
            findings=tuple(sorted(findings, key=lambda each: each.sort_key)),
            comparison=comparison,
        )
        if self.settings.policy:
            outcome = self.settings.policy.applied_to(outcome)
        return self._without_accepted(
            replace(outcome, own_levels={**outcome.own_levels, **lowered})
        )

    def _bump(self, policy: Strictness, changes: tuple[Reported, ...]) -> Bump | None:
        """A break that is announced, suppressed, ignored or accepted still breaks clients."""
        comparison = self.found.outcome.comparison
        assert comparison
        if any(policy.counts(e.finding.breaks, is_contrived=e.is_contrived) for e in changes):
            return Bump.MAJOR
        if comparison.bump is not Bump.MAJOR:
            return comparison.bump
        return Bump.MINOR if self.found.is_complete else None

    def _least_bump(self) -> Bump:
        """What is needed already, whatever is hidden in the part that was not compared."""
        comparison = self.found.outcome.comparison
        assert comparison
        has_changed = any(each.finding.rule != NOT_COMPARED.id for each in self.found.changes)
        return Bump.MINOR if has_changed or comparison.additions else Bump.PATCH

    def _version_fault(self, numbers: Numbers, policy: Strictness) -> Finding | None:
        """What the team has accepted, they have accepted for this version."""
        accepted = self.baseline.entries if self.baseline else ()
        changes = tuple(
            each
            for each in self.found.changes
            if each.finding.rule in self.settings.rules
            if not each.is_suppressed and entry_of(each) not in accepted
        )
        old, new, place = numbers
        bump = self._bump(policy, changes) or self._least_bump()
        if old.allows(new, bump):
            return None
        least = ".".join(map(str, old.next_for(bump)))
        return structs.replace(bump_too_small(place, str(old), str(new), bump, least), breaks=())

    def _without_accepted(self, outcome: Outcome) -> Outcome:
        if self.baseline is None:
            return outcome
        assert outcome.comparison
        never = Entry("", "", "")
        entries = [self.entries.get(each.sort_key, never) for each in outcome.findings]
        stale = tuple(map(self.baseline.line_of, sorted(self.stale())))
        rest = self.baseline.hide(outcome, entries)
        shown = {each.sort_key for each in rest.findings}
        accepted = tuple(
            (finding, self.baseline.reasons.get(entry, ""))
            for finding, entry in zip(outcome.findings, entries, strict=True)
            if finding.sort_key not in shown
        )
        return replace(rest, comparison=replace(outcome.comparison, stale=stale, accepted=accepted))

    def stale(self) -> set[Entry]:
        """The accepted breaks that this comparison would have found, and did not."""
        if self.baseline is None or not self.found.is_complete:
            return set()
        current = {*self.entries.values(), *map(entry_of, self.found.changes)}
        own = (each for each in self.baseline.entries if each.rule in self.settings.rules)
        # A client's file is not looked at unless the run names that client.
        of_api = (e for e in own if self.found.has_clients or not e.path.endswith(_CLIENT_FILES))
        return {each for each in of_api if each not in current}
