"""A rule that renames a class: what it writes compiles and prints the same, or it says why not."""

import re

import pytest

from support.projects import write_files

RULE = '[migrate.rules]\n"acme.Old" = "next.New"\n'
BODY = """
    public static final int MAX = 3;
    public enum Mode { ON, OFF }
    public static class Part { public String toString() { return "part"; } }
    public SELF() {}
    public static SELF of() { return new SELF(); }
    public static String twice(String it) { return it + it; }
    public String name() { return "name"; }
"""


def library(old="", new="", *, head="class SELF", new_head=None, body=BODY, name="New"):
    def text(package, name, mark, head, more):
        made = f"package {package};\n{mark}public {head} {{{body}{more}\n}}\n"
        return made.replace("SELF", name)

    return {
        "lib/acme/Old.java": text("acme", "Old", "@Deprecated ", head, old),
        f"lib/next/{name}.java": text("next", name, "", new_head or head, new),
        "ujlint.toml": RULE.replace("New", name),
    }


def main(code, members="", imports="import acme.Old;"):
    return {
        "app/Main.java": f"package app;\n\n{imports}\n\npublic class Main {{\n{members}\n"
        f"    public static void main(String[] args) throws Exception {{\n{code}\n    }}\n}}\n"
    }


@pytest.fixture
def migrate(ujlint, write, jdk, tmp_path):
    """Gives the report and the new texts. What was rewritten must print as it did before."""

    def printed(files, name):
        sources = write_files(tmp_path.with_name(f"{tmp_path.name}-{name}"), files)
        done = jdk.java("-cp", jdk.compile(sources, sources / "classes"), "app.Main")
        assert done.returncode == 0, done.stderr
        return done.stdout

    def run(files, *arguments):
        write(files)
        done = ujlint("migrate", "--write", *arguments)
        assert done.status == 0, done.stderr
        after = {name: (tmp_path / name).read_text() for name in files}
        if after != files:
            assert printed(after, "after") == printed(files, "before")
        return done.stderr, after

    return run


EVERY_USE = """package app;

import static acme.Old.MAX;
import static acme.Old.Mode.*;

import acme.Old;
import acme.Old.Part;
import java.util.List;
import java.util.function.*;

/** {@link Old#Old()}, {@link acme.Old.Part} and {@link #take(Old, List)}. An Old one. */
@SuppressWarnings("deprecation")
public class Main extends Old {
    static Old a = Old.of(), b[] = new Old[1];

    @Override public String name() { return "my " + super.name(); }

    @SuppressWarnings({"deprecation", "unused"})
    static <T extends Old> Old.Mode take(acme.Old it, List<? extends Old> more) { return ON; }

    public static void main(String[] args) {
        Supplier<Old> made = Old::new;
        Function<Old, String> named = Old::name;
        Object any = new Old() { public String name() { return "anonymous"; } };
        if (any instanceof Old it) System.out.println(it.name() + ((Old) any).name());
        System.out.println(named.apply(made.get()) + new Part() + MAX + take(a, List.of(a)));
        System.out.println(Old.class.isInstance(new Main()) + acme.Old.twice("Old"));
    }
}
"""


def test_every_kind_of_use_is_renamed(migrate):
    files = library() | {"app/Main.java": EVERY_USE}
    report, after = migrate(files)

    wanted = re.sub(r'(?<!An )(?<!")\bOld\b', "New", EVERY_USE.replace("acme.Old", "next.New"))
    imports = "import next.New;\nimport next.New.Part;\n"
    wanted = wanted.replace(imports, "").replace("function.*;\n", f"function.*;\n{imports}")
    wanted = wanted.replace('@SuppressWarnings("deprecation")\n', "")
    assert after["app/Main.java"] == wanted.replace('"deprecation", ', "")
    assert after["lib/acme/Old.java"] == files["lib/acme/Old.java"]
    assert re.fullmatch(r"Rewrote (\d+) of \1 uses in 1 file\.\n", report)


@pytest.mark.parametrize(
    ("name", "imports", "members", "written"),
    [
        ("Old", "import acme.Old;", "", ["import next.Old;", '(Old.twice("a"))']),
        ("Old", "import acme.*;", "", ["import next.Old;", '(Old.twice("a"))']),
        ("New", "import static acme.Old.*;\nimport acme.*;", "", ["import static next.New.*;"]),
        ("New", "import acme.Old;", "static class New {}", ['(next.New.twice("a"))']),
        ("New", "import acme.Old;", "static int New;", ['(next.New.twice("a"))']),
    ],
)
def test_names_that_clash(migrate, name, imports, members, written):
    code = 'System.out.println(Old.twice("a"));'
    text = migrate(library(name=name) | main(code, members, imports))[1]["app/Main.java"]

    assert all(each in text for each in written), text
    assert "acme" not in text


def outside(members, head="class Api"):
    return {"lib/acme/Api.java": f"package acme;\npublic {head} {{\n{members}\n}}\n"}


