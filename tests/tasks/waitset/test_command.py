"""`ujlint waitset`: its reports, what it cannot know, its clients and their exports."""

import json

import pytest

from tasks.waitset.programs import Program

LIBRARY = {
    "lib/ujlint.toml": "",
    "lib/src/p/Api.java": """
        package p;
        public class Api {
            /** @deprecated use {@link #fresh} */
            @Deprecated(since = "2.1", forRemoval = true) public void old() { inner(); }
            @Deprecated void inner() {}
            @Deprecated public void spare() {}
            public void fresh() {}
        }
    """,
}
OLD, INNER, SPARE = "p.Api#old()", "p.Api#inner()", "p.Api#spare()"
SHOP = "package shop;\nclass Shop {\n    void buy(p.Api api) { api.old(); }\n}\n"
HELD_BY_SHOP = {OLD: "waiting", INNER: "waiting", SPARE: "ready"}


@pytest.fixture
def waitset(ujlint, write):
    write(LIBRARY)
    return lambda *args: ujlint("waitset", "lib", *args)


@pytest.fixture
def report(waitset):
    return lambda *args: waitset("--format", "json", *args).json


@pytest.fixture
def export(waitset, write, tmp_path):
    write({"shop/Shop.java": SHOP})
    assert waitset("--client", "shop", "--export", "shop.json").status == 0
    return tmp_path / "shop.json"


def statuses(report):
    return {entry["symbol"]: entry["status"] for entry in report["entries"]}


def test_json_has_places_chain_and_totals(report, write):
    write({"shop/Shop.java": SHOP, "idle/Idle.java": "class Idle {}"})
    found = report("--client", "idle", "--client", "shop")
    old, inner, spare = found["entries"]
    assert statuses(found) == HELD_BY_SHOP
    assert (old["path"], old["line"], old["state"]) == ("lib/src/p/Api.java", 4, "deprecated")
    assert (old["since"], old["for_removal"]) == ("2.1", True)
    assert "fresh" in old["advice"]
    assert [(b["client"], b["path"], b["line"]) for b in old["blockers"]] == [
        ("shop", "shop/Shop.java", 3)
    ]
    assert [link["keeps"] for link in inner["chain"]] == [OLD, INNER]
    assert spare["blockers"] == spare["chain"] == []
    assert found["summary"]["clients"] == [
        {"client": None, "entries": [INNER], "blockers": 1},
        {"client": "shop", "entries": [OLD], "blockers": 1},
        {"client": "idle", "entries": [], "blockers": 0},
    ]


def test_text_tells_whom_to_ask(waitset, write):
    write({"shop/Shop.java": SHOP})
    run = waitset("--client", "shop")
    assert (run.status, run.stderr) == (0, "")
    assert {
        f"ready: {SPARE}",
        f"waiting: {OLD}",
        "  --> lib/src/p/Api.java:4 (deprecated since 2.1, for removal)",
        "  - [shop] shop/Shop.java:3: `Shop.buy(Api)` calls it",
        f"    2. {INNER} stays: lib/src/p/Api.java:4: `Api.old()` calls it",
        "3 declarations: 1 ready, 2 waiting, 0 unknown.",
        "  shop holds 1 declaration with 1 blocker",
    } <= set(run.stdout.splitlines())


def test_markdown_has_a_table_and_sections(waitset, write):
    write({"shop/Shop.java": SHOP})
    lines = waitset("--client", "shop", "--format", "markdown").stdout.splitlines()
    assert "| `shop` | 1 | 1 |" in lines
    assert [line for line in lines if line.startswith("## ")] == ["## Ready", "## Waiting"]


@pytest.mark.parametrize("form", ["text", "json", "markdown"])
def test_caveats(waitset, write, form):
    write({"shop/Shop.java": SHOP})
    alone, joined = (waitset("--format", form, *more).stdout for more in ([], ["--client", "shop"]))
    assert "No clients were given" in alone
    assert "No clients were given" not in joined
    assert "Reflection is out of sight" in joined


