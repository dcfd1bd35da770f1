"""`ujlint compat` as a release gate: policies, accepted breaks, versions and what is API."""

import json
import os
import shutil
import subprocess
import tomllib

import pytest

from support.projects import write_files


def java(members, header="public class A", package="p"):
    return f"package {package}; import java.io.*; import java.util.*;\n{header} {{ {members} }}\n"


@pytest.fixture
def compat(ujlint):
    return lambda *args: ujlint("compat", *args, "--format", "json")


@pytest.fixture
def pair(write):
    def fill(old, new, config="", header="public class A"):
        write({"ujlint.toml": f"[compat]\n{config}"})
        write({"v1/p/A.java": java(old, header), "v2/p/A.java": java(new, header)})

    return fill


def rules(run):
    return [rule for *_, rule in run.findings]


@pytest.mark.parametrize(
    ("header", "old", "new", "failing"),
    [
        ("enum", "X", "X, Y", 1),
        ("class", "public void m() throws IOException {}", "public void m() {}", 1),
        ("class", "protected void m() {}", "public void m() {}", 1),
        (
            "class",
            "public void m(List<Number> a) {}",
            "public void m(List<? extends Number> a) {}",
            1,
        ),
        ("interface", "void m(List<Number> a);", "void m(List<? extends Number> a);", 2),
        ("class", "public void m(List<?> a) {}", "public void m(List<Number> a) {}", 2),
        ("class", "public void m() {}", "public void m() throws IOException {}", 2),
        ("class", "public void m() {}", "", 3),
        ("class", "public void m(int a) {}", "public void m(long a) {}", 3),
    ],
)
def test_a_policy_decides_the_status_and_the_bump(header, old, new, failing, pair, compat):
    pair(old, new, header=f"public {header} A")
    policies = ["strict", "conventional", "binary"]
    for rank, policy in enumerate(policies):
        run, fails = compat("v1", "v2", "--policy", policy), rank < failing
        summary = run.json["summary"]
        assert (run.status, summary["bump"]) == ((1, "major") if fails else (0, "minor"))
        assert summary["passes_under"] == (policies[failing:] if fails else [])
        assert [each["level"] for each in run.json["findings"]] == ["error" if fails else "warning"]


def test_the_flag_wins_over_the_config_and_strict_names_a_way_out(pair, ujlint):
    pair("X", "X, Y", 'policy = "conventional"', "public enum A")
    assert ujlint("compat", "v1", "v2").status == 0
    run = ujlint("compat", "v1", "v2", "--policy", "strict")
    assert run.status == 1
    assert "This would pass with --policy conventional." in run.stderr


def test_an_accepted_break_keeps_its_reason_until_it_no_longer_applies(
    pair, compat, ujlint, tmp_path
):
    both = "public void m(int[] a) {} public void n() {}"
    pair(both, "public void n() {}", 'baseline = "breaks.txt"')
    assert compat("v1", "v2", "--update-baseline").status == 0
    file = tmp_path / "breaks.txt"
    header, entry = file.read_text().splitlines()
    assert header == "# ujlint baseline, format 2"
    assert entry.startswith("p.A#m(int[]) method-removed ")
    file.write_text(f"{header}\n{entry}  # nobody # could call it\n")

    pair(both, "\n\n", 'baseline = "breaks.txt"')
    run = compat("v1", "v2")
    assert [each["message"] for each in run.json["findings"]] == ["`A.n()` was removed"]
    assert (run.json["summary"]["baselined"], run.json["summary"]["stale"]) == (1, [])
    assert len(compat("v1", "v2", "--no-baseline").findings) == 2
    compat("v1", "v2", "--update-baseline")
    assert f"{entry}  # nobody # could call it\n" in file.read_text()

    pair(both, "public void m(int[] a) {}", 'baseline = "breaks.txt"')
    run = ujlint("compat", "v1", "v2")
    assert run.status == 0
    assert f"No longer applies, in the baseline: {entry}  # nobody" in run.stderr
    compat("v1", "v2", "--update-baseline")
    assert "p.A#m" not in file.read_text()


def test_check_and_compat_can_share_a_baseline(pair, compat, ujlint, write, tmp_path):
    pair("public void m() {}", "")
    write({"v2/p/B.java": java("Object a = new Integer(1);", "class B")})
    for _ in range(2):
        compat("v1", "v2", "--baseline", "all.txt", "--update-baseline")
        ujlint("check", "--baseline", "all.txt", "--update-baseline")
    assert [each.split()[1] for each in (tmp_path / "all.txt").read_text().splitlines()[1:]] == [
        "method-removed",
        "deprecated-use",
    ]


BREAK, ADDITION, NOTHING = "", "public void m() {} public void n() {}", "public void m() {}"


