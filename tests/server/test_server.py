"""`ujlint server`, driven by a protocol client."""

import asyncio
import functools
import os
import shutil
import sys

import pytest
from pygls.exceptions import JsonRpcException

from support.cases import FIXTURES, Case
from support.editor import editing

LIB = """\
package p;

public class Lib {
    @Deprecated
    public static int old(int n) { return fresh(n, 0); }

    public static int fresh(int n, int more) { return n + more; }
}
"""
USER = """\
package p;

class User {
    int first() { return Lib.old(1); }

    int second() { return 0; }

    int third() { return Lib.old(3); }
}
"""
FILES = {"ujlint.toml": "", "p/Lib.java": LIB, "p/User.java": USER}


def in_loop(test):
    @functools.wraps(test)
    def run(**fixtures):
        asyncio.run(test(**fixtures))

    return run


def lines_of(diagnostics):
    return sorted((each.range.start.line + 1, each.code) for each in diagnostics)


@in_loop
async def test_a_saved_project_has_the_findings_of_the_command_line(tmp_path, ujlint):
    Case(FIXTURES / "demo").copy_to(tmp_path)
    (tmp_path / "Broken.java").write_text("class Broken { int }")
    expected, found = ujlint("--format", "json").json["findings"], []
    async with editing(tmp_path) as editor:
        for file in tmp_path.rglob("*.java"):
            name = file.relative_to(tmp_path).as_posix()
            for each in await editor.found(name):
                start, message = each.range.start, each.message.partition("\n")[0]
                found.append((name, start.line + 1, start.character + 1, each.code, message))
    keys = "path", "line", "column", "rule", "message"
    assert len(expected) > 5
    assert sorted(found) == sorted(tuple(each[key] for key in keys) for each in expected)


@in_loop
async def test_buffers_and_their_dependents_are_checked_as_they_are_typed(write):
    async with editing(write(FILES)) as editor:
        first, _ = await editor.found("p/User.java")
        assert list(first.tags) == [2]
        assert first.code_description.href.endswith("/deprecated-use.md")
        assert first.related_information[0].location.uri == editor.uri("p/Lib.java")

        editor.type("p/Lib.java", LIB.replace("@Deprecated", ""))
        assert await editor.next("p/User.java") == []
        editor.close("p/Lib.java")
        assert len(await editor.next("p/User.java")) == 2

        new = await editor.found("p/New.java", "package p; class New { int n = Lib.old(0); }")
        assert lines_of(new) == [(1, "deprecated-use")]

        for count in range(30):
            editor.type("p/User.java", "\n" * count + USER)
        assert lines_of(await editor.next("p/User.java"))[0] == (33, "deprecated-use")


@in_loop
async def test_half_typed_code_keeps_the_other_findings(write):
    async with editing(write(FILES)) as editor:
        await editor.found("p/User.java")
        typed = await editor.found("p/User.java", USER.replace("return 0;", "\nif (Lib.\n"))
        assert [code for _, code in lines_of(typed)].count("syntax-error") == 1
        assert [n for n, code in lines_of(typed) if code == "deprecated-use"] == [4, 10]

        await editor.found("p/Lib.java", LIB.replace("@Deprecated", "@Deprecated class ("))
        assert len(await editor.found("p/User.java", USER)) == 2


@in_loop
async def test_it_follows_the_config_and_the_files_on_disk(write):
    root = write(FILES)
    async with editing(root) as editor:
        await editor.found("p/User.java")
        write({"ujlint.toml": '[levels]\ndeprecated-use = "error"\n'})
        assert [each.severity for each in await editor.next("p/User.java")] == [1, 1]
        write({"ujlint.toml": "selct = []\n"})
        assert "unknown key `selct`" in await editor.message()
        assert await editor.next("p/User.java") == []
        write({"ujlint.toml": ""})
        assert len(await editor.next("p/User.java")) == 2
        (root / "p" / "Lib.java").unlink()
        assert await editor.next("p/User.java") == []
        write({"p/Other.java": LIB.replace("public class", "class")})
        assert len(await editor.next("p/User.java")) == 2


@in_loop
async def test_it_sees_a_file_come_to_a_folder_that_had_none(write):
    root = write({"ujlint.toml": "", "app/User.java": USER, "lib/src/p/notes.txt": ""})
    async with editing(root) as editor:
        assert await editor.found("app/User.java") == []
        await asyncio.sleep(0.1)
        write({"lib/src/p/Lib.java": LIB})
        assert len(await editor.next("app/User.java")) == 2


