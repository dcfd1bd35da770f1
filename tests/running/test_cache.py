"""The cache is never needed and never wrong."""

import os
import random
import signal
import sqlite3
import subprocess
import sys
import textwrap
import time
from concurrent.futures import ThreadPoolExecutor

import pytest

from support.projects import UJLINT
from upgradej_lint import __version__
from upgradej_lint.engine.checker import Checker
from upgradej_lint.running.checking import finding_cache
from upgradej_lint.running.checking.jobs import FileJob
from upgradej_lint.running.reading import outline_cache
from upgradej_lint.running.reading import sources as reading
from upgradej_lint.workspace.disk import stamps, store
from upgradej_lint.workspace.disk.store import FEW_ENTRIES

LIBRARY = (
    "package p; public class Lib { %s public static void old() {} public void other() { %s } }"
)
FILES = {
    "ujlint.toml": "",
    "p/Lib.java": LIBRARY % ("@Deprecated", ""),
    "p/Sub.java": "package p; public class Sub extends Lib {}",
    "p/User.java": "package p; class User { void f() { Sub.old(); } }",
    "p/Quiet.java": "package p; class Quiet { void f(Lib lib) { lib.other(); } }",
    "p/Apart.java": "package p; class Apart {}",
}
WARNED = [("p/User.java", 1, "deprecated-use")]


@pytest.fixture
def cache(tmp_path_factory, monkeypatch):
    folder = tmp_path_factory.mktemp("own-cache")
    monkeypatch.setenv("UJLINT_CACHE_DIR", str(folder))
    return folder


@pytest.fixture
def work(monkeypatch, ujlint, cache):
    """Runs a check, and gives the classes that it parsed and those that it checked."""
    parsed, checked = [], []
    read, check = reading._read, Checker.check
    monkeypatch.setattr(reading, "_read", lambda *a: parsed.append(a[-1][0]) or read(*a))
    monkeypatch.setattr(Checker, "check", lambda s, f: checked.append(f.path) or check(s, f))

    def run(*args):
        parsed.clear()
        checked.clear()
        assert ujlint(*args).status == 0
        return [{os.path.basename(p)[:-5] for p in each} for each in (parsed, checked)]  # noqa: PTH119

    return run


def test_an_unchanged_project_is_neither_parsed_nor_checked(write, work):
    write(FILES)
    assert [len(each) for each in work()] == [5, 5]
    assert work() == [set(), set()]
    assert [len(each) for each in work("--no-cache")] == [5, 5]


def test_a_large_project_is_answered_from_one_entry_until_a_file_changes(
    write, ujlint, cache, monkeypatch
):
    write(FILES | {f"p/C{n}.java": f"package p; class C{n} {{}}" for n in range(FEW_ENTRIES)})
    first = ujlint("--format", "json")
    assert (first.findings, ujlint("--format", "json").json) == (WARNED, first.json)
    with monkeypatch.context() as patch:
        patch.delattr(finding_cache.Results, "get_all")
        assert ujlint("--format", "json").json == first.json
    write({"p/C7.java": "package p; class C7 { { Lib.old(); } }"})
    assert ujlint("--format", "json").findings == [("p/C7.java", 1, "deprecated-use"), *WARNED]


def test_an_installed_release_is_known_by_the_hashes_of_its_record(tmp_path, monkeypatch):
    record = tmp_path / f"upgradej_lint-{__version__}.dist-info/RECORD"
    record.parent.mkdir()
    monkeypatch.setattr(store, "_PACKAGE", tmp_path / "upgradej_lint")
    monkeypatch.setattr(store, "_tool", store._tool.__wrapped__)

    def key(*lines):
        record.write_text("\n".join(lines))
        return store.key_of()

    own = "upgradej_lint/api.py,sha256=%s,1"
    elsewhere = "../../bin/ujlint,sha256=c,1", "upgradej_lint/__pycache__/api.cpython-311.pyc,,"
    assert key(own % "a") == key(own % "a", *elsewhere) != key(own % "b")


def test_an_edit_to_a_body_rechecks_that_file_and_findings_that_point_into_it(write, work):
    write(FILES)
    work()
    write({"p/Lib.java": LIBRARY % ("@Deprecated", "int x;")})
    assert work() == [{"Lib"}, {"Lib", "User"}]


def test_an_edit_to_a_declaration_rechecks_what_depends_on_it(write, work):
    write(FILES)
    work()
    write({"p/Sub.java": "package p; public class Sub { public static void old() {} }"})
    assert work() == [{"Sub"}, {"Sub", "User"}]


