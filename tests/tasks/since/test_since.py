"""`check --since`, on real git repositories."""

import pytest

from support.builds import modules, pom, properties

API = "class Api { @Deprecated static int old() { return 0; } static int now() { return 1; } }"
BELL = '@upgradej.annotations.version("1") public class Bell { public int ring() { return 1; } }'


def user(*lines, name="User"):
    """The first of the lines is line 3."""
    return "\n".join([f"class {name} {{", "  void run() {", *lines, "  }", "}", ""])


@pytest.fixture
def commit(git, write):
    def commit(files):
        write(files)
        git("add", "--all")
        git("commit", "--allow-empty", "--message", "files")

    return commit


@pytest.fixture
def new(ujlint):
    """The answer is the same with no cache, a cold one and a warm one, and spoils no later run."""

    def new(*more, ref="HEAD", **where):
        plain = ujlint("--format", "json", "--no-cache", *more, **where).stdout
        flags = "--format", "json", "--since", ref, *more
        runs = [ujlint(*flags, *cache, **where) for cache in (["--no-cache"], [], [])]
        assert runs[0] == runs[1] == runs[2]
        assert ujlint("--format", "json", *more, **where).stdout == plain
        return [(path, line) for path, line, _ in runs[0].findings]

    return new


def test_a_finding_in_a_file_that_was_not_touched(commit, write, new, ujlint):
    commit({"Api.java": API, "User.java": user("Api.old();", "Api.now();"), "Bad.java": "class {"})
    assert new() == []
    assert ujlint("--since", "HEAD").status == 0
    write({"Api.java": API.replace("static int now", "@Deprecated static int now")})
    assert new() == new("User.java") == [("User.java", 4)]
    run = ujlint("--since", "HEAD", "--fail-on", "warning")
    assert (run.status, run.stderr) == (
        1,
        "Checked 3 files: 1 warning (2 from before the change).\n",
    )


BEFORE = "a();", "int x = Api.old();", "b();", "c();", "d();"


@pytest.mark.parametrize(
    ("lines", "expected"),
    [
        (("", "", "\tint x=Api.old();"), []),
        (("a();", "b();", "c();", "d();", "int x = Api.old();"), []),
        (("a();", "long y =", "Api.old();", "b();", "c();", "d();"), []),
        (("int x = Api.old();", "z();", *BEFORE), [3]),
        ((*BEFORE, "int x = Api.old();"), [8]),
        (("a();", "int x = Api.old() + Api.old();", "b();", "c();", "d();"), [4]),
        (("a();", "b();", "c();", "d();", "long y = Api.old();"), [7]),
        (("a();", "int x = new java.util.Date().getYear();", "b();", "c();", "d();"), [4]),
    ],
    ids=["shifted", "moved", "edited", "copy above", "copy below", "twice", "traded", "another"],
)
def test_edits_around_an_old_finding(lines, expected, commit, write, new):
    commit({"Api.java": API, "User.java": user(*BEFORE)})
    write({"User.java": user(*lines).replace("\n", "\r\n").encode()})
    assert new() == [("User.java", line) for line in expected]


def test_reworded_advice_makes_nothing_new(commit, write, new):
    commit({"Api.java": API, "User.java": user(*BEFORE, "Api.old();")})
    advised = API.replace("@Deprecated", "/** @deprecated use now */ @Deprecated")
    write({"Api.java": advised, "User.java": user(*BEFORE, "long y = Api.old();")})
    assert new() == []


def test_a_renamed_file_and_a_renamed_class(commit, write, new, tmp_path):
    commit({"Api.java": API, "a/User.java": user(*BEFORE)})
    (tmp_path / "a/User.java").unlink()
    lines = "a();", "long x = Api.old();", "b();", "c();", "d();", "Api.old();"
    write({"b/Client.java": user(*lines, name="Client")})
    assert new() == new("b") == [("b/Client.java", 8)]


def test_code_that_is_moved_is_old_and_code_that_is_copied_is_new(commit, write, new):
    commit({"Api.java": API, "User.java": user(*BEFORE)})
    write({"Part.java": user("int x = Api.old();", name="Part")})
    assert new() == new("Part.java") == [("Part.java", 3)]
    write({"User.java": user()})
    assert new() == []


def test_the_change_starts_at_the_merge_base(commit, git, new):
    commit({"Api.java": API, "User.java": user("Api.old();")})
    git("branch", "topic")
    commit({"User.java": user(), "Other.java": user("Api.old();", name="Other")})
    git("checkout", "topic")
    commit({"Other.java": user("Api.old();", name="Other")})
    assert new(ref="main") == [("Other.java", 3)]


@pytest.mark.parametrize(
    ("then", "now", "is_new"),
    [
        ('ignore = ["deprecated-use"]', "", True),
        ('exclude = ["src"]', "", True),
        ('[per-path-ignores]\n"src" = ["evolution"]', "", True),
        ("release = 8", "release = 17", True),
        ("", '[levels]\ndeprecated-use = "error"', True),
        ("", '[levels]\ndeprecated-use = "note"', False),
        ("", "# a comment", False),
        ("not = toml =", "", False),
        (None, "release = 17", False),
    ],
)
def test_the_base_has_its_own_config(then, now, is_new, commit, write, new):
    config = {} if then is None else {"ujlint.toml": f"version = 1\n{then}"}
    commit({"src/User.java": user("new Integer(1);"), **config})
    write({"ujlint.toml": f"version = 1\n{now}"})
    assert new() == [("src/User.java", 3)] * is_new


