"""Turns a forthcoming method into an ordinary or an abstract one."""

from collections.abc import Iterator
from typing import Final

from upgradej_lint.checks.evolution.transitions.forthcoming import will_be_abstract
from upgradej_lint.editing.tokens import Splice, Token, tokens_between
from upgradej_lint.semantics.model.member_symbols import MethodSymbol
from upgradej_lint.semantics.program.files import JavaFile

# JLS 8.4.3 and 9.4. A private, static or final method never becomes abstract.
_ILLEGAL_IF_ABSTRACT: Final = (b"default", b"synchronized", b"strictfp", b"native")
_ACCESS: Final = (b"public", b"protected")


def promotion(file: JavaFile, method: MethodSymbol) -> Iterator[Splice]:
    for mark in method.marks:
        if mark.name == "Forthcoming":
            yield Splice(mark.annotation.start, mark.annotation.end)
    if method.is_abstract or not will_be_abstract(method):
        return
    header = _header(file, method)
    for token in header:
        if token.text in _ILLEGAL_IF_ABSTRACT:
            yield Splice(token.start, token.end)
    if not method.owner.is_interface:
        yield _abstract_modifier(header)
    if body := method.code:
        end = header[-1].end
        if file.source.code[end : body.start].strip():
            yield from (Splice(end, end, ";"), Splice(body.start, body.end))
        else:
            yield Splice(end, body.end, ";")


def _header(file: JavaFile, method: MethodSymbol) -> list[Token]:
    """What comes before the body, less its comments and the method's annotations."""
    decl = method.decl
    end = decl.body.start if decl.body else decl.end
    return [
        token
        for token in tokens_between(file.source.code, decl.start, end)
        if not token.is_comment
        and not any(a.start <= token.start < a.end for a in decl.annotations)
    ]


def _abstract_modifier(header: list[Token]) -> Splice:
    first = next(token for token in header if token.text not in _ILLEGAL_IF_ABSTRACT)
    if first.text in _ACCESS:
        return Splice(first.end, first.end, " abstract")
    return Splice(first.start, first.start, "abstract ")
