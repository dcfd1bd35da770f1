"""What the ownership rules know of code that they cannot read: the JDK, config and jars."""

import os
import re
import shutil

import pytest

from support.cases import FIXTURES, Case
from support.maven import fetch_all
from support.projects import write_files
from upgradej_lint.checks.ownership.libraries.effects import description_help
from upgradej_lint.checks.ownership.libraries.patterns import glob_matches, method_pattern
from upgradej_lint.checks.ownership.libraries.tables import JDK_TABLE, LIBRARY_TABLE, table
from upgradej_lint.readers.decoding import read_source
from upgradej_lint.readers.jdk_index import JdkIndex
from upgradej_lint.readers.parsers import front_end
from upgradej_lint.running.reading.sources import Sources
from upgradej_lint.running.settings import Settings
from upgradej_lint.semantics.program.program import Program

CHECK = ("--select", "ownership", "--format", "json")
DESCRIBED = (
    "com.google.guava:guava:33.5.0-jre",
    "org.slf4j:slf4j-api:2.0.13",
    "org.apache.logging.log4j:log4j-api:2.23.1",
    "ch.qos.reload4j:reload4j:1.2.25",
    "commons-io:commons-io:2.16.1",
    "commons-logging:commons-logging:1.2",
    "org.jboss.logging:jboss-logging:3.5.3.Final",
    "org.apache.commons:commons-lang3:3.14.0",
)
METHOD_KEYS = ("functional", "traverses", "borrows", "changes", "copy", "view")


@pytest.fixture(scope="module")
def program():
    return Program({}, [JdkIndex()], front_end(), read_source, {})


@pytest.fixture(scope="module")
def jars(tmp_path_factory):
    return fetch_all(DESCRIBED, tmp_path_factory.mktemp("described"))


def classes_in(program, package):
    return {
        symbol.qualified_name.removeprefix(f"{package}."): symbol
        for name in program.class_names(package)
        for symbol in program.top_level(package, name).with_nested()
    }


def test_every_pattern_of_the_table_names_something_in_the_jdk(program):
    assert idle_patterns(program, JDK_TABLE) == []


def test_every_pattern_for_a_library_names_something_in_it(jars):
    program = Sources.read([], Settings(frozenset(), classpath=jars)).program()
    assert idle_patterns(program, LIBRARY_TABLE) == []


def test_guava_and_loggers_need_no_config(jars, write, ujlint):
    source = """
        import com.google.common.base.*;
        import com.google.common.collect.*;
        import java.util.*;
        import upgradej.annotations.*;
        class Index {
            static final org.slf4j.Logger LOG = org.slf4j.LoggerFactory.getLogger("");
            final @Rep List<String> names = Lists.newArrayList();
            final @Rep Multimap<String, String> tags = HashMultimap.create();
            @Functional String all() { LOG.debug("{}", names); return Joiner.on(',').join(names); }
            List<String> copy() { return ImmutableList.copyOf(Preconditions.checkNotNull(names)); }
            List<String> built() { return ImmutableList.<String>builder().addAll(names).build(); }
            Collection<String> tagged() { return tags.get(""); }
            List<String> backwards() { return Lists.reverse(names); }
        }
    """
    write({"Index.java": source, "ujlint.toml": ""})
    found = ujlint(*CHECK, "--classpath", os.pathsep.join(map(str, jars))).json["findings"]
    assert [each["message"].split("`")[1] for each in found] == ["tagged", "backwards"]


def idle_patterns(program, path):
    idle = []
    for entry in table(path).library:
        classes = classes_in(program, entry.package)
        for glob in entry.classes.split():
            if not any(glob_matches(glob.lstrip("!"), name) for name in classes):
                idle.append(f"{entry.package}.{glob}")
        methods = [
            method
            for name, symbol in classes.items()
            if entry.covers(name)
            for overloads in (symbol.constructors, *symbol.methods.values())
            for method in overloads
        ]
        for key in METHOD_KEYS:
            for text in getattr(entry, key).split():
                pattern = method_pattern(text.lstrip("!"))
                assert pattern, text
                assert (pattern.argument is not None) == (key == "changes"), text
                changed = -1 if pattern.argument is None else pattern.argument
                if not any(pattern.matches(each) and changed < each.arity for each in methods):
                    idle.append(f"{entry.package} {entry.classes[:20]} {key} {text}")
    return idle


@pytest.mark.parametrize(
    ("owner", "name", "is_offered"),
    [
        ("java.util.List", "add", False),
        ("java.util.Iterator", "remove", False),
        ("java.util.List", "size", False),
        ("java.util.function.Predicate", "test", True),
        ("java.awt.Point", "getX", True),
    ],
)
def test_config_is_offered_only_for_what_the_table_does_not_know(program, owner, name, is_offered):
    advice = description_help(program.class_named(owner).methods[name][0])
    assert (f'`functional = ["{owner}#{name}"]`' in advice) if is_offered else advice == ""


