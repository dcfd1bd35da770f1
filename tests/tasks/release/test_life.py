"""A released class is broken, moved, adopted, retired, advanced and merged, with no dead end."""

import re
import shutil

import pytest

from support.projects import REPOSITORY

HEAD = "package p;\n\nimport upgradej.annotations.*;\n\n"
SIZE = "public int size() { return 1; }"
CHANGED, REMOVED = "released-version-changed", "released-class-removed"
RISK = "upgrade-breaks-clients"
V1, EVOLVED = '@version("1")', '@version("2") @evolves("1")'


def java(body=SIZE, header=V1, shape="public class Cart"):
    name = re.search(r"(?:class|interface|enum) (\w+)", shape)[1]
    return {f"p/{name}.java": f"{HEAD}{header}\n{shape} {{\n    {body}\n}}\n"}


def user(body):
    return java(body, "", "class User")


@pytest.fixture
def found(ujlint):
    def rules(*flags):
        return [rule for _, _, rule in ujlint("--format", "json", *flags).findings]

    return rules


@pytest.fixture
def text(tmp_path):
    return lambda name="Cart": (tmp_path / f"p/{name}.java").read_text()


def test_a_break_is_offered_replaces_and_never_given_it(release, write, errors, ujlint, found):
    release(java())
    write(java(""))
    [finding] = errors("--fix")
    header = re.search(r"on purpose, as `(.*)`", finding["help"])[1]
    assert header == '@version("2") @replaces("1")'
    assert release(java("", header)).stdout == "p.Cart 2, replaces 1\n"
    assert "replaces 1" in ujlint("versions").stdout
    for value in "new Cart()", 'new @version("2") Cart()', "plain":
        write(user(f'Cart plain; @version("1") Cart old = {value}; @version("2") Cart c = plain;'))
        assert found() == ["version-mismatch"]


def test_a_replacement_reaches_released_users(release, write, errors):
    release(java() | java('@version("1") Cart c = new Cart();', shape="class Till"))
    write(java("", '@version("2") @replaces("1")'))
    [finding] = errors()
    assert (finding["path"], "name version 2" in finding["help"]) == ("p/Till.java", True)


def test_strict_means_the_line_of_the_newest_version(release, write, found):
    release(java())
    write({"ujlint.toml": "[upgrade]\nstrict = true"} | user("int i = new Cart().count();"))
    write(java("public int count() { return 0; }", '@version("2") @replaces("1")'))
    assert found() == []


@pytest.mark.parametrize(
    ("before", "after", "reason"),
    [
        ("public class Cart", "public final class Cart", "is now final"),
        ("public class Cart", "public abstract class Cart", "is now abstract"),
        ("public class Cart", "class Cart", "is no longer public"),
        ("public class Cart extends Base", "public class Cart", "drops supertype `Base`"),
    ],
)
def test_the_class_header_can_break(before, after, reason, release, write, errors):
    release(java("public Cart() {}", shape=before) | java("", "", "public class Base"))
    for header in V1, EVOLVED, '@version("2") @revises("1")':
        write(java("public Cart() {}", header, after))
        assert [reason in each["message"] for each in errors("--fix")] == [True]


def test_dropping_a_member_class_is_no_revision(release, write, errors):
    release(java("public interface Line {}"))
    write(java(""))
    assert ["a break" in each["message"] for each in errors("--fix")] == [True]


def test_a_class_that_nobody_could_extend_may_be_final(release, write, found):
    release(java("private Cart() {}"))
    write(java("private Cart() {}", shape="public final class Cart"))
    assert found("--fix") == []


