import re
import subprocess
import sys

import pytest

from readers.java_text import header, member, value
from support.projects import REPOSITORY
from upgradej_lint.readers.jdk_index import INDEX_PATH, NEWEST_RELEASE, OLDEST_RELEASE, JdkIndex
from upgradej_lint.readers.library import LibraryError
from upgradej_lint.scanning.marks import marked_names
from upgradej_lint.syntax import modifiers, tree
from upgradej_lint.syntax.names import NameKind


def every_class(index, packages):
    return [
        index.find(package, name) for package in packages for name in index.class_names(package)
    ]


def test_a_class_has_its_generics_members_and_constants():
    index = JdkIndex()
    entry = member(index.find("java.util", "Map"), "Entry")
    assert header(entry) == "public abstract static interface Entry<K, V>"
    assert header(member(index.find("java.util", "Arrays"), "asList")) == (
        "@java.lang.SafeVarargs public static <T> java.util.List<T> asList(T... arg0)"
    )
    assert header(member(index.find("java.lang", "Byte"), "MIN_VALUE")).endswith("= -128")
    assert index.find("java.lang", "Object").superclass is None
    assert index.find("java.util", "Map") is index.find("java.util", "Map")


def test_unknown_names_give_nothing():
    index = JdkIndex()
    assert (index.find("java.util", "Nope"), index.find("nope", "List")) == (None, None)
    assert (index.module("nope"), index.module_of("nope")) == (None, None)
    assert not index.class_names("nope")
    assert not index.marked("Nope")


@pytest.mark.parametrize(
    ("package", "name", "first", "last"),
    [
        ("java.lang", "Record", 14, NEWEST_RELEASE),
        ("java.lang", "Compiler", 8, 20),
        ("java.lang", "AbstractStringBuilder", 8, NEWEST_RELEASE),
        ("javax.xml.bind", "JAXB", 8, 10),
        ("sun.misc", "Unsafe", 9, NEWEST_RELEASE),
        ("com.sun.tools.javac.tree", "JCTree", NEWEST_RELEASE, NEWEST_RELEASE),
    ],
)
def test_a_class_is_in_the_releases_that_had_it(package, name, first, last):
    releases = range(OLDEST_RELEASE, NEWEST_RELEASE + 1)
    assert [r for r in releases if JdkIndex(r).find(package, name)] == [*range(first, last + 1)]


def test_supertypes_follow_the_release():
    def supertypes(release):
        return [ref.name for ref in JdkIndex(release).find("java.util", "List").interfaces]

    assert (supertypes(20), supertypes(21)) == (["Collection"], ["SequencedCollection"])


def test_deprecation_follows_the_release():
    def deprecation(release):
        finalize = member(JdkIndex(release).find("java.lang", "Object"), "finalize")
        return [value(each) for annotation in finalize.annotations for each in annotation.values]

    assert deprecation(8) == []
    assert deprecation(17) == ['since="9"']
    assert sorted(deprecation(18)) == ["forRemoval=true", 'since="9"']


def test_a_release_out_of_range_reads_as_the_nearest():
    releases = [JdkIndex(release).release for release in (None, 99, 5)]
    assert releases == [NEWEST_RELEASE, NEWEST_RELEASE, OLDEST_RELEASE]


@pytest.mark.parametrize("release", [8, 17, None])
def test_signature_polymorphic_methods_are_marked(release):
    handle = JdkIndex(release).find("java.lang.invoke", "MethodHandle")
    marked = {each.declared_name for each in marked_names([handle])["PolymorphicSignature"]}
    assert marked == {(NameKind.METHOD, "invoke"), (NameKind.METHOD, "invokeExact")}


@pytest.mark.parametrize("release", [8, None])
def test_stored_marks_agree_with_reading_every_class(release):
    index = JdkIndex(release)
    expected = marked_names(every_class(index, index.packages()))
    assert {annotation: index.marked(annotation) for annotation in expected} == expected
    sql = [package for package in index.packages() if index.module_of(package) == "java.sql"]
    in_sql = marked_names(every_class(index, sql))["Deprecated"]
    assert index.marked_by_module("Deprecated")["java.sql"] == in_sql


def test_modules_are_followed_through_requires_transitive():
    expected = {"java.base", "java.sql", "java.logging", "java.xml"}
    assert JdkIndex().reachable_modules(["java.sql"]) == {*expected, "java.transaction.xa"}
    assert JdkIndex(8).reachable_modules(["java.sql"]) == expected
    assert JdkIndex().module("java.sql").exports == ("java.sql", "javax.sql")
    assert "jdk.internal.misc" not in JdkIndex().module("java.base").exports
    assert JdkIndex(8).module("java.sql") is None


@pytest.mark.parametrize("release", [8, 11, 17])
def test_classes_are_deprecated_where_javac_says_so(jdk, write, release):
    jdk.require(release)
    index = JdkIndex(release)
    classes = [
        (f"{package}.{each.name}", each.doc is not None)
        for package in ("java.lang", "java.util", "java.security", "java.rmi.server", "java.applet")
        for each in every_class(index, [package])
        if each.modifiers & modifiers.PUBLIC
    ]
    fields = "\n".join(f"{name} field{line};" for line, (name, _) in enumerate(classes))
    folder = write({"All.java": f"class All {{ {fields} }}"})
    done = jdk.javac("--release", release, "-Xlint:deprecation", "All.java", cwd=folder)
    assert done.returncode == 0, done.stderr
    warned = re.findall(r"All\.java:(\d+): warning: \[(?:deprecation|removal)", done.stderr)
    assert {classes[int(line) - 1] for line in warned} == {each for each in classes if each[1]}


@pytest.mark.parametrize(
    "damage",
    [lambda data: b"", lambda data: data[:4] + b"\xff" + data[5:], lambda data: data[:100]],
    ids=["empty", "another format", "cut"],
)
def test_a_damaged_index_is_named(write, damage):
    path = write({"bad.index": damage(INDEX_PATH.read_bytes())}) / "bad.index"
    with pytest.raises(LibraryError, match=r"bad\.index"):
        JdkIndex(path=path)


def test_an_index_built_for_other_node_fields_is_refused(monkeypatch):
    monkeypatch.setattr(tree, "FieldDecl", tree.MethodDecl)
    with pytest.raises(LibraryError, match="another layout of FieldDecl"):
        JdkIndex()


def test_the_generator_refuses_another_jdk(write):
    home = write({"release": 'JAVA_VERSION="17.0.1"'})
    script = REPOSITORY / "scripts" / "build_jdk_index.py"
    command = [sys.executable, script, home, "--output", home / "index"]
    done = subprocess.run(command, capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (1, f"Error: {home} is not a JDK {NEWEST_RELEASE}\n")
