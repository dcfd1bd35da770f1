"""The patterns that name classes and methods, in the JDK's table and in `ujlint.toml`."""

from __future__ import annotations

import re
from functools import cache
from typing import TYPE_CHECKING, Final

from msgspec import Struct

if TYPE_CHECKING:
    from upgradej_lint.semantics.model.member_symbols import MethodSymbol

CONSTRUCTOR: Final = "new"

_NAME: Final = r"(?!\d)[\w$*]+"
_DOTTED: Final = rf"{_NAME}(?:\.{_NAME})*"
_PARAMETER: Final = rf"\s*{_DOTTED}(?:\[\])*(?:\.\.\.)?\s*"
_METHOD: Final = (
    rf"(?P<name>{_NAME})"
    rf"(?:/(?P<arity>[0-9]{{1,3}})|\((?P<parameters>{_PARAMETER}(?:,{_PARAMETER})*|)\))?"
    r"(?::(?P<argument>[1-9][0-9]{0,2}))?"
)
_QUALIFIER: Final = r"[\w$]+\."


class MethodPattern(Struct, frozen=True):
    """`name`, `name/2` or `name(int,*)`. `argument` is the index that a trailing `:N` names."""

    name: str
    arity: int | None
    parameters: str | None
    argument: int | None

    def matches(self, method: MethodSymbol) -> bool:
        # `*` leaves constructors out, because most of them keep what they are given.
        if method.is_constructor:
            is_named = self.name in (CONSTRUCTOR, method.name)
        else:
            is_named = glob_matches(self.name, method.name)
        if not is_named or self.arity not in (None, method.arity):
            return False
        return self.parameters is None or glob_matches(
            self.parameters, _simple_names(",".join(method.erased_parameters))
        )


@cache
def method_pattern(text: str) -> MethodPattern | None:
    """None if it is malformed."""
    found = re.fullmatch(_METHOD, text)
    if found is None:
        return None
    name, arity, parameters, argument = found.groups()
    return MethodPattern(
        name,
        int(arity) if arity else None,
        parameters and _simple_names(parameters),
        int(argument) - 1 if argument else None,
    )


def is_class_pattern(text: str) -> bool:
    return re.fullmatch(_DOTTED, text) is not None


def glob_matches(glob: str, name: str) -> bool:
    """Only `*` is special: `fnmatch` would misread the brackets of an array type."""
    return _compiled(glob).fullmatch(name) is not None if "*" in glob else glob == name


@cache
def _compiled(glob: str) -> re.Pattern[str]:
    return re.compile(".*".join(map(re.escape, re.split(r"\*+", glob))))


def _simple_names(parameters: str) -> str:
    return re.sub(_QUALIFIER, "", "".join(parameters.split()).replace("...", "[]"))
