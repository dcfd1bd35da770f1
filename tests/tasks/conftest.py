import shutil
import subprocess

import pytest

from support.jdk import missing_tool


@pytest.fixture
def git(tmp_path):
    if not shutil.which("git"):
        missing_tool("git is not on PATH")

    def run(*args):
        who = ["-c", "user.name=test", "-c", "user.email=test@example.invalid"]
        command = ["git", *who, "-c", "commit.gpgsign=false", *map(str, args)]
        done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
        assert done.returncode == 0, done.stdout + done.stderr
        return done.stdout

    run("init", "-q", "-b", "main")
    return run
