"""What names a declaration from outside the Java sources, and a near miss of each."""

import zipfile

import pytest

from support.projects import run_in_process, write_files

CART = """
    package com.shop;
    public class Cart {
        @Deprecated public static int LIMIT = 1;
        @Deprecated public void empty() {}
        @Deprecated public int getMaxSize() { return 0; }
        @Deprecated public void setOwnerName(String name) {}
        @Deprecated public int size() { return 0; }
        @Deprecated public Object get(int index) { return null; }
        @Deprecated public static Cart make() { return null; }
    }
"""
LIBRARY = {
    "ujlint.toml": "",
    "src/main/java/com/shop/Cart.java": CART,
    "src/main/java/com/shop/Old.java": "package com.shop; @Deprecated public class Old {}",
    "src/main/java/com/shop/Till.java": "package com.shop; public class Till { public Cart cart; }",
}
KOTLIN, RESOURCES = "src/main/kotlin/Use.kt", "src/main/resources/"
# The file, its text, and exactly what it holds.
FILES = [
    (KOTLIN, "import com.shop.Cart\nfun f(c: Cart) = c.empty()", "empty"),
    (KOTLIN, "import com.shop.Cart\nval Cart.n get() = maxSize", "getMaxSize get"),
    (KOTLIN, 'import com.shop.Cart\nfun f(c: Cart) { c.ownerName = "x" }', "setOwnerName"),
    (KOTLIN, "import com.shop.Cart\nfun f(c: Cart) = c[0]", "get"),
    (KOTLIN, "import com.shop.Till\nfun f(t: Till) = t.cart.empty()", "empty"),
    (KOTLIN, "import com.shop.Old as Legacy\nval o = Legacy()", "Old"),
    (KOTLIN, "import com.shop.Cart.make as build\nval c = build()", "make"),
    (KOTLIN, 'import com.shop.Cart\nval s = "${Cart.LIMIT}"', "LIMIT"),
    (KOTLIN, "fun f(l: List<Int>) = l.size + l[0]", ""),
    (KOTLIN, "import com.shop.Cart\n// was Cart.make()\n/** See [Cart.empty]. */", ""),
    (KOTLIN, "package other\nclass Old", ""),
    ("src/main/scala/U.scala", "import com.shop.{Old => O}\nobject U { new O }", "Old"),
    ("src/main/scala/U.scala", "import com.shop._\nobject U { def f(c: Cart) = c.size }", "size"),
    ("src/main/groovy/U.groovy", "def f(any) { any.maxSize }", "getMaxSize"),
    ("src/main/java/U.aj", "aspect U { before(): call(* com.shop.Cart.empty()) {} }", "empty"),
    ("src/main/webapp/u.jsp", "<p>${cart.maxSize}</p>", "getMaxSize"),
    (RESOURCES + "b.xml", '<bean class="com.shop.Cart" destroy-method="empty"/>', "empty"),
    (
        RESOURCES + "b.xml",
        '<bean class="com.shop.Cart"><property name="ownerName"/></bean>',
        "setOwnerName",
    ),
    (
        RESOURCES + "b.xml",
        '<bean class="com.shop.Till"><property name="cart.ownerName"/></bean>',
        "setOwnerName",
    ),
    (RESOURCES + "b.xml", '<bean class="com.other.Cart" destroy-method="empty"/>', ""),
    (RESOURCES + "b.xml", '<!-- <bean class="com.shop.Old"/> -->', ""),
    (RESOURCES + "v.fxml", "<?import com.shop.*?>\n<Old/>", "Old"),
    (RESOURCES + "v.fxml", '<Button onAction="#empty"/>', "empty"),
    (RESOURCES + "a.yml", "type: com.shop.Cart\nowner-name: x", "setOwnerName"),
    (RESOURCES + "a.yml", "pool:\n  size: 4\n  max-size: 9\n  empty: Old", ""),
    (RESOURCES + "META-INF/spring.handlers", "http\\://shop/ns=com.shop.Old", "Old"),
    (RESOURCES + "a.properties", "# handler=com.shop.Old\nhandler=com.shop.Older", ""),
    (RESOURCES + "a.json", '[{"name": "com.shop.Cart", "methods": ["make"]}]', "make"),
    (RESOURCES + "META-INF/MANIFEST.MF", "Main-Class: com.sh\r\n op.Old\r\n", "Old"),
    (RESOURCES + "page.ftl", "${cart.size()} is not empty", "size"),
    (RESOURCES + "a.properties", "handler=com.shop.Old".encode("utf-16"), "Old"),
    ("rules.pro", "-keep class com.shop.Cart { void empty(); }", "empty"),
    ("pom.xml", "<project><mainClass>com.shop.Old</mainClass></project>", "Old"),
    ("native/n.c", 'FindClass(env, "com/shop/Old");', "Old"),
    ("native/n.c", 'GetMethodID(env, any, "empty", "()V");', "empty"),
    ("native/n.c", "void Java_com_shop_Old_run(JNIEnv *env) {}", "Old"),
    ("native/n.c", "int size(void) { return empty(); }", ""),
    ("conf/pmd-exclude.properties", "com.shop.Old = SomeRule", ""),
    ("conf/checkstyle.xml", '<module name="com.shop.Old"/>', "Old"),
    ("README.md", "`com.shop.Old` and `com.shop.Cart.empty()` are deprecated.", ""),
    ("src/changes/changes.xml", "<action>Deprecate com.shop.Old</action>", ""),
    ("RELEASE-NOTES.txt", "Deprecate com.shop.Old", ""),
]


