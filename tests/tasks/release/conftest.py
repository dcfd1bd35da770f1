import shutil
import subprocess

import pytest

from support.jdk import missing_tool


@pytest.fixture
def lock(tmp_path):
    (tmp_path / "ujlint.toml").touch()
    return tmp_path / "ujlint.lock"


@pytest.fixture
def release(lock, write, ujlint):
    def released(files):
        write(files)
        run = ujlint("release")
        assert run.status == 0, run.stdout + run.stderr
        return run

    return released


@pytest.fixture
def errors(ujlint):
    def found(*flags):
        findings = ujlint("--format", "json", *flags).json["findings"]
        return [each for each in findings if each["level"] == "error"]

    return found


@pytest.fixture
def git(tmp_path):
    if not shutil.which("git"):
        missing_tool("git is not on PATH")

    def run(*args):
        who = ["-c", "user.name=test", "-c", "user.email=test@example.invalid"]
        command = ["git", *who, "-c", "commit.gpgsign=false", *args]
        done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
        assert done.returncode == 0, done.stdout + done.stderr
        return done.stdout

    run("init", "-q", "-b", "main")
    return run
