"""A removal that would renumber a local or anonymous class whose name stands somewhere."""

import pytest

from support.projects import write_files

LIBRARY = {
    "lib/ujlint.toml": "",
    "lib/src/com/shop/Cart.java": """package com.shop;
        public class Cart {
            @Deprecated Object anonymous() { return new Object() {}; }
            @Deprecated Runnable plain() { return () -> {}; }
            Object live() { return new Object() {}; }
            static class Line {
                @Deprecated void local() { class Step {} }
                void live() { class Step {} }
            }
            @Deprecated static class Old { Object made = new Object() {}; }
        }""",
}
JAVA = "class Use { String name = %s; }"
# The file, its text, and exactly what it holds.
FILES = [
    ("Use.java", JAVA % '"com.shop.Cart$2"', "anonymous"),
    ("Use.java", JAVA % '"Cart.2"', "anonymous"),
    ("Use.java", JAVA % 'com.shop.Cart.class.getName() + "$2"', "anonymous"),
    ("Use.java", JAVA % '"Cart$Line$2Step"', "local"),
    ("Use.java", JAVA % '"Cart$Old$1"', "Old"),
    ("Use.java", JAVA % '"com.other.Cart$2"', ""),
    ("Use.java", JAVA % '"GoCart$2 Cart$Line $1"', ""),
    ("Use.java", JAVA % '"" /* at com.shop.Cart$2.run */', ""),
    ("Use.kt", 'val name = "com.shop.Cart\\$2"', "anonymous"),
    ("reflect-config.json", '[{"name": "com.shop.Cart$2"}]', "anonymous"),
    ("src/test/resources/trace.txt", "at c.s.Cart$2.run", "anonymous"),
    ("n.c", 'FindClass(env, "com/shop/Cart$2");', "anonymous"),
    ("n.c", "void Java_com_shop_Cart_000242_run(void) {}", "anonymous"),
    ("messages.properties", "Cart.2=Empty\n# com.shop.Cart$2", ""),
    ("README.md", "com.shop.Cart$2", ""),
]


def held(ujlint, *args):
    entries = ujlint("waitset", "lib", "--format", "json", *args).json["entries"]
    assert {each["status"] for each in entries} <= {"ready", "unknown"}
    return {
        each["symbol"].removesuffix("()").replace("#", ".").rpartition(".")[2]: [
            (blocker["path"], blocker["line"]) for blocker in each["blockers"]
        ]
        for each in entries
        if each["status"] == "unknown"
    }


@pytest.mark.parametrize(("path", "text", "names"), FILES)
def test_a_numbered_name_holds_what_would_change_it(write, ujlint, path, text, names):
    write(LIBRARY | {f"lib/{path}": f";\n{text}"})
    assert held(ujlint) == {name: [(f"lib/{path}", 2)] for name in names.split()}


@pytest.mark.parametrize("form", ["sources", "classes", "export"])
def test_a_client_may_have_the_name(tmp_path, ujlint, jdk, form):
    client = """package app; @interface Of { String value(); }
        @Of("com.shop.Cart$2") class Line { Object own = new Object() {}; }"""
    write_files(tmp_path, LIBRARY | {"sources/Line.java": client})
    if form == "classes":
        jdk.compile(tmp_path / "sources", tmp_path / "classes")
    if form == "export":
        library = jdk.compile(tmp_path / "lib", tmp_path / "out")
        assert ujlint("waitset", "sources", "--classpath", library, "--export", form).status == 0
    # The client's build does not look into the bodies of the library's jar.
    assert set(held(ujlint, "--client", form)) == {"anonymous", *["plain"] * (form == "export")}


def test_a_private_member_that_would_change_a_name_is_left(write, ujlint):
    root = write({
        "A.java": """class A {
            @Deprecated void old() { first(); second(); }
            private void first() { new Object() {}; }
            private void second() {}
            Object live() { return new Object() {}; } }""",
        "B.java": JAVA % '"A$2"',
    })  # fmt: skip
    assert ujlint("advance", "--write").status == 0
    text = (root / "A.java").read_text()
    assert [name for name in ("old", "first", "second") if name in text] == ["first"]
