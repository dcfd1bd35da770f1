"""The rest of the repository, around a project whose `ujlint.toml` lies below the git root."""

import pytest

from support.projects import run_in_process, write_files
from support.wheels import commit_everything, run

CART = "backend/src/main/java/com/shop/Cart.java"
BACKEND = {
    "backend/ujlint.toml": "",
    CART: """package com.shop;
        public class Cart {
            @Deprecated public void empty() {}
            @Deprecated public int size() { return 0; }
            public int size(int live) { return 0; }
        }""",
}
USE = "frontend/src/app/Use.java"
CALLER = "package app;\nclass Use { void m(com.shop.Cart c) { c.empty(); } }"
UNRESOLVED = "package app; class Use { int m(%s b) { return b.cart().size(); } }"
KOTLIN = "import com.shop.Cart\nfun f(c: Cart) = c.empty()"
# The files around the project, and exactly what the first of them holds.
CASES = {
    "java": ({USE: CALLER}, {"empty": "waiting"}),
    "deprecated caller": ({USE: CALLER.replace("void", "@Deprecated void")}, {"empty": "waiting"}),
    "own config": ({USE: CALLER, "frontend/ujlint.toml": ""}, {"empty": "waiting"}),
    "inherited": (
        {
            USE: "package app; class Use { void m(base.Big b) { b.empty(); } }",
            "common/base/Big.java": "package base; public class Big extends com.shop.Cart {}",
        },
        {"empty": "waiting"},
    ),
    "overload": ({USE: CALLER.replace("empty()", "size(1)")}, {}),
    "namesake": ({USE: "class Use { class Cart { void empty() { empty(); } } }"}, {}),
    "unresolved": ({USE: UNRESOLVED % "com.shop.Generated"}, {"size": "unknown"}),
    "unresolved and unrelated": ({USE: UNRESOLVED % "org.other.Box"}, {}),
    "through kotlin": (
        {
            USE: UNRESOLVED % "kt.Box",
            "common/Box.kt": "package kt\nclass Box { fun cart() = com.shop.Cart() }",
        },
        {"size": "unknown"},
    ),
    "damaged": ({USE: CALLER + "}"}, {"empty": "unknown"}),
    "damaged and unrelated": ({USE: "class Use { int m(List l) { return l.size(); }"}, {}),
    "kotlin": ({"tools/t.kt": KOTLIN}, {"empty": "unknown"}),
    "unrelated kotlin": ({"tools/t.kt": "fun f(l: List<Int>) = l.size"}, {}),
    "resource": (
        {"deploy/b.xml": '<bean class="com.shop.Cart" destroy-method="empty"/>'},
        {"empty": "unknown"},
    ),
    "unrelated resource": ({"deploy/a.yml": "size: 4\nempty: true"}, {}),
    "prose": ({"README.md": "Call `com.shop.Cart.empty()`."}, {}),
    "ignored": ({USE: CALLER, ".gitignore": "frontend/"}, {}),
    "similar name": ({"backend2/Use.java": CALLER}, {"empty": "waiting"}),
}


def repository(folder, files):
    commit_everything(write_files(folder, BACKEND | files))
    return folder / "backend"


def held(folder, *args):
    """The status of each entry that is not ready, and the places that hold any."""
    entries = run_in_process("waitset", "--format", "json", *args, cwd=folder).json["entries"]
    statuses = {
        each["symbol"].partition("#")[2].partition("(")[0]: each["status"]
        for each in entries
        if each["status"] != "ready"
    }
    return statuses, [blocker for each in entries for blocker in each["blockers"]]


@pytest.mark.parametrize(("files", "expected"), CASES.values(), ids=CASES)
def test_a_file_outside_the_project_holds_what_it_may_use(tmp_path, files, expected):
    statuses, blockers = held(repository(tmp_path, files).parent, "backend")
    assert statuses == expected
    assert {each["path"] for each in blockers} <= {next(iter(files))}