@in_loop
async def test_it_follows_a_folder_of_classes(write, jdk, tmp_path_factory):
    library = tmp_path_factory.mktemp("library")
    (library / "Lib.java").write_text(LIB.replace("@Deprecated", ""))
    classes = jdk.compile(library, library / "classes")
    async with editing(write({"p/User.java": USER}), "--classpath", classes) as editor:
        assert await editor.found("p/User.java") == []
        (library / "Lib.java").write_text(LIB)
        jdk.compile(library, classes)
        assert len(await editor.next("p/User.java")) == 2


@pytest.mark.parametrize("configs", [(), ("ujlint.toml",), ("ujlint.toml", "app/ujlint.toml")])
@in_loop
async def test_names_resolve_in_the_folder_that_the_editor_has_open(write, ujlint, configs):
    root = write({"lib/p/Lib.java": LIB, "app/p/User.java": USER} | dict.fromkeys(configs, ""))
    assert len(ujlint("--format", "json").findings) == 2
    async with editing(root) as editor:
        assert len(await editor.found("app/p/User.java")) == 2
        editor.type("lib/p/Lib.java", LIB.replace("@Deprecated", ""))
        assert await editor.next("app/p/User.java") == []


@in_loop
async def test_a_file_that_is_opened_through_a_link(write):
    root = write(FILES)
    (root / "alias").symlink_to("p")
    async with editing(root) as editor:
        assert len(await editor.found("alias/User.java")) == 2


@in_loop
async def test_a_file_that_is_not_yet_saved_keeps_to_exclude(write):
    text = USER.replace("User", "Fresh")
    async with editing(write(FILES | {"ujlint.toml": 'exclude = ["gen/"]'})) as editor:
        assert await editor.found("gen/p/Fresh.java", text) == []
        assert len(await editor.found("p/Fresh.java", text)) == 2


@in_loop
async def test_requests_get_empty_answers_while_the_config_is_at_fault(write):
    async with editing(write(FILES | {"ujlint.toml": "bad ="})) as editor:
        assert await editor.found("p/User.java") == []
        assert "not valid TOML" in await editor.message()
        assert await editor.hover("p/User.java", "old") is None


@pytest.mark.parametrize(
    ("before", "after", "can_be_suppressed"),
    [
        ('"""\n a """ + ', "", True),
        ("", ' + """\n b """', True),
        ('"""\n a """ + ', ' + """\n b """', False),
        ('"" /*\n */ + ', "", True),
    ],
)
@in_loop
async def test_a_suppression_stays_out_of_text_blocks(write, before, after, can_be_suppressed):
    text = f"package p;\nclass User {{ Object o = {before}new Integer(1){after}; }}\n"
    async with editing(write(FILES)) as editor:
        (finding,) = await editor.found("p/User.java", text)
        actions = await editor.actions("p/User.java", finding.range)
        assert len(actions) == can_be_suppressed
        for each in actions:
            assert await editor.found("p/User.java", editor.applied("p/User.java", each)) == []


@in_loop
async def test_a_byte_order_mark_in_the_buffer_counts_in_positions(write):
    text = "\ufeffpackage p; class User { int n = Lib.old(1); }"
    async with editing(write(FILES)) as editor:
        (finding,) = await editor.found("p/User.java", text)
        assert finding.range.start.character == text.index("old")


@in_loop
async def test_it_follows_the_lock_and_the_baseline(write, ujlint):
    cart = 'import upgradej.annotations.*;\n@version("1") public class Cart { %s }\n'
    root = write({**FILES, "Cart.java": cart % "public int size;"})
    ujlint("--baseline", "known.txt", "--update-baseline")
    write({"ujlint.toml": 'baseline = "known.txt"\n'})
    async with editing(root) as editor:
        more = await editor.found("p/User.java", USER.replace("return 0", "return Lib.old(2)"))
        assert lines_of(more) == [(6, "deprecated-use")]
        assert await editor.found("Cart.java", cart % "") == []
        assert ujlint("release").status == 0
        assert "released-version-changed" in [each.code for each in await editor.next("Cart.java")]


