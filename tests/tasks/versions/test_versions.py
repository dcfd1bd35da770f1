"""`ujlint versions` on small projects: creations, dispatch, clients and what is not known."""

import re
import shutil

import pytest

from support.cases import FIXTURES

IMPORT = "import upgradej.annotations.*;\n"
LIBRARY = {
    "lib/p/Pump.java": f'package p; {IMPORT}@version("1") public class Pump {{}}',
    "lib/p/Pump2.java": f"""package p; {IMPORT}
        @version("2") @revises(value = "1", of = "Pump") public class Pump2 {{}}""",
}


@pytest.fixture
def versions(ujlint):
    return lambda *args: ujlint("versions", "--format", "json", *args).json


@pytest.fixture
def bells(tmp_path):
    shutil.copytree(FIXTURES / "upgrade/dispatch-bells", tmp_path, dirs_exist_ok=True)


def first_version(report):
    return report["classes"][0]["versions"][0]


def bodies(report):
    found = report["explain"]["dispatches"]
    return {(d["version"], d["mode"]): (d["body"]["class"], d["body"]["version"]) for d in found}


def test_each_creation_yields_its_version(bells, versions):
    assert [(c["class"], c["form"], c["mode"], c["yields"]) for c in versions()["creations"]] == [
        ("Bell", "new", "exact", "1"),
        ("Bell", "new", "upgradeable", "2"),
        ("Bell", "new", "latest", "3"),
        ("Alarm", "new", "exact", "1"),
        ("Alarm", "new", "upgradeable", "1"),
        ("Bell", "anonymous", "upgradeable", "2"),
        ("Bell", "reference", "latest", "3"),
    ]


def test_the_three_creations_run_the_three_bodies(bells, ujlint):
    assert ujlint("versions", "--explain", "Bell#ring").stdout.splitlines()[:4] == [
        "Bell#ring()",
        "  exact 1        yields 1  runs Bell[1]  Tower.java:5",
        "  upgradeable 1  yields 2  runs Bell[2]  Tower.java:10",
        "  latest 1       yields 3  runs Bell[3]  Tower.java:15",
    ]


def test_a_subclass_sees_a_revision_only_when_upgradeable(bells, versions):
    assert bodies(versions("--explain", "Alarm#ring")) == {
        ("1", "exact"): ("Bell", "1"),
        ("1", "upgradeable"): ("Bell", "2"),
        ("1", "latest"): ("Bell", "2"),
    }


def test_overloads_are_followed_through_type_arguments(write, versions):
    code = """@version("1") class Bin<T> { void put(T t) {} void put(int n) {} }
        @version("2") @revises(value = "1", of = "Bin") class Bin2<T> extends Bin<T> {
            void put(T t) {} }
        class Tray extends Bin<String> {}"""
    write({"Bin.java": IMPORT + code})
    found = versions("--explain", "Tray#put")["explain"]["dispatches"]
    assert {d["method"]: d["body"]["version"] for d in found} == {
        "put(String)": "2",
        "put(int)": "1",
    }


def test_a_live_old_version_has_its_path_from_a_root(bells, versions):
    [bell] = [each for each in versions()["classes"] if each["name"] == "Bell"]
    [link] = bell["versions"][1]["kept_by"]
    assert (link["reason"], link["line"]) == ("unversioned code creates Bell[2]", 24)


@pytest.mark.parametrize(
    ("member", "cause"),
    [("Bell", "Button#press"), ("Gong#ring", "no class `Gong`"), ("Bell#x", "no method `x`")],
)
def test_explain_names_what_is_wrong(bells, ujlint, member, cause):
    run = ujlint("versions", "--explain", member)
    assert (run.status, run.stdout) == (2, "")
    assert cause in run.stderr


@pytest.mark.parametrize(
    ("other", "status"),
    [
        ("package q; class U { Object p = new Pump(); }", "unknown"),
        ("package p; class U { Pump p = ; ", "unknown"),
        (b"\xff\xfe\x00", "unknown"),
        ('class U { String name = "p.Pump"; }', "unknown"),
        ("import static p.Pump.*; class U {}", "live"),
        ("import other.Pump; class U { Pump p; }", "collectable"),
        ("package q; class Pump { Pump p; /* p.Pump */ }", "collectable"),
        ("class U { int broken = ; ", "collectable"),
    ],
)
def test_unknown_is_not_safe(write, versions, ujlint, other, status):
    write(LIBRARY)
    assert ujlint("--format", "json").findings == [("lib/p/Pump.java", 2, "version-collectable")]
    write({"lib/U.java": other})
    assert first_version(versions())["status"] == status
    rules = [rule for _, _, rule in ujlint("--format", "json").findings]
    assert ("version-collectable" in rules) == (status == "collectable")


