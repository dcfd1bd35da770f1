"""Follows docs/life-of-a-class.md from top to bottom, with real Maven and git.

A `java` or `xml` block is a file, a `diff` block an edit to one, and a `console` block a session in
which a line of dots stands for any lines. A command fails just where the page shows that.
"""

import os
import re
import shlex
import shutil
import subprocess
import uuid
from pathlib import Path

import pytest

from support.jdk import missing_tool
from support.projects import REPOSITORY, run_in_process, write_files

PAGE = (REPOSITORY / "docs/life-of-a-class.md").read_text(encoding="utf-8")
FENCE = re.compile(r"^```(\w+)\n(.*?)^```$", re.DOTALL | re.MULTILINE)
ENVIRONMENT = {
    "MAVEN_OPTS": f"{os.environ.get('MAVEN_OPTS', '')} -XX:TieredStopAtLevel=1 -XX:+UseSerialGC",
    "GIT_CONFIG_GLOBAL": os.devnull,
    "LC_ALL": "C.UTF-8",
    **{f"GIT_{who}_NAME": "test" for who in ("AUTHOR", "COMMITTER")},
    **{f"GIT_{who}_EMAIL": "test@example.invalid" for who in ("AUTHOR", "COMMITTER")},
}


@pytest.fixture
def group():
    """One of its own, since the story installs a jar into the local repository."""
    for tool in "mvn", "git", "java":
        if not shutil.which(tool):
            missing_tool(f"needs {tool}")
    name = f"ujlint-story-{uuid.uuid4().hex}"
    yield name
    shutil.rmtree(Path.home() / ".m2/repository" / name, ignore_errors=True)


def edit(root, block):
    header, *lines = block.splitlines()
    file = root / header.removeprefix("--- ")
    old, new = ("\n".join(e[1:] for e in lines if e[0] != other) for other in "+-")
    assert file.read_text().count(old) == 1, block
    file.write_text(file.read_text().replace(old, new))


def run(command, folder):
    if command.startswith("ujlint"):
        done = run_in_process(*shlex.split(command)[1:], cwd=folder)
        return done.status, done.stdout + done.stderr
    shell, env = ["sh", "-c", command], os.environ | ENVIRONMENT
    done = subprocess.run(shell, cwd=folder, env=env, capture_output=True, text=True, timeout=300)
    return done.returncode, done.stdout + done.stderr


def test_the_story(group, tmp_path):
    folder = tmp_path
    for kind, block in FENCE.findall(PAGE.replace("com.example.shop", group)):
        if kind == "diff":
            edit(tmp_path, block)
        elif kind != "console":
            header, text = block.split("\n", 1)
            write_files(tmp_path, {header.split()[1]: text})
        for step in re.split(r"(?m)^\$ ", block)[1:] if kind == "console" else ():
            command, shown = step.split("\n", 1)
            if command.startswith("cd "):
                folder = (folder / command.removeprefix("cd ")).resolve()
                continue
            status, said = run(command, folder)
            pattern = "(?:.*\n)*".join(map(re.escape, shown.split("...\n")))
            assert status == int("error[" in shown or "CONFLICT" in shown), f"{command}\n{said}"
            assert re.fullmatch(pattern, said + "\n" * (said[-1:] not in "\n")), (
                f"{command}\n{said}"
            )
    lock = (tmp_path / "shop/ujlint.lock").read_text()
    assert re.findall(r"shop.Cart (\d) release", lock) == list("12345678")
