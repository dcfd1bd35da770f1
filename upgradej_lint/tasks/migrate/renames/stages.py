"""Runs the renames between two passes over the members, each on the text that the last one left.

Members go first, since that rids the code of those that the new class lacks. They go again where a
class was renamed, since a member of the new class may have a replacement of its own.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from pathlib import Path

from msgspec import structs

from upgradej_lint.editing.changes import Change, Snapshot
from upgradej_lint.engine.findings import Edit
from upgradej_lint.running.reading.sources import Sources
from upgradej_lint.running.workers.pool import with_deep_stack
from upgradej_lint.syntax.span import Span
from upgradej_lint.tasks.migrate.model import Fate, FileMigration, Move
from upgradej_lint.tasks.migrate.renames.model import Unit
from upgradej_lint.tasks.migrate.renames.rounds import Rounds, with_edits
from upgradej_lint.tasks.migrate.renames.rules import Renames
from upgradej_lint.tasks.migrate.rewrite import Terms
from upgradej_lint.workspace.disk.paths import shown_path
from upgradej_lint.workspace.files.others import OtherFiles

MemberPass = Callable[[Sources, OtherFiles, Sequence[str], Terms], dict[str, FileMigration]]


def has_renames(sources: Sources) -> bool:
    tables = (getattr(each, "rules", None) or () for each in sources.settings.options)
    return any("#" not in key for table in tables for key in table)


class Stages:
    def __init__(
        self, sources: Sources, others: OtherFiles, terms: Terms, members: MemberPass
    ) -> None:
        self._sources, self._others, self._terms, self._members = sources, others, terms, members
        self._renames = with_deep_stack(lambda: sources.program().derived(Renames))
        self._rules = [
            rule
            for rule, old in self._renames.old.items()
            if terms.choice.admits(rule, old.package)
        ]
        self._results: dict[str, FileMigration] = {}

    def run(self, paths: Sequence[str], snapshot: Snapshot) -> tuple[list[Move], int, list[Change]]:
        """The moves, how many places are not resolved, and the changes."""
        rounds, after, terms = self._renamed(paths)
        moves = [*self._member_moves(rounds), *self._class_moves(rounds, set(paths))]
        renamed = {u.path for u in rounds.sightings if u.rule in self._rules} & set(paths)
        again = self._members(after, self._others, sorted(renamed), terms)
        moves += [m for each in again.values() for m in each.moves if m.fate is Fate.REWRITTEN]
        texts = with_edits(after, {path: each.edits for path, each in again.items()}).origin.drafts
        changes = [Change(Path(p), snapshot.read(Path(p)), texts[p]) for p in sorted(texts)]
        return (
            moves,
            sum(each.unresolved for each in self._results.values()),
            [each for each in changes if each.before != each.after],
        )

    def _renamed(self, paths: Sequence[str]) -> tuple[Rounds, Sources, Terms]:
        """A member that the rename carries is inlined only in the files where the rename fails."""
        carried = with_deep_stack(
            lambda: {rule: frozenset(self._renames.carried_members(rule)) for rule in self._rules}
        )

        def sparing(rules: frozenset[str]) -> Terms:
            spared = frozenset[str]().union(*(carried[rule] for rule in rules))
            return replace(self._terms, choice=replace(self._terms.choice, spared=spared))

        everything = frozenset(self._rules)
        self._results = self._members(self._sources, self._others, paths, sparing(everything))
        rounds, after = self._rounds(paths)
        groups: dict[frozenset[str], list[str]] = {}
        for path, result in self._results.items():
            used = {move.symbol for move in result.moves}
            if failed := {r for r in everything if (path, r) in rounds.left and used & carried[r]}:
                groups.setdefault(everything - failed, []).append(path)
        before = {path: each.edits for path, each in self._results.items()}
        for rules, group in groups.items():
            self._results |= self._members(self._sources, self._others, group, sparing(rules))
        if before != {path: each.edits for path, each in self._results.items()}:
            rounds, after = self._rounds(paths)
        return rounds, after, sparing(everything)

    def _rounds(self, paths: Sequence[str]) -> tuple[Rounds, Sources]:
        middle = with_edits(self._sources, {p: each.edits for p, each in self._results.items()})
        terms = self._terms
        rounds = Rounds(
            middle, self._others, frozenset() if terms.choice.own_tests else terms.tests
        )
        return rounds, rounds.run(set(paths), self._rules)

    def _member_moves(self, rounds: Rounds) -> Iterator[Move]:
        """Without those that the rename answers for."""
        for path, result in self._results.items():
            for move in result.moves:
                rule = self._renames.rule_of(move.symbol.partition("#")[0])
                has_reason = (
                    move.fate in (Fate.UNSAFE, Fate.ADVISED) and (path, rule) in rounds.left
                )
                is_covered = rule in self._rules and (
                    move.symbol == rule
                    or move.fate is Fate.NOT_SELECTED
                    or (path, rule) in rounds.sightings
                )
                if not is_covered or move.fate is Fate.REWRITTEN or has_reason:
                    yield move

    def _class_moves(self, rounds: Rounds, paths: set[str]) -> Iterator[Move]:
        """Links and plain imports count only in a file that has no other use."""
        for unit, found in sorted(rounds.sightings.items(), key=lambda each: each[0]):
            old, is_chosen = self._renames.old[unit.rule], unit.rule in self._rules
            if unit.path not in paths or (not is_chosen and old.deprecation):
                continue
            fate, detail = self._outcome(unit, rounds.left)
            for each in [each for each in found if each.is_code] or found[:1]:
                own = (each.fate, each.detail) if each.fate and is_chosen else (fate, detail)
                yield Move(self._on_disk(each.span), old.id, old.label, *own)

    def _outcome(self, unit: Unit, left: Mapping[Unit, tuple[Span, str]]) -> tuple[Fate, str]:
        if unit.rule not in self._rules:
            return Fate.NOT_SELECTED, ""
        if unit not in left:
            return Fate.REWRITTEN, self._renames.targets[unit.rule]
        span, reason = left[unit]
        return Fate.UNSAFE, f"{reason} ({shown_path(span.path)}:{self._on_disk(span).line})"

    def _on_disk(self, span: Span) -> Span:
        """On the line that it had before the members were rewritten."""
        result = self._results.get(span.path)
        line = _line_before(sorted(result.edits) if result else (), span.line)
        return structs.replace(span, line=line, end_line=line + span.end_line - span.line)


def _line_before(edits: Sequence[Edit], line: int) -> int:
    for edit in edits:
        span, added = edit.span, edit.text.count("\n")
        if line < span.line + added:
            return min(line, span.line)
        line += span.end_line - span.line - added
    return line
