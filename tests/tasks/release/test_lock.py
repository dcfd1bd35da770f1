"""`ujlint release`, the lock that it writes, and `released-version-changed`."""

from codecs import BOM_UTF8

import pytest

from support.cases import FIXTURES, Case

CHANGED = "released-version-changed"
STAR = "import upgradej.annotations.*;\n"


def source(body="int a() { return 1; }", header='@version("1")', name="A", imports=STAR):
    return {f"{name}.java": f"{imports}{header}\nclass {name} {{\n    {body}\n}}\n"}


def commit(git):
    git("add", ".")
    git("commit", "-qm", "Release")


def test_one_class_through_three_releases(
    git, release, write, ujlint, errors, tmp_path, tmp_path_factory, jdk, annotation_classes
):
    file = tmp_path / "A.java"

    def edit(old, new):
        file.write_text(file.read_text().replace(old, new))
        [finding] = errors()
        assert finding["rule"] == CHANGED
        assert ujlint("release").status == 1
        return finding["message"]

    def fix_and_release(header, line):
        assert ujlint("--fix").status == 0
        assert f"\n{header}\nclass A" in file.read_text()
        jdk.compile(tmp_path, tmp_path_factory.mktemp("classes"), "-cp", annotation_classes)
        assert release({}).stdout == line
        added, removed, _ = git("diff", "--numstat", "ujlint.lock").split()
        assert (int(added) > 0, removed) == (True, "0")
        commit(git)

    assert release(source(imports="import upgradej.annotations.version;\n")).stdout == "A 1\n"
    commit(git)
    assert "legal revision" in edit("return 1", "return 2")
    fix_and_release('@version("2") @revises("1")', "A 2, revises 1\n")
    assert "legal evolution: it adds method `public void b()`" in edit(
        "int a", "public void b() {} int a"
    )
    fix_and_release('@version("3") @evolves("2")', "A 3, evolves 2\n")
    assert "break, neither a revision nor an evolution: it drops" in edit("public void b() {}", "")
    assert ujlint("--fix").status == 1
    assert '@version("3")' in file.read_text()
    git("restore", "A.java")
    assert release({}).stdout == ""
    assert git("status", "--porcelain") == ""
    write(source('@version("1") A a = new @exact("2") A();', header="", name="User"))
    assert errors() == []


@pytest.mark.parametrize("is_union", [False, True])
def test_branches_merge(is_union, git, release, write, errors, lock):
    """Without `merge=union`, git needs an old line between the two additions."""
    write({".gitattributes": "ujlint.lock merge=union\n" if is_union else ""})
    release(source() | source(name="B"))
    commit(git)
    for branch, name in ("one", "A"), ("other", "B"):
        git("switch", "-qc", branch, "main")
        upgraded = source(header='@version("2") @revises("1")', name=name)
        release(source(name=f"New{name}") if is_union else upgraded)
        commit(git)
    git("merge", "-q", "--no-edit", "one")
    assert errors() == []
    assert lock.read_text().count(" release 2 ") == 2
    assert release({}).stdout == ""


