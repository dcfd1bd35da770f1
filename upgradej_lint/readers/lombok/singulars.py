"""`@Singular`: the three methods that a builder has for a collection, in place of one."""

import re
from collections.abc import Iterator
from typing import Final

from upgradej_lint.readers.lombok import nodes
from upgradej_lint.syntax import tree

# The first ending that fits is replaced. One that starts with `^` must be a whole word.
_PLURALS: Final = """
    quizzes:quiz matrices:matrix indices:index vertices:vertex statuses:status aliases:alias
    ^axes:axis analyses:analysis diagnoses:diagnosis theses:thesis synopses:synopsis
    prognoses:prognosis crises:crisis movies:movie
    shoes:shoe children:child ^men:man ^women:woman ^mice:mouse ^lice:louse
    ^oxen:ox ^geese:goose ^feet:foot ^teeth:tooth
    wives:wife lves:lf eaves:eaf arves:arf oes:o sses:ss xes:x ches:ch shes:sh
    ies:y s:
"""
_ARITIES: Final = {"Map": 2, "Table": 3}


def singular_of(plural: str) -> str:
    for pair in _PLURALS.split():
        ending, _, singular = pair.partition(":")
        is_word, ending = ending.startswith("^"), ending.removeprefix("^")
        stem, last = plural[: -len(ending)], plural[-len(ending) :]
        if last.lower() == ending and (not is_word or not stem or last[0].isupper()):
            return stem + (singular.capitalize() if last[0].isupper() else singular)
    return plural


def singular_methods(
    type_: tree.TypeRef, one: str, many: str
) -> Iterator[tuple[str, str, list[nodes.Parameter]]]:
    """For each, what a prefix is put before, the prefix that it must have, and its parameters."""
    if not isinstance(type_, tree.NamedTypeRef):
        return
    shape = match[0] if (match := re.search("(?:Map|Table)$", type_.name)) else ""
    written = [
        each.upper if isinstance(each, tree.WildcardRef) else each for each in type_.arguments
    ]
    parts = [each or nodes.OBJECT for each in written] or [nodes.OBJECT] * _ARITIES.get(shape, 1)
    whole = {
        "Map": "java.util.Map",
        "Table": "com.google.common.collect.Table",
        "": "java.lang.Iterable" if type_.name.startswith("Immutable") else "java.util.Collection",
    }[shape]
    wildcards = [nodes.extending(None if each is nodes.OBJECT else each) for each in parts]
    yield one, "", [(f"part{index}", each) for index, each in enumerate(parts)]
    yield many, "", [(many, nodes.named(whole, *wildcards))]
    yield many, "clear", []