def held(folder, *args):
    entries = run_in_process("waitset", "--format", "json", *args, cwd=folder).json["entries"]
    assert {each["status"] for each in entries} <= {"ready", "unknown"}
    return {
        each["symbol"].partition("(")[0].replace("#", ".").rpartition(".")[2]: each["blockers"]
        for each in entries
        if each["status"] == "unknown"
    }


@pytest.mark.parametrize(("path", "text", "names"), FILES)
def test_a_file_holds_what_it_may_name(write, path, text, names):
    found = held(write({**LIBRARY, path: text}))
    assert set(found) == set(names.split())
    assert all(blocker["path"] == path for each in found.values() for blocker in each)


def test_the_place_has_its_line(write):
    found = held(write({**LIBRARY, KOTLIN: "import com.shop.*\n/* a\nb */\nval c = Cart.make()"}))
    assert [each["line"] for each in found["make"]] == [4]


def test_the_config_can_say_that_a_path_holds_nothing(write):
    files = {
        "ujlint.toml": '[waitset]\nholds-nothing = ["samples/"]',
        "samples/a.properties": "a=com.shop.Old",
        "live/a.properties": "a=com.shop.Cart.make",
    }
    assert set(held(write({**LIBRARY, **files}))) == {"make"}


def test_a_client_may_be_all_kotlin(tmp_path):
    library = write_files(tmp_path / "lib", LIBRARY)
    client = write_files(tmp_path / "app", {KOTLIN: "val c = com.shop.Cart.make()"})
    assert set(held(library, "--client", client)) == {"make"}


def test_a_client_jar_holds_by_its_resources_and_annotations(tmp_path, jdk):
    library = write_files(tmp_path / "lib", LIBRARY)
    source = '@interface Run { String value(); } @Run("com.shop.Cart#make") class C {}'
    out = jdk.compile(write_files(tmp_path / "app", {"C.java": source}), tmp_path / "out")
    with zipfile.ZipFile(tmp_path / "app.jar", "w") as jar:
        jar.write(out / "C.class", "C.class")
        jar.writestr("beans.xml", '<bean class="com.shop.Old"/>')
    found = held(library, "--client", tmp_path / "app.jar")
    assert set(found) == {"make", "Old"}
    assert found["Old"][0]["path"].endswith("app.jar!/beans.xml")


def test_a_call_that_reads_as_a_keyword_still_holds(write, ujlint, jdk):
    text = "class A { @Deprecated void yield(int i) {} void m() { yield(1); } }"
    folder = write({"src/A.java": text})
    jdk.compile(folder / "src", folder / "out", "--release", "8")
    assert ujlint("advance", "src", "--release", "8", "--write").status == 0
    assert (folder / "src/A.java").read_text() == text


@pytest.mark.parametrize(
    ("member", "status"),
    [
        ("@Deprecated public void m() {}", "waiting"),
        ("@Deprecated private void m() {}", "ready"),
        ("@Deprecated public void m() {} private static final long serialVersionUID = 1;", "ready"),
    ],
)
def test_a_default_serial_version_must_not_change(write, ujlint, member, status):
    write({"A.java": f"class A implements java.io.Serializable {{ {member} }}"})
    [entry] = ujlint("waitset", "--format", "json").json["entries"]
    assert entry["status"] == status


@pytest.mark.parametrize(("taker", "status"), [("getLogger", "ready"), ("register", "unknown")])
def test_what_is_given_a_class_may_create_it_unless_it_only_logs(write, ujlint, taker, status):
    call = f"static void {taker}(Class<?> c) {{}} void m() {{ {taker}(A.class); }}"
    write({"A.java": f"public class A {{ @Deprecated public A() {{}} {call} }}"})
    [entry] = ujlint("waitset", "--format", "json").json["entries"]
    assert entry["status"] == status


@pytest.mark.parametrize(("quoted", "status"), [("A$2", "unknown"), ("B$2", "ready")])
def test_an_anonymous_class_that_is_named_keeps_its_number(write, ujlint, quoted, status):
    old = "@Deprecated Object old() { return new Object() {}; }"
    live = f'boolean live() {{ return new Object() {{}}.getClass().getName().equals("{quoted}"); }}'
    write({"A.java": f"class A {{ {old} {live} }}"})
    [entry] = ujlint("waitset", "--format", "json").json["entries"]
    assert entry["status"] == status
