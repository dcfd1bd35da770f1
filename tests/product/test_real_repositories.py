"""Every command on a repository as it really is, and runs that are cut short."""

import os
import signal
import subprocess
import sys
import time
from contextlib import suppress

import pytest

from support.projects import UJLINT

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="needs Linux's paths and signals")

OLD = "@Deprecated public void old() {}"
KEPT = "public void kept() {}"
TEMPLATES = {
    "archetype": "package ${package};\npublic class App {}",
    "velocity": "#set($name = 'App')\npublic class $name {}",
    "freemarker": "<#list imports as each>import a.B;</#list>\nclass App {}",
    "mustache": "package {{ package }};\nclass App {}",
    "ant": "class App { int version = @VERSION@; }",
}


def library(package, name, *members):
    return f"package {package};\npublic class {name} {{\n" + "\n".join([*members, "}\n"])


@pytest.fixture
def commit(tmp_path):
    def commit():
        identity = ["-c", "user.name=test", "-c", "user.email=test@example.org"]
        for arguments in (["init", "-q"], ["add", "-Af"], [*identity, "commit", "-qm", "state"]):
            subprocess.run(["git", *arguments], cwd=tmp_path, check=True)

    return commit


def test_every_command_agrees_on_what_a_messy_repository_holds(write, commit, ujlint, tmp_path):
    sources = {
        "my módulo/src/a/A.java": "a",
        os.fsdecode(b"caf\xe9/src/b/A.java"): "b",
        "core/src/main/java/c/build/A.java": "c.build",
        "misplaced/A.java": "d.elsewhere",
        "eclipse/src/main/resources/A.java": "main.resources",
        "src/shop/resources/src/e/A.java": "e",
    }
    write({path: library(package, "A", OLD) for path, package in sources.items()})
    write({f"core/src/main/resources/{name}/App.java": text for name, text in TEMPLATES.items()})
    write({".gitignore": "build/\nscratch/\n", "core/pom.xml": "<project/>"})
    write({"core/target/g/A.java": library("g", "A", OLD)})
    for link, target in {"core/up": "..", "itself": "itself", "alias": "my módulo"}.items():
        (tmp_path / link).symlink_to(target)
    commit()
    write({"scratch/g/A.java": library("g", "A", OLD)})

    assert ujlint("check", "--format", "json").findings == []
    assert ujlint("versions").status == 0
    entries = ujlint("waitset", "--format", "json").json["entries"]
    assert {each["path"]: each["status"] for each in entries} == dict.fromkeys(sources, "ready")
    assert ujlint("advance", "--write").status == 0
    removed = ujlint("compat", "HEAD", "--format", "json").findings
    assert sorted(removed) == sorted((path, 2, "method-removed") for path in sources)


@pytest.mark.parametrize("kind", TEMPLATES)
def test_a_template_among_the_sources_says_how_to_exclude_it(kind, write, ujlint):
    write({"templates/App.java": TEMPLATES[kind], "p/A.java": library("p", "A", OLD)})
    for command in ("check", "waitset", "advance"):
        run = ujlint(command)
        assert "under `exclude` in ujlint.toml" in run.stdout + run.stderr
    write({"ujlint.toml": 'exclude = ["templates/"]'})
    assert ujlint("check").status == ujlint("advance").status == 0


def test_a_plain_mistake_is_not_taken_for_a_template(write, ujlint):
    write({"A.java": "class A { /** {@link A#b} */ String b = \"${home}\"; char c = '#'; int }"})
    run = ujlint("check")
    assert "syntax-error" in run.stdout
    assert "template" not in run.stdout


def test_resources_are_checked_when_they_are_named(write, ujlint):
    write({"src/test/resources/Bad.java": "class Bad { int }"})
    assert ujlint("check", "src/test/resources").status == 1


@pytest.mark.parametrize("changed", ["one", "two", "three"])
def test_compat_compares_each_copy_of_a_class_with_itself(changed, write, commit, ujlint):
    members = {"one": [KEPT], "two": [KEPT], "three": [KEPT, "public int more;"], "bare": []}
    write({f"{module}/src/p/A.java": library("p", "A", *members[module]) for module in members})
    write({f"rest/q/B{n}.java": library("q", f"B{n}") for n in range(4)})
    commit()
    write({"added/src/p/A.java": library("p", "A")})
    assert ujlint("compat", "HEAD", "--format", "json").findings == []
    path = f"{changed}/src/p/A.java"
    write({path: library("p", "A", *members[changed][1:])})
    assert ujlint("compat", "HEAD", "--format", "json").findings == [(path, 2, "method-removed")]


def test_copies_that_are_merged_into_one_module_break_nothing(write, ujlint):
    places = ("old/one", "old/two", "new/common")
    write({f"{place}/src/p/A.java": library("p", "A", KEPT) for place in places})
    assert ujlint("compat", "old", "new", "--format", "json").findings == []