@pytest.mark.parametrize("form", ["text", "markdown"])
def test_hostile_names_stay_text(waitset, write, export, form):
    hostile = "a|b\n# Title <img src=x> [x](y) \x1b[31m"
    document = json.loads(export.read_text())
    document["clients"][0]["name"] = hostile
    document["clients"][0]["holds"][0] |= {"reason": hostile, "path": hostile}
    export.write_text(json.dumps(document))
    write({"lib/src/B.java": f"@Deprecated(since = {json.dumps(hostile[:-5])}) class B {{}}"})
    output = waitset("--client", export, "--format", form).stdout
    assert "Title" in output
    assert "\x1b" not in output
    assert "\n# Title" not in output
    if form == "markdown":
        outside_code = "".join(output.split("`")[::2]).replace("\\<", "").replace("\\[", "")
        assert "<img" not in outside_code
        assert "[x](y)" not in outside_code
        rows = [line for line in output.splitlines() if line.startswith("|")]
        assert {row.replace("\\|", "").count("|") for row in rows} == {4}


@pytest.mark.parametrize(
    ("code", "status"),
    [
        ("class U { void m(Missing x) { x.spare(); } }", "unknown"),
        ("class U { void m(Missing x) { x.spare(1); } }", "ready"),
        ("class U { Runnable m(Missing x) { return x::spare; } }", "unknown"),
        ("class U extends Missing { void m() { spare(); } }", "unknown"),
        ("class U extends Missing { @Override public void spare() {} }", "unknown"),
        ("class U { void spare() {} void m() { spare(); } }", "ready"),
        ("class U { void m( }", "ready"),
        ("class U { void m(p.Api a) { a.spare() }", "unknown"),
    ],
)
def test_what_cannot_be_resolved_is_not_safe(report, write, code, status):
    write({"lib/src/U.java": code})
    assert statuses(report())[SPARE] == status


@pytest.mark.parametrize(
    ("user", "status"),
    [
        ("class U { @Deprecated void m() { help(); } }", "ready"),
        ("class U { void m() { help(); } }", "waiting"),
        ("class U {}", "waiting"),
    ],
)
def test_an_import_goes_with_its_last_user(ujlint, report, write, user, status):
    gone = "package p; @Deprecated public class Gone { public static void help() {} }"
    folder = write(
        {"lib/src/p/Gone.java": gone, "lib/src/U.java": f"import static p.Gone.help;\n{user}"}
    )
    assert statuses(report())["p.Gone"] == status
    assert ujlint("advance", "lib", "--write").status == 0
    assert ("Gone" in (folder / "lib/src/U.java").read_text()) == (status == "waiting")


def test_an_import_needs_an_accessible_member(report, write):
    both = "@Deprecated public static void m() {} private static void m(int x) {}"
    write({"lib/src/p/B.java": f"package p; public class B {{ {both} }}"})
    write({"shop/Shop.java": "import static p.B.m; class Shop {}"})
    assert statuses(report("--client", "shop"))["p.B#m()"] == "waiting"


def test_nothing_to_report(ujlint, write):
    write({"A.java": "class A {}"})
    assert ujlint("waitset").stdout == "Nothing is deprecated or forthcoming.\n"


@pytest.mark.parametrize("folder", ["shop", "lib/shop"])
def test_deprecated_code_of_a_client_is_live(report, write, folder):
    write({f"{folder}/Shop.java": SHOP.replace("void buy", "@Deprecated void buy")})
    found = report("--client", folder)
    assert statuses(found) == HELD_BY_SHOP
    assert [each["client"] for each in found["entries"][0]["blockers"]] == [folder]