@in_loop
async def test_each_code_action_removes_its_finding(write):
    leak = (
        "class Leak {\n    @upgradej.annotations.Rep int[] all;\n    int[] all() { return all; }\n}"
    )
    async with editing(write({**FILES, "Leak.java": leak})) as editor:
        (finding,) = await editor.found("Leak.java")
        fix, _ = await editor.actions("Leak.java", finding.range)
        assert await editor.found("Leak.java", editor.applied("Leak.java", fix)) == []

        text = USER.replace("old(1)", "old(11)").replace("\n", "\r\n")
        for index, written in enumerate(["Lib.fresh(11, 0)", "[deprecated-use]\r\n    int first"]):
            first, _ = await editor.found("p/User.java", text)
            action = (await editor.actions("p/User.java", first.range))[index]
            changed = editor.applied("p/User.java", action)
            assert written in changed
            assert len(await editor.found("p/User.java", changed)) == 1


@in_loop
async def test_hover_gives_the_wait_set_and_the_versions(write):
    bells = """\
import upgradej.annotations.*;
@version("1") class Bell {}
@version("2") @revises(value = "1", of = "Bell") class Bell2 extends Bell {}
class Tower { @exact("1") Bell first; @version("1") Bell any; }
"""
    async with editing(write({**FILES, "Tower.java": bells})) as editor:
        await editor.found("p/User.java", USER.replace("Lib.old(3)", "3"))
        waiting = (await editor.hover("p/User.java", "old")).contents.value
        assert waiting == "waiting: p.Lib#old(int)\n- p/User.java:4: `User.first()` calls it"
        assert await editor.hover("p/User.java", "first") is None

        await editor.found("p/Lib.java")
        overtaken = editor.hover("p/Lib.java", "old")
        editor.type("p/User.java", "package p; class User {}")
        with pytest.raises(JsonRpcException, match="Content Modified"):
            await overtaken
        assert (await editor.hover("p/Lib.java", "old")).contents.value == "ready: p.Lib#old(int)"

        await editor.found("Tower.java")
        assert (await editor.hover("Tower.java", "Bell any")).contents.value == (
            '@version("1") Bell admits versions 1, 2.\n'
            "Created from version 1, it yields 1 with @exact, 2 with @version, 2 with @latest."
        )
        assert (
            "admits versions 1." in (await editor.hover("Tower.java", "Bell first")).contents.value
        )


@pytest.mark.parametrize(("encodings", "column"), [(None, 45), (["utf-8"], 48), (["utf-32"], 44)])
@in_loop
async def test_positions_are_in_the_negotiated_units(write, encodings, column):
    text = (
        'package p; //\f\u2028\nclass User { String s = "\U0001f600\u00e9"; int n =   Lib.old(0); }'
    )
    root = write({**FILES, "ujlint.toml": 'encoding = "latin-1"\n'})
    async with editing(root, encodings=encodings) as editor:
        (found,) = await editor.found("p/User.java", text)
        assert (found.range.start.line, found.range.start.character) == (1, column)
        assert found.range.end.character == column + len("old")


FAULTY = """\
from upgradej_lint.api import Level, Rule, on_file
RULE = Rule("faulty", "own", Level.ERROR, "Raises")

@on_file(RULE)
def faulty(file):
    print("noise on stdout")
    raise ValueError("no")
    yield

CHECKS = [faulty]
"""


@in_loop
async def test_a_faulty_check_ends_nothing_and_no_code_of_the_repository_runs(
    write, tmp_path_factory
):
    site = tmp_path_factory.mktemp("site")
    (site / "faulty.py").write_text(FAULTY)
    (info := site / "faulty-1.dist-info").mkdir()
    (info / "METADATA").write_text("Name: faulty\nVersion: 1\n")
    (info / "entry_points.txt").write_text("[ujlint.rules]\nfaulty = faulty:CHECKS\n")
    trap = "open('ran', 'w')\n"
    root = write(
        {**FILES, "multiprocessing/__init__.py": trap, "faulty.py": trap, "signal.py": trap}
    )
    script = shutil.which("ujlint", path=os.path.dirname(sys.executable))  # noqa: PTH120
    async with editing(
        root, command=[script], env={**os.environ, "PYTHONPATH": str(site)}
    ) as editor:
        assert len(await editor.found("p/User.java")) == 2
        assert "ValueError: no" in await editor.message()
        assert (await editor.hover("p/User.java", "old")).contents.value.startswith("waiting")
    assert not (root / "ran").exists()
