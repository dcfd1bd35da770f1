"""`ujlint check --fix` and `--diff`, and the guards of every command that edits sources."""

from dataclasses import replace

import pytest

from upgradej_lint.checks.source.rules.unused_suppression import UNUSED_SUPPRESSION
from upgradej_lint.editing import journal
from upgradej_lint.engine.findings import Edit, Fix
from upgradej_lint.syntax.span import Span
from upgradej_lint.tasks.fix import rounds as fixes
from upgradej_lint.workspace.errors import RunError

BEFORE = b"""class A {
    // ujlint: ignore[deprecated-use]
    int a; // ujlint: ignore[deprecated-use, evolution]
    /* ujlint: ignore[deprecated-use] */ int b;
    int c = new java.util.Date().getYear(); // ujlint: ignore[rep-access, deprecated-use]
    int d; // ujlint: ignore[deprecated-use] until we move
    int e; // ujlint: ignore[deprecated-us]
}
"""
AFTER = b"""class A {
    int a;
    int b;
    int c = new java.util.Date().getYear(); // ujlint: ignore[deprecated-use]
    int d; // ujlint: ignore[deprecated-use] until we move
    int e; // ujlint: ignore[deprecated-us]
}
"""


@pytest.fixture
def offer(monkeypatch):
    """`offer({"old": "new"}, ...)` adds a fix for each table whose texts a first line has."""
    real = fixes.check

    def check(tables, project, settings, sources):
        findings = []
        for path in project.reported:
            line = path.read_text().split("\n")[0]
            for table in [each for each in tables if all(old in line for old in each)]:
                columns = {old: line.index(old) + 1 for old in table}
                edits = tuple(
                    Edit(Span(str(path), 1, at, 1, at + len(old)), table[old])
                    for old, at in columns.items()
                )
                findings.append(UNUSED_SUPPRESSION.at(edits[0].span, "m", fix=Fix("f", edits)))
        return replace(real(project, settings, sources), findings=tuple(findings))

    return lambda *tables: monkeypatch.setattr(fixes, "check", lambda *run: check(tables, *run))


def test_fixes_then_reports_what_remains(write, ujlint):
    folder = write({"A.java": BEFORE})
    run = ujlint("check", "--fix", "--format", "json")
    assert (folder / "A.java").read_bytes() == AFTER
    assert [line for _, line, _ in run.findings] == [5, 6]
    assert "Applied 4 fixes to 1 file." in run.stderr


def test_diff_writes_nothing(write, ujlint):
    folder = write({"A.java": BEFORE})
    run = ujlint("check", "--diff", "--fix", "--fail-on", "warning")
    assert run.status == 1
    assert run.stdout.startswith("--- a/A.java\n+++ b/A.java\n")
    assert "+    int b;\n" in run.stdout
    assert (folder / "A.java").read_bytes() == BEFORE
    assert ujlint("check", "--diff", "--format", "json").status == 2


def test_an_overlapping_fix_waits_whole_for_the_next_round(write, ujlint, offer):
    folder = write({"A.java": b"class A { int x1; int y1; }\r\n"})
    offer({"int x1": "long x1"}, {"x1": "x2", "y1;": "y2;\n"})
    assert "y2" not in ujlint("check", "--diff").stdout
    assert "Applied 2 fixes" in ujlint("check", "--fix").stderr
    assert (folder / "A.java").read_bytes() == b"class A { long x2; int y2;\r\n }\r\n"


def test_fixes_that_undo_each_other_stop(write, ujlint, offer):
    write({"A.java": "class A { int x; }"})
    offer({"x": "y"}, {"y": "x"})
    assert "still more to fix after 10 rounds" in ujlint("check", "--fix").stderr


def test_an_edit_that_breaks_one_file_changes_none(write, ujlint, offer):
    folder = write({"A.java": "class A { int x; }", "B.java": "class B { int y; }"})
    offer({"x": "z"}, {"y": "("})
    run = ujlint("check", "--fix")
    assert run.status == 2
    assert "cannot edit B.java: the result would not parse" in run.stderr
    assert (folder / "A.java").read_text() == "class A { int x; }"


def test_refuses_a_file_that_changed_since_it_was_read(write, ujlint, monkeypatch):
    folder, real = write({"A.java": BEFORE}), fixes.check

    def check_while_the_user_saves(*run):
        outcome = real(*run)
        write({"A.java": b"\n" + BEFORE})
        return outcome

    monkeypatch.setattr(fixes, "check", check_while_the_user_saves)
    run = ujlint("check", "--fix")
    assert run.status == 2
    assert "A.java has changed since it was read" in run.stderr
    assert (folder / "A.java").read_bytes() == b"\n" + BEFORE


def test_a_failed_write_puts_the_others_back(write, ujlint, monkeypatch):
    folder, real = write({"a/A.java": BEFORE, "b/A.java": BEFORE}), journal.write_atomically

    def write_until_the_disk_is_full(path, data):
        if path.parent.name == "b":
            raise RunError("no space left")
        real(path, data)

    monkeypatch.setattr(journal, "write_atomically", write_until_the_disk_is_full)
    assert ujlint("check", "--fix").status == 2
    assert (folder / "a/A.java").read_bytes() == BEFORE
