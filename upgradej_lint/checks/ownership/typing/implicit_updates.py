"""The updates that code makes without a call that spells them."""

from collections.abc import Iterator

from upgradej_lint.semantics.model.member_symbols import MethodSymbol
from upgradej_lint.semantics.model.substitution import erasure
from upgradej_lint.semantics.model.types import ClassType
from upgradej_lint.semantics.typing.body import Body
from upgradej_lint.syntax import tree


def written_variables(body: Body) -> Iterator[tree.Expression]:
    for node in list(body.bindings.scopes):
        if isinstance(node, tree.Assignment):
            yield tree.unparenthesized(node.target)
        elif isinstance(node, tree.Unary) and node.operator in ("++", "--"):
            yield tree.unparenthesized(node.operand)


def closed_resources(body: Body) -> Iterator[tuple[tree.Node, tree.Expression, MethodSymbol]]:
    """Each resource of a `try`, its value, and the `close` that is called on it (JLS 14.20.3)."""
    for statement in body.nodes(tree.Try):
        for resource in statement.resources:
            value = resource.initializer if isinstance(resource, tree.Variable) else resource
            type_ = erasure(body.type_of(value)) if value else None
            owners = type_.symbol.lineage() if isinstance(type_, ClassType) else ()
            closes = (m for each in owners for m in each.methods.get("close", ()) if not m.arity)
            if value and (close := next(closes, None)):
                yield resource, value, close
