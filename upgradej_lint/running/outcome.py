"""What a run found: all that a report needs."""

from collections.abc import Iterable, Mapping, Sequence, Set
from dataclasses import dataclass, field, replace
from enum import StrEnum
from typing import Self

from msgspec import Struct

from upgradej_lint.engine.findings import Finding, Level, Rule
from upgradej_lint.engine.registry import Rules


class Unchecked(Struct, frozen=True):
    """What could not be resolved, and so was neither reported nor called safe.

    `imports` are the distinct imported names that nothing supplies, sorted. `uses` counts the
    places that spell a name some rule looks for, on a type that is not known.
    """

    imports: tuple[str, ...] = ()
    uses: int = 0


class Bump(StrEnum):
    PATCH = "patch"
    MINOR = "minor"
    MAJOR = "major"


@dataclass(frozen=True, slots=True)
class Comparison:
    """What `compat` adds. `old` and `new` name the sides, and `additions` the new API.

    `bump` is None if no break was found but something was not compared. `gaps` say, a sentence
    each, what was not compared. A run that fails would pass under the policies in `passes_under`.
    `stale` are the baseline's entries that no longer apply, and `accepted` the findings that it
    hid, each with its reason. `step` has the two versions, if they were checked and suffice.
    """

    old: str
    new: str
    bump: Bump | None
    additions: tuple[str, ...] = ()
    gaps: tuple[str, ...] = ()
    policy: str = "strict"
    passes_under: tuple[str, ...] = ()
    stale: tuple[str, ...] = ()
    accepted: tuple[tuple[Finding, str], ...] = ()
    step: tuple[str, str] | None = None


@dataclass(frozen=True, slots=True)
class Outcome:
    """`findings` are sorted. `rules` are those that were on, sorted by id.

    `failures` are internal errors, one line each, that name the file; any makes the exit status 2.
    `baselined` counts the findings that a baseline hid. `unread` are the files that could not be
    read or parsed. `own_levels` has, by sort key, each level that the config has replaced.
    `classes` has, by sort key, the class whose change a finding of `compat` is about.
    `preexisting` counts the findings that `--since` hid.
    """

    findings: tuple[Finding, ...]
    rules: Iterable[Rule]
    files_checked: int
    suppressed: int = 0
    unchecked: Unchecked = field(default_factory=Unchecked)
    failures: tuple[str, ...] = ()
    comparison: Comparison | None = None
    baselined: int = 0
    unread: frozenset[str] = frozenset()
    own_levels: Mapping[object, Level] = field(default_factory=dict)
    classes: Mapping[object, str] = field(default_factory=dict)
    preexisting: int = 0

    def without(self, preexisting: Set[int]) -> Self:
        """Hides the findings at these indexes."""
        kept = tuple(each for at, each in enumerate(self.findings) if at not in preexisting)
        return replace(self, findings=kept, preexisting=len(preexisting))


def merged(outcomes: Sequence[Outcome]) -> Outcome:
    """The outcome of runs that checked different files."""
    if len(outcomes) == 1:
        return outcomes[0]
    findings = (finding for each in outcomes for finding in each.findings)
    imports = {name for each in outcomes for name in each.unchecked.imports}
    return Outcome(
        tuple(sorted(findings, key=lambda finding: finding.sort_key)),
        Rules(lambda: sorted({r.id: r for each in outcomes for r in each.rules}.values(), key=_id)),
        sum(each.files_checked for each in outcomes),
        sum(each.suppressed for each in outcomes),
        Unchecked(tuple(sorted(imports)), sum(each.unchecked.uses for each in outcomes)),
        tuple(dict.fromkeys(failure for each in outcomes for failure in each.failures)),
        baselined=sum(each.baselined for each in outcomes),
        preexisting=sum(each.preexisting for each in outcomes),
        unread=frozenset(path for each in outcomes for path in each.unread),
        own_levels={key: level for each in outcomes for key, level in each.own_levels.items()},
    )


def _id(rule: Rule) -> str:
    return rule.id