@pytest.mark.parametrize(
    ("before", "after", "rule"),
    [
        (
            "class Cart extends Base<String> { public void m(String s) {} }",
            "class Cart extends Base<String> {}",
            RISK,
        ),
        (
            "class Cart extends Base<Object> { public void m(Object s) {} }",
            "class Cart extends Base<Object> {}",
            None,
        ),
        (
            "class Cart { public <T extends I & J> void m(T t) {} }",
            "class Cart { public <T extends J & I> void m(T t) {} }",
            RISK,
        ),
        (
            "record Cart(int x) {}",
            "record Cart(int x, int y) { public Cart(int x) { this(x, 0); } }",
            RISK,
        ),
        ("abstract class Cart implements I {}", "abstract class Cart implements I {} //!", RISK),
        (
            "class Cart extends Base<I> { public class N {} }",
            "class Cart extends Base<I> {}",
            CHANGED,
        ),
    ],
)
def test_what_only_a_compiled_or_unseen_client_would_miss(
    before, after, rule, release, write, found
):
    def files(cart):
        duty = "void duty();" * cart.endswith("//!")
        rest = f"interface I {{ {duty} }} interface J {{}}"
        rest += " class Base<T> { public void m(T t) {} public class N {} }"
        return {"p/Cart.java": f"{HEAD}{V1} public {cart}\n{rest}"}

    release(files(before))
    write(files(after))
    assert found("--fix") == [rule] * bool(rule)


def test_a_type_that_moves_changes_the_signatures_that_name_it(release, write, errors):
    release(java("public Line line;") | java("", "", "public class Line"))
    write(java("public q.Line line;") | {"q/Line.java": "package q; public class Line {}"})
    assert ["changes `p.Line` to `q.Line`" in each["message"] for each in errors()] == [True]


def test_a_member_lost_through_a_plain_supertype(release, write, errors, found):
    release(java("", shape="public class Cart extends Base") | java(SIZE, "", "class Base"))
    assert found() == []
    write(java(f"{SIZE} private int i; public void more() {{}}", "", "class Base"))
    assert found() == []
    write(java("", "", "class Base"))
    [finding] = errors()
    assert (finding["rule"], "drops method `public int size()`" in finding["message"]) == (
        CHANGED,
        True,
    )


@pytest.mark.parametrize(
    ("member", "use"),
    [
        ("int part() { return 0; }", "int f(Cart c) { return c.part(); }"),
        ("int part() { return 0; }", "class Sub extends Cart { int i = part(); }"),
        ("int part() { return 0; }", "java.util.function.ToIntFunction<Cart> f = Cart::part;"),
        ("static int part() { return 0; }", "int i = Cart.part();"),
        ("int part;", "int f(Cart c) { return c.part; }"),
        ("int part;", "class Sub extends Cart { int i = part; }"),
        ("static class part {}", "Cart.part p;"),
        ("Cart(int part) {}", "Object o = new Cart(1);"),
    ],
)
def test_a_package_private_member_may_go_once_unused(member, use, release, write, found, text):
    other = (
        "class Other { int part; int part() { return part; } int g(Other o) { return o.part(); } }"
    )
    release(java(f"public Cart() {{}} {member}") | user(use))
    write(java("public Cart() {}"))
    assert found("--fix") == [CHANGED]
    write(user(f"{other} Cart c = new Cart();"))
    assert (found("--fix"), '@version("2")' in text()) == ([], True)


@pytest.mark.parametrize(
    ("body", "header"),
    [
        ("public int size() { return 2; }", '@version("5") @revises("1")'),
        (f"{SIZE} public int i;", '@version("5") @evolves("1")'),
        ("", '@version("5")'),
    ],
)
def test_an_undeclared_upgrade(body, header, release, write, found, text):
    release(java())
    write(java(body, '@version("5")'))
    assert found() == ["upgrade-undeclared"]
    assert found("--fix") == ([] if body else ["upgrade-undeclared"])
    assert f"{header}\n" in text()
    assert ("upgrade-undeclared" in release({}).stderr) == (not body)


