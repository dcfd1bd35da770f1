"""The operators, casts and statements of a client whose operands no longer fit (JLS 14, 15)."""

from collections.abc import Iterator, Sequence
from typing import Final

from upgradej_lint.checks.compat.clients.blame import Fault
from upgradej_lint.checks.compat.clients.causes import RETYPED
from upgradej_lint.checks.compat.clients.compiling.casts import is_castable, is_testable
from upgradej_lint.checks.compat.clients.readings import class_of, source_of
from upgradej_lint.checks.compat.rules.type_kind_changed import TYPE_KIND_CHANGED
from upgradej_lint.checks.compat.rules.type_now_final import TYPE_NOW_FINAL
from upgradej_lint.semantics.lookup.constants import promoted
from upgradej_lint.semantics.model.substitution import erasure, upper_bounds
from upgradej_lint.semantics.model.types import (
    BOOLEAN,
    INT,
    NULL,
    PRIMITIVES,
    VOID,
    ArrayType,
    Primitive,
    Type,
    Unknown,
    spell,
)
from upgradej_lint.semantics.typing.body import Body
from upgradej_lint.semantics.typing.subtyping import Subtyping, unboxed
from upgradej_lint.syntax import tree

_CAUSES: Final = (*RETYPED, TYPE_NOW_FINAL, TYPE_KIND_CHANGED)
_INTEGRAL: Final = frozenset({"byte", "short", "char", "int", "long"})
_NUMERIC: Final = _INTEGRAL | {"float", "double"}
_LOGICAL: Final = frozenset({"boolean"})
# An operator takes operands that all unbox to one of its sets.
_TAKES: Final = {
    **dict.fromkeys(("!", "&&", "||"), (_LOGICAL,)),
    **dict.fromkeys(("~", "<<", ">>", ">>>"), (_INTEGRAL,)),
    **dict.fromkeys(("&", "|", "^"), (_INTEGRAL, _LOGICAL)),
    **dict.fromkeys(("==", "!="), (_NUMERIC, _LOGICAL)),
}
_COMPARISONS: Final = ("==", "!=", "<", ">", "<=", ">=")
# The operands of something, and what it is called.
_Refusal = tuple[Sequence[tree.Expression], str]


def operand_faults(body: Body) -> Iterator[Fault]:
    for node in list(body.bindings.parents):
        for operands, what in _refusals(body, node):
            found = [body.type_of(each) for each in operands]
            if not any(type(bound) is Unknown for each in found for bound in upper_bounds(each)):
                sources = [source_of(body, each) for each in operands]
                named = [class_of(body.cast_type(node))] if isinstance(node, tree.Cast) else []
                problem = f"{what} does not take `{'` and `'.join(map(spell, found))}`"
                at = next((o for o, s in zip(operands, sources, strict=True) if s), operands[0])
                suspects = *sources, *map(class_of, found), *named
                yield Fault(body.file.report_span(at), problem, _CAUSES, suspects)


def _refusals(body: Body, node: tree.Node) -> Iterator[_Refusal]:
    types, type_of = body.types, body.type_of
    match node:
        case tree.Unary(operator=operator, operand=operand):
            if _result(types, operator, [type_of(operand)]) is None:
                yield [operand], f"`{operator}`"
        case tree.Binary(operator=operator, operands=operands):
            result: Type | None = type_of(operands[0])
            for each in operands[1:]:
                result = result and _result(types, operator, [result, type_of(each)])
            if result is None:
                yield operands, f"`{operator}`"
        case tree.Assignment(operator=operator, target=target, value=value) if operator != "=":
            result = _result(types, operator[:-1], [type_of(target), type_of(value)])
            if result is None or not is_castable(types, result, type_of(target)):
                yield [target, value], f"`{operator}`"
        case tree.Cast(operand=operand):
            wanted = body.cast_type(node)
            if not is_castable(types, type_of(operand), wanted):
                yield [operand], f"a cast to `{spell(wanted)}`"
        case tree.InstanceOf(operand=operand):
            written = node.type or (node.pattern and node.pattern.type)
            tested = body.scope_of(node).type_of(written) if written else type_of(operand)
            if not is_testable(types, type_of(operand), tested):
                yield [operand], f"`instanceof {spell(tested)}`"
        case tree.Index(array=array) if not _is_array(type_of(array)):
            yield [array], "`[]`"
        case tree.Select(target=target, name="length") if not body.names.is_type(target):
            access = body.access(node)
            if access and not access.is_certain:
                yield [target], "`.length`"
        case tree.ForEach(iterable=iterable) if not _is_array(type_of(iterable)):
            if not types.is_subtype(type_of(iterable), _named(types, "Iterable")):
                yield [iterable], "`for`"
        case tree.Synchronized(lock=lock) if type(type_of(lock)) is Primitive:
            yield [lock], "`synchronized`"
    for operand, wanted, what in _demands(types, node):
        if not types.is_convertible(type_of(operand), wanted):
            yield [operand], what


def _demands(types: Subtyping, node: tree.Node) -> Iterator[tuple[tree.Expression, Type, str]]:
    """The operands that must convert to one fixed type."""
    if condition := getattr(node, "condition", None) or getattr(node, "guard", None):
        yield condition, BOOLEAN, "a condition"
    match node:
        case tree.Index():
            yield node.index, INT, "an index"
        case tree.NewArray():
            yield from ((each, INT, "an array's length") for each in node.lengths)
        case tree.Throw():
            yield node.value, _named(types, "Throwable"), "`throw`"
        case tree.Try():
            for each in node.resources:
                if held := each.initializer if isinstance(each, tree.Variable) else each:
                    yield held, _named(types, "AutoCloseable"), "`try`"


def _result(types: Subtyping, operator: str, operands: list[Type]) -> Type | None:
    """None if the operator does not apply."""
    string = _named(types, "String")
    if VOID in operands:
        return None
    if operator == "+" and operands[1:] and string in map(erasure, operands):
        return string
    if operator in ("==", "!=") and Primitive not in map(type, operands):
        return BOOLEAN if NULL in operands or is_castable(types, *operands) else None
    names = [primitive.name if (primitive := unboxed(each)) else "" for each in operands]
    if not any(each.issuperset(names) for each in _TAKES.get(operator, (_NUMERIC,))):
        return None
    if operator in _COMPARISONS or "boolean" in names:
        return BOOLEAN
    return PRIMITIVES[promoted(*(names[:1] if operator[0] in "<>" else names))]


def _is_array(type_: Type) -> bool:
    return type(upper_bounds(type_)[0]) is ArrayType


def _named(types: Subtyping, name: str) -> Type:
    return types.program.type_named(f"java.lang.{name}")