@pytest.mark.parametrize(
    ("old", "new", "change", "least"),
    [
        ("1.4.2", "2.0.0-SNAPSHOT", BREAK, None),
        ("1.4.2", "1.5.0", BREAK, "2.0.0"),
        ("1.4.2", "1.4.3", ADDITION, "1.5.0"),
        ("1.9", "1.10", ADDITION, None),
        ("1.4.2", "1.4.2", NOTHING, None),
        ("1.4.2", "1.4.1", NOTHING, "1.4.3"),
        ("0.4.2", "0.5.0", BREAK, None),
        ("0.4.2", "0.4.3", BREAK, "0.5.0"),
        ("0.4.2", "0.4.3", ADDITION, None),
        ("0.0.2", "0.0.3", BREAK, None),
        ("2.0.0-rc1", "2.0.0", BREAK, None),
        ("33.1.0-jre", "33.1.0-android", ADDITION, "33.2.0"),
    ],
)
def test_the_declared_version_must_allow_the_change(old, new, change, least, pair, write, compat):
    pair(NOTHING, change, "check-version = true")
    pom = "<project xmlns='urn:x'>\n<version>${revision}</version>"
    pom += f"<properties><revision>{new}</revision></properties></project>"
    write({"v1/gradle.properties": f"version={old}\n", "v2/pom.xml": pom})
    run = compat("v1", "v2")
    found = [each for each in run.json["findings"] if each["rule"] == "bump-too-small"]
    expected = [("v2/pom.xml", 2, f"raise the version to {least}, or undo the changes")]
    assert [(each["path"], each["line"], each["help"]) for each in found] == expected * bool(least)
    assert run.status == bool(least)


def test_an_accepted_break_asks_for_no_major_version(pair, compat):
    pair(NOTHING, BREAK, 'baseline = "breaks.txt"')
    compat("v1", "v2", "--update-baseline")
    run = compat("v1", "v2", "--old-version", "1.0", "--new-version", "1.1")
    assert (run.status, run.json["summary"]["bump"]) == (0, "major")


def test_a_version_that_cannot_be_read_is_asked_for(pair, compat):
    pair(NOTHING, NOTHING)
    run = compat("v1", "v2", "--check-version")
    assert run.status == 2
    assert "give it with --old-version" in run.stderr


@pytest.mark.parametrize(("releases", "early"), [(1, "c"), (2, "bc"), (3, "abc"), (4, "abc")])
def test_a_removal_needs_enough_releases_of_deprecation(releases, early, write, compat, tmp_path):
    def git(*args):
        identity = ["-c", "user.name=t", "-c", "user.email=t@example.invalid"]
        subprocess.run(["git", *identity, *args], cwd=tmp_path, check=True, capture_output=True)

    git("init", "-q")
    for tag, leaving in ("v1.9", ""), ("v1.10", "a"), ("v1.11-rc1", "ab"), ("v1.11", "ab"):
        members = (f"{'@Deprecated' * (name in leaving)} public int {name};" for name in "abc")
        write({"p/A.java": java(" ".join(members)) + f"// {tag}"})
        git("add", ".")
        git("commit", "-qm", tag)
        git("tag", tag)
    write({"p/A.java": java("")})
    run = compat("v1.11", "--deprecation-releases", releases, "--new-version", "2.0")
    errors = [each for each in run.json["findings"] if each["level"] == "error"]
    assert [(each["rule"], each["message"][:7]) for each in errors] == [
        ("removed-too-soon", f"`p.A#{name}`") for name in early
    ]


API = {
    "p/API.java": "package p; public @interface API { Status status() default Status.STABLE;"
    " enum Status { STABLE, INTERNAL } }",
    "p/A.java": java(
        "public void a(String[] s) {} @API(status = API.Status.INTERNAL) public void b() {}"
    ),
    "p/B.java": java("public void c() {}", "@API public class B"),
    "q/C.java": java("public void d() {}", "public class C", "q"),
    "q/package-info.java": "@p.API(status = p.API.Status.INTERNAL) package q;",
}


@pytest.fixture(scope="module")
def filtered(jdk, tmp_path_factory):
    """Every method is gone in `v2`. `v1.jar` is `v1`, compiled."""
    folder = tmp_path_factory.mktemp("filtered")
    write_files(folder / "v1", API)
    write_files(folder / "v2", {k: v.replace("public void", "void") for k, v in API.items()})
    classes = jdk.compile(folder / "v1", folder / "classes")
    shutil.move(shutil.make_archive(folder / "v1", "zip", classes), folder / "v1.jar")
    return folder


