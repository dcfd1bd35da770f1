"""What the fixtures cannot show: messages, jars, stored rows, and subtyping against the paper."""

import itertools
import random
import re
import shutil

import msgspec
import pytest

from projects import REPOSITORY, write_files
from upgradej_lint.checks.upgrade.table import VersionTable
from upgradej_lint.checks.upgrade.versions import Number, Row

IMPORT = "import upgradej.annotations.*;\n"
JSON = ("--select", "upgrade", "--format", "json")
FIRST = f"""package p; {IMPORT}
    @version("1") public class Box<T> implements Comparable<T> {{
        private java.util.List<? extends T> items;
        public int compareTo(T other) {{ return 0; }}
        public <E extends Exception> void put(@exact("1") Box<T> box, int... at) throws E {{}}
        @version("1") public class Lid {{ public Lid(T item) {{}} }}
    }}
"""
SECOND = FIRST.replace('@version("1")', '@version("2") @revises("1")')


def test_numbers_compare_part_by_part():
    texts = ["0.9", "1", "2", "2.0.1", "2.9", "2.10", "10"]
    assert all(Number.parse(a) < Number.parse(b) for a, b in itertools.pairwise(texts))
    assert Number.parse("2.0") == Number.parse("2")


@pytest.mark.parametrize("text", ["", "v1", "1.", ".1", "1..2", "-1", "1-beta", "9" * 5000])
def test_other_text_is_no_number(text):
    assert Number.parse(text) is None


def test_a_revision_says_what_differs_and_what_to_do(write, ujlint):
    write(
        {
            "old/A.java": f'{IMPORT}@version("1") class A {{}}',
            "new/A.java": f'{IMPORT}@version("2") @revises("1") class A {{ void m(int i) {{}} }}',
        }
    )
    [finding] = ujlint(*JSON).json["findings"]
    assert finding["message"].endswith("revises version 1, but it adds method `void m(int)`")
    assert (finding["path"], finding["line"], finding["column"]) == ("new/A.java", 2, 35)
    assert [place["path"] for place in finding["related"]] == ["old/A.java"]
    assert "`@evolves`" in finding["help"]


@pytest.fixture(scope="module")
def first_jar(jdk, annotation_classes, tmp_path_factory):
    folder = write_files(tmp_path_factory.mktemp("jar"), {"src/p/Box.java": FIRST})
    classes = jdk.compile(folder / "src", folder / "classes", "-classpath", annotation_classes)
    shutil.make_archive(folder / "box", "zip", classes)
    return (folder / "box.zip").rename(folder / "box.jar")


@pytest.mark.parametrize(
    ("source", "rules"),
    [
        (SECOND, []),
        (SECOND.replace("items", "things"), ["revision-signature"]),
        (SECOND.replace('@exact("1")', '@exact("2")'), ["revision-signature"]),
        (SECOND.replace("T item", ""), ["revision-signature"]),
        (SECOND.replace("return 0", "put(this); return 0"), ["version-mismatch"]),
    ],
    ids=["same", "private field", "version type", "member class", "use"],
)
def test_the_earlier_version_may_be_in_a_jar(source, rules, first_jar, write, ujlint):
    write({"p/Box.java": source})
    assert [rule for _, _, rule in ujlint(*JSON, "--classpath", first_jar).findings] == rules


def test_a_row_survives_being_stored(write, ujlint, monkeypatch):
    rows, row_of = [], VersionTable.row_of

    def recording(table, symbol):
        rows.append(row_of(table, symbol))
        return rows[-1]

    monkeypatch.setattr(VersionTable, "row_of", recording)
    write({"old/p/Box.java": FIRST, "new/p/Box.java": SECOND})
    assert ujlint(*JSON).findings == []
    assert len(set(rows)) == 4
    assert repr(msgspec.json.decode(msgspec.json.encode(rows), type=list[Row])) == repr(rows)


def test_cycles_and_malformed_versions_give_no_finding(write, ujlint):
    code = """
        @version("1") @revises(value = "2", of = "B") class A extends B {}
        @version("2") @revises(value = "1", of = "A") class B extends A { int more; }
        @version("1") class C extends @version("2") D {}
        @version("2") class D extends @version("1") C {}
        @version("2") @revises(value = "1", of = "C") class C2 extends C { int more; }
        @version("two") @revises("") class E { @exact("x") E e = new E(); @exact C c = new C(); }
    """
    write({"A.java": IMPORT + code})
    run = ujlint(*JSON)
    assert (run.status, run.findings) == (0, [])


@pytest.mark.parametrize("seed", range(5))
def test_subtyping_is_the_closure_of_the_papers_rules(seed, write, ujlint):
    choose = random.Random(seed).choice
    free, lines = [("revises", 1), ("evolves", 1)], [IMPORT.strip(), '@version("1") class B {}']
    below = {((1, "="), (1, "+"))}
    for n in range(2, 7):
        free.remove(link := choose(free))
        free += [("revises", n), ("evolves", n)]
        lines.append(f'@version("{n}") @{link[0]}(value = "{link[1]}", of = "B") class B{n} {{}}')
        below |= {((n, "="), (n, "+")), ((n, "+"), (link[1], "+"))}
    types = list(itertools.product(range(1, 7), "=+"))
    for via, one, other in itertools.product(types, repeat=3):
        if one == other or {(one, via), (via, other)} <= below:
            below.add((one, other))
    expected = []
    for index, pair in enumerate(itertools.product(types, repeat=2)):
        value, place = (f'@{"exact" if sign == "=" else "version"}("{n}") B' for n, sign in pair)
        lines.append(f"class Use{index} {{ {place} m({value} b) {{ return b; }} }}")
        expected += [] if pair in below else [len(lines)]
    write({"B.java": "\n".join(lines)})
    assert [line for _, line, _ in ujlint(*JSON).findings] == expected


def test_the_manuals_example_prints_what_it_shows(write, ujlint):
    page = (REPOSITORY / "docs/upgrade.md").read_text(encoding="utf-8")
    code, shown = re.findall(r"```(?:java|text)\n(.*?)```", page, re.DOTALL)
    write({"Shop.java": code})
    assert ujlint("--select", "upgrade", "--format", "concise").stdout.startswith(shown)
