"""What `--with-tests` takes away, or would make ready."""

from collections.abc import Iterator, Mapping, Sequence

from upgradej_lint.checks.evolution.waitset.suites import Part, TestCode
from upgradej_lint.reports.summary import counted
from upgradej_lint.workspace.disk.paths import shown_path


def kind_of(code: TestCode) -> str:
    return {Part.TEST: "test", Part.SUPPORT: "test helper"}.get(code.part, "test class")


def removed_tests(removed: Sequence[TestCode], exercising: Mapping[str, str]) -> Iterator[str]:
    """A line for each, and then the totals."""
    for each in removed:
        entry, live = each.entry, exercising.get(each.entry.key)
        review = f" REVIEW: it also calls `{live}`, which stays" if live else ""
        place = f"{shown_path(entry.path)}:{entry.line}"
        yield f"{place}: the {kind_of(each)} {entry.symbol} goes.{review}"
    if removed:
        tests = counted(sum(each.part is Part.TEST for each in removed), "test")
        classes = sum(each.part in (Part.SUITE, Part.INHERITS) for each in removed)
        yield f"Going too: {tests} and {classes:,} of their classes; {len(exercising):,} to review."


def more_with_tests(count: int) -> str:
    return (
        f"{count:,} more would be ready with --with-tests, which removes the tests that use them."
    )
