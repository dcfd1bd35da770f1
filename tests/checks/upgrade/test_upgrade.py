"""What the fixtures cannot show: messages, jars, stored rows, the lock and the config."""

import itertools
import shutil

import msgspec
import pytest

from support.projects import write_files
from upgradej_lint.checks.upgrade.model.row import Row
from upgradej_lint.checks.upgrade.model.versions import Number
from upgradej_lint.checks.upgrade.table.rows import VersionTable

IMPORT = "import upgradej.annotations.*;\n"
JSON = ("--select", "upgrade", "--ignore", "version-collectable", "--format", "json")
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
        (SECOND.replace('@revises("1")', '@revises("1.5")'), ["version-unknown"] * 2),
        (SECOND.replace("T item", ""), ["revision-signature"]),
        (SECOND.replace("return 0", "put(this); return 0"), ["version-mismatch"]),
    ],
    ids=["same", "private field", "version type", "unknown target", "member class", "use"],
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


def test_cycles_and_malformed_versions_are_reported_once(write, ujlint):
    code = """
        @version("1") @revises(value = "2", of = "A") class A extends B {}
        @version("2") @revises(value = "1", of = "A") class B extends A { int more; }
        @version("1") class C extends @version("2") D {}
        @version("2") class D extends @version("1") C {}
        @version("2") @revises(value = "1", of = "C") class C2 extends C { int more; }
        @version("two") @revises("") class E { @exact("x") E e = new E(); @exact C c = new C(); }
    """
    write({"A.java": IMPORT + code})
    run = ujlint(*JSON)
    found = [(line, rule) for _, line, rule in run.findings]
    assert found == [(3, "version-order"), (3, "time-travel"), *[(8, "version-malformed")] * 3]


def rules_of(run):
    assert run.status != 2, run.stderr
    return [rule for _, _, rule in run.findings]


OLD = "@version(1) class B { void a() {} }"
NEW = "@version(2) @evolves(1) class B { void a() {} void b() {} }"
NEWER = "@version(2.1) @revises(2) class B { void a() { b(); this.b(); } void b() {} }"
DECLARED = "@interface version { double value(); } @interface evolves { double value(); }"


@pytest.mark.parametrize("preamble", ["", IMPORT, DECLARED], ids=["bare", "imported", "declared"])
@pytest.mark.parametrize("layout", ["one file", "newest first", "folders"])
def test_a_missing_member_names_the_version_that_it_needs(preamble, layout, write, ujlint):
    client = "class U { void m(@version(1) B x, @version(2) B y, B z) { x.b(); y.b(); z.b(); } }"
    classes = [OLD, NEW, NEWER][:: -1 if layout == "newest first" else 1]
    if layout == "folders":
        write({f"v{n}/B.java": each for n, each in enumerate(classes)})
        classes = []
    write({"U.java": "\n".join([preamble, *classes, client])})
    [finding] = ujlint(*JSON).json["findings"]
    assert finding["rule"] == "version-member"
    assert finding["message"].startswith("method `void b()` needs version 2 of `B`")


