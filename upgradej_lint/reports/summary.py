"""The totals of a run, and what it could not check."""

from collections import Counter
from collections.abc import Iterator, Sequence
from typing import Final

from upgradej_lint.engine.findings import Finding, Level
from upgradej_lint.running.outcome import Comparison, Outcome, Unchecked

CLASSPATH_ADVICE: Final = (
    "Supply the missing libraries with --classpath, or with `classpath` in ujlint.toml; "
    "`ujlint sync` gets those of a Maven or Gradle build, and its generated sources."
)
_IMPORTS_SHOWN: Final = 3


def count_by_level(outcome: Outcome) -> dict[Level, int]:
    """Every level, the gravest first."""
    counts = Counter(finding.level for finding in outcome.findings)
    return {level: counts[level] for level in reversed(Level)}


def gravest_first(findings: Sequence[Finding]) -> list[int]:
    """Their indexes. Those of one level keep their order."""
    ranks = {level: rank for rank, level in enumerate(reversed(Level))}
    return sorted(range(len(findings)), key=lambda at: ranks[findings[at].level])


def summary_lines(outcome: Outcome) -> Iterator[str]:
    if comparison := outcome.comparison:
        yield comparison_sentence(outcome, comparison)
        yield bump_sentence(comparison)
        yield from comparison.gaps
        yield from gate_sentences(comparison)
        yield from (f"No longer applies, in the baseline: {each}" for each in comparison.stale)
    else:
        yield f"Checked {counted(outcome.files_checked, 'file')}: {_totals(outcome)}."
    if gaps := unchecked_sentence(outcome.unchecked):
        yield gaps
        yield CLASSPATH_ADVICE


def _totals(outcome: Outcome) -> str:
    found = [counted(count, level) for level, count in count_by_level(outcome).items() if count]
    counts = {
        "suppressed": outcome.suppressed,
        "in the baseline": outcome.baselined,
        "from before the change": outcome.preexisting,
    }
    hidden = ", ".join(f"{count:,} {how}" for how, count in counts.items() if count)
    return (", ".join(found) or "no findings") + (f" ({hidden})" if hidden else "")


def comparison_sentence(outcome: Outcome, comparison: Comparison) -> str:
    files = counted(outcome.files_checked, "file")
    return f"Compared {comparison.old} with {comparison.new} ({files}): {_totals(outcome)}."


def gate_sentences(comparison: Comparison) -> Iterator[str]:
    """That the version passed its check, and how a run that fails could pass."""
    if comparison.step:
        old, new = comparison.step
        scope = " for what was compared" if comparison.gaps or comparison.bump is None else ""
        aside = ", leaving the accepted breaks aside" if comparison.accepted else ""
        yield f"The step from {old} to {new} is large enough{scope}{aside}."
    if laxer := comparison.passes_under:
        yield f"This would pass with --policy {laxer[0]}."


def bump_sentence(comparison: Comparison) -> str:
    if comparison.bump is None:
        return "Version bump: unknown, since not everything could be compared."
    return f"Version bump: {comparison.bump}."


def breaks_phrase(finding: Finding) -> str:
    """Empty if it breaks nothing, or is not a finding of `compat`."""
    return f"breaks {' and '.join(finding.breaks)} compatibility" if finding.breaks else ""


def unchecked_sentence(unchecked: Unchecked) -> str:
    """Empty if everything was resolved."""
    gaps = []
    if imports := unchecked.imports:
        names = ", ".join(imports[:_IMPORTS_SHOWN]) + (", ..." if imports[_IMPORTS_SHOWN:] else "")
        gaps.append(f"{counted(len(imports), 'import')} ({names})")
    if unchecked.uses:
        gaps.append(counted(unchecked.uses, "use"))
    return f"Not resolved, so not checked: {' and '.join(gaps)}." if gaps else ""


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"