DAMAGE = {
    "empty": (lambda data: b"", "does not start with"),
    "newer": (lambda data: data.replace(b"format 1", b"format 3"), "upgrade ujlint"),
    "conflict": (lambda data: data.replace(b"\n\n", b"\n<<<<<<< HEAD\n", 1), "marker on line 2"),
    "cut": (lambda data: data[: len(data) // 2], "last line"),
    "edited": (lambda data: data.replace(b'"int"', b'"long"'), "checksum"),
    "stray": (lambda data: data.replace(b"\n\n", b"\nhello\n", 1), "line 2"),
    "binary": (lambda data: b"\xff" + data, "not UTF-8"),
}


@pytest.mark.parametrize(("damage", "words"), DAMAGE.values(), ids=DAMAGE)
def test_bad_lock_is_refused_and_kept(damage, words, release, lock, write, ujlint):
    release(source())
    lock.write_bytes(data := damage(lock.read_bytes()))
    write(source(name="B"))
    for command in "check", "release":
        run = ujlint(command)
        assert (run.status, lock.read_bytes()) == (2, data)
        assert run.stderr.startswith("error: ujlint.lock ")
        assert words in run.stderr


@pytest.mark.parametrize(("result", "status"), [(1, 0), (2, 2)])
def test_both_branches_release_one_version(result, status, release, lock, ujlint):
    release(source())
    theirs = lock.read_text().splitlines(keepends=True)[1:-1]
    lock.unlink()
    (lock.parent / "A.java").unlink()
    release(source(name="B"))
    release(source(f"int a() {{ return {result}; }}"))
    lock.write_text(lock.read_text().removesuffix("end\n") + "".join(theirs) + "end\n")
    run = ujlint()
    assert (run.status, "two different releases" in run.stderr) == (status, bool(status))


def test_bom_and_crlf_are_kept(release, lock):
    release(source())
    lock.write_bytes(BOM_UTF8 + lock.read_bytes().replace(b"\n", b"\r\n"))
    assert release(source(name="B")).stdout == "B 1\n"
    data = lock.read_bytes()
    assert data.startswith(BOM_UTF8)
    assert data.count(b"\n") == data.count(b"\r\n")


@pytest.mark.parametrize("code", ["class B {", "class B { void f() { int = ; } }"])
def test_nothing_is_released_beside_a_syntax_error(code, lock, write, ujlint):
    write(source() | {"B.java": code})
    run = ujlint("release", "A.java")
    assert (run.status, lock.exists()) == (2, False)
    assert "B.java:1" in run.stderr


def test_paths_release_only_whole_groups(lock, write, ujlint):
    write(source("B b;") | source(name="B"))
    assert "add B.java" in ujlint("release", "A.java").stderr
    assert not lock.exists()
    assert ujlint("release", "B.java").stdout == "B 1\n"


@pytest.mark.parametrize(
    ("before", "after", "is_changed"),
    [
        ("int a() { return 1; }", "/** Doc. */ int\r\n a( ) { // why\r\n return 1;}", False),
        ('String s = """\n  a\n   b\n  """;', 'String s = """\r\n\ta \r\n\t b\r\n\t""";', False),
        ('String s = """\n  a\n  """;', 'String s = """\n   a\n  """;', True),
        ('String s = "a b";', 'String s = "a  b";', True),
        ('String s = "// a";', 'String s = "// b";', True),
        ("int i, j, k = i++ + j;", "int i, j, k = i + ++j;", True),
    ],
)
def test_what_counts_as_a_change(before, after, is_changed, release, write, errors):
    release(source(before))
    write(source(after))
    assert [each["rule"] for each in errors()] == [CHANGED] * is_changed


def test_imports_count_only_if_a_name_changes_meaning(release, write, errors):
    release(source("Object o = new Date(0);", imports=STAR + "import java.util.Date;"))
    for imported, count in ("java.util.*", 0), ("java.sql.Date", 1):
        write(source("Object o = new Date(0);", imports=f"{STAR}import {imported};"))
        assert len(errors()) == count


@pytest.mark.parametrize("parser", ["tree-sitter", "javalang"])
def test_a_versioned_member_class_answers_for_itself(parser, release, write, errors):
    body = '/** Doc. */ static @version("1") class In {{ int i = {}; }} int j;'
    release(source(body.format(1)))
    assert errors("--parser", parser) == []
    write(source(body.format(2)))
    assert ["`In`" in each["message"] for each in errors("--parser", parser)] == [True]


SIDE_BY_SIDE = '@version("2") @revises(value = "1", of = "A")'


@pytest.mark.parametrize(
    ("name", "header", "fixed"),
    [
        ("A", '@version("2.0")', '@version("2.1") @revises("2.0")'),
        (
            "A",
            '@upgradej.annotations.version("1")',
            '@upgradej.annotations.version("2") @upgradej.annotations.revises("1")',
        ),
        ("A", '@version("1") @finalversion', '@version("1") @finalversion'),
        ("A2", SIDE_BY_SIDE, '@version("3") @revises(value = "2", of = "A")'),
    ],
)
def test_fixed_header(name, header, fixed, release, write, ujlint, tmp_path):
    imports = "" if "upgradej" in header else STAR
    release(source() | source(header=header, name=name, imports=imports))
    write(source("int a() { return 2; }", header, name, imports))
    assert ujlint("--fix").status == int(header == fixed)
    assert f"{fixed}\nclass" in (tmp_path / f"{name}.java").read_text()


def test_a_version_that_has_a_revision_is_evolved(release, write, ujlint, tmp_path):
    release(source() | source(header=SIDE_BY_SIDE, name="A2"))
    write(source("int a() { return 2; }"))
    assert ujlint("--fix").status == 0
    assert '@version("3") @evolves("1")' in (tmp_path / "A.java").read_text()


def test_no_fix_under_a_version_that_extends_it(release, write, errors):
    release(source() | {"A2.java": f"{STAR}{SIDE_BY_SIDE} class A2 extends A {{}}"})
    write(source("int a() { return 2; }"))
    assert ["`A2` extends" in each["help"] for each in errors("--fix")] == [True]


def test_released_sources_may_go(release, write, errors, tmp_path):
    release(source())
    (tmp_path / "A.java").unlink()
    write(source("int b;", SIDE_BY_SIDE, "A2"))
    assert [each["rule"] for each in errors()] == ["revision-signature"]
    write(source(header=SIDE_BY_SIDE, name="A2"))
    assert errors() == []


def test_a_released_class_keeps_its_version(release, write, errors):
    release(source() | source(header=SIDE_BY_SIDE, name="A2"))
    write({"test/A.java": "class A {}"})
    assert CHANGED not in [each["rule"] for each in errors()]
    write(source(header="", name="A2", imports="") | source(header="", imports=""))
    found = {each["path"]: each["message"] for each in errors() if each["rule"] == CHANGED}
    assert found["A.java"] == "`A` was released as version 1, but has lost its `@version`"
    assert found["A2.java"] == "`A2` was released as version 2, but has lost its `@version`"


def test_of_may_name_a_side_by_side_class_that_is_gone(release, errors, tmp_path, ujlint):
    third = source(header='@version("3") @revises(value = "2", of = "A2")', name="A3")
    release(source() | source(header=SIDE_BY_SIDE, name="A2") | third)
    notes = ujlint("--format", "json").json["findings"]
    assert [each["path"] for each in notes] == ["A.java", "A2.java"]
    (tmp_path / "A2.java").unlink()
    assert (errors(), release({}).stdout) == ([], "")
    fourth = source(header='@version("4") @evolves(value = "2", of = "A2")', name="A4")
    assert release(fourth).stdout == "A 4, evolves 2\n"


@pytest.mark.parametrize(("then", "now"), [("17", "21"), ("21", "11")])
@pytest.mark.parametrize(
    "shape",
    [
        "class A<T> extends java.util.ArrayList<T[]> implements Comparable<A<T>> {"
        " public int compareTo(A<T> o) { return 0; }",
        "class A extends java.util.LinkedList {",
        "abstract class A extends Thread implements java.util.List<String> {",
        "interface A extends java.util.Deque<A>, java.util.Comparator<A> {",
        "enum A { ONE;",
    ],
)
def test_another_jdk_changes_no_version(shape, then, now, lock, write, ujlint, errors):
    def edit(header, code):
        write({"A.java": f"{STAR}{header} {shape} static int a() {{ return {code}; }} }}"})

    edit('@version("1")', "1")
    assert ujlint("release", "--release", then).status == 0
    assert "inherited-from" not in lock.read_text()
    assert errors("--release", now) == []
    edit('@version("1")', "2")
    assert ["legal revision" in each["message"] for each in errors("--release", now)] == [True]
    edit('@version("2") @revises("1")', "2")
    assert errors("--release", now) == []
    edit('@version("2") @revises("1")', "2; } static int b() { return 3")
    assert [each["rule"] for each in errors("--release", now)] == ["revision-signature"]


def test_a_changed_library_changes_no_version(lock, write, ujlint, errors, jdk, tmp_path_factory):
    def library(members):
        folder, classes = (tmp_path_factory.mktemp(name) for name in ("library", "classes"))
        (folder / "Base.java").write_text(f"package lib; public class Base {{ {members} }}")
        jdk.compile(folder, classes)
        return "--classpath", str(classes)

    write({"A.java": f'{STAR}@version("1") class A extends lib.Base {{}}'})
    assert ujlint("release", *library("public void old() {}")).status == 0
    newer = library("protected int count; public void fresh() {}")
    write({"A.java": f'{STAR}@version("2") @revises("1") class A extends lib.Base {{}}'})
    assert errors(*newer) == errors() == []
    write({"A.java": f'{STAR}@version("2") @revises("1") class A {{}}'})
    assert ["fresh()" in each["message"] for each in errors(*newer)] == [True]


def test_lock_is_found_without_config_or_git(write, ujlint):
    write({"src/A.java": source()["A.java"]})
    assert ujlint("release").status == 0
    write({"src/A.java": source("int a() { return 2; }")["A.java"]})
    assert ujlint("src/A.java").status == 1


def test_sample_of_format_1_still_opens(tmp_path, errors, ujlint):
    """Never regenerate the sample: it stands for the locks that users have."""
    Case(FIXTURES / "upgrade" / "lock-format-1").copy_to(tmp_path)
    verdicts = {each["path"]: each["message"].split("the change is a ")[1] for each in errors()}
    assert verdicts == {
        "shop/Cart.java": "legal evolution: it adds method `public void clear()`",
        "shop/Price.java": "break, neither a revision nor an evolution: "
        "it changes method `public int total()` to `public long total()`",
        "shop/Till.java": "legal revision",
    }
    old = (tmp_path / "ujlint.lock").read_text().splitlines()
    (tmp_path / "shop" / "Price.java").unlink()
    assert ujlint("release", "--retire", "Price").status == 0
    assert (ujlint("--fix").status, ujlint("release").status) == (0, 0)
    assert set(old[1:]) < set((tmp_path / "ujlint.lock").read_text().splitlines())