@pytest.mark.parametrize(
    ("code", "rules"),
    [
        ("class U { @version(9) Absent a; @version(1) Object o; }", []),
        ("class U { @version(Absent.NUMBER) B b; }", []),
        ('class U { static final String V = "x"; @version(V) B b; }', ["version-malformed"]),
        ("class U { @version(-1) B b; }", ["version-malformed"]),
        ("class U { @version(2) B b = new @version(9) B(); }", ["version-unknown"]),
        ("class U { void m(@version(9) B b) { b.b(); } }", ["version-unknown"]),
        ("class U { void m(@version(1) B b) { b.inNoVersion(); } }", []),
        ("@version(2) @revises(1) class C {}", ["version-unknown"]),
        ("class C {} @version(2) @revises(1) class C {}", ["upgrade-target"]),
        ("@version(1) class C {} @version(1) @revises(1) class C {}", ["version-order"]),
        ("@version(1) class B { void a() {} }", ["version-duplicate"]),
        ("@version(1) class C { void a() { b(); } } @version(2) @evolves(1) class C "
         "{ void a() {} void b() {} }", ["version-member"]),
        ("@version(1) class D extends @version(1) B {} class U { void m(@version(1) D d) "
         "{ d.b(); } }", ["version-member"]),
        ("@version(1) interface I {} @version(2) @evolves(1) interface I { void m(); } "
         "class One implements @version(1) I {} class Two implements @version(2) I {}",
         ["version-override"]),
        ("interface I { void m(); } @version(1) class C {} "
         "@version(2) @evolves(1) class C implements I {}", ["evolution-signature"]),
        ("@version(1) enum E { A } @version(2) @evolves(1) enum E { A, Z } @version(3) "
         "@revises(1) enum E { A, Y }", ["revision-signature"]),
        ("@version(1) record R(int x) {} @version(2) @evolves(1) record R(int x) "
         "{ int y() { return 0; } } class U { int m(@version(1) R r) { return r.x() + r.y(); } }",
         ["version-member"]),
    ],
)  # fmt: skip
def test_one_fault_gives_one_finding_and_unknown_is_not_wrong(code, rules, write, ujlint):
    write({"B.java": f"{OLD}\n{NEW}\n{code}"})
    assert rules_of(ujlint(*JSON)) == rules


@pytest.mark.parametrize(
    ("config", "rules"),
    [
        ("", ["version-mismatch"]),
        ("strict = true", ["version-member", "version-mismatch"]),
        ('defaults.p.q = "1="', ["version-member"]),
        ('strict = true\ndefaults = { p = "1", "p.q.*" = "2.5++" }', ["version-mismatch"]),
        ('defaults.other = "1="', ["version-mismatch"]),
    ],
)
def test_the_config_says_what_an_unannotated_use_means(config, rules, write, ujlint):
    client = "class U { @exact(1) B fixed; void m(B plain) { plain.b(); fixed = plain; } }"
    write({"ujlint.toml": f"[upgrade]\n{config}", "B.java": f"package p.q; {OLD} {NEW} {client}"})
    assert rules_of(ujlint(*JSON)) == rules


@pytest.mark.parametrize(
    ("config", "cause"),
    [
        ('defaults.p = "new"', "`upgrade.defaults.p`: `new` is not a version"),
        ('defaults."a b" = "1"', "`a b` is not a package"),
        ('strict = "yes"', "`upgrade.strict` must be true or false"),
    ],
)
def test_a_bad_setting_is_explained(config, cause, write, ujlint):
    write({"ujlint.toml": f"[upgrade]\n{config}", "B.java": OLD})
    run = ujlint()
    assert run.status == 2
    assert cause in run.stderr


def test_a_locked_version_is_known_without_its_source_and_not_checked_again(write, ujlint):
    heir = "@version(1) class D extends B { int size; }"
    write({"ujlint.toml": "", "B.java": OLD, "D.java": heir})
    assert ujlint("release").status == 0
    client = "class U { void m(@version(1) B b) { b.a(); b.b(); } }"
    write({"B.java": NEW.replace("{ void", "{ int size; void"), "U.java": client})
    assert rules_of(ujlint(*JSON)) == ["version-member"]


def test_a_version_cannot_name_one_that_was_released_after_it(write, ujlint):
    first = (
        "@version(1) class A { @version(1) Twin t; %s } @version(1) class Twin { @exact(1) A a; }"
    )
    write({"ujlint.toml": "", "A.java": first % ""})
    assert ujlint("release").status == 0
    write({"B.java": OLD})
    assert ujlint("release").status == 0
    assert rules_of(ujlint("--select", "time-travel", "--format", "json")) == []
    write({"A.java": first % "@version(1) B b;"})
    assert rules_of(ujlint("--select", "time-travel", "--format", "json")) == ["time-travel"]


def test_a_field_that_a_later_superclass_adds_is_not_hidden_by_an_earlier_heir(write, ujlint):
    heir = "@version(1) class D extends B { int size; }"
    write({"v1/B.java": OLD, "v1/D.java": heir, "v2/B.java": NEW.replace("{ v", "{ int size; v")})
    assert rules_of(ujlint(*JSON)) == []
