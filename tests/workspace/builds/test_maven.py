"""The classpaths that are read from POMs."""

from pathlib import Path

import pytest

from support.builds import install, manages, modules, needs, parent, pom, properties
from support.projects import write_files
from upgradej_lint.workspace.builds import dependencies
from upgradej_lint.workspace.disk.store import Store, database_for

RUNTIME, TEST = " <scope>runtime</scope>", " <scope>test</scope>"


@pytest.fixture
def read(write, m2):
    """The jars of the first module's main and test sets, and what is missing."""
    for label in ("x:a:1", "x:a:2", "x:b:1", "x:c:1"):
        install(m2, label)

    def classpaths(*parts):
        root = write({"pom.xml": pom("g:m:1", *parts)})
        found = dependencies.build_dependencies(root, Store(None))
        main, test = (" ".join(Path(j).stem for j in s.classpath) for s in found.sets[:2])
        return main, test, found.missing

    return classpaths


def profile(name, activation, *parts):
    return (
        f"<profile><id>{name}</id><activation>{activation}</activation>{''.join(parts)}</profile>"
    )


@pytest.mark.parametrize(
    ("activation", "is_active"),
    [
        ("<jdk>17</jdk>", True),
        ("<jdk>!17</jdk>", False),
        ("<jdk>[9,)</jdk>", True),
        ("<jdk>[1.8,17)</jdk>", False),
        ("<jdk>(,18)</jdk>", True),
        ("<jdk>[21,)</jdk>", False),
        ("<jdk>17</jdk><property><name>x</name></property>", False),
        ("<property><name>!x</name></property>", True),
        ("<property><name>x</name><value>!y</value></property>", True),
        ("<os><family>!os/2</family></os>", True),
        ("<file><exists>${basedir}/pom.xml</exists></file>", True),
        ("<file><missing>pom.xml</missing></file>", False),
    ],
)
def test_profiles(activation, is_active, read, home, monkeypatch):
    monkeypatch.setenv("JAVA_HOME", str(write_files(home, {"release": 'JAVA_VERSION="17.0.2"'})))
    default = profile("usual", "<activeByDefault>true</activeByDefault>", needs("x:b:1"))
    found = read(f"<profiles>{default}{profile('p', activation, needs('x:a:1'))}</profiles>")
    assert found[0] == ("a-1" if is_active else "b-1")


def test_scopes(read, m2):
    install(m2, "x:top:1", needs("x:a:1", "x:b:1" + RUNTIME, "x:c:1 <scope>provided</scope>"))
    assert read(needs("x:top:1")) == ("top-1 a-1", "top-1 a-1 b-1", [])
    assert read(needs("x:top:1" + TEST)) == ("", "top-1 a-1 b-1", [])
    assert read(needs("x:top:1", "x:a:2" + TEST)) == ("top-1", "top-1 b-1 a-2", [])
    assert read(needs("x:top:1"), manages("x:a:2" + TEST))[:2] == ("top-1", "top-1 a-2 b-1")
    install(m2, "x:wide:1", needs("x:b:1"))
    assert read(needs("x:top:1" + TEST, "x:wide:1"))[0] == "b-1 wide-1"


def test_system_scope(read, write, m2):
    write({"lib/own.jar": install(m2, "x:a:1").read_bytes()})
    system = "x:{0}:1 <scope>system</scope><systemPath>${{basedir}}/lib/{0}.jar</systemPath>"
    assert read(needs(system.format("own"), system.format("gone"))) == ("own", "own", ["gone.jar"])


def test_relocation(read, m2):
    moved = "<relocation><artifactId>a</artifactId></relocation>"
    install(m2, "x:was:2", f"<distributionManagement>{moved}</distributionManagement>").unlink()
    assert read(needs("x:was:2")) == ("a-2", "a-2", [])


def test_maven_config(read, write):
    write({".mvn/maven.config": "-Dv=2 --batch-mode\n# -Dv=1\n-P more,!off"})
    off = profile("off", "<property><name>v</name></property>", needs("x:c:1"))
    profiles = f"<profiles>{profile('more', '', needs('x:b:1'))}{off}</profiles>"
    assert read(properties(v=1), needs("x:a:${v}"), profiles)[0] == "a-2 b-1"


def test_the_parents_version(read, m2):
    install(m2, "x:base:2")
    assert read(parent("x:base:2"), needs("x:a:${parent.version}"))[0] == "a-2"


def test_the_last_of_two_declarations_wins(read):
    assert read(needs("x:a:1", "x:b:1", "x:a:2"))[0] == "a-2 b-1"


def test_what_cannot_be_followed_is_missing(read, m2):
    (m2 / "x/a/1/a-1.pom").unlink()
    found = read(needs("x:a:1", "x:b:[1,2)", "x:c:${v}", "x:set:1 <type>pom</type>"))
    assert found == ("a-1", "a-1", ["the POM of x:a:1", "x:b:[1,2)", "x:c:${v}", "x:set:1"])


@pytest.mark.parametrize(
    "doubt",
    [
        parent("far:away:1"),
        needs("g:${name}:1"),
        f"<profiles>{profile('off', '', needs('g:b:1'))}</profiles>",
    ],
)
def test_a_module_in_doubt_sees_everything(doubt, read, write):
    write({"pom.xml": pom("g:top:1", modules("a", "b")), "a/pom.xml": pom("g:a:1", doubt)})
    root = write({"b/pom.xml": pom("g:b:1", needs("x:c:1"))})
    sets = {Path(s.name).name: s for s in dependencies.build_dependencies(root, Store(None)).sets}
    assert sets["a:main"].sees is None
    assert sets["a:main"].classpath == sets["b:main"].classpath != ()
    assert sets["b:main"].sees is not None


def test_the_cache_notices_the_environment(read, write, home, monkeypatch):
    monkeypatch.setattr(dependencies, "SETTLED_NS", 0)
    root = write({"pom.xml": pom("g:m:1", needs("x:a:${env.WANTED}"))})
    for version in "12":
        monkeypatch.setenv("WANTED", version)
        [jar] = dependencies.build_dependencies(root, Store(database_for(root, home))).jars
        assert jar.endswith(f"a-{version}.jar")
