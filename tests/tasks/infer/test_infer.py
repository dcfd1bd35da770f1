"""`ujlint infer`: what it writes, what it leaves, and its near misses."""

import json
import re

import pytest

CHECK = ("check", "--select", "ownership", "--format", "json")
RAW = """\
package shop;

import java.util.*;

public class Store {
    static Object kept;

    private final @Rep List<String> names = new ArrayList<>();
    private final @Rep java.util.Map<String, Item> byName = new HashMap<>();
    private @Rep int counts[] = {1, 2};
    private final @Rep Item[] own = {new Item()};
    private @Peer Item @Rep [] slots = new Item[4];
    private final @Rep List<Item> a = new ArrayList<>(), b = new ArrayList<>();
    private final List<Item> c = new ArrayList<>(), shared = new ArrayList<>();
    private @Rep byte[] buffer = new byte[1];
    private final @Rep Item item = new Item();
    private final List<String> given;
    private final List<String> lent = new ArrayList<>();
    private List<String> alias = new ArrayList<>();
    private final List<String> behind = new ArrayList<>();
    private final Object lock = new Object();
    private final String title = new String("x");
    final List<String> visible = new ArrayList<>();
    private static final List<String> ALL = new ArrayList<>();

    public Store(List<String> given) { this.given = given; }

    public void put(Item each) {
        slots[0] = each;
        own[0].count++;
        byName.put("", each);
        replace(new byte[2]);
        bytes()[0] = (byte) size(names);
        kept = shared;
        alias = behind;
        kept = alias;
        accept(lent);
    }

    public void accept(List<String> anything) { anything.clear(); }
    public List<String> names() { return Collections.unmodifiableList(names); }
    private void replace(@Rep byte[] bytes) { buffer = bytes; }
    private @Rep byte[] bytes() { return buffer; }
    private static int size(List<String> all) { return all.size(); }

    public Iterator<Item> items() {
        return new Iterator<Item>() {
            private final @Rep Iterator<Item> inner = a.iterator();

            public boolean hasNext() { return inner.hasNext(); }
            public Item next() { return inner.next(); }
        };
    }
}

class Item { int count; }
"""
IMPORTS = "import upgradej.annotations.Peer;\nimport upgradej.annotations.Rep;\n"
ANNOTATED = RAW.replace("import java.util.*;\n", f"import java.util.*;\n{IMPORTS}")
PLAIN = re.sub(r"@(Rep|Peer) ", "", RAW.replace(" @Rep []", "[]"))

LEAKY = """\
import java.util.*;

public class Roster {
    private final List<String> safe = new ArrayList<>();
    private List<String> names = new ArrayList<>();
    private final Map<String, String> tags = new HashMap<>();
    private final List<String> unchanged = new ArrayList<>();
    private final List<String> open = new ArrayList<>();
    private final List<String> injected;

    public Roster(List<String> injected) { this.injected = injected; }

    public void enrol(String name) {
        names.add(name);
        tags.put(name, name);
        open.add(name);
        injected.add(name);
    }

    public List<String> names() {
        List<String> result = names;
        return result;
    }

    public void setNames(List<String> given) { names = given; }
    public Set<String> tagged() { return tags.keySet(); }
    public List<String> unchanged() { return unchanged; }
    public List<String> injected() { return injected; }
    public List<String> one() { return open; }
    public List<String> two() { return open; }
    public List<String> three() { return open; }
}
"""


@pytest.fixture
def compiles(jdk, annotation_classes, tmp_path):
    def check():
        job = ["-classpath", annotation_classes, *tmp_path.rglob("*.java")]
        return jdk.compile_each([job], tmp_path) == [""]

    return check


@pytest.mark.parametrize("line_end", ["\n", "\r\n"])
def test_it_writes_what_holds_and_then_nothing(write, ujlint, compiles, line_end):
    before = PLAIN.replace("\n", line_end).encode()
    file = write({"shop/Store.java": before, "ujlint.toml": ""}) / "shop" / "Store.java"
    shown = ujlint("infer")
    assert "+    private final @Rep List<String> names" in shown.stdout
    assert file.read_bytes() == before
    run = ujlint("infer", "--write")
    assert file.read_bytes().decode() == ANNOTATED.replace("\n", line_end)
    assert "Annotated 9 fields and 3 other declarations in 1 file." in run.stderr
    assert "`ujlint annotations .` writes their sources" in run.stderr
    assert ujlint(*CHECK).findings == []
    assert compiles()
    assert ujlint("infer").stdout == ""


def test_a_parameter_that_only_reads_is_marked_with_its_overriders(write, ujlint, compiles):
    files = {
        "Band.java": "public class Band { public int sum(int[] all) { return all[0]; } }",
        "Wide.java": "class Wide extends Band { public int sum(int[] every) { return 0; } }",
        "Own.java": "class Own { private int[] own = {1}; int m(Band b) { return b.sum(own); } }",
    }
    root = write({**files, "ujlint.toml": ""})
    assert ujlint("infer", "Own.java").stdout == ""
    ujlint("infer", "--write")
    texts = "".join((root / name).read_text() for name in files)
    assert re.findall(r"@(\w+) int\[\] (\w+)", texts) == [
        ("ReadOnly", "all"),
        ("ReadOnly", "every"),
        ("Rep", "own"),
    ]
    assert ujlint(*CHECK).findings == []
    assert compiles()