def test_advance_leaves_the_copy_that_is_not_deprecated(write, ujlint, tmp_path):
    live = library("p", "A", "public void old() {}")
    write({"one/src/p/A.java": live, "two/src/p/A.java": library("p", "A", OLD)})
    assert ujlint("advance", "--write").status == 0
    assert (tmp_path / "one/src/p/A.java").read_text() == live
    assert (tmp_path / "two/src/p/A.java").read_text() == library("p", "A")


def test_cycles_in_half_written_code_end_and_make_nothing_ready(write, ujlint):
    uses = "public <T extends U, U extends T> T f(T t, U u) { f(u, t).old(); return t; }"
    constants = "public static final int X = B.Y, Y = X + 1;"
    for side, extra in (("old", KEPT), ("new", "")):
        write({f"{side}/p/A.java": library("p", "A extends B", OLD, uses, constants, extra)})
        write({f"{side}/p/B.java": library("p", "B<T extends T> extends A")})
    assert ujlint("check", "new").status == ujlint("versions", "new").status == 0
    [entry] = ujlint("waitset", "new", "--format", "json").json["entries"]
    assert entry["status"] != "ready"
    assert ujlint("advance", "new").stdout == ""
    assert ujlint("compat", "old", "new").status in (0, 1)


@pytest.mark.parametrize("command", ["waitset", "advance", "versions", "compat . ."])
def test_a_closed_pipe_is_not_a_failure(command, write):
    folder = write({"p/A.java": library("p", "A", OLD)})
    reader, writer = os.pipe()
    os.close(reader)
    arguments = [*UJLINT, *command.split()]
    done = subprocess.run(arguments, cwd=folder, stdout=writer, stderr=subprocess.PIPE, text=True)
    os.close(writer)
    assert done.returncode == 0
    assert "pipe" not in done.stderr.lower()


# Holds each worker in its first file until it is let go, so that the signal lands mid-run.
HELD_RUN = """
import multiprocessing, os, pathlib, signal, sys, time
from upgradej_lint.cli.main import main
from upgradej_lint.workspace.disk.origins import Disk

def read(self, path, read=Disk.read):
    pathlib.Path(f"{os.getpid()}.worker").touch()
    while not os.path.exists("go"):
        time.sleep(0.01)
    return read(self, path)

Disk.read = read
multiprocessing.set_start_method("fork")
signal.signal(signal.SIGINT, signal.default_int_handler)
sys.exit(main(["check", "--jobs", "2", "--no-cache", "--output", "report.txt"]))
"""


@pytest.mark.parametrize(
    ("target", "number", "status", "says"),
    [
        ("group", "SIGINT", 130, ""),
        ("parent", "SIGTERM", -15, ""),
        ("parent", "SIGKILL", -9, ""),
        ("worker", "SIGKILL", 2, "error: a worker process was killed"),
    ],
)
def test_a_run_that_is_stopped_leaves_nothing_behind(target, number, status, says, write):
    folder = write({f"p/A{n}.java": library("p", f"A{n}") for n in range(8)})
    run = subprocess.Popen(
        [sys.executable, "-c", HELD_RUN],
        cwd=folder,
        stderr=subprocess.PIPE,
        text=True,
        start_new_session=True,
    )
    try:
        while len(workers := list(folder.glob("*.worker"))) < 2:
            assert run.poll() is None
            time.sleep(0.01)
        pids = {"group": -run.pid, "parent": run.pid, "worker": int(workers[0].stem)}
        os.kill(pids[target], signal.Signals[number])
        (folder / "go").touch()
        # The workers hold stderr too, so it ends only when the last of them has.
        stderr = run.communicate(timeout=60)[1]
    except BaseException:
        with suppress(ProcessLookupError):
            os.killpg(run.pid, signal.SIGKILL)
        raise
    assert (run.returncode, stderr.strip().partition(",")[0]) == (status, says)
    assert not (folder / "report.txt").exists()


STOPPED_WRITE = """
import os, shutil, signal, sys
from upgradej_lint.cli.main import main

shutil.copymode = lambda *_: os.kill(os.getpid(), int(sys.argv[1]))
signal.signal(signal.SIGINT, signal.default_int_handler)
sys.exit(main(["advance", "--write"]))
"""


@pytest.mark.parametrize(("number", "status"), [(signal.SIGINT, 130), (signal.SIGTERM, -15)])
def test_a_signal_waits_until_every_file_is_written(number, status, write, ujlint_process):
    folder = write({f"p/{name}.java": library("p", name, OLD) for name in "AB"})
    run = ujlint_process(int(number), command=(sys.executable, "-c", STOPPED_WRITE))
    assert run.status == status
    written = {file.name: file.read_text() for file in (folder / "p").iterdir()}
    assert written == {f"{name}.java": library("p", name) for name in "AB"}
