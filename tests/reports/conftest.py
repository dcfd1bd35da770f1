import pytest

from upgradej_lint.reports.lines import SourceLines
from upgradej_lint.reports.report import Report
from upgradej_lint.running.outcome import Outcome
from upgradej_lint.syntax.span import Span


@pytest.fixture
def span_of(tmp_path):
    """The span of the first place where a file holds some text."""

    def span_of(name, text):
        path = tmp_path / name
        before = path.read_text(encoding="utf-8").partition(text)[0]
        start, end = before.split("\n"), (before + text).split("\n")
        return Span(str(path), len(start), len(start[-1]) + 1, len(end), len(end[-1]) + 1)

    return span_of


@pytest.fixture
def report(tmp_path, monkeypatch):
    """A report of some findings, made in the test's folder."""
    monkeypatch.chdir(tmp_path)

    def report(*findings, rules=(), **totals):
        return Report(Outcome(findings, rules, 1, **totals), tmp_path, SourceLines())

    return report
