"""A snapshot of the work tree and its wheel, made once a run however many workers ask."""

import os
import shutil
import sys

from filelock import FileLock

from support.jdk import missing_tool
from support.projects import REPOSITORY, run_in_subprocess, write_files

# Byte-compiling the dependencies takes longer than all the rest of an installation.
# Every dependency must come as a wheel from the index: none may be built, or found ready-made here.
QUICK_PIP = {
    "PIP_COMPILE": "0",
    "PIP_ONLY_BINARY": ":all:",
    "PIP_FIND_LINKS": "",
    "CC": "false",
}


def run(*command, cwd):
    done = run_in_subprocess(cwd=cwd, command=command, env=QUICK_PIP)
    assert done.status == 0, done.stdout + done.stderr
    return done.stdout


def commit_everything(folder):
    identity = ("-c", "user.name=test", "-c", "user.email=test@example.invalid")
    run("git", "init", cwd=folder)
    run("git", "add", "--all", cwd=folder)
    run("git", *identity, "commit", "--no-gpg-sign", "--no-verify", "-m", "Start", cwd=folder)


def made_once(tmp_path_factory, name, fill):
    base = tmp_path_factory.getbasetemp()
    folder = (base.parent if "PYTEST_XDIST_WORKER" in os.environ else base) / name
    with FileLock(folder.with_suffix(".lock")):
        if not folder.exists():
            draft = tmp_path_factory.mktemp(name)
            fill(draft)
            draft.rename(folder)
    return folder


def take_snapshot(folder):
    if not shutil.which("git") or not (REPOSITORY / ".git").exists():
        missing_tool("needs git and a git checkout")
    listing = run("git", "ls-files", "-z", "-co", "--exclude-standard", cwd=REPOSITORY)
    names = [name for name in listing.split("\0") if (REPOSITORY / name).is_file()]
    commit_everything(write_files(folder, {n: (REPOSITORY / n).read_bytes() for n in names}))


def build_wheel(snapshot, folder):
    run(sys.executable, "-m", "pip", "wheel", "--no-deps", "-w", folder, snapshot, cwd=folder)