def test_advance_keeps_what_is_used_there_and_edits_only_the_project(tmp_path, jdk):
    caller = CALLER.replace("class Use", "/** {@link com.shop.Cart#size()} */ class Use")
    backend = repository(tmp_path, {USE: caller.replace("} }", "} @Deprecated void own() {} }")})
    assert run_in_process("advance", "--write", cwd=backend).status == 0
    assert run("git", "status", "--short", cwd=tmp_path).split() == ["M", CART]
    assert "int size()" not in (tmp_path / CART).read_text()
    jdk.compile(tmp_path, tmp_path / "out")


@pytest.mark.parametrize(
    ("patterns", "names"),
    [
        (["../frontend/"], {"size"}),
        (["../**/*.kt"], {"empty"}),
        (["../"], set()),
        (["../", "!../tools/**"], {"size"}),
        (["frontend/", "*.kt", "../front"], {"empty", "size"}),
    ],
)
def test_the_config_can_say_that_a_path_outside_holds_nothing(tmp_path, patterns, names):
    files = {
        "backend/ujlint.toml": f"[waitset]\nholds-nothing = {patterns}",
        USE: CALLER,
        "tools/t.kt": KOTLIN.replace("empty", "size"),
    }
    assert set(held(repository(tmp_path / "a [b]", files))[0]) == names


def test_a_client_is_surveyed_once_and_may_lead_others_to_the_library(tmp_path):
    files = {
        USE: CALLER,
        "frontend/src/app/Big.java": "package app; public class Big extends com.shop.Cart {}",
        "tools/Tool.java": "class Tool { int m(app.Big b) { return b.size(); } }",
    }
    statuses, blockers = held(repository(tmp_path, files).parent, "backend", "--client", "frontend")
    assert statuses == {"empty": "waiting", "size": "waiting"}
    assert [(each["path"], each["line"], bool(each["client"])) for each in blockers] == [
        (USE, 2, True),
        ("tools/Tool.java", 1, False),
    ]


def test_a_file_that_is_not_checked_out_counts(tmp_path):
    backend = repository(tmp_path, {USE: CALLER, "tools/t.kt": KOTLIN.replace("empty", "size")})
    run("git", "sparse-checkout", "set", "backend", cwd=tmp_path)
    assert not (tmp_path / USE).exists()
    assert held(backend)[0] == {"empty": "waiting", "size": "unknown"}


def test_a_client_that_is_partly_checked_out_holds_by_its_other_files(tmp_path):
    files = {USE: CALLER, "frontend/kt/t.kt": KOTLIN.replace("empty", "size")}
    backend = repository(tmp_path, files)
    run("git", "sparse-checkout", "set", "backend", "frontend/src", cwd=tmp_path)
    assert held(backend, "--client", "../frontend")[0] == {"empty": "waiting", "size": "unknown"}


def test_a_link_into_the_project_is_no_second_copy_of_it(tmp_path):
    (tmp_path / "alias").symlink_to("backend/src")
    dead = "package com.shop; @Deprecated class Dead { void m(Cart c) { c.empty(); } }"
    assert held(repository(tmp_path, {CART.replace("Cart", "Dead"): dead}))[0] == {}


def test_the_folders_around_a_repository_do_not_count(tmp_path):
    write_files(tmp_path, BACKEND | {USE: CALLER})
    commit_everything(tmp_path / "backend")
    assert held(tmp_path / "backend")[0] == {}


def test_a_test_helper_that_is_used_outside_stays(tmp_path):
    files = {
        "backend/src/test/java/com/shop/Carts.java": """package com.shop;
            public class Carts { public static void reset(Cart c) { c.empty(); } }""",
    }
    backend = repository(tmp_path, files)
    assert held(backend, "--with-tests")[0] == {}
    write_files(tmp_path, {USE: CALLER.replace("c.empty()", "com.shop.Carts.reset(c)")})
    assert held(backend, "--with-tests")[0] == {"empty": "waiting"}
