"""`ujlint.toml`, and how flags override it."""

import codecs
from dataclasses import replace

import pytest
from msgspec import Struct

from upgradej_lint.checks.ownership.libraries.options import OwnershipOptions
from upgradej_lint.checks.upgrade.lock.entries import Lock
from upgradej_lint.engine.findings import Level
from upgradej_lint.running.outcome import Outcome
from upgradej_lint.running.settings import Settings
from upgradej_lint.workspace.config.validation import validated

MONEY = OwnershipOptions(immutable=("com.acme.Money",))
EVERY_KEY = """
version = 1
select = ["syntax-error", "unreadable-file"]
ignore = ["unreadable-file"]
fail-on = "warning"
exclude = ["generated/"]
classpath = ["lib"]
release = 17
encoding = "cp1252"
parser = "javalang"

[aliases]
"com.acme.Owned" = "Rep"
com.acme.Since = "version"

[ownership]
immutable = ["com.acme.Money"]
"""


@pytest.fixture
def settings_of(monkeypatch, write, ujlint):
    """The settings that a run gets from a config and flags."""

    def settings(config, *flags):
        seen = []

        def check(_project, settings, _sources):
            seen.append(settings)
            return Outcome((), (), 0)

        monkeypatch.setattr("upgradej_lint.running.checking.check.check", check)
        write({"ujlint.toml": config, "lib/A.java": "", "other/B.java": ""})
        run = ujlint(*flags)
        assert run.status == 0, run.stderr
        # A table that the file leaves out has its defaults. The lock is no part of the config.
        tables = (each for each in seen[0].options if not isinstance(each, Lock))
        options = tuple(each for each in tables if each != type(each)())
        return replace(seen[0], options=options)

    return settings


@pytest.mark.parametrize(
    "saved",
    [
        EVERY_KEY.encode(),
        codecs.BOM_UTF8 + EVERY_KEY.replace("\n", "\r\n").encode(),
        EVERY_KEY.encode("utf-16"),
    ],
    ids=["plain", "bom-crlf", "utf-16"],
)
def test_every_key_reaches_the_run(saved, settings_of, tmp_path):
    assert settings_of(saved) == Settings(
        rules=frozenset({"syntax-error"}),
        fail_on=Level.WARNING,
        classpath=(tmp_path / "lib",),
        release=17,
        encoding="cp1252",
        parser="javalang",
        aliases={"com.acme.Owned": "Rep", "com.acme.Since": "version"},
        options=(MONEY,),
    )


def test_flags_win(settings_of, tmp_path):
    flags = "--select unreadable-file --fail-on note --classpath other --release 11"
    flags += " --encoding utf-8 --parser tree-sitter --jobs 3"
    assert settings_of(EVERY_KEY, *flags.split()) == Settings(
        rules=frozenset({"unreadable-file"}),
        fail_on=Level.NOTE,
        classpath=(tmp_path / "other",),
        release=11,
        encoding="utf-8",
        parser="tree-sitter",
        aliases={"com.acme.Owned": "Rep", "com.acme.Since": "version"},
        options=(MONEY,),
        jobs=3,
    )


def test_the_ignore_flag_adds_to_the_key(settings_of):
    rules = settings_of('ignore = ["syntax-error"]', "--ignore", "unreadable-file").rules
    assert "unused-suppression" in rules
    assert not rules & {"syntax-error", "unreadable-file"}


@pytest.mark.parametrize(
    ("config", "says"),
    [
        ("select = [", "not valid TOML: "),
        ("selct = []", "unknown key `selct`; did you mean `select`?"),
        ('fail_on = "note"', "unknown key `fail_on`; did you mean `fail-on`?"),
        ("[zzz]", "unknown key `zzz`; choose from `version`, `select`,"),
        ('fail-on = "warn"', "`fail-on`: `warn` is not a valid value; did you mean `warning`?"),
        ('parser = "javalng"', "did you mean `javalang`?"),
        ('select = "source"', '`select` must be a list in square brackets, not "source"'),
        ("ignore = [1]", "each item of `ignore` must be a string in quotes, not 1"),
        ('ignore = ["sorce"]', "`ignore`: no rule or family is named `sorce`; did you mean"),
        ('release = "17"', '`release` must be a whole number, not "17"'),
        ("release = true", "`release` must be a whole number, not true"),
        ("release = 2020-01-01", "`release` must be a whole number"),
        ("release = 7", "`release`: 7 is not a Java release"),
        ('encoding = "windows-1225"', "is not a text encoding; did you mean"),
        ('exclude = ["!"]', "`exclude`: `!` is not a valid pattern"),
        ('aliases = "Rep"', "`aliases` must be a table"),
        ('aliases = {"a.Owned" = "rep"}', "`aliases.a.Owned`: `rep` is not a valid value; did you"),
        ('aliases = {Owned = "Rep"}', "`Owned` is not a qualified name"),
        ("version = 2\nnew-key = 1", "reads format version 1; upgrade ujlint"),
    ],
)
def test_a_bad_config_exits_2_with_one_line(config, says, write, ujlint):
    write({"ujlint.toml": config, "A.java": "class A {}"})
    run = ujlint()
    assert (run.status, run.stdout) == (2, "")
    [line] = run.stderr.splitlines()
    assert line.startswith("error: ujlint.toml: ")
    assert says in line


def test_an_unreadable_config_is_named(ujlint, tmp_path):
    (tmp_path / "ujlint.toml").mkdir()
    assert ujlint().stderr == "error: cannot read ujlint.toml: is a directory\n"


class Family(Struct, frozen=True):
    lowest_level: Level = Level.NOTE


class WithTable(Struct, frozen=True):
    family: Family = Family()


def test_a_nested_table_is_validated_in_the_same_way():
    table = {"family": {"lowest-level": "error"}}
    assert validated(WithTable, table) == WithTable(Family(Level.ERROR))
    with pytest.raises(ValueError, match=r"`family\.lowest`; did you mean `lowest-level`"):
        validated(WithTable, {"family": {"lowest": "error"}})
    with pytest.raises(ValueError, match=r"`family\.lowest-level`: .* did you mean `error`"):
        validated(WithTable, {"family": {"lowest-level": "eror"}})
