"""Real git says which files are the project."""

import shutil
import subprocess
from pathlib import Path

import pytest

from support.jdk import missing_tool
from upgradej_lint.workspace.discovery import discover, locate

LIBRARY = "package p; public class A { @Deprecated public static void old() {} }"
USER = "package q; public class B { public void use() { p.A.old(); } }"
MODULES = {"lib/p/A.java": LIBRARY, "app/q/B.java": USER}


@pytest.fixture
def git(tmp_path):
    if not shutil.which("git"):
        missing_tool("needs git")

    def git(*arguments, cwd="."):
        who = ["-c", "user.name=test", "-c", "user.email=test@example.com"]
        command = ["git", *who, "-c", "protocol.file.allow=always", *map(str, arguments)]
        return subprocess.check_output(command, cwd=tmp_path / cwd, text=True)

    return git


@pytest.fixture
def commit(git, write):
    def commit(files, folder="."):
        write({f"{folder}/{name}": text for name, text in files.items()})
        git("init", "--quiet", cwd=folder)
        git("add", "--force", ".", cwd=folder)
        git("commit", "--quiet", "--message", "files", cwd=folder)

    return commit


def names(folder, files=None):
    files = discover(locate([folder]), (), None).reported if files is None else files
    return [Path(file).relative_to(folder).as_posix() for file in files]


def statuses(run):
    return [each["status"] for each in run.json["entries"]]


def test_a_tracked_file_counts_whatever_gitignore_says(commit, write, ujlint, tmp_path):
    commit(MODULES | {".gitignore": "app/", "Deleted.java": ""})
    write({"app/q/Untracked.java": "", "New.java": ""})
    (tmp_path / "Deleted.java").unlink()
    assert names(tmp_path) == ["New.java", "app/q/B.java", "lib/p/A.java"]
    assert ujlint("advance", "--write").status == 0
    assert "old()" in (tmp_path / "lib/p/A.java").read_text()
    write({"app/q/B.java": "package q; public class B {}"})
    assert ujlint("compat", "HEAD", "--format", "json").findings == [
        ("app/q/B.java", 1, "method-removed")
    ]


@pytest.mark.parametrize(
    ("package", "ignore", "tracked"),
    [
        ("p.build", "build/", {}),
        ("p.out.deep", "out", {}),
        ("q.r.target", "target/", {}),
        ("p.build.out", "build/\nout/", {}),
        ("p.build", "**/build/**", {}),
        ("p.build", "build/", {"src/p/build/C.java": "package p.build; class C {}"}),
    ],
)
def test_an_ignored_package_counts(commit, write, ujlint, tmp_path, package, ignore, tracked):
    commit({"src/p/A.java": LIBRARY, ".gitignore": ignore} | tracked)
    user = f"src/{package.replace('.', '/')}/B.java"
    write({user: USER.replace("package q", f"package {package}")})
    assert ujlint("check", "--format", "json").findings == [(user, 1, "deprecated-use")]
    assert ujlint("advance", "--write").status == 0
    assert "old()" in (tmp_path / "src/p/A.java").read_text()


def test_ignored_output_stays_out(commit, write, ujlint):
    commit({"m/pom.xml": "<project/>", "src/p/A.java": LIBRARY, ".gitignore": "build/\nout/\ngen/"})
    packaged = USER.replace("package q", "package q.build")
    write({
        "out/q/B.java": USER,
        "out/q/build/B.java": packaged,
        "gen/q/build/B.java": packaged,
        "m/build/B.java": USER.replace("package q", "package build"),
        "src/q/build/.gitignore": "B.java",
        "src/q/build/B.java": packaged,
    })  # fmt: skip
    assert statuses(ujlint("waitset", "--format", "json")) == ["ready"]


@pytest.mark.parametrize("repository", ["old", "new"])
def test_what_either_folder_tracks_is_compared(commit, write, ujlint, repository):
    files = MODULES | {".gitignore": "app/"}
    commit(files, repository)
    write({f"{side}/{name}": text for side in ("old", "new") for name, text in files.items()})
    write({"new/app/q/B.java": "package q; public class B {}"})
    [(_, _, rule)] = ujlint("compat", "old", "new", "--format", "json").findings
    assert rule == "method-removed"


