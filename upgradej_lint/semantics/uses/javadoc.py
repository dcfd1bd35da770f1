"""The references in documentation comments, and what they resolve to."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Final

from upgradej_lint.semantics.lookup.members import member_class, member_field
from upgradej_lint.semantics.model.class_symbols import ClassSymbol
from upgradej_lint.semantics.model.member_symbols import MethodSymbol
from upgradej_lint.semantics.model.scope import Scope
from upgradej_lint.semantics.model.substitution import erasure
from upgradej_lint.semantics.model.symbols import Symbol
from upgradej_lint.semantics.model.types import ClassType, spell
from upgradej_lint.syntax.source import QUOTED

_REFERENCE: Final = rb"(?P<reference>[\w$\x80-\xff./#]+(?:<[^{}()]*>[#\w$]*)?(?:\([^(){}]*\))?)"
_GAP: Final = rb"(?:\s|(?<=\s)\*(?!/)|(?<=\s)///)+"
_LABEL: Final = rb"(?P<label>(?:[^{}]|\{[^{}]*\})*)"
_INLINE: Final = re.compile(
    rb"\{@(?P<tag>link|linkplain|value)" + _GAP + _REFERENCE + _LABEL + rb"\}"
)
_BLOCK: Final = re.compile(
    rb"(?:\A/\*\*|^[ \t]*(?:\*+|///)?)[ \t]*(?P<whole>@(?P<tag>see|throws|exception)"
    + _GAP + _REFERENCE
    + rb"(?P<label>(?:(?!\s*\*/|\s*</(?i:body)|\s*\n[ \t]*(?:\*+|///)?[ \t]*(?:@|\r?\n|\Z)).)*))",
    re.MULTILINE | re.DOTALL,
)  # fmt: skip
_MARKDOWN: Final = re.compile(
    rb"(?<![\w`\]])(?:\[(?P<label>[^\]\n]+)\])?\[" + _REFERENCE + rb"\](?![(:\[])"
)
# A `@link` in the markup of a snippet, with its attributes.
_ATTRIBUTE: Final = rb"""[ \t]+\w+(?:=(?:"[^"\n]*"|'[^'\n]*'|[^\s"'}]+))?"""
_MARKUP: Final = re.compile(
    rb"(?<=[/\s])@link(?P<label>(?:" + _ATTRIBUTE + rb")*?)[ \t]+target=(?P<quote>[\"']?)"
    + _REFERENCE + rb"(?P=quote)(?P<rest>(?:" + _ATTRIBUTE + rb")*)"
)  # fmt: skip
_CLASS_TAG: Final = re.compile(rb"@(?:serialField\s+\S+|inheritDoc)" + _GAP + _REFERENCE)
_QUOTED: Final = re.compile(QUOTED, re.DOTALL)
_MARGIN: Final = re.compile(r"\s*\n[ \t]*(?:\*+|///)?\s*")


@dataclass(frozen=True, slots=True)
class Link:
    """`tag` is as in `@see`, "snippet" in a snippet's markup, or "" for a link in Markdown.

    The offsets are those of the whole. In a snippet, the `label` is the other attributes.
    """

    start: int
    end: int
    tag: str
    reference: str
    label: str


def links_in(comment: bytes, start: int = 0) -> Iterator[Link]:
    """`comment` stands at `start`."""
    for pattern in _INLINE, _BLOCK, _MARKUP, *[_MARKDOWN] * comment.startswith(b"///"):
        for match in pattern.finditer(comment):
            parts = {k: (v or b"").decode(errors="replace") for k, v in match.groupdict().items()}
            first, last = match.span("whole" if "whole" in parts else 0)
            reference = _MARGIN.sub(" ", parts["reference"]).rstrip(".")
            tag = "snippet" if pattern is _MARKUP else parts.get("tag", "")
            label = parts["label"] + parts.get("rest", "")
            yield Link(start + first, start + last, tag, reference, label)


def doc_comments(code: bytes) -> Iterator[tuple[int, int]]:
    """Where each starts and ends. A run of `///` lines is one comment."""
    run: tuple[int, int] | None = None
    for match in _QUOTED.finditer(code):
        is_line = match[0].startswith(b"///") and not match[0].startswith(b"////")
        if run and not (is_line and code[run[1] : match.start()].isspace()):
            yield run
            run = None
        if is_line:
            run = run[0] if run else match.start(), match.end()
        elif match[0].startswith(b"/**"):
            yield match.span()
    if run:
        yield run


def linked_names(code: bytes) -> set[str]:
    """The simple names that the links in a source start with, or have as parameters."""
    references = []
    for comment in (code[start:end] for start, end in doc_comments(code)):
        references += [each.reference for each in links_in(comment)]
        references += [each.decode(errors="replace") for each in _CLASS_TAG.findall(comment)]
    return set(re.findall(r"(?<![\w$.#])[\w$]+", " ".join(references)))


def referred_to(reference: str, scope: Scope) -> tuple[ClassSymbol | None, list[Symbol]]:
    """The class that it spells, if any, and each declaration that it can mean."""
    holder, mark, member = re.sub(r"<.*>|^[\w.]+/", "", reference).partition("#")
    if not mark and "(" not in holder and (named := _class(holder, scope)):
        return named, [named]
    if not mark:  # The javadoc tool takes a member without its `#` too.
        holder, member = "", holder
    named = _class(holder, scope) if holder else None
    around = scope.owner.enclosing() if scope.owner and not holder else ()
    for owner in [named] if named else around:
        if isinstance(owner, ClassSymbol) and (found := _members(owner, member)):
            return named, found
    return named, []


def _class(name: str, scope: Scope) -> ClassSymbol | None:
    first, *rest = name.split(".")
    found = scope.find_type(first)
    if type(found) is not ClassType:
        return scope.program.class_named(name, scope.file) if rest else None
    symbol: ClassSymbol | None = found.symbol
    for part in rest:
        symbol = symbol and member_class(symbol, part)
    return symbol


def _members(owner: ClassSymbol, member: str) -> list[Symbol]:
    name, bracket, listed = member.partition("(")
    if not bracket and (field := member_field(owner, name)):
        return [field]
    inherited = (m for each in owner.ancestors.values() for m in each.symbol.methods.get(name, ()))
    methods = owner.constructors if name == owner.name else list(inherited)
    if not bracket:
        return [*methods]
    # A parameter may have its name after its type.
    parts = (re.sub(r"(?<=[\w\].])\s+\w+$", "", each.strip()) for each in listed[:-1].split(","))
    wanted = [each.replace("...", "[]").replace(" ", "") for each in parts if each]
    return [each for each in methods if _takes(each, wanted)]


def _takes(method: MethodSymbol, wanted: list[str]) -> bool:
    """A type may be written as it is declared, or erased, and with any part of its package."""
    return method.arity == len(wanted) and all(
        any(
            f".{spell(each, qualified=True)}".endswith(f".{text}")
            for each in (type_, erasure(type_))
        )
        for type_, text in zip(method.parameter_types, wanted, strict=True)
    )
