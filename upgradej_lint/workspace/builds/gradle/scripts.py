"""The text of Gradle scripts. A script is a program: only its usual literal forms are read."""

import re
from collections.abc import Iterator
from pathlib import Path
from typing import Final

from upgradej_lint.workspace.builds.inputs import Inputs, normal
from upgradej_lint.workspace.builds.model import encoding_named, release_named

STRING: Final = r"""["']([^"'\n]*)["']"""
STRINGS: Final = r"""((?:[\s,]*["'][^"'\n]*["'])+)"""
_TEXT: Final = r""""(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'"""
_TEXT_OR_COMMENT: Final = re.compile(rf"({_TEXT})|//[^\n]*|/\*.*?(?:\*/|\Z)", re.DOTALL)
_TEXT_OR_BRACE: Final = re.compile(rf"{_TEXT}|[{{}}]")
_VARIABLE: Final = re.compile(r"""\b(\w+)["'\]]*\s*=\s*(?:["']([^"'\n]*)["']|(\d[\d.]*))""")
_FOLDERS: Final = re.compile(
    r"(?:\b(\w+)[\"'\])]*\s*[.{]\s*)?\b(java|resources)\s*[.{]\s*(?:srcDirs?|setSrcDirs)"
    rf"(?:[\s(\[=+]|listOf|setOf)*{STRINGS}"
)
# The first kind that a script has decides, as it does for javac.
_RELEASES: Final = (
    r"\b(?:options\.)?release(?:\.set\s*\(|\s*=)",
    r"\bsourceCompatibility\s*[=( ]",
    r"\bJavaLanguageVersion\.of\s*\(",
    r"\bjvmToolchain\s*\(",
)
_VALUE: Final = r"""\s*(?:JavaVersion\.(?:VERSION_|toVersion\())?["']?\$?\{?([\w.]+)"""


def script_in(folder: Path, name: str, inputs: Inputs) -> str:
    return code_of(folder / f"{name}.gradle", inputs) or code_of(
        folder / f"{name}.gradle.kts", inputs
    )


def code_of(path: Path, inputs: Inputs) -> str:
    code = _TEXT_OR_COMMENT.sub(lambda match: match[1] or " ", inputs.text(path))
    if "\0" in code:
        inputs.pass_over(path, "not a text file")
        return ""
    return code


def block_end(script: str, start: int) -> int:
    """Just past the brace that closes the one at `start`."""
    depth = 0
    for token in _TEXT_OR_BRACE.finditer(script, start):
        depth += {"{": 1, "}": -1}.get(token[0], 0)
        if depth == 0:
            return token.end()
    return len(script)


def split_blocks(script: str, opening: str) -> tuple[str, str]:
    """What is in the blocks that this pattern opens, and the rest."""
    inside, outside, end = [], [], 0
    for match in re.finditer(rf"\b(?:{opening})\s*\{{", script):
        if match.start() >= end:
            outside.append(script[end : match.start()])
            end = block_end(script, match.end() - 1)
            inside.append(script[match.end() : end - 1])
    return "\n".join(inside), "\n".join([*outside, script[end:]])


def variables_of(script: str) -> dict[str, str]:
    return {name: text or number for name, text, number in _VARIABLE.findall(script)}


def _value(expression: str, variables: dict[str, str]) -> str | None:
    name = re.sub(
        r"^(?:(?:rootProject|project|ext)\.)+|(?:\.(?:get|toInt\w*)(?:\(\))?)+$", "", expression
    )
    return variables.get(name)


def expand(text: str, variables: dict[str, str]) -> str:
    return re.sub(
        r"\$\{([^{}]+)\}|\$(\w+)", lambda m: _value(m[1] or m[2], variables) or m[0], text
    )


def release_of(script: str, variables: dict[str, str]) -> int | None:
    for form in _RELEASES:
        stated = (_value(text, variables) or text for text in re.findall(form + _VALUE, script))
        if releases := list(filter(None, map(release_named, stated))):
            return max(releases)
    return None


def encoding_of(script: str) -> str | None:
    """Only if it states just one, since which task each is for is not read."""
    stated = set(map(encoding_named, re.findall(rf"\boptions\*?\.encoding\s*=\s*{STRING}", script)))
    return stated.pop() if len(stated) == 1 else None


def folders_of(place: Path, script: str, kind: str) -> Iterator[tuple[str, Path]]:
    """Each with the word before it, which usually names its source set."""
    for owner, found, listed in _FOLDERS.findall(script):
        if found == kind:
            yield from ((owner, normal(place / name)) for name in re.findall(STRING, listed))
