"""Doing what a help line says removes the finding, and adds none."""

import re
from collections import Counter

import pytest

from support.cases import all_cases

CHECK = ("check", "--select", "ownership", "--format", "json")
HEAD = "import java.util.*;\nimport upgradej.annotations.*;\n"
BOX = "class Box { int n; Box copy() { return new Box(); } }"
OWNED = "@Rep List<Box> all = new ArrayList<>(); static Object kept;"


@pytest.fixture
def findings(write, ujlint):
    def run(members):
        code = f"{HEAD}{BOX}\npublic class A {{\n{members}\n}}\n"
        write({"A.java": code, "ujlint.toml": ""})
        return ujlint(*CHECK).json["findings"]

    return run


def test_a_named_copy_is_a_cure(findings, jdk, annotation_classes, tmp_path):
    faults = [
        "Collection<Box> a() { return all; }",
        "List<Box> b() { return all.subList(0, 1); }",
        "Iterator<Box> c() { return all.iterator(); }",
        "void keep(List<Box> given) { kept = given; } void d() { keep(all); }",
        "void e(List<Box> given) { all = given; }",
        "@Rep Map<String, Box> map; Set<String> f() { return map.keySet(); }",
        "List<String> g(@ReadOnly List<String> seen) { return seen; }",
        "@Rep int[] counts; void h() { kept = counts; }",
    ]
    lines = [OWNED, *faults]
    found = findings("\n".join(lines))
    assert len(found) == len(faults)
    for at, finding in enumerate(found, start=1):
        copy = re.fullmatch(r"\w+ `(.*)`", finding["help"])[1]
        original = re.search(r"`([^`]*)`(, which| comes| is read)", finding["message"])[1]
        before, _, after = lines[at].rpartition(original)
        lines[at] = before + copy + after
    assert findings("\n".join(lines)) == []
    job = ["-classpath", annotation_classes, tmp_path / "A.java"]
    assert jdk.compile_each([job], tmp_path) == [""]


@pytest.mark.parametrize(
    ("members", "advice", "old", "new"),
    [
        (
            "@Rep Box box; Box get() { return box; } int n() { return get().n; }",
            "or declare the result `@ReadOnly`",
            "Box get",
            "@ReadOnly Box get",
        ),
        (
            "@Rep Box box; Box get() { return box; } void reset() { get().n = 0; }",
            "return a copy that shares no object with it",
            "return box",
            "return box.copy()",
        ),
        (
            "@Rep Box[] slots = new Box[1]; void put(Box given) { slots[0] = given; }",
            "own the array but not its elements: `@Peer Box @Rep [] slots`",
            "@Rep Box[] slots",
            "@Peer Box @Rep [] slots",
        ),
        (
            "public int size() { return 1; } int m(@ReadOnly A other) { return other.size(); }",
            "mark `A.size()` `@Functional`",
            "public int size",
            "@Functional public int size",
        ),
        (
            "public int size() { return 1; } class B extends A { public int size() { return 2; } }"
            " @Functional int m() { return size(); }",
            "mark `A.size()` and its overriders `@Functional`",
            "public int size",
            "@Functional public int size",
        ),
        (
            "int n; public int next() { return n++; } @Functional int m() { return next(); }",
            "work on a copy, or drop `@Functional`",
            "@Functional ",
            "",
        ),
        (
            "void m(@ReadOnly int[] seen) { seen[0] = 1; }",
            "change a copy, or ask the object's owner to make the change",
            "seen[0]",
            "seen.clone()[0]",
        ),
        (
            f"{OWNED} void m(A other) {{ kept = other.all; }}",
            "use a copy of it, or let its owner make the change",
            "other.all",
            "new ArrayList<>(other.all)",
        ),
        (
            "static Object kept; static class B { void m() { kept = this; } }"
            " @Rep B b; void m() { b.m(); }",
            "use a copy, or make the receiving side `@ReadOnly`",
            "Object kept",
            "@ReadOnly Object kept",
        ),
        (
            "@Rep List<@Rep Box> all; void m(Comparator<Box> order) { all.sort(order); }",
            "declare one from elsewhere as a `Comparator<@ReadOnly ...>`",
            "<Box> order",
            "<@ReadOnly Box> order",
        ),
        (
            "@Rep int[] all; Object m() throws Exception { return super.clone(); }",
            "keep the clone in a local, and set its `all` to a copy at once",
            "return super.clone();",
            "A copy = (A) super.clone(); copy.all = all.clone(); return copy;",
        ),
        (
            "@Rep int[] all; A m() throws Exception { A a = (A) clone(); a.all = all; return a; }",
            "give the clone a copy, and copies of the elements if those are owned too",
            "= all",
            "= all.clone()",
        ),
        (
            "class B extends Date { @Rep int[] all; }",
            "set the clone's `all` to a copy; the field cannot be `final` then",
            "all;",
            "all; public B clone() { B b = (B) super.clone(); b.all = all.clone(); return b; }",
        ),
    ],
)
def test_the_advice_is_a_cure(findings, members, advice, old, new):
    (finding,) = findings(members)
    assert finding["help"].endswith(advice)
    assert findings(members.replace(old, new)) == []


@pytest.mark.parametrize(
    "members",
    [
        "public int m(Box b) { return b.n++; } int f(@ReadOnly A a) { return a.m(new Box()); }",
        "public int m() { return 1; } class B extends A { int n; public int m() { return n++; } }"
        " int f(@ReadOnly A a) { return a.m(); }",
    ],
)
def test_functional_is_not_advised_where_it_would_fail(findings, members):
    (finding,) = findings(members)
    assert "@Functional" not in finding["help"]


@pytest.mark.parametrize("case", [c for c in all_cases() if "ownership/" in str(c)], ids=str)
def test_fixes_add_no_finding(case, tmp_path, ujlint):
    case.copy_to(tmp_path)
    before = Counter((path, rule) for path, _, rule in ujlint(*CHECK).findings)
    run = ujlint(*CHECK, "--fix")
    after = Counter((path, rule) for path, _, rule in run.findings)
    assert after <= before
    assert f"Applied {before.total() - after.total()} fix" in run.stderr


def test_an_edit_to_an_inferred_fact_reaches_the_cache(write, ujlint):
    helper = "class Helper { static Object kept; static int count(java.util.List<?> all) {\n%s\n} }"
    user = f"{HEAD}class A {{ @Rep List<String> all; int m() {{ return Helper.count(all); }} }}"
    write({"A.java": user, "Helper.java": helper % "return all.size();", "ujlint.toml": ""})
    assert ujlint(*CHECK).findings == []
    write({"Helper.java": helper % "kept = all; return 0;"})
    (finding,) = ujlint(*CHECK, "A.java").json["findings"]
    assert ("Helper.java", 2) in [(each["path"], each["line"]) for each in finding["related"]]
