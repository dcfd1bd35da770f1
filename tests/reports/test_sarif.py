"""SARIF, and the fingerprints in it."""

import json

import jsonschema
import pytest

from support.projects import REPOSITORY
from upgradej_lint.checks.source.rules.syntax_error import SYNTAX_ERROR
from upgradej_lint.checks.source.rules.unused_suppression import UNUSED_SUPPRESSION
from upgradej_lint.reports import sarif
from upgradej_lint.reports.fingerprint import fingerprints
from upgradej_lint.running.outcome import Unchecked
from upgradej_lint.syntax.span import Span

SCHEMA = REPOSITORY.parent / "shared/sarif/sarif-schema-2.1.0.json"
RULES = (SYNTAX_ERROR, UNUSED_SUPPRESSION)


@pytest.fixture
def log(write, span_of, report):
    write({"é #1/A.java": "😀 here\nthere"})
    finding = UNUSED_SUPPRESSION.at(
        span_of("é #1/A.java", "here"),
        "{0} and [click](2)",
        related=[span_of("é #1/A.java", "there").labelled("an `int[]`")],
        help="use `int[]`",
    )
    totals = {"failures": ("B.java: it broke",), "unchecked": Unchecked(uses=1)}
    return json.loads(report(finding, rules=RULES, **totals).render("sarif"))


@pytest.mark.skipif(not SCHEMA.exists(), reason="the SARIF schema is not beside the checkout")
def test_it_is_valid(log, write, ujlint):
    validator = jsonschema.Draft7Validator(json.loads(SCHEMA.read_bytes()))
    validator.validate(log)
    write({"Broken.java": "class {"})
    validator.validate(ujlint("--format", "sarif").json)


def test_a_result(log):
    [run] = log["runs"]
    [result] = run["results"]
    assert run["columnKind"] == "unicodeCodePoints"
    assert run["tool"]["driver"]["rules"][result["ruleIndex"]]["id"] == result["ruleId"]
    assert result["level"] == "warning"
    assert result["locations"][0]["physicalLocation"] == {
        "artifactLocation": {"uri": "%C3%A9%20%231/A.java", "uriBaseId": "%SRCROOT%"},
        "region": {"startLine": 1, "startColumn": 3, "endLine": 1, "endColumn": 7},
    }
    assert result["partialFingerprints"]["primaryLocationLineHash"].endswith(":1")


def test_only_related_locations_are_links(log):
    [result] = log["runs"][0]["results"]
    assert [place["id"] for place in result["relatedLocations"]] == [1]
    assert result["message"]["text"].split("\n") == [
        r"{{0}} and \[click\](2) ([an `int\[\]`](1)).",
        "Help: use `int[]`",
    ]


def test_failures_and_gaps_are_notifications(log):
    [invocation] = log["runs"][0]["invocations"]
    assert invocation["executionSuccessful"] is False
    assert [n["level"] for n in invocation["toolExecutionNotifications"]] == ["error", "note"]


def test_every_rule_has_what_github_requires(ujlint):
    rules = ujlint("--format", "sarif").json["runs"][0]["tool"]["driver"]["rules"]
    assert len(rules) >= len(RULES)
    for rule in rules:
        assert 0 < len(rule["shortDescription"]["text"]) <= 1024
        assert 0 < len(rule["fullDescription"]["text"]) <= 1024
        assert "## Write instead" in rule["help"]["markdown"]


def test_results_do_not_depend_on_the_working_directory(write, ujlint, tmp_path):
    write({".git/HEAD": "", "m/ujlint.toml": "", "m/src/A.java": "class {"})
    inside = ujlint("--format", "sarif", cwd=tmp_path / "m/src").json
    assert inside == ujlint("m", "--format", "sarif").json
    [location] = inside["runs"][0]["results"][0]["locations"]
    assert location["physicalLocation"]["artifactLocation"]["uri"] == "m/src/A.java"


@pytest.mark.parametrize(
    ("accepted", "order", "said"),
    [(2, "ca", "2 gravest of 3"), (3, "cab", "keeps only the 1 gravest")],
)
def test_past_githubs_limits_the_gravest_come_first(
    accepted, order, said, monkeypatch, write, span_of, report
):
    monkeypatch.setattr(sarif, "MAX_KEPT", 1)
    monkeypatch.setattr(sarif, "MAX_RESULTS", accepted)
    write({"A.java": "a b c"})
    rules = {"a": UNUSED_SUPPRESSION, "b": UNUSED_SUPPRESSION, "c": SYNTAX_ERROR}
    findings = [rule.at(span_of("A.java", text), text) for text, rule in rules.items()]
    [run] = json.loads(report(*findings, rules=RULES).render("sarif"))["runs"]
    assert [result["message"]["text"] for result in run["results"]] == list(order)
    [notification] = run["invocations"][0]["toolExecutionNotifications"]
    assert said in notification["message"]["text"]


# What the upload step of github/codeql-action, at commit f3f1edbed, computes for these files.
@pytest.mark.parametrize(
    ("data", "hashes"),
    [
        (b"", "c129715d7a2bc9a3:1"),
        (b"a", "53b5d4aabe50d64:1"),
        (b"a\n", "243cbaa4685aab12:1 c129715d7a2bc9a3:1"),
        (b"a\r \nb", "67c066a59e652f5e:1 cc4c43d77869440f:1 8ee5a81e681643c1:1"),
        ("\ufeff\t😀 ".encode() + b"\xe9\r\nb", "b2a66060cb0d5ad4:1 8ee5a81e681643c1:1"),
        ((b"x" * 100 + b"\n") * 2, "52b56201ffb58620:1 52b56201ffb58620:2 c129715d7a2bc9a3:1"),
    ],
)
def test_the_line_hash_is_githubs(data, hashes, write, report):
    path, hashes = str(write({"A.java": data}) / "A.java"), hashes.split()
    lines = range(1, len(hashes) + 2)
    findings = [SYNTAX_ERROR.at(Span(path, line, 1, line, 1), "m") for line in lines]
    results = json.loads(report(*findings).render("sarif"))["runs"][0]["results"]
    *inside, beyond = (each["partialFingerprints"] for each in results)
    assert [each["primaryLocationLineHash"] for each in inside] == hashes
    assert beyond["primaryLocationLineHash"] == beyond["ujlint/v1"]


def test_fingerprints(write, span_of, report):
    def of(code, *texts, name="A.java", rule=SYNTAX_ERROR):
        write({name: code.encode()})
        return list(fingerprints(report(*(rule.at(span_of(name, t), code) for t in texts))))

    original = of("f(x, y);", "x")
    assert of("moved();\n\n\tf( x,y );\r\n", "x") == original
    others = [
        *of("f(x, y);", "y"),
        *of("g(x, y);", "x"),
        *of("f(x, y);", "x", name="B.java"),
        *of("f(x, y);", "x", rule=UNUSED_SUPPRESSION),
        *of("f(x, y);", "x", "x")[1:],
    ]
    assert len({*original, *others}) == 6
