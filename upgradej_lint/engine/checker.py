"""Runs the selected checks over one file."""

from collections.abc import Iterable, Iterator

from upgradej_lint.engine.findings import Finding
from upgradej_lint.engine.hooks import Check, Visitor
from upgradej_lint.engine.registry import Family, Registry, UnknownRuleError
from upgradej_lint.engine.results import FileResult, describe_failure
from upgradej_lint.engine.suppressions import Suppression, UnusedSuppression, suppressions_in
from upgradej_lint.readers.front_end import JavaSyntaxError
from upgradej_lint.readers.library import InputError
from upgradej_lint.scanning.marks import annotation_pattern
from upgradej_lint.semantics.program.files import JavaFile
from upgradej_lint.semantics.program.program import Program


class Checker:
    """It `reads_whole_classes` once a check is on that looks at members which no code names."""

    def __init__(self, program: Program, registry: Registry, selected: frozenset[str]) -> None:
        self._registry = registry
        self._selected = selected
        self._program = program
        self.reads_whole_classes = False
        self._visitors: list[tuple[Check, Visitor[JavaFile]]] = []
        self._afterwards: list[Visitor[UnusedSuppression]] = []
        # The families that no declaration calls for, with what a body would have to spell.
        self._dormant: dict[Family, set[str]] = {}
        for family in (each for each in registry.built_in if not each.ids.isdisjoint(selected)):
            if family.marks is None or program.marked(family.marks) or family.is_wanted(program):
                self._load(family)
            elif family.marks:
                self._dormant[family] = program.spellings(family.marks)
        self._add(registry.custom)

    def _load(self, family: Family) -> None:
        self.reads_whole_classes |= bool(family.marks)
        self._add(family.load())

    def _add(self, checks: Iterable[Check]) -> None:
        for each in (c for c in checks if any(rule.id in self._selected for rule in c.rules)):
            if visit := _prepared(each, self._program):
                self._visitors.append((each, visit))
            if each.afterwards:
                self._afterwards.append(each.afterwards)

    def _wake(self, file: JavaFile) -> None:
        for family, names in list(self._dormant.items()):
            is_spelled = file.spells({name.encode() for name in names})
            if is_spelled and annotation_pattern(names).search(file.source.bare):
                del self._dormant[family]
                self._load(family)

    def check(self, file: JavaFile) -> FileResult:
        """A check that raises is reported by name, and the others still run."""
        self._wake(file)
        found: dict[object, Finding] = {}
        failures = []
        for check, visit in self._visitors:
            try:
                for finding in visit(file):
                    if finding.rule in self._selected:
                        found.setdefault(finding.sort_key, finding)
            except (JavaSyntaxError, InputError):
                raise
            except (Exception, SystemExit) as error:
                rules = ", ".join(f"`{rule.id}`" for rule in check.rules)
                failures.append(describe_failure(file.path, f"{rules} ({check.name})", error))
        kept, unused = self._unsuppressed(list(found.values()), list(suppressions_in(file)))
        is_sure = not failures and not file.unresolved
        complaints = [
            finding
            for each in unused
            for visit in self._afterwards
            for finding in visit(self._described(each, is_sure=is_sure))
        ]
        return FileResult(
            tuple(kept + complaints),
            len(found) - len(kept),
            tuple(_unresolved_imports(file)),
            len(file.unresolved),
            tuple(failures),
        )

    def _rules_named(self, name: str) -> set[str]:
        return self._registry.expand(name) if name in self._registry else set()

    def _unsuppressed(
        self, findings: list[Finding], suppressions: list[Suppression]
    ) -> tuple[list[Finding], Iterable[Suppression]]:
        """The findings that stand, and the suppressions that silenced nothing."""
        unused, silenced = [], set()
        findings.sort(key=lambda finding: finding.sort_key)
        for suppression in dict.fromkeys(suppressions):
            rules = self._rules_named(suppression.name)
            hits = {each.sort_key for each in suppression.covered(findings) if each.rule in rules}
            silenced |= hits
            if not hits:
                unused.append(suppression)
        return [each for each in findings if each.sort_key not in silenced], unused

    def _described(self, unused: Suppression, *, is_sure: bool) -> UnusedSuppression:
        name, place = unused.name, unused.written_at
        try:
            rules = self._registry.expand(name)
        except UnknownRuleError as error:
            return UnusedSuppression(name, place, misspelling=str(error))
        may_be_needed = not is_sure or not rules <= self._selected
        return UnusedSuppression(name, place, may_be_needed=may_be_needed)


def _prepared(check: Check, program: Program) -> Visitor[JavaFile] | None:
    try:
        return check.prepare(program)
    except InputError:
        raise
    except Exception as error:
        failure = error

    def fail(file: JavaFile) -> Iterable[Finding]:
        raise failure

    return fail


def _unresolved_imports(file: JavaFile) -> Iterator[str]:
    """Our annotations and their aliases are understood without their classes."""
    aliases = file.program.aliases
    for each in file.unit.imports:
        if file.scope.is_resolved(each) or each.name in aliases:
            continue
        if not each.on_demand or all(name.rpartition(".")[0] != each.name for name in aliases):
            yield each.name
