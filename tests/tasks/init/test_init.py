"""`ujlint init`, and the dependencies that each run finds in the local caches."""

import tomllib
from pathlib import Path

import pytest

from support.builds import deprecated_library, install, manages, needs, parent, pom, properties
from support.projects import write_files
from upgradej_lint.workspace.builds import dependencies, resolution
from upgradej_lint.workspace.disk.store import Store

pytestmark = pytest.mark.usefixtures("home")

USER = {"src/main/java/p/A.java": "package p; class A { void m() { lib.Text.old(); } }"}
TEMPLATE = "package ${package}; class ${name} {}"
COMPILER = (
    "<build><plugins><plugin><artifactId>maven-compiler-plugin</artifactId>"
    "<configuration>{}</configuration></plugin></plugins></build>"
)


def resolved(root):
    found = dependencies.build_dependencies(root, Store(None))
    return sorted(Path(jar).stem for jar in found.jars), found.missing


@pytest.mark.parametrize(
    ("name", "text", "release"),
    [
        ("pom.xml", pom("g:a:1", properties(maven_compiler_source="1.8")), 8),
        ("pom.xml", pom("g:a:1", properties(v=11), COMPILER.format("<release>${v}</release>")), 11),
        (
            "pom.xml",
            pom(
                "g:a:1",
                properties(maven_compiler_release=21),
                COMPILER.format("<source>8</source>"),
            ),
            21,
        ),
        ("pom.xml", pom("g:a:1", parent("far:away:1"), properties(java_version=17)), 17),
        ("pom.xml", pom("g:a:1", properties(maven_compiler_source="1.5")), 8),
        ("pom.xml", pom("g:a:1", properties(java_version="${java.version}" * 9)), None),
        ("build.gradle", "// sourceCompatibility = 11\nsourceCompatibility = '1.8'", 8),
        ("build.gradle", "java { sourceCompatibility JavaVersion.VERSION_1_8 }", 8),
        ("build.gradle", "ext.jdk = 11\ncompileJava { options.release = jdk }", 11),
        ("build.gradle.kts", "languageVersion.set(JavaLanguageVersion.of(21))", 21),
        ("build.gradle.kts", "JavaLanguageVersion.of(21)\noptions.release.set(17)", 17),
        ("build.gradle.kts", "", None),
    ],
)
def test_release(name, text, release, write, ujlint):
    root = write({name: text, **USER})
    assert ujlint("init").status == 0
    assert tomllib.loads((root / "ujlint.toml").read_text()).get("release") == release
    assert ujlint("check").status == 0


@pytest.mark.parametrize(("other", "pinned"), [(11, 11), (17, None), (None, None)])
def test_pins_a_release_only_if_the_modules_agree(other, pinned, write, ujlint):
    modules = "<modules><module>a</module><module>b</module></modules>"
    root = write({"pom.xml": pom("g:top:1", modules)})
    for name, release in (("a", 11), ("b", other)):
        stated = properties(maven_compiler_release=release) if release else ""
        write({f"{name}/pom.xml": pom(f"g:{name}:1", stated)})
        write({f"{name}/src/main/java/A.java": "class A {}"})
    assert ("each module's own" in ujlint("init").stdout) == (pinned is None)
    assert tomllib.loads((root / "ujlint.toml").read_text()).get("release") == pinned


def test_overwrites_nothing(write, ujlint):
    root = write({"ujlint.toml": "release = 11", **USER})
    done = ujlint("init")
    assert (done.status, done.stdout) == (2, "")
    assert "ujlint.toml already exists" in done.stderr
    assert "Would write" in ujlint("init", "--dry-run").stdout
    assert (root / "ujlint.toml").read_text() == "release = 11"


def test_excludes_templates_but_no_sources(write, ujlint):
    listed = "".join(
        f"<resource><directory>{d}</directory></resource>" for d in ("t[1]", "code", ".")
    )
    build = f"<build><sourceDirectory>code</sourceDirectory><resources>{listed}</resources></build>"
    write({"pom.xml": pom("g:a:1", build), "t[1]/T.java": TEMPLATE})
    write({"src/test/resources/deep/T.java": TEMPLATE})
    write({"code/p/A.java": "package p; class A {}"})
    write({"src/p/resources/B.java": "package p.resources; class B {}"})
    assert "Source roots: 2\n  code\n  src\n" in ujlint("init").stdout
    done = ujlint("check")
    assert done.status == 0
    assert "Checked 2 files" in done.stderr


def test_a_project_below_the_repository(write, ujlint):
    write({".git/HEAD": "", "backend/A.java": "class A {}"})
    printed = ujlint("init", "backend").stdout
    assert "Layout: plain" in printed
    assert "files: '^backend/'" in printed
    assert "ujlint check ./backend --format sarif" in printed


