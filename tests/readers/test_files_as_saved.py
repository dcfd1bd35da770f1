"""A file gives the same findings, at the same line and column, however an editor saved it."""

import codecs

import pytest

SOURCE = """\
import java.util.*;
/** Größe. */
class Café {
    private final @Rep List<String> naïve = new ArrayList<>();
    List<String> get() { String s = "é"; return naïve; }
    Object old() { return new Date(1, 2, 3); }
}
"""
PLACES = [(5, 49, "ownership-mismatch"), (6, 27, "deprecated-use")]

SAVED = {
    "utf-8": lambda text: text.encode(),
    "utf-8 with a mark": lambda text: codecs.BOM_UTF8 + text.encode(),
    "utf-16": lambda text: text.encode("utf-16"),
    "utf-16-be with a mark": lambda text: codecs.BOM_UTF16_BE + text.encode("utf-16-be"),
    "utf-16 with no mark": lambda text: text.encode("utf-16-le"),
    "windows-1252": lambda text: text.encode("cp1252"),
    "crlf": lambda text: text.replace("\n", "\r\n").encode(),
    "cr": lambda text: text.replace("\n", "\r").encode(),
    "mixed line ends": lambda text: text.replace(";\n", ";\r\n").replace("{\n", "{\r").encode(),
    "tabs and form feeds": lambda text: text.replace("    ", "\t\f\t\t").encode(),
    "a final ctrl-z": lambda text: text.encode() + b"\x1a",
    "an emoji before the column": lambda text: text.replace('"é"', '"😀"').encode(),
    "escapes": lambda text: (
        text.replace("class", "cl\\u0061ss")
        .replace("> naïve", "> na\\uu00efve")
        .replace("@Rep", "\\u0040R\\u0065p")
        .encode()
    ),
}


def places(run):
    return [(each["line"], each["column"], each["rule"]) for each in run.json["findings"]]


@pytest.mark.parametrize("parser", ["tree-sitter", "javalang"])
@pytest.mark.parametrize("way", SAVED)
def test_the_findings_are_those_of_a_clean_file(way, parser, write, ujlint):
    write({"my sources/Café.java": SAVED[way](SOURCE)})
    run = ujlint("--format", "json", "--parser", parser)
    assert places(run) == PLACES
    assert {each["path"] for each in run.json["findings"]} == {"my sources/Café.java"}


@pytest.mark.parametrize("way", SAVED)
def test_a_fix_keeps_every_byte_outside_its_edit(way, write, ujlint):
    root = write({"clean/A.java": SOURCE.encode(), "saved/A.java": SAVED[way](SOURCE)})
    for folder in "clean", "saved":
        assert ujlint("--fix", cwd=root / folder).status == 0
    fixed = (root / "clean/A.java").read_text("utf-8")
    assert fixed != SOURCE
    assert (root / "saved/A.java").read_bytes() == SAVED[way](fixed)


def test_the_encoding_option_settles_a_code_page(write, ujlint):
    """Read as Windows-1252, the second byte of this character would escape the quote."""
    text = 'class A { String s = "表"; Object o = new java.util.Date(1, 2, 3); }'
    write({"A.java": text.encode("shift_jis")})
    assert places(ujlint("--format", "json", "--encoding", "shift_jis")) == [
        (1, 38, "deprecated-use")
    ]


@pytest.mark.parametrize("content", [b"", codecs.BOM_UTF8, b"\r\n", b"\x1a", b"// only this"])
def test_an_empty_file_is_clean(content, write, ujlint):
    write({"A.java": content})
    run = ujlint("--format", "json")
    assert (run.status, run.findings, run.json["summary"]["files"]) == (0, [], 1)


def test_a_space_that_java_does_not_allow_is_shown(write, ujlint):
    write({"A.java": "class A { int\u00a0x; }"})
    assert "unexpected `\\u00a0`" in ujlint().stdout


@pytest.mark.parametrize(
    ("code", "rules"),
    [
        ('String s = "a\0b";', []),
        ("char c = '\0';", []),
        ('String s = """\n\0""";', []),
        ("/* \0 */ // \0 x", []),
        ("int i = 1 \0;", ["syntax-error"]),
    ],
)
def test_a_nul_may_stand_in_a_literal_or_a_comment(ujlint, write, code, rules):
    write({"A.java": f"package p;\n\npublic class A {{\n    {code}\n}}\n"})
    assert [rule for *_, rule in ujlint("check", "--format", "json").findings] == rules
