"""The uses that test a deprecated member itself, which must go on testing it while it exists."""

import re
from typing import Final

from upgradej_lint.semantics.model.class_symbols import ClassSymbol
from upgradej_lint.semantics.model.member_symbols import MemberSymbol, MethodSymbol
from upgradej_lint.semantics.uses.declarations import Use

_SET_UP: Final = re.compile(r"Before\w*|After\w*")
_AFFIX: Final = re.compile(r"Test|Tests|TestCase|IT|Spec")
_SHORTEST_TELLING_NAME: Final = 4


def is_own_test(use: Use, member: MemberSymbol | ClassSymbol) -> bool:
    """Of a use in a test source: it is in a class named for the member's, or a method for it."""
    around = list(use.scope.owner.enclosing()) if use.scope.owner else []
    methods = [
        each for each in around if isinstance(each, MethodSymbol) and not each.owner.is_local
    ]
    if not methods or _is_set_up(methods[0]):
        return False
    name = methods[0].name.lower().replace("_", "")
    own = member.name.lower().replace("_", "")
    owner = member if isinstance(member, ClassSymbol) else member.owner
    if "deprecat" in name or (
        len(own) >= _SHORTEST_TELLING_NAME and own in name and member.name != owner.name
    ):
        return True
    tested = {owner.name, member.outermost.name}
    return any(_is_named_for(each.name, name) for each in around[1:] for name in tested)


def _is_set_up(method: MethodSymbol) -> bool:
    is_annotated = any(_SET_UP.fullmatch(each.type.name) for each in method.decl.annotations)
    return is_annotated or method.is_constructor or method.name in ("", "setUp", "tearDown")


def _is_named_for(suite: str, tested: str) -> bool:
    """As `CartTest`, `TestCart`, `CartTotalTests` and `TestCart_Basics` are for `Cart`."""
    pattern = (
        rf"Test{re.escape(tested)}(?![a-z]).*|{re.escape(tested)}(?![a-z]).*(?:{_AFFIX.pattern})"
    )
    return re.fullmatch(pattern, suite) is not None
