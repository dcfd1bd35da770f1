"""Writes small projects and runs the command line on them."""

import io
import json
import os
import subprocess
import sys
import textwrap
from contextlib import chdir, redirect_stderr, redirect_stdout
from dataclasses import dataclass
from pathlib import Path

REPOSITORY = Path(__file__).resolve().parents[2]
ANNOTATIONS = REPOSITORY / "annotations"
UJLINT = (sys.executable, "-m", "upgradej_lint")


@dataclass(frozen=True, slots=True)
class Run:
    status: int
    stdout: str
    stderr: str

    @property
    def json(self):
        assert self.stdout, self.stderr
        return json.loads(self.stdout)

    @property
    def findings(self):
        """`(path, line, rule)` of each finding of a run with `--format json`."""
        return [(found["path"], found["line"], found["rule"]) for found in self.json["findings"]]


def write_files(folder, files):
    """Text is dedented and loses its leading line ends; bytes are written as they are."""
    for name, content in files.items():
        path = folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        if isinstance(content, str):
            content = textwrap.dedent(content).lstrip("\n").encode()
        path.write_bytes(content)
    return folder


def run_in_process(*args, cwd):
    from upgradej_lint.cli.main import main

    stdout, stderr = (io.TextIOWrapper(io.BytesIO(), "utf-8") for _ in range(2))
    with chdir(cwd), redirect_stdout(stdout), redirect_stderr(stderr):
        status = main([str(arg) for arg in args])
    return Run(status, _written(stdout), _written(stderr))


def _written(stream):
    stream.seek(0)
    return stream.read()


def run_in_subprocess(*args, cwd, env=None, command=UJLINT):
    """`env` adds to the environment of the tests."""
    done = subprocess.run(
        [*command, *map(str, args)],
        cwd=cwd,
        env=os.environ | (env or {}),
        capture_output=True,
        encoding="utf-8",
        timeout=600,
    )
    return Run(done.returncode, done.stdout, done.stderr)