def test_fifty_classes_need_one_fix_and_one_release(
    release, write, ujlint, text, jdk, annotation_classes, tmp_path, tmp_path_factory
):
    def edit(old, new, step=1):
        write({f"p/C{n}.java": text(f"C{n}").replace(old, new) for n in range(0, 50, step)})

    for n in range(50):
        parent = f" extends C{n - 1}" if n % 5 else ""
        write(
            {f"p/C{n}.java": f"package p;\npublic class C{n}{parent} {{ int f() {{ return 1; }} }}"}
        )
    assert len(ujlint("release", "--adopt").stdout.splitlines()) == 50
    edit("return 1", "return 2")
    assert ujlint("--fix").status == 0
    edit("int f", "public void g() {} int f", step=10)
    assert ujlint("--fix").status == 0
    lines = release({}).stdout
    assert (lines.count("2, evolves 1"), lines.count("2, revises 1")) == (25, 25)
    assert "revises" not in text("C0")
    jdk.compile(tmp_path, tmp_path_factory.mktemp("classes"), "-cp", annotation_classes)


def test_an_old_header_is_compared_with_the_last_release(release, write, errors, found, text):
    release(java())
    release(java(f"{SIZE} public int i;", EVOLVED))
    write(java())
    assert ["drops field" in each["message"] for each in errors()] == [True]
    write(java(f"{SIZE} public int i, j;"))
    assert (found("--fix"), '@version("3") @evolves("2")' in text()) == ([], True)


def test_a_target_older_than_the_last_release(release, write, found, text):
    release(java())
    release(java(f"{SIZE} public int i;", EVOLVED))
    write(java(header='@version("3") @revises("1")'))
    assert found("--fix") == ["upgrade-undeclared"]
    write(java(f"{SIZE} public int i, j;", '@version("3") @evolves("1")'))
    assert (found("--fix"), '@version("3") @evolves("2")' in text()) == ([], True)


def test_a_deleted_class(release, ujlint, errors, tmp_path, lock):
    release(java(f"{SIZE} {V1} public static class Line {{}}") | user(""))
    (tmp_path / "p/Cart.java").unlink()
    [finding] = errors()
    assert (finding["rule"], finding["path"], finding["line"]) == (REMOVED, "ujlint.lock", 3)
    for name in "text", "sarif", "github":
        assert REMOVED in ujlint("--format", name).stdout
    assert ujlint("release").status == 1
    assert ujlint("--baseline", "known", "--update-baseline").status == 0
    assert ujlint("--baseline", "known").status == 0
    before = set(lock.read_text().splitlines()[1:])
    command = re.search(r"`ujlint (release --retire .*)`", finding["help"])[1]
    assert ujlint(*command.split()).stdout == "p.Cart 1, retired\np.Cart.Line 1, retired\n"
    assert errors() == []
    assert before < set(lock.read_text().splitlines())


@pytest.mark.parametrize(
    ("code", "is_use"),
    [
        ("package p; class U { Cart c; }", True),
        ("package p; class U { int i = Cart.SIZE; }", True),
        ("package q; import p.Cart; class U {}", True),
        ("package q; import p.*; class U { Object o = new Cart(); }", True),
        ("package q; class U { p.Cart c; }", True),
        ("package q; class U { Cart c; }", False),
        ("package p; import q.Cart; class U { Cart c; }", False),
        ('package p; class U { class Cart {} Cart c; String s = "p.Cart"; }', False),
    ],
)
def test_a_deprecated_class_may_go_once_unused(code, is_use, release, write, found, tmp_path):
    release(java(header=f"{V1} @Deprecated"))
    (tmp_path / "p/Cart.java").unlink()
    write({"U.java": code})
    assert found() == [REMOVED] * is_use


def test_what_is_not_read_is_not_called_deleted(write, ujlint, found):
    write(
        {
            "one/A.java": f"import upgradej.annotations.*; {V1} class A {{}}",
            "two/B.java": "class B {}",
        }
    )
    assert ujlint("release").status == 0
    assert found("two") == []
    write({"one/A.java": "}{"})
    assert found() == ["syntax-error"]


