"""`--baseline` and `--update-baseline`."""

import codecs
import shutil
from pathlib import Path

import pytest

USE = "        Old.old();\n"
OLD = "class Old { @Deprecated static void old() {} }"
BASELINE = ("--baseline", "ujlint.baseline")
UPDATE = (*BASELINE, "--update-baseline")
JSON = ("--format", "json")


def user(name, code=USE):
    return f"class {name} {{\n    void f() {{\n{code}    }}\n}}\n".encode()


@pytest.fixture
def baseline(write, ujlint):
    files = {"a/A.java": user("A"), "b é/B.java": user("B"), "Old.java": OLD, "ujlint.toml": ""}
    root = write(files)
    run = ujlint(*UPDATE, "--fail-on", "warning")
    assert run.status == 0
    assert "Wrote ujlint.baseline: 2 findings (2 added, 0 removed)." in run.stderr
    return root / "ujlint.baseline"


def test_only_new_findings_count(baseline, write, ujlint):
    write({"a/A.java": user("A", "\n\n\tOld . old();\r\n")})
    run = ujlint(*BASELINE, "--fail-on", "warning")
    assert (run.status, run.stderr) == (0, "Checked 3 files: no findings (2 in the baseline).\n")
    write({"a/A.java": user("A", USE * 2)})
    run = ujlint(*BASELINE, *JSON, "--fail-on", "warning")
    assert (run.status, run.findings) == (1, [("a/A.java", 4, "deprecated-use")])
    assert run.json["summary"]["baselined"] == 2


def test_the_key_works_from_any_folder_and_after_any_editor(baseline, write, ujlint):
    baseline.write_bytes(codecs.BOM_UTF8 + baseline.read_bytes().replace(b"\n", b"\r\n"))
    root = write({"ujlint.toml": 'baseline = "ujlint.baseline"'})
    assert ujlint(*JSON, cwd=root / "b é").json["summary"]["baselined"] == 1
    assert ujlint(root, *JSON, cwd=root.parent).json["summary"]["baselined"] == 2
    assert len(ujlint(*JSON, "--no-baseline").findings) == 2


def test_a_partial_update_keeps_the_other_entries(baseline, write, ujlint):
    header, _, second = before = baseline.read_text().splitlines()
    root = write({"a/A.java": user("A", "")})
    (root / "b é/B.java").unlink()
    ujlint(*UPDATE, "a", "--select", "ownership")
    assert baseline.read_text().splitlines() == before
    ujlint(*UPDATE, "a")
    assert baseline.read_text().splitlines() == [header, second]
    ujlint(*UPDATE)
    assert baseline.read_text().splitlines() == [header]


def test_a_file_that_does_not_parse_keeps_its_entries(baseline, write, ujlint):
    before = baseline.read_bytes()
    write({"a/A.java": "class A { int x = ; }"})
    ujlint(*UPDATE, "--select", "evolution")
    assert baseline.read_bytes() == before


def test_a_failed_run_updates_nothing(baseline, write, ujlint):
    before = baseline.read_bytes()
    plugin = """
        from upgradej_lint.api import *
        CHECKS = [on_file(Rule("bad", "team", Level.NOTE, "Raises"))(lambda file: 1 / 0)]
    """
    write({"a/A.java": user("A", ""), "bad.py": plugin})
    assert ujlint(*UPDATE, "--plugin", "bad.py").status == 2
    assert baseline.read_bytes() == before


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"", "not a baseline"),
        (b"\x00\xff\x01", "ujlint.baseline: "),
        (b"# ujlint baseline, format 3\n", "has format 3, but this ujlint reads format 2"),
        (b"# ujlint baseline, format 1\nA.java deprecated-use 12", "damaged: line 2"),
        (b"# ujlint baseline, format 1\n<<<<<<< HEAD\n", "merge conflict"),
    ],
)
def test_a_bad_baseline_is_refused_and_kept(content, message, write, ujlint):
    root = write({"Old.java": OLD, "ujlint.baseline": content})
    for flags in BASELINE, UPDATE:
        run = ujlint(*flags)
        assert run.status == 2
        assert message in run.stderr
    assert (root / "ujlint.baseline").read_bytes() == content


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        (BASELINE, "there is no baseline"),
        (["--update-baseline"], "needs --baseline FILE"),
        ([*UPDATE, "--diff"], "cannot go with"),
        ([*UPDATE, "-o", "ujlint.baseline"], "named twice"),
    ],
)
def test_wrong_flags(flags, message, write, ujlint):
    write({"Old.java": OLD})
    run = ujlint(*flags)
    assert run.status == 2
    assert message in run.stderr


def test_format_1_still_opens(ujlint, tmp_path):
    """The sample is never written anew: users have files like it."""
    root = shutil.copytree(Path(__file__).with_name("baseline_v1"), tmp_path / "project")
    run = ujlint(*BASELINE, cwd=root)
    assert run.stderr == "Checked 1 file: no findings (3 in the baseline).\n"
