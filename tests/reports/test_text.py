"""The text, concise and JSON reports, and the summary."""

import json
import os
import pty
import re
import subprocess

import pytest

from support.projects import UJLINT
from upgradej_lint.engine.findings import Level, Rule
from upgradej_lint.reports.summary import CLASSPATH_ADVICE, summary_lines
from upgradej_lint.running.outcome import Unchecked
from upgradej_lint.syntax.span import Span

LEAK = Rule("leak", "ownership", Level.ERROR, "A leak")


@pytest.fixture
def leak(write, span_of):
    write({"a/A.java": "class A {\n  @Rep B b;" + "\n" * 9 + "  B get() { return b; }\n}"})
    write({"B.java": "class B {}"})
    return LEAK.at(
        span_of("a/A.java", "return b"),
        "`get` hands out `b`",
        label="it leaves here",
        related=[
            span_of("B.java", "B").labelled("its class"),
            span_of("a/A.java", "@Rep").labelled("owned here"),
            span_of("a/A.java", "get").labelled("in here"),
        ],
        help="return a copy",
    )


@pytest.fixture
def excerpt(write, span_of, report):
    """The source line and the underline that are printed for some text in a file."""

    def excerpt(code, text):
        write({"A.java": code.encode()})
        lines = report(LEAK.at(span_of("A.java", text), "leak")).render("text").split("\n")
        return [line.partition("| ")[2] for line in lines[3:5]]

    return excerpt


def test_text(leak, report):
    assert report(leak).render("text").split("\n") == [
        "error[leak]: `get` hands out `b`",
        "  --> a/A.java:11:13",
        "   |",
        " 2 |   @Rep B b;",
        "   |   ---- owned here",
        "11 |   B get() { return b; }",
        "   |     --- in here",
        "   |             ^^^^^^^^ it leaves here",
        "  ::: B.java:1:7",
        "   |",
        " 1 | class B {}",
        "   |       - its class",
        "   = help: return a copy",
        "",
        "",
    ]


def test_concise(leak, report):
    assert report(leak).render("concise") == "a/A.java:11:13: error[leak]: `get` hands out `b`\n"


def test_json(leak, report):
    rendered = report(leak, suppressed=2, unchecked=Unchecked(("a.B",), 3)).render("json")
    document = json.loads(rendered)
    [finding] = document.pop("findings")
    assert finding.pop("related")[0] == {
        "message": "its class",
        "path": "B.java",
        "line": 1,
        "column": 7,
        "end_line": 1,
        "end_column": 8,
    }
    assert finding == {
        "rule": "leak",
        "level": "error",
        "message": "`get` hands out `b`",
        "path": "a/A.java",
        "line": 11,
        "column": 13,
        "end_line": 11,
        "end_column": 21,
        "help": "return a copy",
    }
    assert document == {
        "version": 1,
        "summary": {
            "files": 1,
            "errors": 1,
            "warnings": 0,
            "notes": 0,
            "suppressed": 2,
            "baselined": 0,
            "preexisting": 0,
            "unchecked": {"imports": ["a.B"], "uses": 3, "help": CLASSPATH_ADVICE},
            "failures": [],
        },
    }


def test_summary_counts_what_went_unchecked(leak, report):
    outcome = report(leak, suppressed=2, unchecked=Unchecked(tuple("abcd"), 1)).outcome
    assert list(summary_lines(outcome)) == [
        "Checked 1 file: 1 error (2 suppressed).",
        "Not resolved, so not checked: 4 imports (a, b, c, ...) and 1 use.",
        CLASSPATH_ADVICE,
    ]


@pytest.mark.parametrize(
    ("code", "text", "shown", "indent", "length"),
    [
        ("\tint\tx;", "x", "    int    x;", 11, 1),
        ("名😀 = 名前;", "名前", "名😀 = 名前;", 7, 4),
        ("e\u0301 = x;", "x", "e\u0301 = x;", 4, 1),
        ("\x1b[2J\u202e x", "x", "\\u001b[2J\\u202e x", 16, 1),
        ("f(a,\n  b);", "a,\n  b", "f(a,", 2, 2),
    ],
    ids=["tabs", "wide", "combining", "controls", "two-lines"],
)
def test_the_underline_is_aligned(code, text, shown, indent, length, excerpt):
    assert excerpt(code, text) == [shown, " " * indent + "^" * length]


def test_a_long_line_is_clipped_around_the_span(excerpt):
    shown, underline = excerpt("a" * 5000 + "HERE" + "b" * 5000, "HERE")
    assert re.fullmatch(r"\.\.\.a{40}HEREb{116}\.\.\.", shown)
    assert underline == " " * 43 + "^^^^"


def test_a_file_that_is_gone_has_no_excerpt(report, tmp_path):
    finding = LEAK.at(Span(str(tmp_path / "Gone.java"), 1, 1, 1, 1), "leak")
    assert report(finding).render("text") == "error[leak]: leak\n --> Gone.java:1:1\n\n"


@pytest.mark.parametrize("format_name", ["text", "concise", "json", "sarif"])
def test_text_from_the_code_stays_text(format_name, write, span_of, report):
    active = "\x1b[31m\r\x9b\u202e\u2028"
    write({f"{active}.java": "x"})
    span = span_of(f"{active}.java", "x")
    finding = LEAK.at(span, active, label=active, related=[span.labelled(active)], help=active)
    assert report(finding).render(format_name).replace("\n", "").isprintable()


@pytest.mark.parametrize(("no_color", "is_coloured"), [("", True), ("1", False)])
def test_colour_on_a_terminal(no_color, is_coloured, write):
    folder = write({"A.java": "class A { int x = ; }"})
    screen, terminal = pty.openpty()
    environment = os.environ | {"NO_COLOR": no_color, "TERM": "xterm"}
    subprocess.run(UJLINT, cwd=folder, stdout=terminal, env=environment, check=False)
    os.close(terminal)
    shown = os.read(screen, 4096)
    os.close(screen)
    assert b"error[syntax-error]" in shown
    assert (b"\x1b[1;31m" in shown) == is_coloured
