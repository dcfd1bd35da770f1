"""The text that goes with a removed declaration, or with a constructor that becomes private."""

import re
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from typing import Final

from upgradej_lint.editing.tokens import Splice, Token, tokens_between, tokens_of
from upgradej_lint.semantics.model.member_symbols import MethodSymbol
from upgradej_lint.semantics.program.files import JavaFile
from upgradej_lint.syntax import tree

_SPARE_SEMICOLONS: Final = re.compile(rb"(?:[ \t]*;)*")
_RULE: Final = re.compile(rb"//\s*[-=*/_~]{5,}\s*")
_SUPPRESSION: Final = re.compile(rb"(?://|/\*+)\s*ujlint:\s*ignore\b")


def removal(file: JavaFile, node: tree.Node) -> Splice:
    """A declaration or an import, from its Javadoc on. Other comments above may head a section."""
    code, tokens = file.source.code, file.derived(tokens_of)
    doc: tree.Doc | None = getattr(node, "doc", None)
    start = doc.start if doc else node.start
    index = bisect_left(tokens, (start,))
    while index and _is_attached(code, tokens[index - 1], start):
        index -= 1
        start = tokens[index].start
    spare = _SPARE_SEMICOLONS.match(code, node.end)
    return Splice(start, spare.end() if spare else node.end)


def _is_attached(code: bytes, token: Token, start: int) -> bool:
    """Left behind, such a comment would apply to the next declaration."""
    stands_alone = not code[code.rfind(b"\n", 0, token.start) + 1 : token.start].strip()
    if _SUPPRESSION.match(token.text):
        return stands_alone
    return token.is_markdown_doc and stands_alone and code.count(b"\n", token.end, start) == 1


def emptied_rules(file: JavaFile, splices: Sequence[Splice]) -> Iterator[Splice]:
    """The lines such as `//-----` that head a section of which nothing is left."""
    code, cuts = file.source.code, {each.start: each.end for each in splices if not each.text}
    tokens = file.derived(tokens_of)
    rules = [i for i, token in enumerate(tokens) if _RULE.fullmatch(token.text)]
    # One that closes a banner has the banner's text above it.
    for first in (i for i in rules if i and not tokens[i - 1].is_comment):
        index = first + 1
        while index < len(tokens) and tokens[index].start in cuts:
            index = bisect_left(tokens, (cuts[tokens[index].start],))
        is_emptied = first + 1 < index < len(tokens)
        if is_emptied and (index in rules or code[tokens[index].start] == ord("}")):
            yield Splice(
                tokens[first].start, tokens[first].start + len(tokens[first].text.rstrip())
            )


def made_private(file: JavaFile, constructor: MethodSymbol) -> Iterator[Splice]:
    """Its documentation is for callers, who are gone."""
    decl = constructor.decl
    if decl.doc:
        yield Splice(decl.doc.start, decl.doc.end)
    yield from (Splice(a.start, a.end) for a in decl.annotations if a.type.name == "Deprecated")
    header = [
        token
        for token in tokens_between(file.source.code, decl.start, decl.name_at + 1)
        if not token.is_comment
        and not any(a.start <= token.start < a.end for a in decl.annotations)
    ]
    if header[0].text in (b"public", b"protected"):
        yield Splice(header[0].start, header[0].end, "private")
    elif not constructor.is_private:
        yield Splice(header[0].start, header[0].start, "private ")