def test_a_side_by_side_name_in_of_is_kept(write, versions):
    code = """@version("1") class A {}
        @version("2") @revises(value = "1", of = "A") class A2 {}
        @version("3") @revises(value = "2", of = "A2") class A3 {}"""
    write({"A.java": IMPORT + code})
    found = versions()["classes"][0]["versions"]
    assert [each["collectable"] for each in found] == [True, False, False]


@pytest.mark.parametrize(
    ("default", "yields", "dead"),
    [("1=", "1", ["2"]), ("1+", "2", ["1"]), ("1++", "3", ["1", "2"])],
)
def test_a_package_default_decides_an_unannotated_creation(write, versions, default, yields, dead):
    headers = {1: "", 2: '@revises("1")', 3: '@evolves("1")'}
    for number, header in headers.items():
        code = f'package p; {IMPORT}@version("{number}") {header} public class A {{}}'
        write({f"v{number}/p/A.java": code})
    write({"app/U.java": "class U { Object a = new p.A(); }"})
    write({"ujlint.toml": f'[upgrade.defaults]\np = "{default}"'})
    report = versions()
    assert [each["yields"] for each in report["creations"]] == [yields]
    assert [v["version"] for v in report["classes"][0]["versions"] if v["collectable"]] == dead


def test_a_released_version_outlives_its_source(write, versions, ujlint, tmp_path):
    write({**LIBRARY, "ujlint.toml": ""})
    assert ujlint("release").status == 0
    (tmp_path / "lib/p/Pump.java").unlink()
    first = first_version(versions())
    assert (first["origin"], first["status"], first["latest"]) == ("lock", "unreachable", "2")
    assert ujlint("--format", "json").findings == []


def test_clients_are_roots(write, versions, jdk, annotation_classes, tmp_path):
    write({**LIBRARY, "app/App.java": "class App { Object pump = new p.Pump(); }"})
    classes = jdk.compile(tmp_path, tmp_path / "classes", "-cp", annotation_classes)
    assert jdk.run("jar", "cf", tmp_path / "app.jar", "-C", classes, "App.class").returncode == 0
    [link] = first_version(versions("lib", "--client", "app"))["kept_by"]
    assert (link["client"], link["path"]) == ("app", "app/App.java")
    shutil.rmtree(tmp_path / "app")
    [link] = first_version(versions("lib", "--client", "app.jar"))["kept_by"]
    assert (link["client"], link["path"]) == ("app.jar", "app.jar!/App.class")
    assert first_version(versions("lib", "--client", "classes/p"))["collectable"]


def test_mermaid_has_each_relation(bells, ujlint):
    assert ujlint("versions", "--format", "mermaid").stdout.splitlines()[2:9] == [
        '  v0["Alarm[1]"]',
        '  v1["Bell[1]"]',
        '  v2["Bell[2]"]',
        '  v3["Bell[3]"]',
        "  v0 -- extends --> v1",
        "  v2 -. revises .-> v1",
        "  v3 == evolves ==> v1",
    ]


def test_hostile_names_stay_text(write, ujlint):
    of = r"x\"]\nclick v0 <b>`$$%%{\033[31m"
    write({"A.java": f'{IMPORT}@version("2") @revises(value = "1", of = "{of}") class A {{}}'})
    nodes = ujlint("versions", "--format", "mermaid").stdout.splitlines()[2:-2]
    assert len(nodes) == 2
    assert all(re.fullmatch(r'  v\d\["x#34;[\w .\[\]#;]*"\]', line) for line in nodes)
    assert "\033" not in ujlint("versions").stdout


@pytest.mark.parametrize(
    ("config", "runs", "dead"),
    [
        ("", "3", ["1", "2"]),
        ("[upgrade]\nstrict = true", "2", []),
        ('[upgrade.defaults]\np = "1+"', "2", []),
        ('[upgrade.defaults]\np = "1="', "1", ["2"]),
    ],
)
def test_the_config_decides_an_unannotated_superclass(write, versions, config, runs, dead):
    for number, header in {1: "", 2: '@revises("1")', 3: '@evolves("1")'}.items():
        code = f'@version("{number}") {header} public class A {{ public void m() {{}} }}'
        write({f"v{number}/p/A.java": f"package p; {IMPORT}{code}"})
    write({"app/U.java": "class U extends p.A {}", "ujlint.toml": config})
    report = versions("--explain", "U#m")
    assert list(bodies(report).values()) == [("p.A", runs)]
    assert [v["version"] for v in report["classes"][0]["versions"] if v["collectable"]] == dead


def test_a_service_file_keeps_a_version(write, versions, ujlint):
    write(LIBRARY)
    for line, is_dead in ("# p.Pump", True), ("p.Pump # the old one", False):
        write({"lib/META-INF/services/java.lang.Object": line})
        assert first_version(versions())["collectable"] is is_dead
        assert ("version-collectable" in ujlint().stdout) is is_dead
    assert "a service file names" in ujlint("versions").stdout
