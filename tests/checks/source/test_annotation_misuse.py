"""What the fixtures cannot show of `annotation-misuse`: its words, its place and its cost."""

import pytest

from upgradej_lint.semantics.program.files import JavaFile

ONLY = ("--select", "annotation-misuse", "--format", "json")


def test_a_conflict_sits_on_the_second_annotation_and_points_at_the_first(write, ujlint):
    write({"A.java": "class A { @Rep @Peer A next; }"})
    (finding,) = ujlint(*ONLY).json["findings"]
    assert finding["message"] == "`@Peer` contradicts `@Rep`"
    assert (finding["column"], finding["end_column"]) == (16, 21)
    assert [place["column"] for place in finding["related"]] == [11]


def test_code_that_only_has_the_words_is_not_lowered(write, ujlint, monkeypatch):
    source = "/** @version 2 */ class A { int latest(int version) { return version; } }"
    write({"A.java": source})
    monkeypatch.setattr(JavaFile, "lower", lambda *_: pytest.fail("lowered a body"))
    run = ujlint(*ONLY, "--jobs", 1)
    assert (run.status, run.findings) == (0, [])
