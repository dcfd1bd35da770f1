"""`--fix` carries out an upgrade: the result compiles, and runs the versions that are asked for."""

import subprocess
import sys

import pytest

from support.projects import REPOSITORY, run_in_process, write_files

JSON = ("--select", "creation-differs,dispatch-differs", "--format", "json")
IMPORT = "import upgradej.annotations.*;"
FIRST = '@version("1") public class Bell'
SECOND = '@version("2") @revises(value = "1", of = "Bell") public class Bell2'
EVOLVED = SECOND.replace("revises", "evolves")
RING = "public int ring() { return 1; }"


def project(
    code, first="", second=f"{SECOND} extends Bell {{ {RING} }}", imports="import P.lib.*;"
):
    first = first or f"{FIRST} {{ {RING} }}"
    return {
        "lib/Bell.java": f"package P.lib; {IMPORT} {first}",
        "lib/Bell2.java": f"package P.lib; {IMPORT} {second}",
        "app/App.java": f"package P.app;\n{imports}\nimport java.util.*;\n{IMPORT}\n"
        f"class App {{ {code} }}",
    }


NEW, NEW2 = 'new @version("1") Bell()', 'new @version("1") Bell2()'
CAST = f'(@version("1") Bell) {NEW2}'
BOX = {"first": f"{FIRST}<T> {{ public Bell(T t) {{}} }}"}
BOX["second"] = f"{SECOND}<U> extends Bell<U> {{ public Bell2(U u) {{ super(u); }} }}"
# The project, and what App.java has after the fix.
FIXED = {
    "field": (project(f"Bell b = {NEW};"), f"b = {NEW2};"),
    "statement": (project(f"{{ {NEW}; Runnable r = () -> {NEW}; }}"), f"-> {NEW2};"),
    "receiver": (project(f"int n = {NEW}.ring();"), f"n = {NEW2}.ring()"),
    "printed": (project(f"{{ System.out.println({NEW}); }}"), f"println({NEW2})"),
    "var": (project(f"void f(Bell o) {{ var b = {NEW}; b = o; }}"), f"b = {CAST};"),
    "inferred": (project(f"Object f(Bell o) {{ return Optional.of({NEW}).orElse(o); }}"), CAST),
    "overload": (project(f"int f(Bell b) {{ return f({NEW}); }} void f(Bell2 b) {{}}"), CAST),
    "added_overload": (
        project(
            f"int n = {NEW.replace('version', 'latest')}.ring(1);",
            f"{FIRST} {{ public int ring(long n) {{ return 1; }} }}",
            f"{EVOLVED} extends Bell {{ public void ring(int n) {{}} }}",
        ),
        '((@version("1") Bell) new @latest("1") Bell2()).ring(1)',
    ),
    "import": (project(f"Bell b = {NEW};", imports="import P.lib.Bell;"), ".lib.Bell2;\n"),
    "taken_name": (project(f"class Bell2 {{}} Bell b = {NEW};"), '.lib.@version("1") Bell2()'),
    "qualified": (project('Object b = new P.lib.@exact("2") Bell();'), 'lib.@exact("2") Bell2()'),
    "comment": (project('Bell b = new @exact("2") /* why */ Bell();'), "/* why */ Bell2()"),
    "bare": (project('Bell b = new @latest @version("1") Bell();'), '@latest @version("1") Bell2'),
    "reference": (
        project('java.util.function.Supplier<Bell> s = @version("1") Bell::new;'),
        '@version("1") Bell2::new',
    ),
    "diamond": (project('Bell<String> b = new @version("1") Bell<>("");', **BOX), "Bell2<>("),
    "generic_var": (
        project('{ var b = new @version("1") Bell<String>(""); }', **BOX),
        '(@version("1") Bell<String>) new @version("1") Bell2<String>("")',
    ),
    "unrelated": (project(f"Object b = {NEW};", second=f"{SECOND} {{ {RING} }}"), NEW2),
    "subclass": (project("class Alarm extends Bell {}"), 'extends @version("1") Bell2 {}'),
    "anonymous": (project(f"{{ var b = {NEW} {{ int n; }}; b.n++; }}"), f"b = {NEW2} {{"),
}
# The project, and why there is no fix.
THROWS = f"{FIRST} {{ public Bell() throws java.io.IOException {{}} }}"
BLOCKED = {
    "no_subclass": (project(f"Bell b = {NEW};", second=f"{SECOND} {{ {RING} }}"), "needs the type"),
    "hidden": (
        project(f"Bell b = {NEW};", second=f"{SECOND.replace('public ', '')} extends Bell {{}}"),
        "not accessible",
    ),
    "abstract": (
        project(
            f"Bell b = {NEW};",
            second=SECOND.replace("class", "abstract class") + " extends Bell {}",
        ),
        "is abstract",
    ),
    "constructor": (
        project(f"Bell b = {NEW};", second=f"{SECOND} extends Bell {{ Bell2(int n) {{}} }}"),
        "no accessible constructor",
    ),
    "catch": (
        project(
            f"{{ try {{ {NEW}; }} catch (java.io.IOException e) {{}} }}", THROWS, f"{SECOND} {{}}"
        ),
        "no accessible constructor",
    ),
    "ambiguous": (
        project(
            'Bell b = new @latest("1") Bell(null);',
            f"{FIRST} {{ public Bell(String s) {{}} }}",
            f"{EVOLVED} extends Bell {{ public Bell2(String s) {{ super(s); }}"
            'public Bell2(Long n) { super(""); } }',
        ),
        "might choose",
    ),
    "captured": (
        project(
            'Bell f(int n) { return new @latest("1") Bell() { public int ring() { return n; } }; }',
            second=f"{EVOLVED} extends Bell {{ public int n; }}",
        ),
        "`n` would mean something else",
    ),
    "final": (
        project(
            "class Alarm extends Bell {}",
            second=f"{SECOND.replace('class', 'final class')} extends Bell {{ {RING} }}",
        ),
        "is final",
    ),
    "caught_below": (
        project(
            "class Alarm extends Bell {}"
            "{ try { new Alarm().ring(); } catch (java.io.IOException e) {} }",
            f"{FIRST} {{ public int ring() throws java.io.IOException {{ return 1; }} }}",
        ),
        "is new or changed",
    ),
    "delegate": (
        project("", second=f"{SECOND} extends Bell {{ private Bell inner = {NEW}; }}"),
        "would create itself",
    ),
    "inferred_diamond": (
        project('{ var b = new @version("1") Bell<>(""); }', **BOX),
        "a variable of its own",
    ),
    "exact_objects": (
        project('@version("1") class Alarm extends Bell {} Object a = new @exact("1") Alarm();'),
        "also has exact objects",
    ),
}


