"""Fixtures for every test.

`tests/` is on the import path: what every folder shares comes from `support`, and what one area
shares is imported with its folder, as in `from readers.java_text import ...`.
"""

from functools import partial

import pytest

from support.jdk import installed_jdks, missing_tool
from support.projects import ANNOTATIONS, run_in_process, run_in_subprocess, write_files
from support.wheels import build_wheel, made_once, take_snapshot


@pytest.fixture(autouse=True)
def _default_colour(monkeypatch):
    monkeypatch.delenv("FORCE_COLOR", raising=False)
    monkeypatch.delenv("NO_COLOR", raising=False)


@pytest.fixture(autouse=True, scope="session")
def _own_cache(tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("UJLINT_CACHE_DIR", str(tmp_path_factory.mktemp("cache")))
        yield


@pytest.fixture(scope="session")
def jdk():
    """The newest JDK that is installed."""
    found = installed_jdks()
    if not found:
        missing_tool("no JDK found: set JAVA_HOME or put javac on PATH")
    return found[-1]


@pytest.fixture(scope="session")
def annotation_classes(jdk, tmp_path_factory):
    """A classpath entry that holds `upgradej.annotations`."""
    return jdk.compile(ANNOTATIONS, tmp_path_factory.mktemp("annotations"), "--release", "8")


@pytest.fixture(scope="session")
def snapshot(tmp_path_factory):
    """A repository that holds the work tree, uncommitted changes included."""
    return made_once(tmp_path_factory, "snapshot", take_snapshot)


@pytest.fixture(scope="session")
def wheel(snapshot, tmp_path_factory):
    folder = made_once(tmp_path_factory, "wheel", partial(build_wheel, snapshot))
    return next(folder.glob("upgradej_lint-*.whl"))


@pytest.fixture
def write(tmp_path):
    """`write({"p/A.java": "class A {}"})` fills the test's folder and returns it."""
    return partial(write_files, tmp_path)


@pytest.fixture
def ujlint(tmp_path):
    """`ujlint("check", "--format", "json")` runs in the test's folder, or in `cwd=`."""
    return partial(run_in_process, cwd=tmp_path)


@pytest.fixture
def ujlint_process(tmp_path):
    """The same as `ujlint`, in a process of its own; it also takes `env=`."""
    return partial(run_in_subprocess, cwd=tmp_path)


@pytest.fixture
def home(tmp_path_factory, monkeypatch):
    """An empty home folder, and so empty Maven and Gradle caches."""
    folder = tmp_path_factory.mktemp("home")
    monkeypatch.setenv("HOME", str(folder))
    for name in ("MAVEN_ARGS", "MAVEN_OPTS", "GRADLE_USER_HOME"):
        monkeypatch.delenv(name, raising=False)
    return folder


@pytest.fixture
def m2(home):
    return home / ".m2/repository"
