"""From two versions to the outcome of comparing them."""

from collections.abc import Callable, Sequence
from pathlib import Path

from msgspec.structs import replace

from upgradej_lint.checks import built_in
from upgradej_lint.checks.compat.api.options import CompatOptions
from upgradej_lint.checks.compat.clients.blame import Reported
from upgradej_lint.readers.classfile.inventory import Inventory
from upgradej_lint.running.outcome import Bump, Comparison, Outcome, Unchecked
from upgradej_lint.running.workers.pool import with_deep_stack
from upgradej_lint.tasks.compat.comparison import Compared, Comparer
from upgradej_lint.tasks.compat.gaps import gap_sentences
from upgradej_lint.tasks.compat.gate import Found
from upgradej_lint.tasks.compat.sides import Version
from upgradej_lint.tasks.compat.suspects import suspects, unjudged
from upgradej_lint.tasks.compat.whole import beyond_classes, concerns

Policy = Callable[[Sequence[Reported]], Sequence[Reported]]


def compat(
    old: Version, new: Version, clients: Sequence[Path], more: Policy = lambda changes: []
) -> Found:
    """A file that cannot be read is reported whatever is selected: it may hide any break.

    `more` gives the faults of policy that the changes have.
    """
    comparer, selected = Comparer(old, new), new.sources.settings.rules
    skipped = unjudged((old, new), comparer.sides)
    before, after = (list(map(Inventory, each.compiled)) for each in (old, new))
    is_shared = old.sources.settings.classpath == new.sources.settings.classpath
    is_shared = is_shared and not any(each.has_libraries for each in (*before, *after))
    names = with_deep_stack(lambda: suspects(*comparer.sides, shares_classpath=is_shared))
    results = comparer.over(sorted(names - skipped))
    results += beyond_classes((old, new), (before, after), comparer, results, skipped)
    changes = [change for result in results for change in result.changes]
    readings = [each for version in (old, new) for each in version.sources.readings.values()]
    unresolved = {name for result in results for name in result.unresolved if name}
    faults = {r.fault.sort_key: replace(r.fault, breaks=()) for r in readings if r.fault}
    failures = [each.failure for each in readings if each.failure]
    failures += [each.failure for each in results if each.failure]
    is_complete = not faults and not failures
    found = [(each.finding, each.is_suppressed) for each in changes]
    if clients:
        from upgradej_lint.tasks.compat.clients import Blame, client_verdicts

        blame = Blame(changes, comparer.sides[1].program.options(CompatOptions), is_complete)
        found = [each for path in clients for each in client_verdicts(path, old, new, blame)]
        found += [(c.finding, c.is_suppressed) for c in changes if concerns(c.finding, clients)]
        faults |= {f.sort_key: replace(f, breaks=()) for f, _ in found if f.breaks is None}
    untimely = more(changes)
    found += [(each.finding, each.is_suppressed) for each in untimely]
    verdicts = {each.sort_key: (each, off) for each, off in found if each.rule in selected}
    findings = [*faults.values(), *(each for each, off in verdicts.values() if not off)]
    gaps = gap_sentences(changes, skipped)
    comparison = Comparison(
        old.label,
        new.label,
        _bump(results, is_complete=is_complete and not gaps),
        tuple(dict.fromkeys(result.name for result in results if result.has_additions)),
        tuple(dict.fromkeys(gaps)),
    )
    rules = selected | {each.rule for each in faults.values()}
    outcome = Outcome(
        tuple(sorted(findings, key=lambda finding: finding.sort_key)),
        tuple(rule for rule in built_in().rules.values() if rule.id in rules),
        len(new.sources.readings) or len(comparer.sides[1].names()),
        sum(off for _, off in verdicts.values()),
        Unchecked(tuple(sorted(unresolved))),
        tuple(failures),
        comparison,
    )
    return Found(outcome, (*changes, *untimely), is_complete and not gaps, bool(clients))


def _bump(results: list[Compared], *, is_complete: bool) -> Bump | None:
    """A break that is announced, suppressed or ignored still breaks clients."""
    changes = [each.finding for result in results for each in result.changes]
    if any(each.breaks for each in changes):
        return Bump.MAJOR
    if not is_complete:
        return None
    return Bump.MINOR if changes or any(each.has_additions for each in results) else Bump.PATCH