GEO = """
    package com.acme;
    public class Geo {
        public Geo(int[] points) {}
        public static int distance(int[] a, String... more) { return 0; }
        public static int distance(long[] a) { return 0; }
        public int area() { return 0; }
        public static class Pen { public void draw(int[] points) {} }
    }
"""


@pytest.fixture(scope="module")
def geo(jdk, tmp_path_factory):
    folder = write_files(tmp_path_factory.mktemp("geo"), {"src/com/acme/Geo.java": GEO})
    return jdk.compile(folder / "src", folder / "classes", "--release", "17")


@pytest.mark.parametrize(
    "statement",
    ["Geo.distance(points)", "new Geo(points).area()", "seen.area()", "pen.draw(points)"],
)
def test_pasting_a_suggested_line_ends_the_finding(statement, geo, write, ujlint):
    source = f"""
        import com.acme.Geo;
        import upgradej.annotations.*;
        class Route {{
            void use(@ReadOnly int[] points, @ReadOnly Geo seen, Geo.Pen pen) {{ {statement}; }}
        }}
    """
    write({"Route.java": source, "ujlint.toml": ""})
    (finding,) = ujlint(*CHECK, "--classpath", geo).json["findings"]
    lines = re.findall(r"`(\w+ = \[.*?\])`", finding["help"])
    assert lines, finding["help"]
    for line in lines:
        write({"ujlint.toml": f"[ownership]\n{line}\n"})
        assert ujlint(*CHECK, "--classpath", geo).findings == []


@pytest.mark.parametrize(
    ("line", "complaint"),
    [
        ('functionl = ["a.B#c"]', "unknown key `ownership.functionl`; did you mean `functional`?"),
        ('functional = "a.B#c"', "`ownership.functional` must be a list"),
        ('functional = ["a.B.c"]', "`ownership.functional`: `a.B.c` is not a method such as"),
        ('copy = ["a.B#c(int"]', "`ownership.copy`: `a.B#c(int` is not a method"),
        ('view = ["#c"]', "`ownership.view`: `#c` is not a method"),
        ('borrows = ["a.B#c:1"]', "which only `changes` does"),
        ('changes = ["a.B#c"]', "write `a.B#c:1`"),
        ('changes = ["a.B#c:0"]', "`a.B#c:0` is not a method"),
        ('changes = ["a.B#c/1:2"]', "an argument that the method does not have"),
        ('immutable = ["a.B#c"]', "`ownership.immutable`: `a.B#c` is not a class"),
    ],
)
def test_a_mistake_in_the_config_is_named(line, complaint, write, ujlint):
    write({"A.java": "class A {}", "ujlint.toml": f"[ownership]\n{line}\n"})
    run = ujlint(*CHECK)
    assert run.status == 2
    assert complaint in run.stderr


def as_jar(jdk, sources, scratch, *options):
    classes = jdk.compile(sources, scratch / "classes", "--release", "17", *options)
    archive = shutil.make_archive(scratch / "library", "zip", classes)
    return shutil.move(archive, scratch / "library.jar")


def test_annotations_in_a_jar_count_as_in_source(jdk, annotation_classes, tmp_path, ujlint):
    case, project = Case(FIXTURES / "ownership" / "library-annotated"), tmp_path / "project"
    case.copy_to(project)
    jar = as_jar(jdk, project / "shop", tmp_path, "-classpath", annotation_classes)
    shutil.rmtree(project / "shop")
    assert sorted(ujlint(*CHECK, "--classpath", jar, cwd=project).findings) == case.expected()


@pytest.mark.parametrize(("name", "package"), [("jml", "org"), ("universe", "universe")])
def test_aliases_count_with_and_without_their_jar(name, package, jdk, tmp_path, ujlint):
    case, project = Case(FIXTURES / "ownership" / f"aliases-{name}"), tmp_path / "project"
    case.copy_to(project)
    jar = as_jar(jdk, project / package, tmp_path)
    shutil.rmtree(project / package)
    assert sorted(ujlint(*CHECK, "--classpath", jar, cwd=project).findings) == case.expected()
    assert sorted(ujlint(*CHECK, cwd=project).findings) == case.expected()


@pytest.mark.parametrize(("package", "count"), [("other", 0), ("org.jmlspecs.annotation", 1)])
def test_only_an_alias_in_a_jar_wakes_the_rules(package, count, jdk, write):
    code = f"package {package}; @interface Pure {{}} class A {{ @Pure void m() {{}} }}"
    root = write({"src/A.java": code})
    classes = jdk.compile(root / "src", root / "classes")
    program = Sources.read([], Settings(frozenset(), classpath=(classes,))).program()
    assert len(program.marked(["Functional"])) == count
