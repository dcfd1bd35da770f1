"""Writes out each `{@inheritDoc}` whose text is in a method that goes."""

import re
from collections.abc import Iterator
from typing import Final, NamedTuple

from upgradej_lint.editing.javadoc import IsGone, Place, documented, mended_text
from upgradej_lint.editing.tokens import Splice, spliced
from upgradej_lint.editing.whitespace import outermost
from upgradej_lint.semantics.lookup.overriding import overridden_by
from upgradej_lint.semantics.model.member_symbols import MethodSymbol
from upgradej_lint.semantics.program.files import JavaFile, file_of
from upgradej_lint.semantics.uses.javadoc import referred_to

_INHERIT: Final = re.compile(rb"\{@inheritDoc(?:\s+(?P<parent>[\w$.]+))?\s*\}")
_BLOCK_TAG: Final = re.compile(
    rb"(?:/\*\*|\n[ \t]*(?:\*+|///)?)[ \t]*"
    rb"(?P<tag>@(?:(?P<kind>param|throws|exception)\s+(?P<name>\S+)|\w+))"
)
_OPENING: Final = re.compile(rb"/\*\*+|///")
_MARGIN: Final = re.compile(r"[ \t]*\r?\n[ \t]*(?:\*+|///)?")


class _Section(NamedTuple):
    """The main description or a block tag. Its text is from `start` on, after the tag."""

    key: str
    tag_at: int
    start: int
    end: int


def written_out_docs(file: JavaFile, is_gone: IsGone) -> Iterator[Splice]:
    code = file.source.code
    for method in file.derived(_comments) if b"{@inheritDoc" in code else ():
        for section in _sections(method):
            for tag in _INHERIT.finditer(code, section.start, section.end):
                text = _lost_text(method, section.key, tag, method, is_gone)
                if text is not None:
                    yield _in_place_of(tag, section, text, code)


def _lost_text(
    method: MethodSymbol, key: str, tag: re.Match[bytes], heir: MethodSymbol, is_gone: IsGone
) -> str | None:
    """What `tag` stands for in `method`, written for `heir`. None if `heir` can keep the tag."""
    above = overridden_by(method)
    if tag["parent"]:
        parent, _ = referred_to(tag["parent"].decode(), method.scope)
        above = [each for each in above if parent and parent.is_subclass_of(each.owner)]
    source = next((each for each in above if not each.file or _section(each, key)), None)
    if source is None or not is_gone(source):
        is_orphan = above and all(map(is_gone, above))
        is_misnamed = tag["parent"] and any(each.owner is parent for each in filter(is_gone, above))
        return "" if is_orphan else "{@inheritDoc}" if is_misnamed else None
    section, code = _section(source, key), file_of(source).source.code
    assert section
    place = section.start, section.end
    splices = list(mended_text(code, place, source.scope, is_gone, heir.scope))
    for inner in _INHERIT.finditer(code, *place):
        text = _lost_text(source, key, inner, heir, is_gone)
        splices.append(Splice(*inner.span(), "{@inheritDoc}" if text is None else text))
    whole = [Splice(0, section.start), *outermost(splices), Splice(section.end, len(code))]
    return _MARGIN.sub("\n", spliced(code, whole).decode(errors="replace")).strip()


def _in_place_of(tag: re.Match[bytes], section: _Section, text: str, code: bytes) -> Splice:
    """A block tag that would be left with no text goes."""
    before = code[code.rfind(b"\n", 0, tag.start()) + 1 : tag.start()].decode(errors="replace")
    indent = before[: len(before) - len(before.lstrip())]
    if text:
        margin = {"//": "///", "/*": " *"}.get(before.lstrip()[:2], "*")
        return Splice(*tag.span(), text.replace("\n", f"\n{indent}{margin}"))
    rest = _INHERIT.sub(b"", code[section.start : section.end]).decode(errors="replace")
    is_empty = section.key and not _MARGIN.sub("", rest).strip()
    return Splice(section.tag_at if is_empty else tag.start(), tag.end())


def _section(method: MethodSymbol, key: str) -> _Section | None:
    """If it has any text."""
    code = file_of(method).source.code
    found = (each for each in _sections(method) if each.key == key)
    return next((each for each in found if code[each.start : each.end].strip(b" \t\r\n*/")), None)


def _sections(method: MethodSymbol) -> Iterator[_Section]:
    file = file_of(method)
    place = file.derived(_comments).get(method)
    if place is None:
        return
    code, (first, last) = file.source.code, place
    if code.startswith(b"/**", first):
        last = first + len(code[first : last - 1].rstrip(b"*"))
    opening = _OPENING.match(code, first)
    key, tag_at, start = "", first, opening.end() if opening else first
    for tag in _BLOCK_TAG.finditer(code, first, last):
        yield _Section(key, tag_at, start, max(start, tag.start()))
        key, tag_at, start = _key(tag, method), tag.start("tag"), tag.end()
    yield _Section(key, tag_at, start, max(start, last))


def _comments(file: JavaFile) -> dict[MethodSymbol, Place]:
    return {
        subject: (start, end)
        for (start, end), subject in documented(file)
        if isinstance(subject, MethodSymbol)
        if not file.source.bare[end : subject.decl.start].strip()
    }


def _key(tag: re.Match[bytes], method: MethodSymbol) -> str:
    """Parameters correspond by position, since an overriding method may rename them."""
    if not tag["kind"]:
        return tag["tag"].decode()
    name = tag["name"].decode(errors="replace")
    if tag["kind"] != b"param":
        return f"@throws {name.rpartition('.')[2]}"
    names = [each.name for each in method.parameters]
    names += [f"<{each.name}>" for each in method.type_parameters]
    return f"@param {names.index(name) if name in names else name}"