@pytest.mark.parametrize(
    ("path", "code", "words"),
    [
        (
            "q/Cart.java",
            java()["p/Cart.java"].replace("package p", "package q"),
            "moved to `q.Cart`",
        ),
        ("p/Bag.java", java(shape="public class Bag")["p/Bag.java"], "renamed to `p.Bag`"),
        (
            "p/Bag.java",
            java(SIZE, '@version("2") @evolves(value = "1", of = "Cart")', "public class Bag")[
                "p/Bag.java"
            ],
            "a rename is no upgrade",
        ),
    ],
    ids=["moved", "renamed", "of"],
)
def test_a_class_under_another_name(path, code, words, release, write, errors, ujlint, tmp_path):
    release(java())
    (tmp_path / "p/Cart.java").unlink()
    write({path: code})
    [finding] = errors()
    assert (finding["rule"], finding["path"], words in finding["message"]) == (REMOVED, path, True)
    write({path: re.sub(r" @evolves.*", "", code)})
    assert ujlint("release", "--retire", "p.Cart").status == 0
    release({})
    assert errors() == []


def test_adopt_retire_and_adopt_again(
    lock, write, ujlint, found, tmp_path, jdk, annotation_classes, tmp_path_factory
):
    files = {
        "p/Cart.java": "package p;\r\n\r\nimport java.util.List;\r\n\r\n/** Doc. */\r\n"
        "public class Cart extends Base {\r\n    public int size;\r\n    List<String> all;\r\n"
        "    public enum Kind { A }\r\n    private class H { public class In {} }\r\n}\r\n",
        "p/Base.java": "package p;\nclass Base { int size; }\n",
        "q/Odd.java": "package q; public class Odd { version v; } class version {}",
        "First.java": "public interface First {}\n",
        "other/Left.java": "package other; public class Left {}",
    }
    write({path: code.encode() for path, code in files.items()})
    done = ujlint("release", "--adopt", "p", "q", "First.java")
    assert done.stdout == "First 1\np.Cart 1\np.Cart.Kind 1\nq.Odd 1\n"
    assert "ujlint annotations" in done.stderr
    cart = tmp_path / "p/Cart.java"
    assert b'/** Doc. */\r\n@version("1")\r\npublic class' in cart.read_bytes()
    jdk.compile(tmp_path, tmp_path_factory.mktemp("classes"), "-cp", annotation_classes)
    assert (found(), ujlint("release", "--adopt", "p").stdout) == ([], "")
    cart.write_bytes(cart.read_bytes().replace(b"{ A }", b"{ A, B }").replace(b" all", b" every"))
    assert found("--fix") == ["upgrade-breaks-clients"]
    assert ujlint("release", "--retire", "Cart").status == 0
    assert (
        cart.read_bytes()
        == files["p/Cart.java"].replace("{ A }", "{ A, B }").replace(" all", " every").encode()
    )
    assert (found(), "Cart" in ujlint("versions").stdout) == ([], False)
    assert (
        ujlint("release", "--adopt", "p").stdout
        == "p.Cart 2, evolves 1\np.Cart.Kind 2, evolves 1\n"
    )
    assert found() == []


def test_a_refused_adoption_changes_nothing(lock, write, ujlint, text):
    write(java(header="") | java("", '@version("x")', "class Bad"))
    assert ujlint("release", "--adopt").status == 1
    assert (text(), lock.exists()) == (java(header="")["p/Cart.java"], False)


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        (["--retire", "Nothing"], "has no class `Nothing`"),
        (["--retire", "Cart", "--adopt"], "only one of"),
    ],
)
def test_bad_flags(flags, words, release, ujlint):
    release(java())
    done = ujlint("release", *flags)
    assert (done.status, words in done.stderr) == (2, True)


OLD = "@Deprecated public void old(int i) {} public void old(long l) {}"


