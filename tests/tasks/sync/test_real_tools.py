"""Real Maven and real Gradle on a fresh copy of `shop`, with `sync` and without."""

import os
import shutil
from pathlib import Path

import pytest
from filelock import FileLock

from support.jdk import missing_tool
from support.projects import run_in_process, write_files
from tasks.sync import shop
from upgradej_lint.workspace.builds.answers import Answers
from upgradej_lint.workspace.builds.dependencies import build_dependencies
from upgradej_lint.workspace.disk.store import Store

BUILDS = {"mvn": shop.MAVEN, "gradle": shop.GRADLE}


def sync_a_copy(program, folder):
    root = write_files(folder / "shop", shop.SOURCES | BUILDS[program] | {".git/HEAD": ""})
    # From inside a module, the whole build is found.
    done = run_in_process("sync", "--cache-dir", folder / "cache", cwd=root / "app")
    assert done.status == 0, done.stderr
    assert done.stderr.startswith("Running ")
    assert done.stdout.startswith("Synced ..: 6 source sets, ")


@pytest.fixture(scope="module", params=BUILDS)
def synced(request, tmp_path_factory):
    """It has the folders `shop` and `cache`."""
    if not shutil.which(request.param):
        missing_tool(f"needs {request.param}")
    # The workers share it. An answer holds absolute paths, so it is made where it stays.
    base = tmp_path_factory.getbasetemp()
    folder = (base.parent if "PYTEST_XDIST_WORKER" in os.environ else base) / request.param
    with FileLock(folder.with_suffix(".lock")):
        if not (folder / "cache").exists():
            sync_a_copy(request.param, folder)
    return folder


def check(folder, *more):
    arguments = ("check", "--format", "json", "--cache-dir", folder / "cache", *more)
    return run_in_process(*arguments, cwd=folder / "shop")


def by_name(sets):
    return {Path(each.name).name: each for each in sets}


def test_each_file_is_checked_as_it_is_compiled(synced):
    for done in (check(synced), check(synced, "--no-cache")):
        assert done.findings == shop.EXPECTED
        assert "\u0434\u0430" in done.json["findings"][-1]["message"]
        assert "Not resolved" not in done.stderr
        assert "warning:" not in done.stderr


def test_siblings_are_sources_and_never_jars(synced):
    sets = by_name(Answers(synced / "cache").known_of(synced / "shop", None).sets)
    assert {"app:main", "core:main", "core:test"} <= {Path(n).name for n in sets["app:test"].sees}
    assert sets["island:main"].sees == ()
    assert not [jar for each in sets.values() for jar in each.classpath if str(synced) in jar]
    published = [sets[name].is_published for name in ("core:main", "core:test", "island:main")]
    assert published == [True, False, False]


def test_the_build_files_alone_give_the_same(synced, tmp_path):
    root = shutil.copytree(synced / "shop", tmp_path / "shop")
    assert run_in_process("init", cwd=root).status == 0
    assert check(tmp_path).findings == shop.EXPECTED
    told = by_name(Answers(synced / "cache").known_of(synced / "shop", None).sets)
    read = by_name(build_dependencies(root, Store(None)).sets)
    assert len(read.keys() & told.keys()) >= 8
    for name in read.keys() & told.keys():
        jars, own = ([Path(jar).name for jar in s[name].classpath] for s in (told, read))
        assert set(own[: len(jars)] if read[name].sees is None else own) == set(jars), name
        assert read[name].release == told[name].release


def test_a_failed_build_leaves_the_answer(synced):
    arguments = ("--cache-dir", synced / "cache", "--", "--offline", "no-such-goal")
    done = run_in_process("sync", *arguments, cwd=synced / "shop")
    assert (done.status, done.stdout) == (2, "")
    first, *own, last = done.stderr.splitlines()
    assert first.startswith("Running ")
    assert "no-such-goal" in "".join(own)
    assert "failed with status 1" in last
    assert check(synced).findings == shop.EXPECTED
