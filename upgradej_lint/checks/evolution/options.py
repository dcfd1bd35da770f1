"""The `[waitset]` and `[migrate]` tables of `ujlint.toml`."""

from __future__ import annotations

import re
from typing import Final

from msgspec import Struct

from upgradej_lint.readers.front_end import DEFAULT_PARSER, JavaSyntaxError
from upgradej_lint.readers.parsers import front_end
from upgradej_lint.syntax import tree
from upgradej_lint.syntax.source import Source

_NAME: Final = r"[\w$]+(?:\.[\w$]+)*"
_KEY: Final = re.compile(rf"({_NAME})(?:#([\w$]+)(?:\(([^()]*)\))?)?")
_PARAMETER: Final = re.compile(rf"({_NAME}(?:\[\])*(?:\.\.\.)?)\s+([\w$]+)(?:\s*=\s*(-?[0-9]+))?")


class WaitSetOptions(Struct, frozen=True):
    """`holds_nothing` are patterns for the files that use no code, but for the project's Java."""

    holds_nothing: tuple[str, ...] = ()


class MigrateOptions(Struct, frozen=True):
    """`rules` has the text of each `MigrationRule` under its key."""

    rules: dict[str, str] = {}


class RuleParameter(Struct, frozen=True):
    """If it has a `value`, the rule is only for the uses that pass that constant."""

    type: str
    name: str
    value: int | None


class MigrationRule(Struct, frozen=True):
    """With no `member` it renames the class `holder`; with no `parameters` it is for a field."""

    key: str
    holder: str
    member: str
    parameters: tuple[RuleParameter, ...] | None
    replacement: str

    @classmethod
    def parse(cls, key: str, text: str) -> MigrationRule:
        """Raises `ValueError`."""
        match = _KEY.fullmatch(key.strip())
        if match is None:
            raise ValueError("write it as `p.Old`, `p.Old#FIELD` or `p.Old#method(int name)`")
        holder, member, listed = match[1], match[2] or "", match[3]
        parameters = (
            None
            if listed is None
            else tuple(map(_parameter, listed.split(",") if listed.strip() else ()))
        )
        text = text.strip().removesuffix(";")
        if member:
            _check_expression(text)
        elif not re.fullmatch(_NAME, text):
            raise ValueError(f"`{text}` is not the qualified name of a class")
        return cls(key, holder, member, parameters, text)


def _parameter(text: str) -> RuleParameter:
    match = _PARAMETER.fullmatch(text.strip())
    if match is None:
        raise ValueError(
            f"`{text.strip()}` must be an erased type and a name, such as `List items`"
        )
    return RuleParameter(
        match[1].replace("...", "[]"), match[2], int(match[3]) if match[3] else None
    )


def calls_constructor(text: str) -> bool:
    return re.match(r"\s*this\s*\(", text) is not None


def _check_expression(text: str) -> None:
    member = f"A() {{ {text}\n; }}" if calls_constructor(text) else f"A a = {text}\n;"
    try:
        unit = front_end(DEFAULT_PARSER).declarations(Source(f"class A {{ {member} }}"))
    except JavaSyntaxError:
        unit = tree.CompilationUnit(0, 0)
    if [len(each.members) for each in unit.classes] != [1] or ";" in Source(text).bare.decode():
        raise ValueError(f"`{text}` is not one Java expression")
