"""`ujlint compat` on folders, jars and commits."""

import shutil
import subprocess

import pytest

from support.projects import ANNOTATIONS

WITH = "package p;\npublic class A {\n  public void m() {}\n}\n"
WITHOUT = "package p;\npublic class A {\n}\n"
OTHER = "package p; public class B {}"


@pytest.fixture
def git(tmp_path):
    def run(*args, cwd=tmp_path):
        identity = ["-c", "user.name=t", "-c", "user.email=t@example.invalid"]
        return subprocess.run(["git", *identity, *args], cwd=cwd, check=True, capture_output=True)

    run("init", "-q")
    return run


@pytest.fixture
def commit(git, write):
    def run(files):
        write(files)
        git("add", "-f", ".")
        git("commit", "-qm", "next")

    return run


@pytest.fixture
def compat(ujlint):
    return lambda *args, **options: ujlint("compat", *args, "--format", "json", **options)


def rules(run):
    return [rule for *_, rule in run.findings]


@pytest.mark.parametrize(
    ("old", "new", "bump", "status"),
    [(WITH, WITHOUT, "major", 1), (WITHOUT, WITH, "minor", 0), (WITH, WITH + "//", "patch", 0)],
)
def test_sibling_folders_in_one_repository(git, write, compat, old, new, bump, status):
    write({"v1/p/A.java": old, "v2/p/A.java": new})
    run = compat("v1", "v2")
    assert (run.status, run.json["summary"]["bump"]) == (status, bump)


def test_a_ref_is_read_without_touching_anything(commit, write, ujlint, compat, tmp_path):
    commit({"p/A.java": WITH})
    write({"p/A.java": WITHOUT})
    index = (tmp_path / ".git/index").read_bytes()
    [finding] = compat("HEAD").json["findings"]
    assert (finding["path"], finding["breaks"]) == ("p/A.java", ["binary", "source"])
    assert [(r["path"], r["revision"], r["line"]) for r in finding["related"]] == [
        ("p/A.java", "HEAD", 3)
    ]
    text = ujlint("compat", "HEAD", "--jobs", "2", "--no-cache").stdout
    assert "HEAD:p/A.java:3:15" in text
    assert "public void m() {}" in text
    assert (tmp_path / ".git/index").read_bytes() == index


def test_two_refs_and_a_path_that_wins(commit, git, write, compat):
    commit({"p/A.java": WITH})
    git("tag", "v1")
    commit({"p/A.java": WITHOUT})
    assert rules(compat("v1", "HEAD")) == ["method-removed"]
    write({"v1/p/A.java": WITHOUT})
    assert rules(compat("v1", "HEAD")) == []


def test_a_project_in_a_subfolder(commit, write, compat, tmp_path):
    commit({"lib/ujlint.toml": "", "lib/p/A.java": WITH, "app/p/B.java": OTHER})
    write({"lib/p/A.java": WITHOUT})
    assert rules(compat("HEAD", cwd=tmp_path / "lib")) == ["method-removed"]
    assert rules(compat("HEAD", "lib")) == ["method-removed"]


def test_the_same_files_count_on_both_sides(commit, compat, tmp_path):
    gone = ["skipped", "target", ".hidden", "m/src/test/java"]
    commit({
        ".gitignore": "gen/\nbuild/\n",
        "ujlint.toml": 'exclude = ["skipped"]',
        "src/p/A.java": WITH,
        "gen/p/B.java": OTHER,
        "src/p/build/C.java": "package p.build; public class C {}",
        "src/test/T.java": "package test; public class T {}",
        **{f"{folder}/p/B.java": OTHER for folder in gone},
    })  # fmt: skip
    for folder in [*gone, "gen", "src/p/build", "src/test"]:
        shutil.rmtree(tmp_path / folder)
    assert [path for path, *_ in compat("HEAD").findings] == [
        "gen/p/B.java",
        "src/p/build/C.java",
        "src/test/T.java",
    ]


def test_the_config_of_new_holds_for_old(write, compat):
    write({
        "new/ujlint.toml": """
            select = ["evolution"]
            exclude = ["/gen"]
            compat.include-tests = true
        """,
        "old/gen/p/A.java": WITH,
        "old/src/test/java/p/B.java": OTHER,
        "new/C.java": "class C {}",
    })  # fmt: skip
    assert [path for path, *_ in compat("old", "new").findings] == ["old/src/test/java/p/B.java"]


def test_links_and_submodules(commit, git, write, compat, tmp_path):
    write({"sub/p/A.java": WITH, ".store/p/B.java": OTHER})
    for args in ("init", "-q"), ("add", "."), ("commit", "-qm", "inner"):
        git(*args, cwd=tmp_path / "sub")
    (tmp_path / "linked").symlink_to(".store")
    (tmp_path / "loop").symlink_to("loop")
    commit({})
    assert compat("HEAD").json["summary"]["bump"] == "patch"
    write({"sub/p/A.java": WITHOUT})
    (tmp_path / "linked").unlink()
    assert sorted(rules(compat("HEAD"))) == ["method-removed", "type-removed"]