@pytest.fixture(scope="module")
def fixed(tmp_path_factory):
    """Each case in a package of its name, and the findings that `--fix` leaves."""
    root = tmp_path_factory.mktemp("creations")
    for name, (files, _) in (FIXED | BLOCKED).items():
        texts = {path: text.replace("P.", f"_{name}.") for path, text in files.items()}
        write_files(root / f"_{name}", texts)
    return root, run_in_process("check", "--fix", *JSON, cwd=root).json["findings"]


@pytest.mark.parametrize("name", FIXED)
def test_the_fix_names_the_class(name, fixed):
    root, left = fixed
    assert [each for each in left if each["path"].startswith(f"_{name}/")] == []
    assert FIXED[name][1] in (root / f"_{name}/app/App.java").read_text()


@pytest.mark.parametrize("name", BLOCKED)
def test_a_finding_says_why_there_is_no_fix(name, fixed):
    [finding] = [each for each in fixed[1] if each["path"].startswith(f"_{name}/")]
    assert BLOCKED[name][1] in finding["help"]


def test_the_result_compiles(fixed, jdk, annotation_classes, tmp_path):
    assert list(jdk.compile(fixed[0], tmp_path, "-cp", annotation_classes).rglob("App.class"))


def test_a_default_is_written_out_when_the_name_changes(write, ujlint):
    files = project("Bell b = new Bell(); java.util.function.Supplier<Bell> s = Bell::new;")
    files["app/App.java"] = files["app/App.java"].replace(IMPORT, "")
    files = {f"P/{path}": text for path, text in files.items()}
    root = write(files | {"ujlint.toml": '[upgrade.defaults]\n"P.lib" = "1+"'})
    assert ujlint("--fix", *JSON).findings == []
    app = (root / "P/app/App.java").read_text()
    assert "import upgradej.annotations.version;" in app
    assert f'b = {NEW2}; java.util.function.Supplier<Bell> s = @version("1") Bell2::new' in app


