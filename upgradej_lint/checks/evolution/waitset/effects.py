"""Whether running a field's initializer may do more than give it a value."""

from collections.abc import Iterator

from upgradej_lint.semantics.body import Body
from upgradej_lint.semantics.constants import constant_of
from upgradej_lint.semantics.symbols import FieldSymbol
from upgradej_lint.syntax import tree


def has_effects(field: FieldSymbol) -> bool:
    file, code = field.file, field.code
    if file is None or code is None or constant_of(field) is not None:
        return False
    body = file.body(field)
    return any(_is_effect(body, node, field) for node in _evaluated(file.lower(code)))


def _evaluated(node: tree.Node) -> Iterator[tree.Node]:
    yield node
    if not isinstance(node, tree.Lambda):
        for child in tree.children(node):
            yield from _evaluated(child)


def _is_effect(body: Body, node: tree.Node, field: FieldSymbol) -> bool:
    if isinstance(node, tree.Unary):
        return node.operator in ("++", "--")
    if isinstance(node, tree.Name | tree.Select) and (access := body.access(node)):
        # JLS 12.4.1: reading another class's static field runs that class's initializers.
        read = access.symbol
        if isinstance(read, FieldSymbol) and read.is_static and read.owner is not field.owner:
            return not read.owner.package.startswith("java.") and constant_of(read) is None
        return not access.is_certain
    return isinstance(node, tree.Call | tree.New | tree.Assignment | tree.Throw)