ERROR = {"head": "class SELF extends RuntimeException", "body": ""}
CHECKED = {"head": "class SELF extends Exception", "body": ""}
LEFT = {
    "lacks": (library("public void gone() {}") | main("new Old().gone();"), "no `Old.gone()`"),
    "parameter": (
        library("public void f(int i) {}", "public void f(long i) {}") | main("Old.of().f(1);"),
        "has another signature",
    ),
    "fallback": (
        library("public static void f(String s) {}", "public static void f(Object s) {}")
        | main('Old.f("");'),
        "has another signature",
    ),
    "result": (
        library("public int f() { return 1; }", "public double f() { return 1; }")
        | main('System.out.println("" + Old.of().f());'),
        "would be a `double`",
    ),
    "raw": (
        library(
            "public static Class f() { return null; }",
            "public static Class<?> f() { return null; }",
        )
        | main("Class<String> it = Old.f();"),
        "where a `java.lang.Class<java.lang.String>` is needed",
    ),
    "constant": (
        library("public static final int N = 1;", "public static final int N = 2;")
        | main("int n = Old.N;"),
        "another value",
    ),
    "access": (
        library("public void f() {}", "protected void f() {}") | main("Old.of().f();"),
        "f()",
    ),
    "throws": (
        library("public void f() {}", "public void f() throws Exception {}")
        | main("Old.of().f();"),
        "other checked exceptions",
    ),
    "generic": (library(new_head="class SELF<T>") | main("Old it = null;"), "type parameters"),
    "final": (
        library(new_head="final class SELF") | main("", "class Sub extends Old {}"),
        "cannot be extended",
    ),
    "captured": (
        library("", "public void f() {}")
        | main("", "class Sub extends Old { public void f() {} }"),
        "come to override",
    ),
    "supertype": (
        library(head="class SELF implements Cloneable", new_head="class SELF")
        | main("Cloneable it = new Old();"),
        "where a `java.lang.Cloneable` is needed",
    ),
    "member class": (
        library("public static class Gone {}") | main("Old.Gone it = null;"),
        "`next.New.Gone` would not be found",
    ),
    "import": (
        library("public static int gone;") | main("", "", "import static acme.Old.gone;"),
        "no `next.New.gone` to import",
    ),
    "twice": (library() | main("", "void f(Old a) {} void f(next.New a) {}"), "declared twice"),
    "comes": (
        library()
        | outside("public static Old get() { return null; }")
        | main("Old it = acme.Api.get();"),
        "a `acme.Old` would be given where a `next.New` is needed",
    ),
    "goes": (
        library() | outside("public static void put(Old it) {}") | main("acme.Api.put(Old.of());"),
        "acme.Api#put(acme.Old)",
    ),
    "overload": (
        library()
        | outside("public static void put(Old it) {} public static void put(Object it) {}")
        | main("acme.Api.put(new Old());"),
        "`Api.put(Object)` would be chosen",
    ),
    "override": (
        library()
        | outside("public void on(Old it) {}")
        | main("", "class Sub extends acme.Api { public void on(Old it) {} }"),
        "would no longer override",
    ),
    "caller": (
        library()
        | outside("String f() { return app.Main.get().map(it -> it.gone()).get(); }")
        | library("public String gone() { return null; }")
        | main("", "public static java.util.Optional<Old> get() { return null; }"),
        "lib/acme/Api.java:3",
    ),
    "unchecked": (
        library(**ERROR)
        | outside("public static void f() { throw new Old(); }")
        | main("try { acme.Api.f(); } catch (Old e) {}"),
        "is still thrown (lib/acme/Api.java:3)",
    ),
    "checked": (
        library(**CHECKED)
        | outside("public static void f() throws Old {}")
        | main("try { acme.Api.f(); } catch (Old e) {}"),
        "`acme.Old` would be thrown where `next.New` is expected",
    ),
    "tested": (
        library()
        | outside("public static boolean is(Object it) { return it instanceof Old; }")
        | main("acme.Api.is(new Old());"),
        "still tested for (lib/acme/Api.java:3)",
    ),
}


@pytest.mark.parametrize("case", LEFT)
def test_a_rename_that_would_not_hold_is_left(migrate, case):
    files, reason = LEFT[case]
    report, after = migrate(files, "app")

    assert after == files
    assert reason in report
    assert re.search(r"of `Old`: .* \(\S+\.java:\d+\)\n  --> app/Main.java:", report)


def test_files_that_are_tied_stay_together_and_others_move(migrate):
    store = "package app;\nclass Store { static acme.Old get() { return new acme.Old(); } }\n"
    free = 'package app;\nclass Free { String s = acme.Old.twice("a"); }\n'
    files = library("public void gone() {}") | main("Old it = Store.get(); it.gone();")
    files |= {"app/Store.java": store, "app/Free.java": free}
    report, after = migrate(files)

    assert after == files | {"app/Free.java": free.replace("acme.Old", "next.New")}
    assert "Rewrote 1 of 4 uses in 1 file." in report


