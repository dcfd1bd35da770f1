"""`[levels]` and `[per-path-ignores]`."""

import pytest

JSON = ("--format", "json")
USER = "class {} {{ int year(java.util.Date date) {{ return date.getYear(); }} }}"
FILES = {"main/A.java": USER.format("A"), "m/test/B.java": USER.format("B")}
SIDES = {
    "old/p/A.java": "package p; public class A { public void m() {} }",
    "new/p/A.java": "package p; public class A {}",
}


def test_a_rule_wins_over_its_family_and_over_the_cache(write, ujlint):
    write(FILES | {"ujlint.toml": ""})
    assert ujlint().status == 0
    write({"ujlint.toml": '[levels]\nevolution = "error"'})
    assert ujlint().status == 1
    write({"ujlint.toml": '[levels]\ndeprecated-use = "note"\nevolution = "error"'})
    assert ujlint().stderr == "Checked 2 files: 2 notes.\n"


@pytest.mark.parametrize(
    ("lines", "left"),
    [
        ('"test/" = ["evolution"]', ["main/A.java"]),
        ('"m/test" = ["deprecated-use"]', ["main/A.java"]),
        ('"*.java" = ["evolution"]\n"!B.java" = ["deprecated-use"]', ["m/test/B.java"]),
        ('"test/" = ["ownership"]', ["m/test/B.java", "main/A.java"]),
    ],
)
def test_per_path_ignores(lines, left, write, ujlint):
    root = write(FILES | {"ujlint.toml": f"[per-path-ignores]\n{lines}"})
    assert [path for path, *_ in ujlint(*JSON).findings] == left
    assert len(ujlint("..", *JSON, cwd=root / "m").findings) == len(left)


def test_they_apply_to_compat(write, ujlint):
    write(SIDES | {"ujlint.toml": 'levels.method-removed = "warning"'})
    run = ujlint("compat", "old", "new", "--format", "markdown")
    assert run.status == 0
    assert "## Breaking changes" in run.stdout
    write({"ujlint.toml": 'per-path-ignores."**/p/" = ["compat", "source"]'})
    run = ujlint("compat", "old", "new", *JSON)
    assert (run.findings, run.json["summary"]["bump"]) == ([], "major")
    write({"new/p/A.java": "package p; public class A { int x = ; }"})
    assert ujlint("compat", "old", "new").status == 1


@pytest.mark.parametrize(
    ("config", "message"),
    [
        ('levels.method-remved = "note"', "did you mean `method-removed`?"),
        ('levels.evolution = "warn"', "did you mean `warning`?"),
        ('per-path-ignores.a = ["deprecated-us"]', "did you mean `deprecated-use`?"),
        ('per-path-ignores.a = "evolution"', "must be a list"),
    ],
)
def test_mistakes_are_named(config, message, write, ujlint):
    write(SIDES | {"ujlint.toml": config})
    for run in ujlint(), ujlint("compat", "old", "new"):
        assert run.status == 2
        assert message in run.stderr
