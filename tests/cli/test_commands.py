"""`rules`, `explain`, `annotations` and `--help`."""

import pytest

from support.projects import ANNOTATIONS, REPOSITORY
from upgradej_lint.checks import built_in
from upgradej_lint.cli.group import COMMANDS

EVERY_USE = """
    import java.util.*;
    import upgradej.annotations.*;

    @version("2") @revises("1") class B {}

    @version("3") @evolves(value = "2", of = "B") @finalversion class B3 extends B {}

    interface Uses {
        @Forthcoming default void announced() {}

        @Forthcoming(keepsBody = true) default void kept() {}

        @Functional @ReadOnly B read(@Peer B peer, @Rep int[] array, B @Rep [] elements);

        default void create(List<@ReadOnly B> list, @ReadOnly Map.Entry<B, B> entry) {
            @exact({"1", "2"}) @version("5") B listed = new @exact("1") B();
            @exact @version("1") B bare = new @latest @version("1") B();
            @Rep B owned = (@Rep B) new @latest("1") @Rep B();
        }
    }
"""


@pytest.mark.parametrize("command", COMMANDS)
def test_help_lists_each_command_and_gives_an_example(command, ujlint):
    assert f"\n  {command} " in ujlint("--help").stdout
    run = ujlint(command, "--help")
    assert run.status == 0
    assert f"Example:\n    ujlint {command}" in run.stdout


def test_rules_lists_every_rule(ujlint):
    rows = [line.split(maxsplit=3) for line in ujlint("rules").stdout.splitlines()]
    assert sorted(rows) == [[r.id, r.family, r.level, r.summary] for r in built_in().rules.values()]


def test_explain_prints_the_page(ujlint):
    page = (REPOSITORY / "rules/syntax-error.md").read_text(encoding="utf-8")
    assert ujlint("explain", "syntax-error").stdout == page
    assert page in ujlint("explain", "source").stdout


def test_explain_typesets_the_page_for_a_terminal(ujlint, monkeypatch):
    monkeypatch.setenv("FORCE_COLOR", "1")
    page = ujlint("explain", "syntax-error").stdout
    assert "Write instead" in page
    assert "```" not in page


def test_explain_names_the_nearest_rule(ujlint):
    run = ujlint("explain", "syntax")
    assert run.status == 2
    assert "did you mean `syntax-error`?" in run.stderr


def test_annotations_allow_every_use_in_java_8(jdk, write, ujlint, tmp_path):
    write({"src/Uses.java": EVERY_USE})
    assert ujlint("annotations", "src").status == 0
    jdk.compile(tmp_path / "src", tmp_path / "classes", "--release", "8")
    compiled = (tmp_path / "classes/B3.class").read_bytes()
    assert b"RuntimeInvisibleAnnotations" in compiled
    assert b"Lupgradej/annotations/evolves;" in compiled


def test_annotations_never_overwrite_in_silence(write, ujlint, tmp_path):
    name = "upgradej/annotations/Rep.java"
    write({name: "mine"})
    refused = ujlint("annotations", ".")
    assert refused.status == 2
    assert name in refused.stderr
    assert [path.read_text() for path in tmp_path.rglob("*.java")] == ["mine"]

    assert ujlint("annotations", ".", "--force").status == 0
    assert (tmp_path / name).read_bytes() == (ANNOTATIONS / name).read_bytes()
    assert ujlint("annotations", ".").stderr == "upgradej/annotations is up to date.\n"


def test_annotations_into_a_file_is_an_error(write, ujlint):
    write({"src": "a file"})
    run = ujlint("annotations", "src")
    assert (run.status, run.stderr) == (2, "error: cannot write to src: not a directory\n")