def test_an_unchanged_file_is_compared_when_what_it_names_changes(commit, write, compat):
    commit({
        "p/Base.java": "package p; class Base { public void m() {} }",
        "p/Heir.java": "package p; public class Heir extends Base {}",
        "p/K.java": "package p; class K { static final int N = 1; }",
        "p/Uses.java": "package p; public class Uses { public static final int M = K.N; }",
        **{f"p/C{n}.java": f"package p; class C{n} {{}}" for n in range(8)},
    })  # fmt: skip
    write({
        "p/Base.java": "package p; class Base {}",
        "p/K.java": "package p; class K { static final int N = 2; }",
    })  # fmt: skip
    assert sorted(rules(compat("HEAD"))) == ["constant-changed", "method-removed"]


@pytest.mark.parametrize("side", ["old", "new"])
def test_a_syntax_error_is_neither_compatible_nor_a_removal(write, compat, side):
    write({"old/p/A.java": WITH, "new/p/A.java": WITH})
    write({f"{side}/p/A.java": "packge p; publi clas {"})
    run = compat("old", "new", "--select", "type-removed")
    assert (run.status, rules(run), run.json["summary"]["bump"]) == (1, ["syntax-error"], None)


@pytest.mark.parametrize(
    "mark", ["// ujlint: ignore[method-removed]\n", '@SuppressWarnings("ujlint:compat")\n']
)
def test_a_suppression_counts_here_and_is_not_unused_in_check(write, ujlint, compat, mark):
    write({"old/p/A.java": WITH, "new/p/A.java": WITHOUT.replace("public", mark + "public")})
    summary = compat("old", "new").json["summary"]
    assert (summary["errors"], summary["suppressed"], summary["bump"]) == (0, 1, "major")
    assert ujlint("check", "new", "--format", "json").findings == []


@pytest.mark.parametrize(
    ("args", "cause"),
    [
        (["v9"], "names no commit"),
        (["--", "--output=x"], "names no commit"),
        (["bad.jar"], "not a valid jar"),
        (["empty"], "has no Java"),
        (["HEAD", "empty"], "has no Java"),
        (["HEAD", "--select", "evolution"], "no rule of `compat`"),
    ],
)
def test_bad_input(commit, ujlint, args, cause):
    commit({"p/A.java": WITH, "bad.jar": b"PK no", "empty/README": ""})
    run = ujlint("compat", *args)
    assert (run.status, run.stdout) == (2, "")
    assert cause in run.stderr


def test_a_shallow_clone_and_no_git(commit, git, ujlint, tmp_path, monkeypatch):
    commit({"p/A.java": WITH})
    commit({"p/A.java": WITHOUT})
    git("clone", "-q", "--depth", "1", tmp_path.as_uri(), "clone")
    run = ujlint("compat", "HEAD~1", cwd=tmp_path / "clone")
    assert (run.status, "shallow clone" in run.stderr) == (2, True)
    monkeypatch.setenv("PATH", "")
    run = ujlint("compat", "HEAD")
    assert (run.status, "cannot run git" in run.stderr) == (2, True)


def test_the_hook_lets_the_first_commit_through(git, write, ujlint):
    write({"p/A.java": WITH})
    assert ujlint("compat", "HEAD").status == 2
    assert ujlint("compat", "--allow-empty", "HEAD").status == 0


def test_jars_in_sarif_and_markdown(write, ujlint, jdk, tmp_path):
    write({"old/p/A.java": WITH, "new/p/A.java": WITHOUT, "new/p/B.java": OTHER})
    for side in "old", "new":
        classes = jdk.compile(tmp_path / side, tmp_path / f"{side}-classes")
        shutil.move(shutil.make_archive(classes, "zip", classes), tmp_path / f"{side}.jar")
    [result] = ujlint("compat", "old.jar", "new.jar", "--format", "sarif").json["runs"][0][
        "results"
    ]
    assert result["properties"] == {"breaks": ["binary", "source"]}
    assert result["locations"][0]["physicalLocation"]["artifactLocation"]["uri"] == "new.jar"
    notes = ujlint("compat", "old.jar", "new", "--format", "markdown").stdout
    assert "## Breaking changes\n\n- `A.m()`" in notes
    assert "## New or extended classes\n\n- `p.B`" in notes


def test_a_library_is_the_same_as_its_classes(compat, annotation_classes):
    for sides in (ANNOTATIONS, annotation_classes), (annotation_classes, ANNOTATIONS):
        report = compat(*sides).json
        assert (report["findings"], report["summary"]["bump"]) == ([], "patch")