def test_a_default_names_the_version_that_a_subclass_inherits_from(write, ujlint):
    files = {f"P/{path}": text for path, text in project("class Alarm extends Bell {}").items()}
    root = write(files | {"ujlint.toml": '[upgrade.defaults]\n"P.lib" = "2="'})
    explained = ujlint("versions", "--format", "json", "--explain", "Alarm#ring").json["explain"]
    assert [each["body"]["version"] for each in explained["dispatches"]] == ["2"]
    assert ujlint("--fix", *JSON).findings == []
    assert 'extends @exact("2") Bell2' in (root / "P/app/App.java").read_text()


def test_a_version_that_is_only_in_the_lock_cannot_run(write, ujlint):
    write({"Bell.java": f"{IMPORT} {FIRST} {{ {RING} }}", "ujlint.toml": ""})
    assert ujlint("release").status == 0
    app = f"""{IMPORT} class App {{
        Bell a = {NEW};
        Bell b = new @latest("1") Bell();
        class Alarm extends @version("1") Bell {{}}
    }}"""
    second = f'{IMPORT} @version("2") @evolves("1") public class Bell {{ {RING} }}'
    write({"Bell.java": second, "App.java": app})
    creation, subclass = ujlint("--fix", *JSON).json["findings"]
    assert (creation["line"], subclass["line"]) == (2, 4)
    assert "only in the lock, so its code cannot run" in creation["message"]
    assert "only in the lock, so its code cannot run" in subclass["message"]
    assert creation["help"].startswith('ask for `@version("2")`, or follow its upgrades with `@lat')


@pytest.mark.parametrize("is_pinned", [False, True])
def test_released_code_is_upgraded_as_a_revision(is_pinned, write, ujlint):
    tower = f'{IMPORT} @version("1") class Tower {{ Bell b = {NEW}; }}'
    mode = "exact" if is_pinned else "version"
    user = f'{IMPORT} class App {{ Object t = new @{mode}("1") Tower(); }}'
    files = {"Bell.java": f"{IMPORT} {FIRST} {{}}", "Tower.java": tower, "App.java": user}
    root = write(files | {"ujlint.toml": ""})
    assert ujlint("release").status == 0
    write({"Bell2.java": f"{IMPORT} {SECOND} extends Bell {{}}"})
    left = ujlint("--fix", "--format", "json").findings
    if is_pinned:
        assert left == [("Tower.java", 1, "creation-differs")]
        assert (root / "Tower.java").read_text() == tower
    else:
        assert left == []
        assert '@version("2") @revises("1") class Tower' in (root / "Tower.java").read_text()


def test_versions_that_are_edited_together_get_different_numbers(write, ujlint):
    towers = (
        '@version("1") class Tower',
        '@version("2") @evolves(value = "1", of = "Tower") class Tower2',
    )
    code = "\n".join(f"{each} {{ Bell b = {NEW}; }}" for each in towers)
    files = {"Bell.java": f"{IMPORT} {FIRST} {{}}", "Tower.java": f"{IMPORT} {code}"}
    root = write(files | {"ujlint.toml": ""})
    assert ujlint("release").status == 0
    write({"Bell2.java": f"{IMPORT} {SECOND} extends Bell {{}}"})
    assert ujlint("--fix").status == 0
    text = (root / "Tower.java").read_text()
    assert '@version("3") @revises("1")' in text
    assert '@version("4") @revises(value = "2"' in text


def test_a_class_that_is_declared_in_several_roots_is_not_guessed_at(write, ujlint):
    second = f'{IMPORT} @version("2") @revises("1") public class Bell {{ {RING} }}'
    app = f"{IMPORT} class App extends Bell {{ Bell b = {NEW}; }}"
    write({"v1/Bell.java": f"{IMPORT} {FIRST} {{ {RING} }}", "v2/Bell.java": second})
    write({"v1/App.java": app})
    assert ujlint(*JSON).findings == []


def test_generated_histories_run_as_versions_says(jdk, tmp_path):
    script = REPOSITORY / "benchmarks" / "creations.py"
    command = [sys.executable, script, "--work", tmp_path, "--seeds", "0:5", "--jdk", jdk.home]
    done = subprocess.run(command, capture_output=True, text=True, timeout=300)
    assert done.returncode == 0, done.stdout + done.stderr
    for counted in "creations that agree", "classes that agree", "differs with a fix":
        assert counted in done.stdout
