"""The config's `[levels]` and `[per-path-ignores]`. They act on findings, after the cache."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from pathlib import Path
from typing import Self

from msgspec import Struct, structs

from upgradej_lint.engine.findings import Finding, Level
from upgradej_lint.engine.registry import Registry, Rules
from upgradej_lint.running.outcome import Outcome
from upgradej_lint.workspace.disk.paths import with_revision
from upgradej_lint.workspace.files.ignores import Patterns


class Policy(Struct, frozen=True):
    """Both tables go by rule id. `ignored` has the paths in which the rule is off."""

    levels: Mapping[str, Level] = {}
    ignored: Mapping[str, Patterns] = {}

    @classmethod
    def of(
        cls,
        levels: Mapping[str, str],
        ignores: Mapping[str, Iterable[str]],
        folder: Path,
        registry: Registry,
    ) -> Self:
        """A rule's own level wins over its family's, in whichever order they are written."""
        names = sorted(levels, key=lambda name: name in registry.family_of)
        lines: dict[str, list[str]] = {}
        for pattern, ignored in ignores.items():
            for rule in registry.select(ignored):
                lines.setdefault(rule, []).append(pattern)
        return cls(
            {rule: Level(levels[name]) for name in names for rule in registry.expand(name)},
            {rule: Patterns(folder, patterns) for rule, patterns in lines.items()},
        )

    def applied_to(self, outcome: Outcome) -> Outcome:
        """Leaves alone a rule that `compat` reports whatever is selected."""
        fixed = {r.id for r in outcome.rules if r.family != "compat"} if outcome.comparison else ()
        levels = {rule: level for rule, level in self.levels.items() if rule not in fixed}
        kept = [each for each in outcome.findings if each.rule in fixed or not self._ignores(each)]
        return replace(
            outcome,
            findings=tuple(structs.replace(f, level=levels.get(f.rule, f.level)) for f in kept),
            rules=Rules(
                lambda: (structs.replace(r, level=levels.get(r.id, r.level)) for r in outcome.rules)
            ),
            own_levels={each.sort_key: each.level for each in kept if each.rule in levels},
        )

    def _ignores(self, finding: Finding) -> bool:
        patterns = self.ignored.get(finding.rule)
        path, _ = with_revision(finding.span.path)
        return bool(patterns and patterns.verdict(path, is_folder=False))
