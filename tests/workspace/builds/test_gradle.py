"""The classpaths that are read from Gradle scripts."""

from pathlib import Path

import pytest

from support.builds import install, manages, needs
from upgradej_lint.workspace.builds.dependencies import build_dependencies
from upgradej_lint.workspace.disk.store import Store


@pytest.fixture
def cache(home):
    folder = home / ".gradle/caches/modules-2/files-2.1"
    for label in ("x:a:1.9", "x:a:1.10", "x:b:1", "x:c:1"):
        install(folder, label, gradle=True)
    install(folder, "x:top:1", needs("x:a:1.10", "x:b:1 <scope>runtime</scope>"), gradle=True)
    install(folder, "x:bom:1", manages("x:a:1.9"), gradle=True)
    return folder


@pytest.fixture
def read(write, cache):
    """Takes each project's dependencies. Gives the source sets by name, and what is missing."""

    def sets(**projects):
        root = write({"settings.gradle": f"include {', '.join(map(repr, projects))}"})
        write({f"{n}/build.gradle": f"dependencies {{\n{text}\n}}" for n, text in projects.items()})
        found = build_dependencies(root, Store(None))
        return {Path(each.name).name: each for each in found.sets}, found.missing

    return sets


def jars(source_set):
    return " ".join(sorted(Path(jar).stem for jar in source_set.classpath))


@pytest.mark.parametrize(
    ("declared", "expected"),
    [
        ("api 'x:a:1.2', 'x:top:1'", "a-1.10 top-1"),
        ("api 'x:a:1.10-rc1', 'x:top:1'", "a-1.10 top-1"),
        ("api 'x:a:1.9!!', 'x:top:1'", "a-1.9 top-1"),
        ("api('x:a') { version { strictly '1.9' } }\napi 'x:top:1'", "a-1.9 top-1"),
        ("api 'x:a:1.2'\nconstraints { api 'x:a:1.9'\napi 'x:c:1' }", "a-1.9"),
        ("api platform('x:bom:1')\napi 'x:top:1'", "a-1.10 top-1"),
        ("api enforcedPlatform('x:bom:1')\napi 'x:top:1'", "a-1.9 top-1"),
        ("api 'x:top:1'\nresolutionStrategy.force 'x:a:1.9'", "a-1.9 top-1"),
        ("api('x:top:1') { exclude group: 'x', module: 'a' }", "top-1"),
        ("extra 'x:b:1'\ntool 'x:c:1'\ncompileOnly.extendsFrom configurations.extra", "b-1"),
        ("antlr 'x:b:1'", "b-1"),
        ("api('x:top:1') { transitive = false }", "top-1"),
    ],
)
def test_versions(declared, expected, read):
    sets, missing = read(m=declared)
    assert (jars(sets["m:main"]), missing) == (expected, [])


def test_files_and_aars(read, write, cache):
    jar = install(cache, "x:droid:1", "<packaging>aar</packaging>", gradle=True)
    write(dict.fromkeys(["m/one.jar", "m/libs/deep/two.jar", "three.jar"], jar.read_bytes()))
    jar.rename(jar.with_suffix(".aar"))
    sets, missing = read(
        m="""api files('one.jar', "$rootDir/three.jar", 'gone.jar')
        api fileTree(include: ['**/*.jar'], dir: 'libs')
        api 'x:droid:1'"""
    )
    assert (jars(sets["m:main"]), missing) == ("droid-1 one three two", ["gone.jar"])


def test_what_each_source_set_sees(read, write):
    write({"my-lib/src/testFixtures/java/F.java": ""})
    sets, _ = read(
        base="api 'x:c:1'",
        hidden="",
        app="""implementation projects.myLib
        compileOnly 'x:a:1.9'
        testImplementation(testFixtures(project(":my-lib")))""",
        **{"my-lib": "api project(':base')\nimplementation project(':hidden'), 'x:b:1'"},
    )
    main, test = ({Path(n).name for n in sets[f"app:{s}"].sees if n} for s in ("main", "test"))
    assert main == {"my-lib:main", "base:main"}
    assert test == main | {"app:main", "my-lib:testFixtures"}
    assert (jars(sets["app:main"]), jars(sets["app:test"])) == ("a-1.9 c-1", "c-1")
    assert jars(sets["my-lib:main"]) == "b-1 c-1"


@pytest.mark.parametrize(
    ("declared", "files", "missing"),
    [
        ("api deps.guava", {}, ["`api deps.guava`"]),
        ("shaded project(':other')", {}, []),
        ("api project(':computed')", {}, []),
        ("", {"buildSrc/build.gradle": ""}, []),
        ("", {"build.gradle": "project(':m') { dependencies { api project(':other') } }"}, []),
    ],
)
def test_a_project_in_doubt_sees_everything(declared, files, missing, read, write):
    write(files)
    sets, listed = read(m=declared, other="implementation 'x:c:1'")
    assert (sets["m:main"].sees, jars(sets["m:main"]), listed) == (None, "c-1", missing)


@pytest.mark.parametrize("applied", ["api platform(project(':bom'))", "managed project(':bom')"])
def test_a_platform_of_the_builds_own(applied, read):
    bom = "apply plugin: 'java-platform'\nconstraints { api 'x:a:1.9' }"
    sets, missing = read(m=f"api 'x:a'\n{applied}", bom=bom)
    assert (jars(sets["m:main"]), missing) == ("a-1.9", [])
