"""`action.yml`: its steps as a runner would run them, and actionlint's verdict."""

import json
import re
import shlex
import shutil
import sys
from pathlib import Path

import pytest
import yaml

from support.jdk import missing_tool
from support.projects import REPOSITORY, run_in_subprocess
from support.wheels import commit_everything

USER = "class A { int year(java.util.Date date) { return date.getYear(); } }"
BROKEN = "class B { int x = ; }"
ACTION = yaml.safe_load((REPOSITORY / "action.yml").read_text(encoding="utf-8"))
STEPS = {step["id"]: step for step in ACTION["runs"]["steps"]}


def needing(libraries, file, program):
    """Stands in for a program that the loader can start only if it is told of `libraries`."""
    file.parent.mkdir(parents=True, exist_ok=True)
    file.write_text(
        f'#!/bin/sh\ncase ":$LD_LIBRARY_PATH:" in *:{shlex.quote(str(libraries))}:*) ;;\n'
        f'*) echo "cannot open libpython" >&2; exit 127;; esac\nexec {shlex.quote(program)} "$@"\n'
    )
    file.chmod(0o755)
    return str(file)


@pytest.fixture
def step(tmp_path, tmp_path_factory):
    """Runs a step's script as the runner does, and gives the run, and its outputs and summary."""
    if not shutil.which("bash"):
        missing_tool("needs bash")
    known = {f"inputs.{name}": each["default"] for name, each in ACTION["inputs"].items()}
    tools = tmp_path_factory.mktemp("tools")
    libraries, ujlint = tools / "lib", str(Path(sys.executable).with_name("ujlint"))
    python = needing(libraries, tools / "bin/python", sys.executable)
    known["steps.python.outputs.python-path"] = python
    known["steps.install.outputs.ujlint"] = needing(libraries, tools / "ujlint", ujlint)
    known["steps.install.outputs.libraries"] = str(libraries)

    def run(name, **inputs):
        temp = tmp_path_factory.mktemp("runner")
        values = known | {f"inputs.{k.replace('_', '-')}": v for k, v in inputs.items()}
        env = {key: values[text.strip("${} ")] for key, text in STEPS[name]["env"].items()}
        env |= {"RUNNER_TEMP": str(temp), "GITHUB_OUTPUT": str(temp / "out"), "PIP_COMPILE": "0"}
        env |= {"GITHUB_ACTION_PATH": str(REPOSITORY), "GITHUB_STEP_SUMMARY": str(temp / "summary")}
        (temp / "out").touch()
        bash = ("bash", "--noprofile", "--norc", "-eo", "pipefail", "-c", STEPS[name]["run"])
        done = run_in_subprocess(cwd=tmp_path, command=bash, env=env)
        outputs = dict(line.split("=", 1) for line in (temp / "out").read_text().splitlines())
        known.update({f"steps.{name}.outputs.{key}": value for key, value in outputs.items()})
        if (temp / "summary").exists():
            outputs["summary"] = (temp / "summary").read_text()
        return done, outputs

    return run


def rules_in(file):
    return [result["ruleId"] for result in json.loads(file.read_text())["runs"][0]["results"]]


def test_the_action_installs_itself_and_yields_sarif_despite_findings(step, write):
    root = write({"A.java": "class A { void f() { System.exit(1); } }", "B.java": BROKEN})
    done, _ = step("install", plugins=f"{REPOSITORY / 'examples/acme-rules'}\n")
    assert done.status == 0, done.stderr
    done, outputs = step("check")
    assert "| error | `no-exit` | 1 |" in outputs.pop("summary")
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


def test_the_action_sums_up_what_a_pull_request_brings_in(step, write):
    root = write({"A.java": USER})
    commit_everything(root)
    write({"B.java": BROKEN})
    done, outputs = step("check", since="HEAD")
    assert (done.status, rules_in(root / "ujlint.sarif")) == (1, ["syntax-error"])
    assert "1 error (1 from before the change)" in outputs["summary"]
    assert "summary" not in step("check", summary="false")[1]


def test_actionlint_accepts_the_action_and_the_manuals_workflows(write):
    if not shutil.which("actionlint"):
        missing_tool("needs actionlint")
    # It reads only the metadata of an action, so the steps are given to it as a workflow too.
    inputs = {name: {"type": "string"} for name in ACTION["inputs"]}
    outputs = {name: each["value"] for name, each in ACTION["outputs"].items()}
    job = {"runs-on": "ubuntu-latest", "outputs": outputs, "steps": ACTION["runs"]["steps"]}
    workflows = [yaml.safe_dump({"on": {"workflow_call": {"inputs": inputs}}, "jobs": {"a": job}})]
    for page in "README.md", "docs/ci.md":
        text = (REPOSITORY / page).read_text(encoding="utf-8")
        [shown] = re.findall(r"```yaml\n(on:.*?)```", text, re.DOTALL)
        workflows.append(re.sub(r"uses: <owner>.*", "uses: ./", shown))
    files = {f".github/workflows/{at}.yml": each for at, each in enumerate(workflows)}
    root = write(files | {".git/HEAD": "", "action.yml": (REPOSITORY / "action.yml").read_bytes()})
    done = run_in_subprocess(cwd=root, command=["actionlint"])
    assert done.status == 0, done.stdout + done.stderr