def test_the_base_has_its_own_lock(commit, write, new, ujlint, git, tmp_path):
    commit({"Bell.java": BELL})
    assert ujlint("release").status == 0
    write({"Bell.java": BELL.replace("int ring", "long ring")})
    git("commit", "--message", "edit", "Bell.java")
    assert new() == [("Bell.java", 1)]
    commit({})
    assert new() == []
    (tmp_path / "Bell.java").rename(tmp_path / "Bell.txt")
    assert [path for path, _ in new()] == ["ujlint.lock"]
    commit({"User.java": user()})
    assert new() == []


OFF = 'ignore = ["evolution"]'


@pytest.mark.parametrize(
    ("then", "now", "is_new"),
    [
        ({".": OFF}, {}, True),
        ({".": "", "app": OFF}, {".": ""}, True),
        ({".": OFF}, {".": OFF, "app": ""}, True),
        ({".": 'exclude = ["app/"]'}, {"app": ""}, True),
        ({"app": ""}, {".": ""}, False),
        ({".": ""}, {".": "", "app": ""}, False),
    ],
)
def test_a_config_comes_or_goes(then, now, is_new, commit, write, new, tmp_path):
    commit({"app/User.java": user("new Integer(1);")} | {f"{k}/ujlint.toml": then[k] for k in then})
    for folder in then:
        (tmp_path / folder / "ujlint.toml").unlink()
    write({f"{folder}/ujlint.toml": text for folder, text in now.items()})
    assert new() == [("app/User.java", 3)] * is_new


@pytest.mark.parametrize(("more", "is_new"), [("int ring", False), ("long ring", True)])
def test_a_change_to_a_class_that_had_changed_already(
    more, is_new, commit, write, new, ujlint, git
):
    commit({"a/ujlint.toml": "", "a/Bell.java": BELL})
    assert ujlint("release", "a").status == 0
    commit({"a/Bell.java": (text := BELL.replace("{", "{\n")).replace("return 1", "return 2")})
    git("mv", "a", "b")
    write({"b/Bell.java": text.replace("return 1", "return 3").replace("int ring", more)})
    assert new() == [("b/Bell.java", 1)] * is_new


def test_modules_with_configs_of_their_own(commit, write, new, tmp_path):
    configs = {"ujlint.toml": "", "app/ujlint.toml": ""}
    commit({"core/Api.java": API, "app/User.java": user("Api.old();", "Api.now();"), **configs})
    write({"core/Api.java": API.replace("static int now", "@Deprecated static int now")})
    assert new() == [("app/User.java", 4)]
    (tmp_path / "app").rename(tmp_path / "shop")
    assert new() == [("shop/User.java", 4)]


def test_each_module_keeps_its_release_and_a_changed_build_is_named(commit, write, new, ujlint):
    def module(name, release):
        return pom(f"g:{name}:1", properties(maven_compiler_release=release))

    files = {f"{m}/src/main/java/User.java": user("new Integer(1);") for m in ("old", "new")}
    files |= {"old/pom.xml": module("old", 8), "new/pom.xml": module("new", 17)}
    files |= {"pom.xml": pom("g:all:1", modules("old", "new"))}
    commit(files | {"ujlint.toml": "version = 1\nbuild-dependencies = true"})
    write({name: user("new Integer(1);", "new Long(1);") for name in files if "User" in name})
    assert new() == [("new/src/main/java/User.java", 4)]
    assert "warning: " not in ujlint("--since", "HEAD").stderr
    write({"old/pom.xml": module("old", 11)})
    assert "old/pom.xml has changed" in ujlint("--since", "HEAD").stderr


def test_a_baseline_hides_no_copy_of_an_old_finding(commit, write, new, ujlint):
    commit({"Api.java": API, "User.java": user(*BEFORE)})
    assert ujlint("--baseline", "b", "--update-baseline").status == 0
    write({"User.java": user("int x = Api.old();", "z();", *BEFORE)})
    assert new("--baseline", "b") == [("User.java", 3)]
    assert ujlint("--baseline", "b", "--update-baseline").status == 0
    assert new("--baseline", "b") == []


def test_what_cannot_be_compared_is_an_error(commit, git, ujlint, tmp_path, tmp_path_factory):
    def refusal(ref, *more, **where):
        run = ujlint("--since", ref, *more, **where)
        assert (run.status, run.stdout) == (2, "")
        return run.stderr

    assert "needs a git repository" in refusal("main", cwd=tmp_path_factory.mktemp("plain"))
    assert "has none yet" in refusal("main")
    commit({"Api.java": API})
    assert "names no commit" in refusal("--all")
    assert "names no commit" in refusal("")
    assert "cannot go with" in refusal("main", "--update-baseline")
    git("branch", "other")
    commit({"User.java": user()})
    clone = tmp_path_factory.mktemp("clone")
    git("clone", "--depth", 1, "--no-single-branch", tmp_path.as_uri(), clone)
    for ref in "origin/other", "HEAD~1":
        assert "shallow clone; run `git fetch --unshallow`" in refusal(ref, cwd=clone)
    git("checkout", "--orphan", "apart")
    commit({})
    assert refusal("main").endswith("has no ancestor in common with HEAD\n")
