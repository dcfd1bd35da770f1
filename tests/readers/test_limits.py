"""Code far larger than people write is checked, and code past a limit gets one clear finding."""

import resource
import subprocess
import zipfile

import pytest

from support.projects import UJLINT
from upgradej_lint.engine.checker import Checker
from upgradej_lint.readers.classfile.stores import MAX_CLASS_BYTES
from upgradej_lint.readers.decoding import MAX_FILE_BYTES
from upgradej_lint.readers.front_end import MAX_DEPTH

LIBRARY = """
    import java.util.function.Function;
    class Lib {
        @Deprecated static Lib old() { return null; }
        Lib with(Object any) { return this; }
        @Deprecated Lib last() { return this; }
        static <T, R> R map(T value, Function<T, R> function) { return null; }
    }
"""


def nested(times, wrap, inside):
    for level in range(times):
        inside = wrap.replace("#", str(level)).replace("%", inside)
    return inside


def method(code):
    """The owned field makes the ownership rules type the whole body."""
    return f"Object f(Object x) {{ owned.size(); {code} }}"


def checked(members):
    return f"import java.util.*; class A {{ @Rep List<Object> owned; {members} }}"


LARGE = {
    "concatenation": method("return " + '"s" + ' * 5000 + "Lib.old();"),
    "builder chain": method("return new Lib()" + ".with(1)" * 2000 + ".last();"),
    "else-if": method(
        "".join(f"if (x instanceof Lib l{n}) return l{n}; else " for n in range(1000))
        + "return Lib.old();"
    ),
    "generic lambdas": method(f"return {nested(20, 'Lib.map(new Lib(), a# -> %)', 'a0')}.last();"),
    "generic arguments": method(
        "return Map.ofEntries("
        + ", ".join(f"Map.entry({n}, List.of(new Lib()))" for n in range(500))
        + ").get(1).get(0).last();"
    ),
    "methods": "".join(f"@Deprecated int m{n}() {{ return {n}; }}" for n in range(10_000))
    + method("return Lib.old();"),
    "parentheses": method(f"return {nested(MAX_DEPTH - 100, '(%)', 'Lib.old()')};"),
}


@pytest.mark.parametrize("shape", LARGE)
def test_large_code_is_checked_to_its_end(shape, write, ujlint):
    write({"Lib.java": LIBRARY, "A.java": checked(LARGE[shape])})
    run = ujlint("--format", "json")
    assert (run.status, run.findings) == (0, [("A.java", 1, "deprecated-use")]), run.stderr


TOO_LARGE = {
    "size": ("larger than the limit of 16 MiB", lambda: " " * MAX_FILE_BYTES),
    "blocks": ("10,000 levels", lambda: method("{" * 200_000 + "}" * 200_000)),
    "operators": ("10,000 levels", lambda: method("return 1" + " + 1 - 1" * 50_000 + ";")),
    "types": ("10,000 levels", lambda: "List<" * 50_000 + "A" + ">" * 50_000 + " field;"),
}


@pytest.mark.parametrize("limit", TOO_LARGE)
def test_past_a_limit_one_file_is_refused_and_the_rest_are_checked(limit, write):
    cause, members = TOO_LARGE[limit]
    user = "class User { Object o = Lib.old(); }"
    root = write({"Lib.java": LIBRARY, "A.java": checked(members()), "User.java": user})
    done = subprocess.run(
        [*UJLINT, "--format", "concise", "--jobs", "1"],
        cwd=root,
        capture_output=True,
        text=True,
        timeout=120,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (1 << 30, 1 << 30)),
    )
    refusal, warning = done.stdout.splitlines()
    assert done.returncode == 1, done.stderr
    assert refusal.startswith("A.java:1:1: error[unreadable-file]") and cause in refusal
    assert warning.startswith("User.java:1:29: warning[deprecated-use]")


def test_an_internal_error_names_the_file_and_lets_the_run_finish(write, ujlint, monkeypatch):
    check = Checker.check
    monkeypatch.setattr(Checker, "check", lambda s, f: 1 / 0 if "Bad" in f.path else check(s, f))
    write({"Lib.java": LIBRARY, "Bad.java": "", "User.java": "class U { Object o = Lib.old(); }"})
    for _ in range(2):
        run = ujlint("--format", "json")
        assert (run.status, run.findings) == (2, [("User.java", 1, "deprecated-use")])
        assert "Bad.java: ZeroDivisionError" in run.stderr


def test_a_jar_past_its_limit_is_one_finding_and_never_counts_as_read(write, ujlint, tmp_path):
    write({"Lib.java": LIBRARY, "User.java": "class U { Object o = Lib.old(); }"})
    with zipfile.ZipFile(tmp_path / "huge.jar", "w", zipfile.ZIP_DEFLATED) as jar:
        jar.writestr("p/A.class", bytes(MAX_CLASS_BYTES + 1))
    for _ in range(2):
        run = ujlint("--format", "json", "--classpath", "huge.jar")
        assert run.findings == [
            ("User.java", 1, "deprecated-use"),
            ("huge.jar", 1, "unreadable-file"),
        ]
        assert "huge.jar!/p/A.class is larger than the limit of 32 MiB" in run.stdout
    run = ujlint("advance", "--classpath", "huge.jar")
    assert run.status == 2 and "32 MiB" in run.stderr