def test_a_file_is_judged_again_when_one_that_it_rests_on_has_changed(write, ujlint):
    """`Bits` seems to keep nothing from outside, until its own field has failed."""
    files = {
        "Bits.java": "final class Bits { private int[] all; int[] all() { return all; }"
        " Bits(int[] given) { all = given == null ? new int[0] : given; } }",
        "Reader.java": "class Reader { private Bits b; Reader(int[] in) { b = new Bits(in); } }",
    }
    write({**files, "ujlint.toml": ""})
    assert ujlint("infer").stdout == ""


def test_near_misses_have_their_paths_and_cures(write, ujlint):
    write({"Roster.java": LEAKY, "ujlint.toml": ""})
    run = ujlint("infer", "--format", "json")
    names, tags = run.json["findings"]
    assert run.status == 0
    assert (names["line"], names["message"]) == (22, "code outside its class can change `names`")
    assert [(each["line"], each["message"]) for each in names["related"]] == [
        (5, "created here"),
        (14, "changed here"),
        (21, "through this variable"),
        (25, "the caller still has this"),
        (25, "and here"),
    ]
    assert names["help"] == (
        "return `new ArrayList<>(result)`; on line 25, use `new ArrayList<>(given)`"
    )
    assert tags["help"] == "return `new LinkedHashSet<>(tags.keySet())`"
    assert "warning[near-miss]" in ujlint("infer").stderr


def test_near_misses_point_into_the_written_file(write, ujlint, tmp_path):
    write({"Roster.java": LEAKY, "ujlint.toml": ""})
    ujlint("infer", "--write", "--format", "sarif", "--output", "leaks.sarif")
    results = json.loads((tmp_path / "leaks.sarif").read_text())["runs"][0]["results"]
    region = results[0]["locations"][0]["physicalLocation"]["region"]
    line = (tmp_path / "Roster.java").read_text().splitlines()[region["startLine"] - 1]
    assert line[region["startColumn"] - 1 : region["endColumn"] - 1] == "result"


def test_signatures_get_what_holds_for_their_overriders_too(write, ujlint, compiles):
    shape = """\
import java.util.List;

public class Shape {
    int calls;

    public int sides() { return 3; }
    public int twice() { return 2 * sides(); }
    public int area() { return 0; }
    public int areas() { return area(); }
    public void add(List<String> names, int[] into) { calls += names.size() + into[0]++; }
}
"""
    square = "class Square extends Shape { public int area() { return calls++; } }"
    file = write({"Shape.java": shape, "Square.java": square, "ujlint.toml": ""}) / "Shape.java"
    ujlint("infer", "--signatures", "--write")
    text = file.read_text()
    assert re.findall(r"@Functional\n    public int (\w+)", text) == ["sides", "twice"]
    assert "add(@ReadOnly List<String> names, int[] into)" in text
    assert ujlint(*CHECK).findings == []
    assert compiles()
    assert ujlint("infer", "--signatures").stdout == ""


@pytest.mark.parametrize(
    "members",
    [
        "private List<String> all = new ArrayList<>(); void m() { Missing.keep(all); }",
        "private List<String> all = Missing.shared();",
        "private Missing all = new Missing();",
    ],
)
def test_what_is_not_resolved_is_not_owned(write, ujlint, members):
    write({"A.java": f"import java.util.*; class A {{ {members} }}", "ujlint.toml": ""})
    run = ujlint("infer")
    assert (run.status, run.stdout) == (0, "")


def test_another_class_called_rep_keeps_its_name(write, ujlint, compiles):
    files = {"p/Rep.java": "package p; class Rep {}", "ujlint.toml": ""}
    root = write({"p/A.java": "package p; class A { private int[] all = {1}; }", **files})
    ujlint("infer", "--write")
    assert "private @upgradej.annotations.Rep int[] all" in (root / "p/A.java").read_text()
    assert compiles()


def test_an_older_error_and_a_broken_file_are_named_and_hold_nothing_back(write, ujlint):
    old = "@upgradej.annotations.Rep int[] old; int[] get() { return old; }"
    root = write(
        {
            "A.java": f"class A {{ private int[] all = {{1}}; {old} }}",
            "B.java": "class B { private int[] all = {1} ",
            "ujlint.toml": "",
        }
    )
    run = ujlint("infer", "--write")
    assert "Rep int[] all" in (root / "A.java").read_text()
    assert "had 1 ownership error before" in run.stderr
    assert "B.java:1 is left as it is" in run.stderr


def test_a_failed_build_restores_the_files(write, ujlint):
    file = write({"shop/Store.java": PLAIN, "ujlint.toml": ""}) / "shop" / "Store.java"
    assert ujlint("infer", "--write", "--verify", "exit 1").status == 2
    assert file.read_text() == PLAIN