def test_every_source_of_ignores_holds_in_a_linked_worktree(commit, git, write, tmp_path):
    commit({"A.java": ""}, "main")
    git("worktree", "add", "--quiet", "../linked", cwd="main")
    git("config", "core.excludesFile", tmp_path / "ignores", cwd="main")
    write({"ignores": "Mine.java", "main/.git/info/exclude": "Ours.java"})
    write({f"linked/{name}.java": "" for name in ("Mine", "Ours", "New")})
    assert names(tmp_path / "linked") == ["A.java", "New.java"]


def test_an_ignored_folder_is_checked_when_named(commit, write, tmp_path):
    commit({".gitignore": "gen/"})
    write({"gen/A.java": ""})
    assert (names(tmp_path), names(tmp_path / "gen")) == ([], ["A.java"])


def test_a_client_keeps_what_the_repository_above_ignores(commit, write, ujlint):
    commit({"lib/p/A.java": LIBRARY, "app/C.java": "class C {}", ".gitignore": "q/"})
    write({"app/q/B.java": USER})
    assert statuses(ujlint("waitset", "lib", "--client", "app", "--format", "json")) == ["waiting"]


def test_submodules_and_nested_repositories(commit, git, write, ujlint, tmp_path, monkeypatch):
    commit({"Broken.java": "class {", ".gitignore": "*.java"}, "origin")
    commit({"A.java": ""}, "top")
    git("submodule", "--quiet", "add", "../origin", "sub", cwd="top")
    commit({"Kept.java": "", ".gitignore": "*.java"}, "top/nested")
    write({"top/sub/Ignored.java": "", "top/nested/Ignored.java": ""})
    top = tmp_path / "top"
    # As in a hook.
    monkeypatch.setenv("GIT_DIR", str(top / ".git"))
    monkeypatch.setenv("GIT_INDEX_FILE", str(top / ".git/index"))
    assert names(top) == ["A.java", "nested/Kept.java", "sub/Broken.java"]
    for cwd, path, uri in [(top, "sub", "sub/Broken.java"), (top / "sub", ".", "Broken.java")]:
        [result] = ujlint("check", path, "--format", "sarif", cwd=cwd).json["runs"][0]["results"]
        assert result["locations"][0]["physicalLocation"]["artifactLocation"]["uri"] == uri


def test_no_program_of_the_repository_runs(commit, git, write, ujlint, tmp_path):
    commit(MODULES | {".gitattributes": "*.java filter=mark"})
    for key in ("core.fsmonitor", "filter.mark.clean", "filter.mark.smudge"):
        git("config", key, f"touch '{tmp_path}/ran'; false")
    write({"app/q/B.java": USER.replace("use()", "use( )")})
    assert ujlint("check").status == ujlint("compat", "HEAD").status == 0
    assert not (tmp_path / "ran").exists()


def test_without_git_the_disk_answers(commit, write, tmp_path, monkeypatch):
    commit({"A.java": "", ".gitignore": "gen/"})
    write({"gen/B.java": ""})
    monkeypatch.setenv("PATH", "")
    assert names(tmp_path) == ["A.java"]


@pytest.mark.parametrize("index", ["--sparse-index", "--no-sparse-index"])
def test_what_is_not_checked_out_is_context(commit, git, ujlint, tmp_path, index):
    commit(MODULES)
    git("sparse-checkout", "set", "--cone", index, "lib")
    assert ujlint("check", "--format", "json").findings == []
    assert statuses(ujlint("waitset", "--format", "json", "--jobs", "2")) == ["waiting"]
    run = ujlint("compat", "HEAD")
    assert (run.status, "patch" in run.stderr) == (0, True)
    assert ujlint("advance", "--write").status == 0
    assert git("status", "--porcelain") == ""
    assert not (tmp_path / "app").exists()


