"""The formats that CI systems read, several reports from one run, and a SARIF consumer."""

import csv
import re
import sys
from unittest.mock import ANY
from xml.etree import ElementTree

import pytest

from support.projects import run_in_subprocess
from support.wheels import commit_everything
from upgradej_lint.checks.source.rules.syntax_error import SYNTAX_ERROR
from upgradej_lint.checks.source.rules.unused_suppression import UNUSED_SUPPRESSION

USER = "class A { int year(java.util.Date date) { return date.getYear(); } }"
BROKEN = "class B { int x = ; }"


def test_workflow_commands_are_escaped_and_start_at_the_repository(write, ujlint):
    old = "class Old { /** @deprecated 100%0A ::error::no */ static void old() {} }"
    user = "class A { void f() { Old.old(); } }"
    root = write({".git/HEAD": "", "m/Old.java": old, "m/a,b:c%\n/A.java": user})
    [line] = ujlint("--format", "github", cwd=root / "m").stdout.splitlines()
    _, command, message = line.split("::", 2)
    assert command == (
        "warning file=m/a%2Cb%3Ac%25\\u000a/A.java,line=1,endLine=1,col=26,endColumn=29,"
        "title=ujlint (deprecated-use)"
    )
    assert "100%250A" in message
    assert "%0Am/Old.java:1:" in message


def test_one_run_writes_several_reports(write, ujlint):
    root = write({"A.java": USER})
    run = ujlint("--report", "sarif:a:b.sarif", "--report", "json:out.json")
    assert run.stdout == ujlint().stdout
    assert (root / "a:b.sarif").read_text() == ujlint("--format", "sarif").stdout
    assert (root / "out.json").read_text() == ujlint("--format", "json").stdout
    assert ujlint("compat", ".", ".", "--report", "markdown:notes.md").status == 0
    assert "Version bump: patch." in (root / "notes.md").read_text()


@pytest.mark.parametrize(
    ("value", "message"),
    [
        ("sarif", "is not FORMAT:FILE"),
        ("sarf:x", "did you mean `sarif`?"),
        ("json:A.java", "is a Java file"),
        ("json:./out", "named twice"),
        ("json:missing/out", "cannot write missing/out"),
    ],
)
def test_a_wrong_report_is_refused(value, message, write, ujlint):
    root = write({"A.java": USER})
    run = ujlint("--report", value, "--report", "sarif:out")
    assert run.status == 2
    assert message in run.stderr
    assert (root / "out").exists() == ("missing" in value)


def test_sarif_tools_reads_the_report(write, ujlint):
    root = write({"src/A.java": USER, "src/B.java": BROKEN})
    assert ujlint("--report", "sarif:ujlint.sarif").status == 1
    command = (sys.executable, "-m", "sarif", "csv", "--output", "read.csv", "ujlint.sarif")
    done = run_in_subprocess(cwd=root, command=command)
    assert done.status == 0, done.stderr
    with (root / "read.csv").open(encoding="utf-8") as table:
        rows = [(r["Severity"], r["Code"], r["Location"], r["Line"]) for r in csv.DictReader(table)]
    assert rows == [
        ("error", "syntax-error", "src/B.java", "1"),
        ("warning", "deprecated-use", "src/A.java", "1"),
    ]


def test_annotations_start_with_the_gravest_and_say_what_github_cuts(write, ujlint):
    write({f"A{n}.java": USER.replace("A", f"A{n}") for n in range(10)} | {"Z.java": BROKEN})
    assert "GitHub" not in ujlint("--format", "github").stderr
    write({"A.java": USER})
    run = ujlint("--format", "github")
    assert [line.split()[0] for line in run.stdout.splitlines()] == ["::error"] + ["::warning"] * 11
    assert "10 findings of each level; the log has 1 more warning\n" in run.stderr


