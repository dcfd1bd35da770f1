"""`check` shows the rewrite of `migrate` in a finding's help, and as a fix in SARIF."""

import json
import re
import shutil
import sys
from urllib.parse import unquote

import jsonschema
import pytest

from reports.test_sarif import SCHEMA
from upgradej_lint.tasks.migrate import plan
from upgradej_lint.tasks.migrate.rewrite import FileRewriter

LIBRARY = {
    "lib/pay/Unit.java": "package pay; public enum Unit { EUR, USD }",
    "lib/pay/Gate.java": """
        package pay;
        public class Gate {
            public int charge(long cents, Unit unit) { return 0; }
            public static int span(int from, int to) { return to - from; }
            @Deprecated public int charge(int cents) { return charge(cents, Unit.EUR); }
            @Deprecated public static int empty(int at) { return span(at, at); }
            @Deprecated public int busy() { System.gc(); return 1; }
        }
    """,
}
TILL = "class Till { int pay(pay.Gate gate) { return gate.charge(1); } }"
OFFER = "`ujlint migrate` rewrites this to `gate.charge(1, Unit.EUR)`"
PLAIN = "move to its replacement, so that it can be removed"
SHOP = """\
package shop;

import static pay.Gate.empty;

import pay.Gate;

class Shop {
    int next() { return 1; }

    int buy(Gate gate) {
        String sign = "😀"; int a = gate.charge(1) + gate.charge(2);
        int b = empty(next());
        return gate.charge(
            gate.busy());
    }
}
"""


def helps(run):
    return [each["help"] for each in run.json["findings"]]


def applied(text, replacements):
    """SARIF 3.57.1: each region is one of the unmodified text."""
    starts = [0, *(each.end() for each in re.finditer("\n", text))]
    regions = [(each["deletedRegion"], each.get("insertedContent")) for each in replacements]
    splices = [
        (
            starts[region["startLine"] - 1] + region["startColumn"] - 1,
            starts[region["endLine"] - 1] + region["endColumn"] - 1,
            content["text"] if content else "",
        )
        for region, content in regions
    ]
    for start, end, new in sorted(splices, reverse=True):
        text = text[:start] + new + text[end:]
    return text


def test_each_sarif_fix_compiles_without_its_warning(write, ujlint, jdk):
    text = SHOP.replace("\n", "\r\n")
    root = write({**LIBRARY, "shop/Shop.java": text.encode()})
    results = ujlint("--format", "sarif").json["runs"][0]["results"]
    assert ["fixes" in each for each in results] == [True, True, True, True, False]
    variants = {"before": text}
    for number, result in enumerate(results[:4]):
        [[change]] = [fix["artifactChanges"] for fix in result["fixes"]]
        assert unquote(change["artifactLocation"]["uri"]) == "shop/Shop.java"
        variants[f"after{number}"] = after = applied(text, change["replacements"])
        assert "\n" not in after.replace("\r\n", "")
    for name, code in variants.items():
        write({f"{name}/Shop.java": code.replace("package shop", f"package {name}").encode()})
    files = [*LIBRARY, *(f"{name}/Shop.java" for name in variants)]
    done = jdk.javac("-Xlint:deprecation", "-d", "classes", *files, cwd=root)
    assert done.returncode == 0, done.stderr
    warned = re.findall(r"^(\w+).Shop.java:\d+: warning: \[deprecation] (\w+)", done.stderr, re.M)
    left = {name: sorted(member for where, member in warned if where == name) for name in variants}
    every = ["charge", "charge", "empty", "charge", "busy"]
    assert left.pop("before") == sorted(every)
    assert list(left.values()) == [sorted(every[:at] + every[at + 1 :]) for at in range(4)]
    assert "gate.charge(1) + gate.charge(2, Unit.EUR)" in variants["after1"]
    assert "import static pay.Gate.empty" not in variants["after2"]


@pytest.mark.skipif(not SCHEMA.exists(), reason="the SARIF schema is not beside the checkout")
def test_the_fixes_are_valid_sarif(write, ujlint):
    write({**LIBRARY, "shop/Shop.java": SHOP})
    log = ujlint("--format", "sarif").json
    assert log["runs"][0]["results"][0]["fixes"]
    jsonschema.Draft7Validator(json.loads(SCHEMA.read_bytes())).validate(log)