@pytest.mark.parametrize(
    ("member", "concerned"),
    [
        ("public void fresh() {}", set()),
        ("public static final int LIMIT = 1;", set()),
        ("public void other(int n) {}", {"Quiet"}),
        ("public void finalize() {}", {"Sub", "Quiet"}),
        ("public Lib(int n) {}", {"Sub", "Quiet"}),
    ],
)
def test_a_new_member_concerns_only_those_that_name_or_inherit_it(member, concerned, write, work):
    write(FILES)
    work()
    write({"p/Lib.java": FILES["p/Lib.java"][:-1] + member + "}"})
    # `User` has a finding that points into `Lib`.
    assert work() == [{"Lib"}, {"Lib", "User"} | concerned]


@pytest.mark.parametrize("edited", ["Value", "Part", "Base"])
@pytest.mark.parametrize(
    "owner",
    [
        "private @Rep Value v = new Value(); Value get() { return v; }",
        "Value get() { @Rep Value v = new Value(); return v; }",
    ],
)
def test_a_field_that_no_one_names_makes_a_class_mutable(edited, owner, write, ujlint, cache):
    files = {
        "Value.java": "final class Value extends Base { final Part part = null; }",
        "Part.java": "final class Part { }",
        "Base.java": "class Base { }",
        "Owner.java": f"import upgradej.annotations.*; class Owner {{ {owner} }}",
    }
    write(files)
    assert ujlint("--format", "json").findings == []
    write({f"{edited}.java": files[f"{edited}.java"][:-1] + "int count; }"})
    assert ujlint("--format", "json").findings == [("Owner.java", 1, "ownership-mismatch")]


@pytest.mark.parametrize("command", ["waitset", "migrate", "infer"])
def test_a_survey_is_kept_until_a_file_changes(command, write, ujlint, cache, monkeypatch):
    lib = (
        "package p; public class Lib { private int[] all = {1}; @Deprecated %s static void b() {} }"
    )
    write({**FILES, "p/Lib.java": lib % "static void old() { b(); }"})
    visited, visit = [], FileJob.__call__
    monkeypatch.setattr(FileJob, "__call__", lambda job, p: visited.append(p) or visit(job, p))
    first = ujlint(command)
    assert visited
    visited.clear()
    assert (ujlint(command), visited) == (first, [])
    write({"p/Lib.java": lib % "static void old() {} int[] all() { return all; }"})
    assert first != ujlint(command) == ujlint(command, "--no-cache")


def test_a_custom_rule_is_answered_from_the_cache_until_a_declaration_changes(write, work):
    rules = """
        from upgradej_lint.api import Level, Rule, on_file
        CHECKS = [on_file(Rule("own-rule", "own", Level.NOTE, "Finds nothing"))(lambda file: ())]
    """
    flags = "--plugin", write({**FILES, "own.py": textwrap.dedent(rules)}) / "own.py"
    work(*flags)
    assert work(*flags) == [set(), set()]
    write({"p/Apart.java": "package p; class Apart { int n; }"})
    assert len(work(*flags)[1]) == 5


def test_a_warm_run_imports_no_rule_and_no_resolver(write, ujlint_process, cache):
    write({**FILES, "ujlint.toml": 'ignore = ["rep-static"]'})
    listing = (
        "import sys; from upgradej_lint.cli.main import main; main();"
        "print(*(m for m in sys.modules if m.endswith(('.catalog', '.program', '.treesitter'))))"
    )
    runs = [ujlint_process(command=(UJLINT[0], "-c", listing)).stdout for _ in range(2)]
    assert "evolution.catalog" in runs[0]
    assert "ownership.catalog" not in runs[0]
    assert runs[1].splitlines()[-1] == ""


def test_a_branch_switch_and_back_parses_nothing(write, work, ujlint):
    write(FILES)
    work()
    write({"p/Lib.java": LIBRARY % ("", "")})
    assert ujlint("--format", "json").findings == []
    write(FILES)
    assert work()[0] == set()
    assert ujlint("--format", "json").findings == WARNED


@pytest.mark.parametrize("settled", [0, stamps.SETTLED_NS])
def test_an_edit_that_keeps_size_and_time_is_seen(settled, write, ujlint, cache, monkeypatch):
    monkeypatch.setattr(stamps, "SETTLED_NS", settled)
    file = write(FILES) / "p/Lib.java"
    before = file.stat()
    time.sleep(0.02)
    assert ujlint("--format", "json").findings == WARNED
    write({"p/Lib.java": LIBRARY % (" " * len("@Deprecated"), "")})
    os.utime(file, ns=(before.st_atime_ns, before.st_mtime_ns))
    assert ujlint("--format", "json").findings == []