def test_advance_removes_what_a_release_deprecated(release, write, ujlint, found, text, tmp_path):
    sub = java("", shape="public class Sub extends Cart")
    release(java(OLD.replace("@Deprecated", "")) | sub | user('@version("1") Cart c = new Cart();'))
    release(
        java(OLD, '@version("2") @revises("1")')
        | java("", f"{V1} @Deprecated", "public class Gone")
    )
    assert '+@version("3") @evolves("2")' in ujlint("advance").stdout
    assert "1 version header" in ujlint("advance", "--write").stderr
    assert ("old(int" in text(), (tmp_path / "p/Gone.java").exists()) == (False, False)
    assert (found(), release({}).stdout) == ([], "p.Cart 3, evolves 2\n")


def test_the_last_builds_classes_change_nothing(
    release, write, found, jdk, annotation_classes, tmp_path, tmp_path_factory
):
    release(java(OLD.replace("long", "char") + " public void old(long l) {}"))
    classes = jdk.compile(tmp_path, tmp_path_factory.mktemp("classes"), "-cp", annotation_classes)
    write(java("public void old(char c) {} public void old(long l) {}", EVOLVED))
    assert found("--classpath", classes) == []


def test_a_dropped_member_is_not_in_the_old_type(release, write, errors):
    release(java("@Deprecated public void old() {}"))
    write(java("", EVOLVED) | user('void f(@version("1") Cart c) { c.old(); }'))
    assert ["is gone from version 2" in each["message"] for each in errors()] == [True]


def test_overloads_that_differ_in_a_bound_are_announced_apart(release, write, found):
    kept = "public <T extends Number> void old(T t) {}"
    release(java(f"@Deprecated public <T> void old(T t) {{}} {kept}"))
    write(java(kept, EVOLVED))
    assert found() == []
    write(java("public <T> void old(T t) {}", EVOLVED))
    assert found() == ["evolution-signature"]


def test_advance_promotes_what_a_release_announced(release, ujlint, found, text):
    body = "@Forthcoming default int size() { throw new UnsupportedOperationException(); }"
    release(java(body, shape="public interface Cart"))
    assert ujlint("advance", "--write").status == 0
    assert ("int size();" in text(), EVOLVED in text(), found()) == (True, True, [])


def test_advance_breaks_where_no_release_announced_it(release, write, ujlint, found, text):
    release(java() | java("", shape="public class Gone"))
    write(java(f"/** @deprecated no */ {SIZE}"))
    write(java("", f"/** @deprecated no */ {V1}", "public class Gone"))
    assert "gets `@replaces`" in ujlint("advance", "--write").stderr
    assert ('@version("2") @replaces("1")' in text(), found()) == (True, [])


def test_advance_does_not_cover_up_another_break(release, write, ujlint, found):
    release(java(f"{SIZE} {OLD}"))
    write(java(OLD))
    assert "drops method `public int size()`" in ujlint("advance", "--write").stderr
    assert found() == [CHANGED]


@pytest.mark.parametrize("style", ["merge", "diff3", "union"])
def test_one_command_settles_a_merge(style, git, release, write, ujlint, errors, found, lock, text):
    def commit():
        git("add", ".")
        git("commit", "-qm", "Release")

    write({".gitattributes": "ujlint.lock merge=union\n" if style == "union" else ""})
    git("config", "merge.conflictStyle", style.replace("union", "merge"))
    release(java())
    commit()
    for branch in "one", "two":
        git("switch", "-qc", branch, "main")
        release(java(f"{SIZE} public int {branch};", EVOLVED) | java(shape=f"class On{branch}"))
        commit()
    with pytest.raises(AssertionError, match="CONFLICT"):
        git("merge", "one")
    refused = ujlint()
    command = re.search(r"run `ujlint (.*)`", refused.stderr)[1].split()
    assert refused.status == 2
    assert ujlint(*command).stdout == "p.Cart 2, released on both branches\n"
    assert "Nothing to settle" in ujlint(*command).stderr
    write(java(f"{SIZE} public int two;", EVOLVED))
    assert ["drops field `public int one`" in each["message"] for each in errors()] == [True]
    write(java(f"{SIZE} public int one, two;", EVOLVED))
    assert (found("--fix"), release({}).stdout) == ([], "p.Cart 3, revises 2\n")
    assert lock.read_text().count(" release ") == 5


