"""Each before/after case gives its findings, and javac and the JVM agree with its verdicts."""

import os
from collections import defaultdict
from pathlib import Path

import pytest

from checks.compat.pairs import all_pairs
from support.cases import PAIRS, Case
from support.projects import run_in_process
from upgradej_lint.checks.compat.catalog import RULES

TABLES = all_pairs()
FOLDERS = [Case(folder) for folder in sorted(PAIRS.iterdir()) if folder.is_dir()]
# A pair is one package that compiles, so these have their cases in `tests/tasks/compat/`.
OF_WHOLE_LIBRARIES = {
    "class-version-raised",
    "module-changed",
    "module-directive-removed",
    "not-compared",
}

each_pair = pytest.mark.parametrize("pair", TABLES, ids=str)
each_folder = pytest.mark.parametrize("case", FOLDERS, ids=str)


def compared(folder, old="old", new="new", *options):
    run = run_in_process("compat", old, new, "--format", "json", *options, cwd=folder)
    assert run.status != 2, run.stderr
    return run.json["findings"]


def verdicts(findings):
    return sorted(" ".join([found["rule"], *found["breaks"]]) for found in findings)


@pytest.fixture(scope="module")
def tree(tmp_path_factory):
    folder = tmp_path_factory.mktemp("pairs")
    (folder / "ujlint.toml").touch()
    for pair in TABLES:
        pair.write(folder)
    return folder


@pytest.fixture(scope="module")
def found(tree):
    by_package = defaultdict(list)
    for finding in compared(tree):
        by_package[Path(finding["path"]).parent.name].append(finding)
    return by_package


@pytest.fixture(scope="module")
def jars(tree, jdk):
    for side in "old", "new":
        classes = jdk.compile(tree / side, tree / f"{side}-classes")
        assert jdk.run("jar", "cf", tree / f"{side}.jar", "-C", classes, ".").returncode == 0
    return tree / "old.jar", tree / "new.jar"


@pytest.fixture(scope="module")
def judged(tree, jars, jdk):
    """For each pair: javac's complaint about its old client, and whether that still links."""
    old, new = jars
    pairs = [pair for pair in TABLES if pair.release <= jdk.version]
    files = [tree / "client" / pair.package / "Client.java" for pair in pairs]
    built = jdk.javac("-d", tree / "clients", "-classpath", old, *files)
    assert built.returncode == 0, built.stderr
    # One run does for all, if an error in one client does not stop the analysis of the others.
    go_on = "-Xmaxerrs", 10_000, "-XDshould-stop.ifError=FLOW"
    log = jdk.javac("-d", tree / "again", "-classpath", new, *go_on, *files).stderr
    errors = [line for line in log.splitlines() if ": error: " in line]
    complaints = [[line for line in errors if line.startswith(str(file))] for file in files]
    classpath = os.pathsep.join(map(str, [tree / "clients", new]))
    names = [f"{pair.package}.client.Client" for pair in pairs]
    ran = jdk.java("-classpath", classpath, Path(__file__).with_name("RunClients.java"), *names)
    assert ran.returncode == 0, ran.stderr
    rows = zip(pairs, complaints, ran.stdout.split(), strict=True)
    return {pair.package: (complaint, linked == "true") for pair, complaint, linked in rows}


@each_pair
def test_findings_are_the_expected_ones(pair, found):
    assert verdicts(found[pair.package]) == sorted(pair.expect), found[pair.package]


@each_pair
def test_javac_and_the_jvm_give_the_expected_verdicts(pair, jdk, judged):
    jdk.require(pair.release)
    complaint, links = judged[pair.package]
    assert bool(complaint) == pair.breaks("source"), complaint
    assert links == (pair.is_latent or not pair.breaks("binary"))


def test_every_rule_fires_in_some_case():
    fired = {each.split()[0] for pair in TABLES for each in pair.expect}
    # These two judge a release, and not a change: see tests/tasks/compat/test_gate.py.
    of_releases = {"bump-too-small", "removed-too-soon"}
    assert fired == {rule.id for rule in RULES} - of_releases - OF_WHOLE_LIBRARIES


@pytest.mark.parametrize("sides", [("old", "old.jar"), ("new.jar", "new")], ids="-".join)
def test_sources_and_their_own_jar_do_not_differ(tree, jars, sides):
    assert compared(tree, *sides) == []


def test_jars_give_the_verdicts_of_their_sources(tree, jars):
    assert verdicts(compared(tree, *jars)) == sorted(each for p in TABLES for each in p.expect)


@each_folder
@pytest.mark.parametrize("parser", ["tree-sitter", "javalang"])
def test_findings_sit_on_the_marked_lines(case, parser, tmp_path):
    case.copy_to(tmp_path)
    findings = compared(tmp_path, "old", "new", "--parser", parser)
    assert [(each["path"], each["line"], each["rule"]) for each in findings] == case.expected()


def test_the_marked_cases_are_those_whose_client_stops_compiling(jdk, tmp_path):
    jobs = [
        ["-sourcepath", case.folder / side, case.folder / "client/app/Client.java"]
        for case in FOLDERS
        for side in ("old", "new")
    ]
    rejected = [bool(complaint) for complaint in jdk.compile_each(jobs, tmp_path)]
    assert rejected == [each for case in FOLDERS for each in (False, bool(case.expected()))]


@pytest.fixture
def changes(write):
    def between(old, new):
        files = {"old/p/A.java": f"package p; {old}", "new/p/A.java": f"package p; {new}"}
        findings = compared(write({"ujlint.toml": "", **files}))
        return [(each["rule"], each["level"]) for each in findings]

    return between


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("public class A { public void m() {} }", "public class A extends q.Base {}"),
        (
            "public class A implements Runnable { public void run() {} }",
            "public class A extends q.Base {}",
        ),
        (
            "public class A { public int getX() { return 0; } }",
            "@lombok.Getter public class A { int x; }",
        ),
        (
            "public class A { public q.T m(q.T t) throws q.E {} }",
            "import q.*; public class A { public T m(T t) throws E {} }",
        ),
        ("public interface A extends q.Base {}", "public interface A extends q.Base { void m(); }"),
        ("public interface A { int F = 1; }", "public interface A { int F = q.Limits.F; }"),
        ("public class A extends A {}", "public class A extends A { public int f; }"),
    ],
)
def test_unknown_is_not_wrong(changes, old, new):
    assert set(changes(old, new)) <= {("not-compared", "warning")}


@pytest.mark.parametrize(
    ("old", "new", "rule"),
    [
        ("@Deprecated default void m() {}", "", "method-removed"),
        ("/** @deprecated */ int F = 1;", "", "field-removed"),
        ("@Deprecated class N {}", "", "type-removed"),
        ("@Forthcoming default void m() {}", "void m();", "method-now-abstract"),
    ],
)
def test_an_announced_change_is_a_warning(changes, old, new, rule):
    sides = (f"public interface A {{ {members} }}" for members in (old, new))
    assert changes(*sides) == [(rule, "warning")]