def test_a_service_file_that_is_not_checked_out_holds_its_class(commit, git, ujlint):
    commit({
        "src/main/java/p/A.java": "package p; @Deprecated public class A {}",
        "src/main/resources/META-INF/services/java.lang.Object": "p.A",
    })  # fmt: skip
    git("sparse-checkout", "set", "--cone", "src/main/java")
    assert statuses(ujlint("waitset", "--format", "json")) == ["waiting"]


@pytest.fixture
def partial_clone(commit, git, tmp_path):
    """Since `v1`, which it has no blobs of, `B` has lost its method."""

    def partial_clone(*flags):
        commit(MODULES, "origin")
        git("tag", "v1", cwd="origin")
        commit({"app/q/B.java": "package q; public class B {}"}, "origin")
        git("config", "uploadpack.allowFilter", "true", cwd="origin")
        git("clone", "--quiet", "--filter=blob:none", *flags, (tmp_path / "origin").as_uri(), "c")
        if flags:
            git("sparse-checkout", "set", "lib", cwd="c")
        return tmp_path / "c"

    return partial_clone


def test_context_is_not_fetched(partial_clone, ujlint):
    clone = partial_clone("--sparse")
    objects = sorted(clone.glob(".git/objects/**/*"))
    assert ujlint("check", "--format", "json", cwd=clone).findings == []
    assert statuses(ujlint("waitset", "--format", "json", cwd=clone)) == ["unknown"]
    assert ujlint("advance", "--write", cwd=clone).status == 2
    assert sorted(clone.glob(".git/objects/**/*")) == objects


def test_a_named_ref_is_fetched(partial_clone, ujlint):
    run = ujlint("compat", "v1", "--format", "json", cwd=partial_clone())
    assert (run.status, run.findings) == (1, [("app/q/B.java", 1, "method-removed")])


def test_only_the_named_ref_is_fetched_in_a_sparse_checkout(partial_clone, ujlint):
    clone = partial_clone("--sparse")
    run = ujlint("compat", "v1", "--format", "json", cwd=clone)
    assert (run.status, run.findings) == (1, [("app/q/B.java", 1, "unreadable-file")])
    run = ujlint("compat", "HEAD", cwd=clone)
    assert (run.status, "patch" in run.stderr) == (0, True)


@pytest.mark.parametrize(("flags", "ref"), [((), "v1"), (("--sparse",), "HEAD")])
def test_a_ref_that_cannot_be_fetched_fails_the_run(partial_clone, ujlint, tmp_path, flags, ref):
    clone = partial_clone(*flags)
    (tmp_path / "origin").rename(tmp_path / "gone")
    run = ujlint("compat", ref, "--allow-empty", cwd=clone)
    assert run.status == 2
    assert f"{ref}:app/q/B.java" in run.stderr
    assert "git could not fetch it" in run.stderr


def test_an_orphan_branch_has_nothing_to_break(commit, git, ujlint):
    commit(MODULES)
    git("checkout", "--quiet", "--orphan", "fresh")
    assert ujlint("compat", "--allow-empty", "HEAD").status == 0
    assert ujlint("compat", "--allow-empty", "mistyped").status == 2


def test_the_other_files(commit, git, write, tmp_path):
    others = [".ci/Tool.java", ".gitignore", "app/K.kt", "lib/src/main/resources/T.java"]
    commit(MODULES | dict.fromkeys([*others, "vendor/x.xml"], "*.log"))
    git("sparse-checkout", "set", "--cone", "lib")
    write(dict.fromkeys(["lib/new.xml", "lib/a.log", "lib/target/b.xml", ".idea/c.xml"], ""))
    found = discover(locate([tmp_path]), ["vendor"], None).others
    assert names(tmp_path, found.paths) == sorted([*others, "lib/new.xml"])
    assert found.origin.read(str(tmp_path / "app/K.kt")) == b"*.log"


def test_the_other_files_outside_git(write, tmp_path):
    write({"src/main/java/p/A.java": LIBRARY, "src/main/resources/a.xml": "", "target/b.xml": ""})
    for path in (tmp_path, tmp_path / "src/main/java"):
        found = discover(locate([path]), (), None).others
        assert names(tmp_path, found.paths) == ["src/main/resources/a.xml"]