def test_other_settings_do_not_share_findings(write, ujlint, cache):
    write({"A.java": "class A { Object o = new Integer(1); }"})
    for _ in range(2):
        assert len(ujlint("--format", "json", "--release", "9").findings) == 1
        assert ujlint("--format", "json", "--release", "8").findings == []
        assert ujlint("--format", "json", "--select", "ownership").findings == []


def test_a_rebuilt_library_is_indexed_again(write, ujlint, cache, jdk, tmp_path_factory):
    library = tmp_path_factory.mktemp("library")
    write({"User.java": "class User { void f() { p.Lib.old(); } }"})
    for mark, count in ("@Deprecated", 1), ("", 0):
        (library / "Lib.java").write_text(LIBRARY % (mark, ""))
        classes = jdk.compile(library, library / "classes")
        for _ in range(2):
            assert len(ujlint("--format", "json", "--classpath", classes).findings) == count


@pytest.mark.parametrize("seed", range(8))
def test_a_damaged_cache_only_costs_time(seed, write, ujlint, cache):
    write(FILES)
    expected = ujlint().stdout
    [file] = cache.iterdir()
    data, rng = bytearray(file.read_bytes()), random.Random(seed)
    for at in rng.choices([at for at, byte in enumerate(data) if byte], k=4**seed):
        data[at] = rng.randrange(256)
    file.write_bytes(data[: len(data) // 2] if seed == 1 else data)
    assert [ujlint().stdout for _ in range(2)] == [expected] * 2


def test_declarations_that_the_cache_has_lost_are_read_again(write, ujlint, cache):
    write(FILES)
    ujlint()
    with sqlite3.connect(next(cache.iterdir())) as database:
        # After the checksum and a length comes the header of zlib.
        lost = database.execute("DELETE FROM kept WHERE substr(value, 7, 2) = x'7801'").rowcount
    database.close()
    assert lost == 5
    assert ujlint("--format", "json", "--select", "evolution").findings == WARNED


def test_a_folder_that_cannot_be_written_is_no_obstacle(write, ujlint):
    write({**FILES, "taken": "a file"})
    run = ujlint("--format", "json", "--cache-dir", "taken/cache")
    assert (run.findings, run.stderr) == (WARNED, "")


def test_runs_at_once_and_after_a_kill_agree(write, ujlint, ujlint_process, cache):
    root = write(FILES)
    with ThreadPoolExecutor(3) as pool:
        runs = list(pool.map(lambda _: ujlint_process("--format", "json"), range(3)))
    assert [run.findings for run in runs] == [WARNED] * 3
    dying = (
        "import os, signal, sqlite3, sys; database = sqlite3.connect(sys.argv[1]);"
        "database.execute('PRAGMA cache_size = 1');"
        "database.execute('UPDATE kept SET value = zeroblob(99999)');"
        "os.kill(os.getpid(), signal.SIGKILL)"
    )
    done = subprocess.run([sys.executable, "-c", dying, next(cache.glob("*.sqlite"))], cwd=root)
    assert done.returncode == -signal.SIGKILL
    assert ujlint("--format", "json").findings == WARNED


def test_workers_started_by_spawning_give_the_same(write, ujlint_process, cache):
    write(FILES)
    spawning = (
        "import multiprocessing, sys; multiprocessing.set_start_method('spawn');"
        "from upgradej_lint.cli.main import main; sys.exit(main())"
    )
    command = (UJLINT[0], "-c", spawning)
    assert ujlint_process("--format", "json", "--jobs", 2, command=command).findings == WARNED


NAMES = "ABCDEF"
JOB = {
    "lib/src/main/java/Job.java": "package p; public interface Job"
    " { @Deprecated void stop(); @Forthcoming default void soon() {} }"
}
POM = "<project><groupId>g</groupId><artifactId>%s</artifactId><version>1</version>%s</project>"
NEEDS_LIB = (
    "<dependency><groupId>g</groupId><artifactId>lib</artifactId><version>1</version></dependency>"
)
MODULES = {
    "ujlint.toml": "build-dependencies = true",
    "pom.xml": POM % ("all", "<modules><module>lib</module><module>app</module></modules>"),
    "lib/pom.xml": POM % ("lib", ""),
    "app/pom.xml": POM % ("app", f"<dependencies>{NEEDS_LIB}</dependencies>"),
}


def random_member(rng):
    """One that may hide, overload or override another."""
    return rng.choice(["", "", "@Deprecated ", "@Forthcoming "]) + rng.choice(
        [
            "public static void make(int... more) {}",
            "public static void make() {}",
            "public void run() {}",
            "public void soon() {}",
            "public abstract void soon();",
            "public void stop() {}",
            f"public static final int LIMIT = {rng.randrange(2)};",
            f'public static final String SINCE = "" + {rng.choice(NAMES)}.LIMIT;',
            f"public {rng.choice(NAMES)} next;",
            f"public {rng.choice(NAMES)} get() {{ return null; }}",
        ]
    )


def random_class(rng, name):
    def maybe(text, chance=0.4):
        return text if rng.random() < chance else ""

    def other():
        return rng.choice(NAMES)

    package = rng.choice(["p", "p", "p", "q"])
    throws = "throw new Error();"
    members = [
        f"{maybe('@Deprecated')} public void run() {{ {maybe(throws)} }}",
        f"{maybe('@Deprecated(since = ' + other() + '.SINCE)')} public static void make() {{}}",
        f'public static final String SINCE = "{rng.randrange(3)}";',
        f"public {maybe('@Rep')} {other()} next;",
        f"public {maybe('@ReadOnly')} {other()} get() {{ return next; }}",
        f"{maybe('@Forthcoming')} public void soon() {{}}",
        f"void use({other()} x) {{ x.get().next.run(); {other()}.make(); x.soon(); }}",
        f"Object create() {{ return new {maybe('@exact(1)', 0.1)} {other()}(); }}",
        f"private @Rep int[] own; int lend() {{ return {other()}.count(own) + {other()}.LIMIT; }}",
        f"static Object kept; static int count(int[] all) {{ {maybe('kept = all;')} return 0; }}",
        f"Object unnamed() {{ return new {other()}() {{}}; }}",
        random_member(rng),
        random_member(rng),
    ]
    header = maybe("@Deprecated", 0.2) + maybe(f" @version({rng.randrange(1, 3)})", 0.02)
    parents = maybe(f"extends {other()}") + maybe(
        f" implements {rng.choice(['Runnable', 'p.Job'])}"
    )
    body = "\n".join(each for each in members if rng.random() < 0.8)
    imports = f"package {package}; import p.*; import q.*;"
    return f"{imports}\n{header} public class {name} {parents} {{\n{body}\n}}"


def random_edit(rng, root):
    files = sorted(root.rglob("[A-F]*.java"))
    file, name = rng.choice(files), rng.choice(NAMES)
    lines = file.read_text().split("\n")
    line = rng.randrange(1, len(lines))
    match rng.randrange(14):
        case 0:
            (file.parent / f"{name}.java").write_text(random_class(rng, name))
        case 1 if len(files) > 3:
            file.unlink()
        case 2:
            file.rename(rng.choice(files).parent / f"{name}{rng.randrange(2)}.java")
        case 3:
            file.write_text("\n".join(lines).replace("run() {", "run() {\n", 1))
        case 4:
            file.write_text("\n".join(lines).replace("throw new Error();", ""))
        case 5:
            file.write_text("\n".join(lines).replace("@Deprecated ", "", 1))
        case 6:
            file.write_text("\n".join(lines).replace("return 0;", "kept = all; return 1;"))
        case 7 | 8 | 9:
            file.write_text("\n".join([*lines[:-1], random_member(rng), lines[-1]]))
        case 10 | 11 if 1 < line < len(lines) - 1:
            file.write_text("\n".join(lines[:line] + lines[line + 1 :]))
        case _:
            donor = random_class(rng, file.stem[0]).split("\n")
            lines[line] = donor[line] if line < min(len(lines), len(donor)) - 1 else lines[line]
            file.write_text("\n".join(lines))


@pytest.mark.parametrize("seed", range(int(os.environ.get("UJLINT_CACHE_SEEDS", 6))))
def test_cached_findings_equal_fresh_ones_through_random_edits(
    seed, write, ujlint, cache, monkeypatch
):
    if seed % 3 == 0:  # As in a large project.
        for module in finding_cache, outline_cache:
            monkeypatch.setattr(module, "FEW_ENTRIES", 1)
    rng = random.Random(seed)
    folders = ["lib/src/main/java", "app/src/main/java"]
    classes = {f"{rng.choice(folders)}/{n}.java": random_class(rng, n) for n in NAMES}
    root = write({**(MODULES if seed % 2 else {"ujlint.toml": ""}), **classes, **JOB})
    reports = set()
    for _ in range(20):
        random_edit(rng, root)
        some = rng.sample(sorted(root.rglob("*.java")), 1) if rng.random() < 0.3 else []
        cached = ujlint(*some, "--format", "json")
        assert cached.status != 2, cached.stderr
        assert cached.json == ujlint(*some, "--format", "json", "--no-cache").json
        reports.add(cached.stdout)
    assert len(reports) > 5