@pytest.mark.parametrize(
    ("key", "values", "left"),
    [
        ("exclude-annotations", ["API(status = INTERNAL)"], "ac"),
        ("exclude-annotations", ["@p.API(status=API.Status.STABLE)"], "abd"),
        ("include-annotations", ["API(status = INTERNAL)"], "bd"),
        ("include-packages", ["q"], "d"),
        ("exclude-classes", ["*.A"], "cd"),
        ("include-classes", ["p.*"], "abc"),
        ("exclude-members", ["p.A#a(String[])", "*#d"], "bc"),
        ("include-members", ["p.A#a(java.lang.String...)"], "a"),
        ("exclude-paths", ["q/"], "abc"),
        ("include-paths", ["B.java"], "c"),
    ],
)
def test_a_filter_says_what_is_api(key, values, left, filtered, ujlint):
    write_files(filtered, {"ujlint.toml": f"[compat]\n{key} = {json.dumps(values)}"})
    for old in ["v1"] if key.endswith("paths") else ["v1", "v1.jar"]:
        found = ujlint("compat", old, "v2", "--format", "json", cwd=filtered).json["findings"]
        assert sorted(each["message"][3] for each in found) == list(left)


@pytest.mark.parametrize(("mark", "found"), [("@Beta", []), ("", ["abstract-method-added"])])
def test_what_an_excluded_supertype_gains_is_not_api(mark, found, write, compat):
    for side, frame in (
        ("v1", f"{mark} public interface F {{}}"),
        ("v2", "@Beta public interface F { int kind(); }"),
    ):
        write(
            {
                f"{side}/p/Beta.java": "package p; public @interface Beta {}",
                f"{side}/p/F.java": f"package p; {frame}",
                f"{side}/p/A.java": java("", "public abstract class A implements F"),
            }
        )
    write({"ujlint.toml": '[compat]\nexclude-annotations = ["Beta"]'})
    assert rules(compat("v1", "v2")) == found


def test_a_class_that_moves_to_an_unpublished_module_is_gone(write, compat):
    files = {"v1/core/p/A.java": java(""), "v2/samples/p/A.java": java("")}
    keep = {f"{side}/core/p/B.java": java("", "public class B") for side in ("v1", "v2")}
    write(files | keep | {"ujlint.toml": '[compat]\nexclude-paths = ["samples/"]'})
    assert rules(compat("v1", "v2")) == ["type-removed"]


@pytest.mark.parametrize(
    "build",
    [
        {
            "pom.xml": "<project><modules><module>core</module>"
            "<module>samples</module></modules></project>",
            "core/pom.xml": "<project><artifactId>core</artifactId></project>",
            "samples/pom.xml": "<project><artifactId>samples</artifactId><build><plugins><plugin>"
            "<artifactId>maven-deploy-plugin</artifactId><configuration><skip>true</skip>"
            "</configuration></plugin></plugins></build></project>",
        },
        {
            "settings.gradle": "include 'core', 'samples'",
            "core/build.gradle": "plugins { id 'java'; id 'maven-publish' }",
            "samples/build.gradle": "plugins { id 'java' }",
        },
    ],
)
def test_init_proposes_the_policy_and_the_unpublished_modules(build, write, ujlint, tmp_path):
    write(build | {f"{name}/src/main/java/p/A.java": java("") for name in ("core", "samples")})
    ujlint("init")
    written = tomllib.loads((tmp_path / "ujlint.toml").read_text())
    assert written["compat"] == {"policy": "conventional", "exclude-paths": ["/samples/"]}


def test_a_side_can_be_several_jars_with_its_own_classpath(write, compat, jdk, tmp_path):
    def jar(name, text, *options):
        write({f"src/{name}/{text.split()[4]}.java": text})
        classes = jdk.compile(tmp_path / "src" / name, tmp_path / "classes" / name, *options)
        shutil.move(shutil.make_archive(tmp_path / name, "zip", classes), tmp_path / f"{name}.jar")

    jar("base", "package d; public class Base { }")
    jar("a", "package p; public class A extends d.Base { }", "-cp", tmp_path / "base.jar")
    jar("b", "package p; public class B { }")
    run = compat(
        f"a.jar{os.pathsep}b.jar",
        "a.jar",
        "--old-classpath",
        "base.jar",
        "--new-classpath",
        "base.jar",
    )
    assert (run.findings, run.json["summary"]["unchecked"]["imports"]) == (
        [("b.jar", 1, "type-removed")],
        [],
    )
    assert compat("a.jar", "a.jar", "--old-classpath", "base.jar").json["summary"]["unchecked"][
        "imports"
    ] == ["d.Base"]


@pytest.mark.parametrize(
    ("added", "version", "status"),
    [("public int n;", "1.4.1", 1), ("public int n;", "1.5", 0), ("", "1.4.1", 0), ("", "1.3", 1)],
)
def test_a_gap_does_not_excuse_a_small_step(added, version, status, pair, write, ujlint):
    pair("", added)
    write({f"v{n}/p/B.java": java("", f"public class B extends lost.Base{n}") for n in (1, 2)})
    run = ujlint("compat", "v1", "v2", "--old-version", "1.4", "--new-version", version)
    assert "Version bump: unknown" in run.stderr
    assert (run.status, "bump-too-small" in run.stdout) == (status, bool(status))
    assert ("is large enough for what was compared." in run.stderr) == (not status)