def test_a_client_has_its_own_configuration(report, write):
    write(
        {
            "shop/ujlint.toml": 'encoding = "latin-1"\nexclude = ["attic"]\n',
            "shop/Shop.java": SHOP.replace("buy", "achet\xe9").encode("latin-1"),
            "shop/attic/Gone.java": "class Gone { void m(p.Api api) { api.spare(); } }",
        }
    )
    assert statuses(report("--client", "shop")) == HELD_BY_SHOP


def test_clients_do_not_shadow_each_other(report, write):
    write({"one/Shop.java": SHOP, "two/Shop.java": SHOP.replace("old", "spare")})
    assert set(statuses(report("--client", "one", "--client", "two")).values()) == {"waiting"}


@pytest.mark.parametrize("client", ["absent", "empty", "lib"])
def test_a_client_that_is_none_is_an_error(waitset, write, client):
    write({"empty/notes.txt": ""})
    run = waitset("--client", client)
    assert (run.status, run.stdout) == (2, "")
    assert "client" in run.stderr or client in run.stderr


def test_export_against_a_jar(ujlint, report, write, jdk, tmp_path):
    write({"shop/ujlint.toml": "", "shop/Shop.java": SHOP})
    classes = jdk.compile(tmp_path / "lib", tmp_path / "classes")
    assert jdk.run("jar", "cf", tmp_path / "lib.jar", "-C", classes, ".").returncode == 0
    options = "--classpath", "../lib.jar", "--export", "../shop.json"
    assert ujlint("waitset", *options, cwd=tmp_path / "shop").status == 0
    assert str(tmp_path) not in (tmp_path / "shop.json").read_text()
    found = report("--client", "shop.json")
    assert statuses(found) == HELD_BY_SHOP
    [blocker] = found["entries"][0]["blockers"]
    assert (blocker["client"], blocker["path"], blocker["line"]) == ("shop", "Shop.java", 3)


def test_an_export_made_without_the_library_clears_nothing(ujlint, report, write):
    write({"shop/ujlint.toml": "", "shop/Shop.java": SHOP})
    assert "--classpath" in ujlint("waitset", "shop", "--export", "shop.json").stderr
    assert set(statuses(report("--client", "shop.json")).values()) == {"unknown"}


def test_a_stale_export_cannot_speak_for_newer_entries(report, write, export):
    newer = "public class B {\n@Deprecated public int open;\n@Deprecated private int closed; }"
    write({"lib/src/B.java": newer})
    expected = HELD_BY_SHOP | {"B#open": "unknown", "B#closed": "ready"}
    assert statuses(report("--client", export)) == expected


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_an_export_survives_windows(report, export, encoding):
    export.write_bytes(export.read_text().replace("\n", "\r\n").encode(encoding))
    assert statuses(report("--client", export)) == HELD_BY_SHOP


@pytest.mark.parametrize(
    ("damage", "message"),
    [
        (lambda text: text[: len(text) // 2], "whole export"),
        (lambda text: "", "whole export"),
        (lambda text: "[]", "whole export"),
        (lambda text: text.replace('"holds"', '"hold"'), "holds"),
        (lambda text: text.replace("ujlint-waitset-export", "other"), "`other`"),
        (lambda text: text.replace('"version": 1', '"version": 2'), "upgrade ujlint"),
        (lambda text: json.dumps(json.loads(text) | {"clients": []}), "clients"),
    ],
)
def test_a_bad_export_is_refused(waitset, export, damage, message):
    export.write_text(damage(export.read_text()))
    run = waitset("--client", export)
    assert (run.status, run.stdout) == (2, "")
    assert "shop.json" in run.stderr
    assert message in run.stderr


def test_output_is_the_same_for_any_jobs(ujlint_process, write):
    for seed in range(8):
        # The padding makes the project large enough to be shared among workers.
        write({name: text + "// padding\n" * 2000 for name, text in Program(seed).files.items()})
    one, three = (ujlint_process("waitset", "--jobs", jobs) for jobs in (1, 3))
    assert "waiting: " in one.stdout
    assert one == three
