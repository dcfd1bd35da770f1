"""Workflow commands, several reports from one run, a SARIF consumer, and the GitHub action."""

import csv
import json
import re
import shutil
import sys
from pathlib import Path

import pytest
import yaml

from support.jdk import missing_tool
from support.projects import REPOSITORY, run_in_subprocess

USER = "class A { int year(java.util.Date date) { return date.getYear(); } }"
BROKEN = "class B { int x = ; }"
ACTION = yaml.safe_load((REPOSITORY / "action.yml").read_text(encoding="utf-8"))
STEPS = {step["id"]: step for step in ACTION["runs"]["steps"]}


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


@pytest.fixture
def step(tmp_path, tmp_path_factory):
    """Runs a step's script as the runner does, and gives the run and the step's outputs."""
    if not shutil.which("bash"):
        missing_tool("needs bash")
    known = {f"inputs.{name}": each["default"] for name, each in ACTION["inputs"].items()}
    known["steps.python.outputs.python-path"] = sys.executable
    known["steps.install.outputs.ujlint"] = str(Path(sys.executable).with_name("ujlint"))

    def run(name, **inputs):
        temp = tmp_path_factory.mktemp("runner")
        values = known | {f"inputs.{k.replace('_', '-')}": v for k, v in inputs.items()}
        env = {key: values[text.strip("${} ")] for key, text in STEPS[name]["env"].items()}
        env |= {"RUNNER_TEMP": str(temp), "GITHUB_OUTPUT": str(temp / "out"), "PIP_COMPILE": "0"}
        env |= {"GITHUB_ACTION_PATH": str(REPOSITORY)}
        (temp / "out").touch()
        bash = ("bash", "--noprofile", "--norc", "-eo", "pipefail", "-c", STEPS[name]["run"])
        done = run_in_subprocess(cwd=tmp_path, command=bash, env=env)
        outputs = dict(line.split("=", 1) for line in (temp / "out").read_text().splitlines())
        known.update({f"steps.{name}.outputs.{key}": value for key, value in outputs.items()})
        return done, outputs

    return run


def rules_in(file):
    return [result["ruleId"] for result in json.loads(file.read_text())["runs"][0]["results"]]


def test_the_action_installs_itself_and_yields_sarif_despite_findings(step, write):
    root = write({"A.java": "class A { void f() { System.exit(1); } }", "B.java": BROKEN})
    done, _ = step("install", plugins=f"{REPOSITORY / 'examples/acme-rules'}\n")
    assert done.status == 0, done.stderr
    done, outputs = step("check")
    assert (done.status, outputs) == (1, {"status": "1", "sarif-file": "ujlint.sarif"})
    assert rules_in(root / "ujlint.sarif") == ["no-exit", "syntax-error"]
    assert re.fullmatch(r"::stop-commands::(\w{32})\nerror\[no-exit.*::\1::\n", done.stdout, re.S)


def test_the_action_takes_inputs_as_text(step, write):
    assert not any("${{" in each.get("run", "") for each in STEPS.values())
    root = write({"a $(touch x)/A.java": USER, "-b/B.java": BROKEN, "C.java": BROKEN})
    done, outputs = step(
        "check",
        paths="a $(touch x)\n\n-b\n",
        args="--ignore source\n--fail-on warning",
        sarif_file="out dir/r.sarif",
        annotations="true",
        fail_on_findings="false",
    )
    assert (done.status, outputs["status"]) == (0, "1")
    assert rules_in(root / "out dir/r.sarif") == ["deprecated-use"]
    assert done.stdout.splitlines()[-1].startswith("::warning file=a $(touch x)/A.java,")
    assert not (root / "x").exists()


def test_a_failed_run_fails_the_action(step):
    done, outputs = step("check", paths="missing", fail_on_findings="false")
    assert (done.status, outputs) == (2, {"status": "2"})
    assert step("check", annotations="yes")[0].status == 2
