"""A hook for the bodies that have a version annotation, even where no declaration has one."""

from collections.abc import Iterator

from upgradej_lint.checks.upgrade.model.versions import UpgradeKind
from upgradej_lint.engine.findings import Finding, Rule
from upgradej_lint.engine.hooks import Check, Visitor
from upgradej_lint.scanning.marks import annotation_pattern
from upgradej_lint.semantics.model.annotations import VERSION_MARKS
from upgradej_lint.semantics.program.files import JavaFile
from upgradej_lint.semantics.program.program import Program
from upgradej_lint.semantics.typing.body import Body


def on_annotated_body(rule: Rule, visit: Visitor[Body]) -> Check:
    def prepare(program: Program) -> Visitor[JavaFile]:
        names = program.spellings([*VERSION_MARKS, *UpgradeKind])
        words, written = frozenset(name.encode() for name in names), annotation_pattern(names)

        def run(file: JavaFile) -> Iterator[Finding]:
            code = file.source.code
            for member in (
                file.members_spelling(words) if file.spells(words) and written.search(code) else ()
            ):
                if member.code and written.search(code, member.code.start, member.code.end):
                    yield from visit(file.body(member))

        return run

    return Check(visit.__name__, (rule,), prepare)