def test_maven_dependencies(write, m2):
    install(m2, "x.y:bom:1", manages("x.y:a:2", "x.y:deep:5", "x.y:b:9"))
    install(m2, "x.y:base:1", properties(v=3))
    optional, test = "x.y:opt:1 <optional>true</optional>", "x.y:t:1 <scope>test</scope>"
    install(m2, "x.y:a:2", needs("x.y:deep:4", "x.y:cut:1", "x.y:gone:1", optional, test))
    install(m2, "x.y:b:3", "<name>S&oslash;ren</name>", needs("x.y:a:1", "x.y:b:3"))
    install(m2, "x.y:deep:5")
    any_cut = "<groupId>*</groupId><artifactId>cut</artifactId>"
    cut = f"<exclusions><exclusion>{any_cut}</exclusion></exclusions>"
    bom = "x.y:bom:1 <type>pom</type><scope>import</scope>"
    modules = "<modules><module>one</module><module>two</module></modules>"
    root = write(
        {
            "pom.xml": pom("g:top:1", parent("x.y:base:1"), modules, manages(bom, "x.y:b:${v}")),
            "one/pom.xml": pom("g:one", parent("g:top:1"), needs(f"x.y:a {cut}")),
            "two/pom.xml": pom("g:two", parent("g:top:1"), needs("g:one:1", "x.y:b")),
        }
    )
    # `b` also needs `a` and excludes nothing from it, but Maven follows only the first way.
    assert resolved(root) == (["a-2", "b-3", "deep-5"], ["x.y:gone:1"])


def test_gradle_dependencies(write, home, monkeypatch):
    monkeypatch.setenv("GRADLE_USER_HOME", str(home / "g"))
    cache = home / "g/caches/modules-2/files-2.1"
    install(cache, "x.y:bom:1", manages("x.y:e:5"), gradle=True)
    for label in ("x.y:a:1", "x.y:b:2", "x.y:c:3", "x.y:d:4", "x.y:e:5"):
        install(cache, label, gradle=True)
    root = write(
        {
            "settings.gradle": "include 'one',\n ':lib:two'\ninclude(\":three\")\n"
            "project(':three').projectDir = file('moved')",
            "gradle.properties": "cVersion=3",
            "gradle/libs.versions.toml": """
                [versions]
                a = "1"
                [libraries]
                lib-a = { module = "x.y:a", version.ref = "a" }
                b = { group = "x.y", name = "b", version = { strictly = "2" } }
                unused = "x.y:unused:1"
                [bundles]
                all = ["b"]
            """,
            "one/build.gradle.kts": """
                dependencies { api(libs.lib.a); testImplementation(libs.bundles.all) }
                dependencies { implementation(project(":lib:two")) }
            """,
            "lib/two/build.gradle": """
                implementation "x.y:c:${cVersion}", 'x.y:gone:1'
                // implementation 'x.y:comment:1'
                compileOnly group: 'x.y', name: 'd', version: '4'
            """,
            "moved/build.gradle": "api platform('x.y:bom:1')\napi 'x.y:e'",
        }
    )
    assert resolved(root) == (["a-1", "b-2", "c-3", "d-4", "e-5"], ["x.y:gone:1"])


def test_one_config_serves_machines_with_and_without_a_jar(write, ujlint, home, jdk, monkeypatch):
    monkeypatch.setattr(dependencies, "SETTLED_NS", 0)
    settings = "<settings><localRepository>${user.home}/repo</localRepository></settings>"
    write_files(home, {".m2/settings.xml": settings})
    root = write({"pom.xml": pom("g:a:1", needs("x:text:1")), **USER})
    assert "1 missing\n  x:text:1\n" in ujlint("init").stdout
    without = ujlint("check")
    assert without.status == 0
    assert "not in the local Maven or Gradle cache: x:text:1;" in without.stderr

    jar = install(home / "repo", "x:text:1", classes=deprecated_library(jdk, home))
    expected = [("src/main/java/p/A.java", 1, "deprecated-use")]
    assert ujlint("check", "--format", "json").findings == expected
    with monkeypatch.context() as patch:
        patch.delattr(resolution, "resolve")  # An unchanged build is not read again.
        assert ujlint("check", "--format", "json").findings == expected
    assert str(home) not in ujlint("init", "--dry-run").stdout
    assert str(root) not in (root / "ujlint.toml").read_text()

    jar.write_bytes(b"cut short")
    damaged = ujlint("check")
    assert damaged.status == 0
    assert "text-1.jar: not a jar" in damaged.stderr


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("m/pom.xml", "<project><oops></project>"),
        ("m/pom.xml", '<!DOCTYPE project [<!ENTITY a "b">]><project>&a;</project>'),
        ("m/pom.xml", '<?xml version="1.0" encoding="nonsense"?><project/>'),
        ("m/pom.xml", "<html/>"),
        ("gradle/libs.versions.toml", "[libraries"),
        ("build.gradle", b"\0\xff"),
    ],
)
def test_a_damaged_build_file_is_named_and_passed_over(name, text, write, ujlint):
    modules = "<modules><module>m</module><module>.</module></modules>"
    write({"pom.xml": pom("g:a:1", modules), "m/pom.xml": pom("g:m:1"), "build.gradle": ""})
    write({name: text, **USER})
    for done in (ujlint("init"), ujlint("check")):
        assert done.status == 0
        assert f"warning: passed over {name}: " in done.stderr


def test_coordinates_stay_inside_the_cache(write, m2):
    jar = install(m2, "x:a:1")
    (m2.parent / "a-...jar").write_bytes(jar.read_bytes())
    (m2 / "a").mkdir()
    install(m2.parent / "outside", "x:b:1")
    labels = ["x:a:..", f"{m2.parent}/outside/x:b:1", "x:../../outside/x/b:1", ":a:.."]
    jars, missing = resolved(write({"pom.xml": pom("g:a:1", needs(*labels))}))
    assert (jars, len(missing)) == ([], 4)
