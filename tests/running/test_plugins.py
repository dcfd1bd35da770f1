"""Custom rules, from a file and from an installed package."""

import re
import sys

import pytest

from support.projects import REPOSITORY, run_in_subprocess

PAGE = (REPOSITORY / "docs/writing-rules.md").read_text(encoding="utf-8")
RULES, POLLER = (re.search(rf"```{kind}\n(.*?)```", PAGE, re.S)[1] for kind in ("python", "java"))
FILES = {"team_rules.py": RULES, "Poller.java": POLLER}
PLUGIN = ("--plugin", "team_rules.py")
JSON = ("--format", "json")
SLEEPS = [("Poller.java", 3, "no-sleep")]
FAULTY = """
import os, sys
from upgradej_lint.api import *
BAD = Rule("bad", "team", Level.NOTE, "Misbehaves")
@on_file(BAD)
def bad(file):
    {}
    yield from ()
CHECKS = (bad,)
"""


def test_the_documented_example_runs(write, ujlint):
    write(FILES)
    assert ujlint(*JSON).findings == []
    assert ujlint(*PLUGIN, *JSON).findings == SLEEPS
    assert re.search(r"no-sleep +team +warning", ujlint("rules", *PLUGIN).stdout)
    assert "A thread sleeps." in ujlint("explain", "team", *PLUGIN).stdout


def test_an_edited_plugin_is_not_answered_from_the_cache(write, ujlint_process):
    write(FILES)
    assert ujlint_process(*PLUGIN, *JSON).findings == SLEEPS
    write({"team_rules.py": RULES.replace("lang.Thread", "lang.Other")})
    assert ujlint_process(*PLUGIN, *JSON).findings == []


def test_custom_rules_are_chosen_and_suppressed_like_others(write, ujlint):
    write(FILES)
    assert ujlint(*PLUGIN, *JSON, "--select", "team").findings == SLEEPS
    assert ujlint(*PLUGIN, *JSON, "--ignore", "no-sleep").findings == []
    write({"Poller.java": POLLER.replace("// no-sleep", "// ujlint: ignore[no-sleep]")})
    assert ujlint(*PLUGIN).stderr == "Checked 1 file: no findings (1 suppressed).\n"


def test_every_command_reads_a_config_that_names_a_custom_rule(write, ujlint):
    config = 'select = ["team"]\nlevels.no-sleep = "error"\nper-path-ignores.x = ["team"]'
    write(FILES | {"ujlint.toml": config})
    assert ujlint(*PLUGIN).status == 1
    assert "no rule or family is named `team`" in ujlint().stderr
    for command in ["waitset"], ["versions"], ["advance"], ["release"], ["compat", ".", "."]:
        assert ujlint(*command).status == 0, command


def test_the_checked_repository_loads_no_code(write, ujlint, ujlint_process):
    points = "[ujlint.rules]\nteam = team_rules\n"
    write(FILES | {"t-1.dist-info/entry_points.txt": points, "t-1.dist-info/METADATA": "Name: t"})
    assert ujlint_process(*JSON).findings == []
    write({"ujlint.toml": 'plugins = ["team_rules.py"]'})
    assert "unknown key `plugins`" in ujlint().stderr


@pytest.mark.parametrize(
    "fault",
    [
        "1 / 0",
        "sys.exit(0)",
        "yield 'text'",
        "yield BAD.at(None, 'nowhere')",
        "yield BAD.at(Span(file.path, 1, 1, 1, 2), 42)",
    ],
)
def test_a_faulty_rule_is_named_and_the_others_run(fault, write, ujlint):
    write(FILES | {"faulty.py": FAULTY.format(fault)})
    run = ujlint("--plugin", "faulty.py", *PLUGIN, *JSON)
    assert (run.status, run.findings) == (2, SLEEPS)
    assert "`bad` (bad)" in run.stderr


@pytest.mark.parametrize(
    ("source", "message"),
    [
        ("def (", "cannot load the plugin"),
        ("", "must have `CHECKS`"),
        (RULES.replace("no-sleep", "deprecated-use"), "whose name is taken"),
        (RULES.replace('"team"', '"no-sleep"'), "to two things"),
    ],
    ids=["syntax", "empty", "taken", "twice"],
)
def test_a_broken_plugin_stops_the_run(source, message, write, ujlint):
    write(FILES | {"team_rules.py": source})
    run = ujlint(*PLUGIN)
    assert run.status == 2
    assert message in run.stderr


@pytest.mark.parametrize(("method", "jobs"), [("spawn", 1), ("spawn", 2), ("fork", 2)])
def test_workers_run_plugins_and_keep_stdout_clean(method, jobs, write, ujlint_process):
    noisy = FAULTY.format("print('noise'); os.write(1, b'raw')") + "print('loaded')"
    write(FILES | {"noisy.py": noisy, "Other.java": "class Other {}"})
    start = (
        f"import multiprocessing, sys; multiprocessing.set_start_method('{method}');"
        "from upgradej_lint.cli.main import main; sys.exit(main())"
    )
    flags = ("--plugin", "noisy.py", *PLUGIN, *JSON, "--jobs", jobs)
    run = ujlint_process(*flags, command=(sys.executable, "-c", start))
    assert (run.status, run.findings) == (0, SLEEPS)
    assert all(word in run.stderr for word in ("noise", "raw", "loaded"))


def test_the_example_package_installs_and_runs(write, ujlint_process, tmp_path_factory):
    target = tmp_path_factory.mktemp("site")
    pip = (sys.executable, "-m", "pip", "install", "--target", target)
    installed = run_in_subprocess(REPOSITORY / "examples/acme-rules", cwd=target, command=pip)
    assert installed.status == 0, installed.stderr
    write({"A.java": "class A { void f() { System.exit(1); }\n void main() { System.exit(0); } }"})
    for flags in (), ("--plugin", "acme_rules"):
        run = ujlint_process("--format", "sarif", *flags, env={"PYTHONPATH": str(target)})
        assert run.status == 1, run.stderr
        [sarif] = run.json["runs"]
        [result] = sarif["results"]
        rule = sarif["tool"]["driver"]["rules"][result["ruleIndex"]]
        assert rule["id"] == "no-exit"
        assert "\n## Why\n" in rule["help"]["markdown"]