def test_a_branch_that_went_further_still_owes_the_other(release, write, ujlint, errors, lock):
    release(java())
    base = lock.read_text()
    release(java(f"{SIZE} public int one;", EVOLVED))
    theirs = lock.read_text()
    lock.write_text(base)
    release(java(f"{SIZE} public int two;", EVOLVED))
    release(java(f"{SIZE} public int two, three;", '@version("3") @evolves("2")'))
    lock.write_text(f"<<<<<<< ours\n{lock.read_text()}=======\n{theirs}>>>>>>> theirs\n")
    assert ujlint("release", "--settle").status == 0
    assert ["drops field `public int one`" in each["message"] for each in errors()] == [True]


@pytest.mark.parametrize(
    ("kept", "other", "is_break"),
    [
        ("public long x()", "public int x()", True),
        ("public int x()", "public long x()", True),
        ("public static int x()", "public int x()", True),
        ("protected int x()", "public int x()", True),
        ("public int x()", "protected int x()", False),
        ("public int x()", "public final int x()", False),
    ],
)
def test_two_branches_release_one_method_differently(
    kept, other, is_break, release, ujlint, errors, lock
):
    release(java())
    base, sides = lock.read_text(), []
    for header in other, kept:
        lock.write_text(base)
        release(java(f"{SIZE} {header} {{ return 0; }}", EVOLVED))
        sides.append(lock.read_text())
    lock.write_text("<<<<<<< ours\n{}=======\n{}>>>>>>> theirs\n".format(*sides))
    assert ujlint("release", "--settle").status == 0
    assert ["is a break" in each["message"] for each in errors()] == [is_break]


@pytest.mark.parametrize("folder", [".", "p"])
def test_a_nested_config_keeps_to_the_lock_that_has_its_classes(
    folder, release, write, ujlint, tmp_path
):
    release(java() | {"p/ujlint.toml": ""})
    write(java(""))
    run = ujlint("--format", "json", cwd=tmp_path / folder)
    assert [rule for _, _, rule in run.findings] == [CHANGED]
    write(java(f"{SIZE} public int more;"))
    assert ujlint("--fix").status == 0
    assert ujlint("release", cwd=tmp_path / folder).stdout == "p.Cart 2, evolves 1\n"
    assert not (tmp_path / "p/ujlint.lock").exists()


def test_a_nested_project_with_its_own_lock_is_released_on_its_own(release, write, ujlint, lock):
    release({"Top.java": '@upgradej.annotations.version("1") class Top {}'})
    write(java() | {"p/ujlint.toml": ""})
    assert ujlint("release", "p").stdout == "p.Cart 1\n"
    write(java(f"{SIZE} public int more;", EVOLVED))
    run = release({"Next.java": '@upgradej.annotations.version("1") class Next {}'})
    assert (run.stdout, "Cart" in lock.read_text()) == ("Next 1\n", False)
    assert "run `ujlint release p`" in run.stderr


def test_settling_does_not_pass_damage(release, lock, ujlint):
    release(java())
    lock.write_text(damaged := lock.read_text().replace('"int"', '"long"'))
    assert (ujlint("release", "--settle").status, lock.read_text()) == (2, damaged)


def test_a_lock_of_format_1_grows_into_format_2(tmp_path, write, ujlint):
    shutil.copytree(REPOSITORY / "tests/released/0.1.0/project", tmp_path, dirs_exist_ok=True)
    lock, tariff = tmp_path / "ujlint.lock", tmp_path / "src/main/java/shop/Tariff2.java"
    tariff.write_text(tariff.read_text().replace("int express", "long express"))
    old = lock.read_text().splitlines()
    for name, body, number in ("A", SIZE, 1), ("B", OLD, 2):
        write(java(body, shape=f"public class {name}"))
        assert ujlint("release").stdout == f"p.{name} 1\n"
        header, *lines = lock.read_text().splitlines()
        assert (header, set(old[1:]) < set(lines)) == (f"ujlint.lock format {number}", True)
