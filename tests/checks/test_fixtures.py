"""Runs every case under `fixtures/` through ujlint, with both parsers, and through javac."""

from collections import defaultdict

import pytest

from support.cases import FIXTURES, PAIRS, all_cases
from upgradej_lint.checks import built_in
from upgradej_lint.readers.front_end import DEFAULT_PARSER

CASES = all_cases()
EVERY_RULE = ("--select", ",".join(built_in().families), "--format", "json")

# Rules whose fault cannot be kept in a Java file, with the test that makes each fire.
TESTED_ELSEWHERE = {
    "unreadable-file": "tests/cli/test_check.py",
    "near-miss": "tests/tasks/infer/test_infer.py",
}

each_case = pytest.mark.parametrize("case", CASES, ids=str)


@each_case
def test_findings_are_the_expected_ones(case, tmp_path, ujlint):
    case.copy_to(tmp_path)
    run = ujlint(*EVERY_RULE)
    assert run.status != 2, run.stderr
    assert run.json["summary"]["files"] > 0
    assert sorted(run.findings) == case.expected(), ujlint(*EVERY_RULE[:2]).stdout


@each_case
def test_javalang_agrees_or_says_that_it_cannot_read_the_case(case, tmp_path, ujlint):
    case.copy_to(tmp_path)
    run = ujlint(*EVERY_RULE, "--parser", "javalang")
    assert run.status != 2, run.stderr
    findings = run.json["findings"]
    refusals = [finding for finding in findings if finding["rule"] == "syntax-error"]
    if not refusals:
        assert findings == ujlint(*EVERY_RULE).json["findings"]
    for refusal in refusals:
        assert DEFAULT_PARSER in f"{refusal['message']} {refusal['help']}"


@pytest.fixture(scope="module")
def complaints(jdk, annotation_classes, tmp_path_factory):
    """What javac says against each case."""
    jobs = [
        (case, ["--release", case.release, "-classpath", annotation_classes, *files])
        for case in CASES
        if case.release <= jdk.version
        for files in case.compilations()
    ]
    outputs = jdk.compile_each([job for _, job in jobs], tmp_path_factory.mktemp("fixtures"))
    by_case = defaultdict(str)
    for (case, _), output in zip(jobs, outputs, strict=True):
        by_case[case] += output
    return by_case


@each_case
def test_javac_accepts_the_case_unless_it_says_otherwise(case, jdk, complaints):
    jdk.require(case.release)
    if case.is_java:
        assert not complaints[case], (
            f"{complaints[case]}\nSee tests/support/cases.py for the markers."
        )
    else:
        assert complaints[case], "javac accepts this case: delete javac-rejects.txt"


def test_every_rule_fires_in_some_case():
    fired = {rule for case in CASES for _, _, rule in case.expected()}
    paired = built_in().expand("compat")  # See tests/checks/compat/test_rules.py.
    assert fired | TESTED_ELSEWHERE.keys() | paired == built_in().rules.keys()


def test_every_fixture_belongs_to_a_case():
    files = set(FIXTURES.rglob("*.java")) - set(PAIRS.glob("*/*/*/*.java"))
    assert {file for case in CASES for file in case.sources} == files
