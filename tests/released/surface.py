"""What a release promises, as plain data. Uses nothing but the command line and the API.

A folder beside this file is a release. Its `project`, `client` and `next` are inputs;
the lock, the baseline, the export and `surface.json` are what it wrote. To add one, copy the last,
delete those four files, and run this with the new release installed:

    python tests/released/surface.py tests/released/VERSION
"""

import json
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import click

from upgradej_lint import api
from upgradej_lint.cli import group

SOURCES = "src/main/java"
EVERYTHING = ("check", "--no-baseline")
DOCUMENTS = {
    "check": (*EVERYTHING, "--format", "json"),
    "sarif": (*EVERYTHING, "--format", "sarif"),
    "baseline": ("check", "--format", "json"),
    "plugin": ("check", "--plugin", "../acme_rules.py", "--select", "acme", "--format", "json"),
    "waitset": ("waitset", "--client", "../till.json", "--format", "json"),
    "versions": ("versions", "--explain", "Tariff#postage", "--format", "json"),
    "compat": ("compat", SOURCES, "../next", "--format", "json"),
}


def ujlint(*arguments, cwd):
    command = [sys.executable, "-m", "upgradej_lint", *arguments]
    return subprocess.run(command, cwd=cwd, capture_output=True, encoding="utf-8", timeout=120)


def flags():
    """Each command's flags and arguments, with what they take and their defaults."""
    for name in group.COMMANDS:
        command = group._ujlint.get_command(click.Context(group._ujlint), name)
        for each in command.params:
            about = each.to_info_dict()
            for flag in each.opts if isinstance(each, click.Option) else [each.metavar or "ARG"]:
                yield f"{name} {flag} default={about['default']} repeats={about['multiple']}"
                for choice in about["type"].get("choices", ()):
                    yield f"{name} {flag} {choice}"


def api_names():
    """The names in the API, those in `tree`, and the public attributes of their classes."""
    nodes = {
        f"tree.{name}": value
        for name, value in vars(api.tree).items()
        if "upgradej_lint" in (getattr(value, "__module__", "") or "") or "|" in repr(value)
        if not name.startswith("_") and not isinstance(value, type(api))
    }
    for name, value in ({name: getattr(api, name) for name in api.__all__} | nodes).items():
        yield name
        for owner in value.__mro__ if isinstance(value, type) else ():
            if owner.__module__.startswith("upgradej_lint"):
                yield from (f"{name}.{each}" for each in vars(owner) if not each.startswith("_"))


def fields(value, path=""):
    """The path of every field of a JSON document, with the kind of its value."""
    if isinstance(value, dict):
        for key, inner in value.items():
            yield from fields(inner, f"{path}.{key}")
    elif isinstance(value, list):
        yield f"{path}: list"
        for inner in value:
            yield from fields(inner, f"{path}[]")
    elif value is not None:
        yield f"{path}: {type(value).__name__}"


def annotations(scratch):
    """Each annotation's declaration, less comments and layout."""
    ujlint("annotations", "written", cwd=scratch)
    for file in sorted((scratch / "written").rglob("*.java")):
        yield " ".join(re.sub(r"/\*.*?\*/", "", file.read_text("utf-8"), flags=re.S).split())


def observe(release, scratch):
    """`offers` may grow in a later release. `results` may not change."""
    project = shutil.copytree(release, scratch / "release") / "project"
    runs = {name: ujlint(*arguments, cwd=project) for name, arguments in DOCUMENTS.items()}
    assert all(run.stdout for run in runs.values()), [run.stderr for run in runs.values()]
    documents = {name: json.loads(run.stdout) for name, run in runs.items()}
    offers = {
        "flags": flags(),
        "rules": (" ".join(r.split()[:3]) for r in ujlint("rules", cwd=scratch).stdout.split("\n")),
        "api": api_names(),
        "fields": (each for name, found in documents.items() for each in fields(found, name)),
        "annotations": annotations(scratch),
    }
    results = {
        "statuses": {name: run.returncode for name, run in runs.items()}
        | {"missing path": ujlint("check", "missing", cwd=project).returncode},
        "findings": {
            name: [
                f"{each['path']}:{each['line']}:{each['column']} {each['level']} {each['rule']}"
                for each in found["findings"]
            ]
            for name, found in documents.items()
            if "findings" in found
        },
        "baselined": documents["baseline"]["summary"]["baselined"],
        "fingerprints": [
            each["partialFingerprints"]["ujlint/v1"]
            for each in documents["sarif"]["runs"][0]["results"]
        ],
        "waitset": {
            each["symbol"]: [each["status"], *(str(hold["client"]) for hold in each["blockers"])]
            for each in documents["waitset"]["entries"]
        },
    }
    return {"offers": {k: sorted(set(filter(None, v))) for k, v in offers.items()}, **results}


def record(release):
    """Locks a version and then edits it, so that a finding rests on what the lock holds."""
    project = release / "project"
    tariff = project / SOURCES / "shop/Tariff2.java"
    tariff.write_text(tariff.read_text().replace("int express", "long express"))
    assert ujlint("release", cwd=project).returncode == 0
    tariff.write_text(tariff.read_text().replace("long express", "int express"))
    assert ujlint("check", "--update-baseline", cwd=project).returncode == 0
    export = ("waitset", "--client", "../client", "--export", "../till.json")
    assert ujlint(*export, cwd=project).returncode == 0
    with tempfile.TemporaryDirectory() as scratch:
        surface = observe(release, Path(scratch))
    (release / "surface.json").write_text(json.dumps(surface, indent=1) + "\n")


if __name__ == "__main__":
    record(Path(sys.argv[1]).absolute())