@pytest.mark.parametrize("shape", ["text", "json", "sarif", "github"])
def test_the_help_has_the_replacement(shape, write, ujlint):
    root = write({**LIBRARY, "Till.java": TILL})
    ujlint("--format", "concise", "--report", f"{shape}:report")
    assert OFFER in (root / "report").read_text()


def test_fix_and_diff_leave_the_use(write, ujlint):
    root = write({**LIBRARY, "Till.java": TILL})
    assert ujlint("check", "--diff").stdout == ""
    assert helps(ujlint("check", "--fix", "--format", "json")) == [OFFER]
    assert (root / "Till.java").read_text() == TILL


def test_an_own_test_gets_none(write, ujlint):
    test = TILL.replace("Till", "GateTest")
    write({**LIBRARY, "src/test/java/GateTest.java": test, "src/test/java/Till.java": TILL})
    assert helps(ujlint("--format", "json")) == [PLAIN, OFFER]


def test_only_a_run_that_shows_a_new_one_imports_the_rewriting(write, ujlint, ujlint_process):
    def imported(*args):
        command = (sys.executable, "-X", "importtime", "-m", "upgradej_lint")
        return set(
            re.findall(r"tasks\.migrate\.(\w+)", ujlint_process(*args, command=command).stderr)
        )

    write({**LIBRARY, "Till.java": TILL})
    ujlint("check", "--baseline", "accepted", "--update-baseline")
    assert not imported("--baseline", "accepted")
    assert not imported("--format", "concise")
    assert "rewrite" in imported()
    assert {"suggestions", "rewrite"} & imported() == {"suggestions"}


@pytest.mark.parametrize(
    ("edit", "expected"),
    [
        (
            {"lib/pay/Gate.java": LIBRARY["lib/pay/Gate.java"].replace("EUR", "USD")},
            OFFER.replace("EUR", "USD"),
        ),
        (
            {
                "Other.java": "class Other { Object o = new pay.Gate() { @Deprecated "
                "public int charge(int c) { return 2; } }; }"
            },
            PLAIN,
        ),
        ({"Sub.kt": "class Sub : pay.Gate() { override fun charge(c: Int) = 2 }"}, PLAIN),
    ],
    ids=["body", "overrider", "kotlin"],
)
def test_the_cache_sees_an_edit_elsewhere(edit, expected, write, ujlint):
    write({**LIBRARY, "Till.java": TILL, "Other.java": "class Other { Object o = null; }"})
    assert helps(ujlint("--format", "json")) == [OFFER]
    write(edit)
    assert helps(ujlint("--format", "json"))[-1] == expected


def test_a_sources_jar_that_comes_and_breaks(write, ujlint, jdk):
    root = write(
        {
            **LIBRARY,
            "app/Till.java": TILL,
            "app/Old.java": "class Old { @Deprecated static int a() { return Math.abs(1); } }",
            "app/Use.java": "class Use { int b = Old.a(); }",
        }
    )

    def pack(folder, name):
        shutil.move(shutil.make_archive(str(root / "made"), "zip", folder), root / name)

    def check():
        return ujlint("--classpath", "../pay.jar", "--format", "json", cwd=root / "app")

    pack(jdk.compile(root / "lib", root / "classes", "--release", "17"), "pay.jar")
    without = check()
    assert helps(without) == [PLAIN, "`ujlint migrate` rewrites this to `Math.abs(1)`"]
    pack(root / "lib", "pay-sources.jar")
    assert helps(check())[0] == OFFER
    write({"pay-sources.jar": b"PK broken"})
    for broken in check(), check():
        assert (broken.status, broken.stdout) == (without.status, without.stdout)
        assert re.search("some replacements are not shown: .*pay-sources.jar", broken.stderr)


@pytest.mark.parametrize("place", [(FileRewriter, "one_by_one"), (plan, "overridden")])
def test_a_fault_leaves_the_findings_and_the_status(place, write, ujlint, monkeypatch):
    write({**LIBRARY, "Till.java": TILL})
    monkeypatch.setattr(*place, lambda *_: 1 / 0)
    done = ujlint("--format", "json")
    assert (done.status, helps(done), done.json["summary"]["failures"]) == (0, [PLAIN], [])
    assert "ZeroDivisionError" in done.stderr