def test_signatures_and_exceptions_move_when_both_sides_do(migrate):
    files = library(**CHECKED) | outside("public static void f() throws Old { throw new Old(); }")
    _, after = migrate(files | main("try { acme.Api.f(); } catch (Old e) { System.out.print(1); }"))

    assert "Old" not in after["app/Main.java"] + after["lib/acme/Api.java"]


def test_a_static_method_may_take_more_and_give_a_wildcard(migrate):
    old = "public static Class f(String it) { return it.getClass(); }"
    new = "public static Class<?> f(CharSequence it) { return it.getClass(); }"
    _, after = migrate(library(old, new) | main('System.out.println(Old.f("").getName());'))

    assert 'New.f("")' in after["app/Main.java"]


def test_a_member_class_moves_out_and_the_import_of_its_holder_goes(migrate):
    files = outside("public enum Kind { A, B }") | {
        "lib/next/Sort.java": "package next;\npublic enum Sort { A, B }\n",
        "ujlint.toml": '[migrate.rules]\n"acme.Api.Kind" = "next.Sort"\n',
    }
    code = "Api.Kind it = Api.Kind.B; switch (it) { case B: System.out.println(it); }"
    _, after = migrate(files | main(code, imports="import acme.Api;"))

    assert after == files | main(code.replace("Api.Kind", "Sort"), imports="import next.Sort;")


def test_an_annotation_is_renamed(migrate):
    files = library(head="@interface SELF", body="String value(); int n() default 1;")
    _, after = migrate(files | main("", '@Old("a") int a; @acme.Old(value = "b", n = 2) int b;'))

    assert '@New("a") int a; @next.New(value = "b", n = 2) int b;' in after["app/Main.java"]


def test_the_new_class_never_comes_to_use_itself(migrate):
    through = "public static String f() { return acme.Api.g(); }"
    files = library('public static String f() { return "f"; }', through, body="")
    files["lib/next/New.java"] = files["lib/next/New.java"].replace("New", "New extends acme.Old")
    files |= outside("public static String g() { return Old.f(); }")
    report, after = migrate(files | main("System.out.println(Old.f());"))

    assert {name: after[name] for name in files} == files
    assert "New.f()" in after["app/Main.java"]
    assert report.count("would come to use itself") == 2


def test_members_and_the_class_move_in_one_run(migrate):
    old = """@Deprecated public String title() { return name(); }
        public String loud() { return twice(name()); }
        public static int size(String it) { return it.length(); }"""
    new = """@Deprecated public String loud() { return twice(name()); }
        public static int size(String it) { return it.length(); }"""
    code = "System.out.println(Old.size(new Old().title() + Old.of().loud()));"
    report, after = migrate(library(old, new) | main(code))

    assert "New.size(new New().name() + " in after["app/Main.java"]
    assert "Old" not in after["app/Main.java"]
    assert "Left" not in report


def test_a_suppression_stays_while_it_is_needed(migrate):
    members = '@SuppressWarnings("deprecation") Object a = Old.twice("" + new Date().getYear());'
    _, after = migrate(library() | main("", members, "import acme.Old;\nimport java.util.Date;"))

    assert members.replace("Old", "New") in after["app/Main.java"]


def test_own_tests_and_only(ujlint, write):
    test = 'package acme;\nclass OldTest { void doubles() { Old.twice("a"); } }\n'
    other = outside("@Deprecated public static void f() {}")
    write(library() | other | main('Old.twice("b");') | {"src/test/java/acme/OldTest.java": test})

    assert "1 of 2 uses" in (report := ujlint("migrate", "--only", "acme.Old").stderr)
    assert "1 in a member's own tests" in report
    assert "2 of 2 uses" in ujlint("migrate", "--with-tests").stderr
    unchosen = ujlint("migrate", "--only", "Api")
    assert not unchosen.stdout
    assert "not selected" in unchosen.stderr


def test_what_a_jar_may_throw_is_still_caught(ujlint, write, jdk, tmp_path):
    files = library(**ERROR) | outside("public static void f() { throw new Old(); }")
    jdk.compile(write(files) / "lib", tmp_path / "classes")
    jdk.run("jar", "cf", tmp_path / "acme.jar", "-C", tmp_path / "classes", ".")
    project = {"ujlint.toml": RULE} | main("try { acme.Api.f(); } catch (Old e) {}")
    folder = write_files(tmp_path / "project", project)
    done = ujlint("migrate", "--classpath", str(tmp_path / "acme.jar"), cwd=folder)

    assert not done.stdout
    assert "`acme.Api` in acme.jar would go on using the old class" in done.stderr


def test_a_new_class_that_is_not_there_is_an_error(ujlint, write):
    write(library() | main("") | {"ujlint.toml": RULE.replace("New", "Nwe")})
    done = ujlint("migrate")

    assert done.status == 2
    assert '`migrate.rules."acme.Old"`: there is no class `next.Nwe`' in done.stderr
