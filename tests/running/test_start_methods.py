"""Workers that inherit nothing, as on Windows and macOS, and on Linux from Python 3.14."""

import multiprocessing
import sys

import pytest

from support.projects import run_in_subprocess, write_files
from support.wheels import commit_everything

# The second line is how CPython on Windows treats a stack of 256 MiB.
PROGRAM = """
import multiprocessing, sys, threading
threading.stack_size = lambda size, real=threading.stack_size: real(size if size < 1 << 28 else -1)
multiprocessing.set_start_method(sys.argv[1])
from upgradej_lint.cli.main import main
sys.exit(main(sys.argv[2:]))
"""
API = """package p;
public class Api {
    @Deprecated public void used() {}
    @Deprecated void unused() {}
    %s
}
"""


@pytest.mark.parametrize("method", sorted({*multiprocessing.get_all_start_methods()} - {"fork"}))
@pytest.mark.parametrize(
    ("arguments", "expected"),
    [
        (["check"], "deprecated-use"),
        (["waitset"], "unused"),
        (["advance"], "-    @Deprecated void unused"),
        (["compat", "HEAD"], "method-removed"),
    ],
    ids=["check", "waitset", "advance", "compat"],
)
def test_new_workers_give_what_one_process_gives(method, arguments, expected, tmp_path):
    client = "package p; class Client { void m(Api api) { api.used(); } }"
    files = {"ujlint.toml": "", "p/Api.java": API % "public int gone() { return 1; }"}
    commit_everything(write_files(tmp_path, files | {"p/Client.java": client}))
    write_files(tmp_path, {"p/Api.java": API % "", "p/Client.java": client + "\n"})
    command = [sys.executable, "-c", PROGRAM, method, *arguments, "--no-cache", "--jobs"]

    alone, spread = (run_in_subprocess(jobs, cwd=tmp_path, command=command) for jobs in "12")

    assert expected in alone.stdout, alone.stderr
    assert (spread.status, spread.stdout) == (alone.status, alone.stdout), spread.stderr