def test_the_job_summary_keeps_checked_code_as_text(write, ujlint):
    old = "class Old { /** @deprecated a|b ![x](y) @team &lt;img&gt; */ static void old() {} }"
    user = "class A { void f() { Old.old(); } }"
    write({"Old.java": old, "<b>|\n/A.java": user, "Z.java": BROKEN})
    text = ujlint("--format", "github-summary").stdout
    assert "Checked 3 files: 1 error, 1 warning." in text
    assert "| warning | `deprecated-use` | 1 |" in text
    error, warning = text.rstrip().splitlines()[-2:]
    assert error.startswith("| error | `syntax-error` | `Z.java:1:")
    assert warning.count("|") == 5
    assert "team" in warning
    assert not [each for each in ("<b>", "<img", "![", "@team") if each in warning]


def test_the_job_summary_fits_in_a_mebibyte(write, span_of, report):
    write({"A.java": "a"})
    span = span_of("A.java", "a")
    findings = [UNUSED_SUPPRESSION.at(span, "é<" * 2000)] * 400 + [SYNTAX_ERROR.at(span, "last")]
    text = report(*findings).render("github-summary")
    assert 1 << 19 < len(text.encode()) < 1 << 20
    assert "| last |" in text
    cut = int(re.search(r"(\d+) more findings did not fit", text)[1])
    assert text.count("A.java:1:1") + cut == len(findings)


def test_gitlab_code_quality(write, ujlint):
    twice = "class A { void f(java.util.Date d) {\nd.getYear();\nd.getYear();\n} }"
    root = write({".git/HEAD": "", "m/A.java": twice, "m/B.java": BROKEN})
    issues = ujlint("--format", "gitlab", cwd=root / "m").json
    assert issues[0] == {
        "description": ANY,
        "check_name": "deprecated-use",
        "fingerprint": ANY,
        "severity": "minor",
        "location": {"path": "m/A.java", "lines": {"begin": 2}},
    }
    assert "getYear" in issues[0]["description"]
    assert issues[2]["severity"] == "major"
    # GitLab shows one of those that share a fingerprint, and compares them between branches.
    identities = {each["fingerprint"] for each in issues}
    assert len(identities) == 3
    write({"m/A.java": b"\n\n" + twice.encode()})
    assert {each["fingerprint"] for each in ujlint("--format", "gitlab").json} == identities


def test_checkstyle_is_well_formed_whatever_the_code_holds(write, ujlint):
    old = 'class Old { /** @deprecated "é" & \x01 \uffff */ static void old() {} }'
    user = "class A { void f() { Old.old(); Old.old(); } }"
    write({"Old.java": old, "a<&\x02/A.java": user, "b/B.java": BROKEN})
    root = ElementTree.fromstring(ujlint("--format", "checkstyle").stdout)
    assert root.tag == "checkstyle"
    assert [(f.get("name"), len(f)) for f in root] == [("a<&\\u0002/A.java", 2), ("b/B.java", 1)]
    error = root.find("file/error").attrib
    assert '"é" &' in error.pop("message")
    assert error == {
        "line": "1",
        "column": "26",
        "severity": "warning",
        "source": "ujlint.deprecated-use",
    }


def test_no_findings_still_make_a_document(write, ujlint):
    write({"A.java": "class A {}"})
    assert ujlint("--format", "gitlab").json == []
    assert len(ElementTree.fromstring(ujlint("--format", "checkstyle").stdout)) == 0
    assert "no findings" in ujlint("--format", "github-summary").stdout


def test_compat_has_these_formats_and_keeps_a_commits_lines_out(write, ujlint):
    root = write({"A.java": "public class A {}", "B.java": "/** B. */\npublic class B {}"})
    commit_everything(root)
    (root / "B.java").unlink()
    more = "--report", "checkstyle:out.xml", "--report", "github-summary:out.md"
    [issue] = ujlint("compat", "HEAD", "--format", "gitlab", *more).json
    assert issue["location"] == {"path": "B.java", "lines": {"begin": 1}}
    error = ElementTree.parse(root / "out.xml").find("file[@name='B.java']/error")
    assert (error.get("line"), "note: breaks binary" in error.get("message")) == ("1", True)
    assert "`HEAD:B.java:2:" in (root / "out.md").read_text()
