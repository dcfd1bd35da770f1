"""Mends the grammar's reading of `(a.b) - c` as a cast, which JLS 15.16 rules out.

The subtraction that replaces the cast may bind more loosely than the operators around it, so they
are grouped again. The grammar may also apply the `++` of `(byte) a++` to the cast.
"""

from collections.abc import Iterator
from typing import Final

from msgspec.structs import replace

from upgradej_lint.syntax import tree

_LEVELS: Final = "||", "&&", "|", "^", "&", "== !=", "< > <= >=", "<< >> >>>", "+ -", "* / %"
_PRECEDENCE: Final = {symbol: rank for rank, row in enumerate(_LEVELS) for symbol in row.split()}


def binary(operator: str, operands: list[tree.Expression]) -> tree.Binary:
    node = tree.Binary(operands[0].start, operands[-1].end, operator, tuple(operands))
    for index, operand in enumerate(operands):
        if type(operand) is tree.Binary:
            margin = _PRECEDENCE[operand.operator] - _PRECEDENCE[operator]
            if margin < 0 or (margin == 0 and (index or operand.operator == operator)):
                return _regrouped(list(_flattened(node)))
    return node


def prefixed(node: tree.Unary | tree.Cast) -> tree.Expression:
    """A prefix operator or a cast applies only to the first operand of what follows it."""
    inner = node.operand
    if type(inner) is not tree.Binary:
        return node
    first = prefixed(replace(node, operand=inner.operands[0], end=inner.operands[0].end))
    return binary(inner.operator, [first, *inner.operands[1:]])


def postfixed(node: tree.Unary) -> tree.Expression:
    """A postfix operator applies only to the last operand of what precedes it (JLS 15.14)."""
    inner = node.operand
    if isinstance(inner, tree.Cast | tree.Unary) and inner.start < inner.operand.start:
        last = postfixed(replace(node, start=inner.operand.start, operand=inner.operand))
        return replace(inner, end=node.end, operand=last)
    if isinstance(inner, tree.Binary):
        last = postfixed(replace(node, start=inner.operands[-1].start, operand=inner.operands[-1]))
        return replace(inner, end=node.end, operands=(*inner.operands[:-1], last))
    return node


def _flattened(node: tree.Expression, before: str = "") -> Iterator[tuple[str, tree.Expression]]:
    if type(node) is not tree.Binary:
        yield before, node
        return
    for index, operand in enumerate(node.operands):
        yield from _flattened(operand, node.operator if index else before)


def _regrouped(terms: list[tuple[str, tree.Expression]]) -> tree.Binary:
    """Each term is an operand with the operator before it; there are at least two."""
    split = min(range(len(terms) - 1, 0, -1), key=lambda index: _PRECEDENCE[terms[index][0]])
    left, right = (
        _regrouped(side) if side[1:] else side[0][1] for side in (terms[:split], terms[split:])
    )
    operator = terms[split][0]
    run = left.operands if type(left) is tree.Binary and left.operator == operator else (left,)
    return tree.Binary(left.start, right.end, operator, (*run, right))
