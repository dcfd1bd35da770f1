"""Whether the `@deprecated` text sends people somewhere else than the body goes."""

import re
from collections.abc import Callable, Iterator, Sequence
from typing import Final

from upgradej_lint.semantics.model.class_symbols import ClassSymbol
from upgradej_lint.semantics.model.member_symbols import FieldSymbol, MemberSymbol, MethodSymbol
from upgradej_lint.semantics.model.symbols import Symbol
from upgradej_lint.semantics.uses.javadoc import links_in, referred_to
from upgradej_lint.tasks.migrate.inlining.meaning import is_same_member

# What a declaration that is deprecated itself stands for.
LeadsTo = Callable[[Symbol], Sequence[MemberSymbol]]

_LINK: Final = re.compile(r"\{@link(?:plain)?\b[^{}]*(?:\{[^{}]*\}[^{}]*)*\}")
_CODE: Final = re.compile(
    r"\{@code\s((?:[^{}]|\{[^{}]*\})*)\}|<code>(.*?)</code>|`([^`]*)`", re.DOTALL
)
_CALLED: Final = re.compile(r"([A-Za-z_$][\w$]*)\(|#([\w$]+)")
_LAST_WORD: Final = re.compile(r"\s*(?:[\w$]+\.)*([A-Za-z_$][\w$]*)\s*")
_TOLD_TO_USE: Final = re.compile(
    r"\b(?:[Uu]se|of|by|with)\s+(?:[\w$]+\.)*([a-z]+[A-Z][\w$]*)\b(?![.(])"
)
_NO_NAMES: Final = frozenset(
    {"null", "true", "false", "int", "long", "char", "byte", "boolean", "double", "float"}
)


def advised_by(member: FieldSymbol | MethodSymbol) -> list[Symbol]:
    """What its `@deprecated` text links to, and its namesakes in the classes among those."""
    leaving = next(filter(None, (each.deprecation for each in member.enclosing())), None)
    links = links_in(leaving.tag.encode()) if leaving else ()
    named = [each for link in links for each in referred_to(link.reference, member.scope)[1]]
    classes = (each for each in named if isinstance(each, ClassSymbol))
    return [*named, *(each for owner in classes for each in owner.methods.get(member.name, ()))]


def advises_otherwise(
    member: FieldSymbol | MethodSymbol, used: Sequence[MemberSymbol], leads_to: LeadsTo
) -> bool:
    """`used` is all that the replacement calls or reads. One mention of any of it is agreement."""
    leaving = next(filter(None, (each.deprecation for each in member.enclosing())), None)
    verdicts = list(_verdicts(leaving.tag, member, used, leads_to)) if leaving else []
    return bool(verdicts) and not any(verdicts)


def _verdicts(
    tag: str, member: FieldSymbol | MethodSymbol, used: Sequence[MemberSymbol], leads_to: LeadsTo
) -> Iterator[bool]:
    """For each declaration that the text names, whether the replacement uses it."""
    spelled = {name for each in used for name in (each.name, each.owner.name)}
    for link in links_in(tag.encode()):
        named = referred_to(link.reference, member.scope)[1]
        others = [
            each for each in named if getattr(each, "id", "") not in (member.id, member.owner.id)
        ]
        if others:
            yield any(
                _is_used(each, used) for other in others for each in (other, *leads_to(other)[:1])
            )
        elif not named:
            yield re.split(r"[.#]", link.reference.partition("(")[0])[-1] in spelled
    prose = _LINK.sub(" ", tag)
    words = ["".join(each) for each in _CALLED.findall(prose)] + _TOLD_TO_USE.findall(prose)
    quoted = (_LAST_WORD.fullmatch("".join(each)) for each in _CODE.findall(prose))
    words += [each[1] for each in quoted if each]
    own = {member.name, member.owner.name, *(p.name for p in getattr(member, "parameters", ()))}
    yield from (word in spelled for word in words if word in spelled or word not in own | _NO_NAMES)


def _is_used(named: Symbol, used: Sequence[MemberSymbol]) -> bool:
    if isinstance(named, ClassSymbol):
        return any(named.is_subclass_of(e.owner) or e.owner.is_subclass_of(named) for e in used)
    return isinstance(named, MemberSymbol) and any(is_same_member(named, each) for each in used)
