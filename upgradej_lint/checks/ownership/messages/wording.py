"""Phrases that the family's findings share."""

from typing import Final

from upgradej_lint.checks.ownership.libraries.effects import description_help
from upgradej_lint.checks.ownership.universes.lattice import Kind
from upgradej_lint.semantics.model.member_symbols import MethodSymbol
from upgradej_lint.semantics.model.symbols import Symbol
from upgradej_lint.semantics.typing.body import Body
from upgradej_lint.syntax import tree
from upgradej_lint.syntax.span import Related

ADJECTIVES: Final = {Kind.PEER: "peer", Kind.REP: "owned", Kind.READ_ONLY: "read-only"}
_LONGEST_QUOTE: Final = 48


def quoted(body: Body, node: tree.Node) -> str:
    text = " ".join(body.file.text(node).split())
    return f"`{text}`" if len(text) <= _LONGEST_QUOTE else f"`{text[: _LONGEST_QUOTE - 3]}...`"


def because(kind: Kind, cause: Symbol | None) -> Related | None:
    """Points at the declaration that gave a reference its kind."""
    if cause is None or kind is Kind.PEER:
        return None
    if kind is Kind.READ_ONLY and isinstance(cause, MethodSymbol) and cause.mark("Functional"):
        return cause.labelled("read-only because of this functional method")
    return cause.labelled(f"{ADJECTIVES[kind]} here")


def with_description(advice: str, callee: MethodSymbol | None) -> str:
    """Adds how to describe a library's method, if nothing does yet."""
    description = description_help(callee) if callee else ""
    return f"{advice}; {description}" if description else advice
