"""What `waitset` says that `migrate` can clear is what `migrate --write` then clears."""

import pytest

from upgradej_lint.tasks.migrate import plan

LIBRARY = {
    "ujlint.toml": "",
    "lib/pay/Gate.java": """
        package pay;
        public class Gate {
            public static int span(int from, int to) { return to - from; }
            public int open(int n) { return n; }
            @Deprecated public static int width(int to) { return span(0, to); }
            @Deprecated public static int empty(int at) { return span(at, at); }
            @Deprecated public int start() { return open(1); }
            @Deprecated public static int busy() { System.gc(); return width(2); }
        }
    """,
    "lib/pay/Old.java": """
        package pay;
        @Deprecated public class Old { public static int one() { return Gate.span(0, 1); } }
    """,
}


def use(body, imports="", name="Use"):
    return f"import pay.Gate;{imports}\nclass {name} {{\nint n() {{ return 1; }}\n{body}\n}}"


def blockers(report):
    """The line of each, and whether it is clearable."""
    entries = report["entries"]
    return sorted((b["line"], b["clearable"]) for each in entries for b in each["blockers"])


def compared(ujlint, *args, paths=()):
    """The report before the migration, once its forecast has come true."""
    before = ujlint("waitset", *args, "--format", "json").json
    assert ujlint("migrate", *paths, "--write").status == 0
    after = ujlint("waitset", *args, "--format", "json").json
    assert before["summary"]["ready_after_migrate"] == after["summary"]["ready"]
    assert before["summary"]["clearable"] == sum(mark for _, mark in blockers(before))
    assert after["summary"]["clearable"] == 0
    return before


@pytest.mark.parametrize(
    ("files", "expected", "gain"),
    [
        pytest.param({"Use.java": use("int a = Gate.width(1);")}, [(4, True)], 1, id="a use"),
        pytest.param(
            {"Use.java": use("int a = Gate.empty(1) + Gate.empty(n());")},
            [(4, False)],
            0,
            id="one of two on a line",
        ),
        pytest.param(
            {"Use.java": use("void m() {\nGate.empty(n());\nn(); }\nint a = Gate.empty(n());")},
            [(5, True), (7, False)],
            0,
            id="lines move",
        ),
        pytest.param(
            {"Use.java": use("int a = width(1);", "\nimport static pay.Gate.width;")},
            [(5, True)],
            1,
            id="an import goes with its use",
        ),
        pytest.param(
            {"Use.java": use("int a = Old.one();\nOld old;", "\nimport pay.Old;")},
            [(5, True), (6, False)],
            0,
            id="a type stays",
        ),
        pytest.param(
            {"Use.java": use("int a = pay.Old.one();", "\nimport pay.Old;")},
            [(5, True)],
            0,
            id="an unused import stays",
        ),
        pytest.param(
            {"Use.java": use("int a = Gate.busy();")},
            [(4, False), (8, True)],
            1,
            id="inside what stays",
        ),
        pytest.param(
            {"src/test/java/GateTest.java": use("void t() { Gate.width(1); }", name="GateTest")},
            [(4, False)],
            0,
            id="an own test",
        ),
        pytest.param(
            {"Use.java": use("int a = Gate.width(1);"), "Use.kt": "val a = pay.Gate.width(1)"},
            [(1, False), (4, True)],
            0,
            id="another language",
        ),
        pytest.param(
            {
                "Use.java": use("int a = Gate.empty(1);"),
                "ujlint.toml": '[migrate.rules]\n"pay.Gate#empty(int at)" = "busy()"',
            },
            [(4, True)],
            0,
            id="a rule brings a use along",
        ),
    ],
)
def test_the_forecast_comes_true(files, expected, gain, write, ujlint):
    write(LIBRARY | files)
    report = compared(ujlint)
    assert blockers(report) == expected
    assert report["summary"]["ready_after_migrate"] - report["summary"]["ready"] == gain


def test_with_tests(write, ujlint):
    test = use("@org.junit.Test void t() { Gate.width(1); }", name="GateTest")
    write(LIBRARY | {"src/test/java/GateTest.java": test, "U.java": use("int a = Gate.width(1);")})
    summary = compared(ujlint, "--with-tests")["summary"]
    assert (summary["ready"], summary["ready_after_migrate"]) == (4, 5)


@pytest.mark.parametrize("is_inside", [True, False])
def test_a_source_client(is_inside, write, ujlint):
    files = {name: text for name, text in LIBRARY.items() if is_inside or name != "ujlint.toml"}
    write(files | {"shop/Use.java": use("int a = Gate.width(1);\nint b = Gate.empty(n());")})
    report = compared(ujlint, "lib", "--client", "shop", paths=["lib", "shop"])
    assert blockers(report) == [(4, True), (5, False)]


def test_a_client_with_a_config_has_its_own_rules(write, ujlint):
    rule = '[migrate.rules]\n"pay.Gate#busy()" = "span(0, 2)"'
    write(LIBRARY | {"ujlint.toml": rule, "shop/Use.java": use("int a = Gate.busy();")})
    for config, is_clearable in ("", False), (rule, True):
        write({"shop/ujlint.toml": config})
        report = ujlint("waitset", "lib", "--client", "shop", "--format", "json").json
        assert (4, is_clearable) in blockers(report)


def test_an_export_cannot_be_migrated(write, ujlint):
    write({k: v for k, v in LIBRARY.items() if k != "ujlint.toml"})
    write({"shop/Use.java": use("int a = Gate.width(1);")})
    ujlint("waitset", "lib", "--client", "shop", "--export", "shop.json")
    report = ujlint("waitset", "lib", "--client", "shop.json", "--format", "json").json
    assert blockers(report) == [(4, False)]


@pytest.mark.parametrize("shape", ["text", "markdown", "html"])
def test_every_format_shows_it(shape, write, ujlint):
    write(LIBRARY | {"Use.java": use("int a = Gate.width(1);\nint b = Gate.empty(n());")})
    shown = ujlint("waitset", "--format", shape).stdout
    assert shown.count("migrate clears this") == 1
    assert "can clear 1 blocker, and 4 declarations would then be ready." in shown


def test_it_is_kept_until_a_body_changes_and_a_fault_only_warns(write, ujlint, monkeypatch):
    write(LIBRARY | {"Use.java": use("int a = Gate.width(1);")})
    first = ujlint("waitset", "--format", "json")
    monkeypatch.setattr(plan, "migrated", lambda *_: 1 / 0)
    assert ujlint("waitset", "--format", "json") == first
    write({"lib/pay/Gate.java": LIBRARY["lib/pay/Gate.java"].replace("(0, to)", "(1, to)")})
    done = ujlint("waitset", "--format", "json")
    assert (done.status, blockers(done.json)) == (0, [(4, False)])
    assert done.json["summary"]["ready_after_migrate"] is None
    assert "ZeroDivisionError" in done.stderr
