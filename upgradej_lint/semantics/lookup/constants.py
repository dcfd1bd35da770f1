"""Constant expressions (JLS 15.29)."""

from __future__ import annotations

import math
import operator
from collections.abc import Callable
from typing import TYPE_CHECKING, Any, Final, NamedTuple, cast

from upgradej_lint.semantics.lookup import type_names
from upgradej_lint.semantics.lookup.members import member_field
from upgradej_lint.semantics.model.member_symbols import FieldSymbol
from upgradej_lint.semantics.model.symbols import LocalSymbol
from upgradej_lint.semantics.model.types import ClassType, Primitive, Type
from upgradej_lint.syntax import tree
from upgradej_lint.syntax.literals import Constant, to_float32, value_of, wrap

if TYPE_CHECKING:
    from upgradej_lint.semantics.model.scope import Scope

_BITS: Final = {"byte": 8, "short": 16, "int": 32, "long": 64}
_COMPARISONS: Final[dict[str, Callable[[Any, Any], bool]]] = {
    "==": operator.eq, "!=": operator.ne, "<": operator.lt,
    "<=": operator.le, ">": operator.gt, ">=": operator.ge,
}  # fmt: skip
_ARITHMETIC: Final[dict[str, Callable[[Any, Any], Any]]] = {
    "+": operator.add, "-": operator.sub, "*": operator.mul, "&": operator.and_,
    "|": operator.or_, "^": operator.xor, "&&": operator.and_, "||": operator.or_,
}  # fmt: skip


class _Value(NamedTuple):
    kind: str
    value: Any


class _NotConstantError(Exception):
    pass


def evaluate(expression: tree.Expression, scope: Scope) -> Constant | None:
    """None unless it is a constant whose value is known. A `char` is its code unit."""
    return _attempt(lambda: _evaluate(expression, scope))


def constant_of(variable: FieldSymbol | LocalSymbol) -> Constant | None:
    """The value of a constant variable (JLS 4.12.4)."""
    return _attempt(lambda: _variable(variable))


def _attempt(compute: Callable[[], _Value]) -> Constant | None:
    try:
        return cast(Constant, compute().value)
    except (_NotConstantError, ArithmeticError, TypeError, ValueError):
        return None


def _evaluate(expression: tree.Expression, scope: Scope) -> _Value:
    match expression:
        case tree.Literal() if (value := value_of(expression)) is not None:
            return _Value(expression.kind, value)
        case tree.Parenthesized():
            return _evaluate(expression.inner, scope)
        case tree.Name() if found := scope.find_variable(expression.name):
            return _variable(found.symbol)
        case tree.Select():
            holder = _qualifier(expression.target, scope)
            if type(holder) is ClassType and (
                field := member_field(holder.symbol, expression.name)
            ):
                return _variable(field)
        case tree.Cast():
            return _converted(
                _evaluate(expression.operand, scope), _kind(scope.type_of(expression.types[0]))
            )
        case tree.Unary():
            return _unary(expression.operator, _evaluate(expression.operand, scope))
        case tree.Binary():
            result, *rest = (_evaluate(operand, scope) for operand in expression.operands)
            for operand in rest:
                result = _binary(expression.operator, result, operand)
            return result
        case tree.Conditional():
            then, otherwise = (_evaluate(e, scope) for e in (expression.then, expression.otherwise))
            chosen = then if _evaluate(expression.condition, scope).value else otherwise
            same = then.kind == otherwise.kind
            return chosen if same else _converted(chosen, promoted(then.kind, otherwise.kind))
    raise _NotConstantError


def _qualifier(expression: tree.Expression, scope: Scope) -> Type | str:
    if isinstance(expression, tree.Select):
        return type_names.inside(_qualifier(expression.target, scope), expression.name, scope)
    if not isinstance(expression, tree.Name) or scope.find_variable(expression.name):
        raise _NotConstantError
    return scope.find_type(expression.name) or expression.name


def _variable(variable: FieldSymbol | LocalSymbol) -> _Value:
    known = variable.outside.program.constant_values
    if variable not in known:
        known[variable] = None  # What a cycle of definitions sees.
        known[variable] = _initial_value(variable) if variable.is_final else None
    if known[variable] is None:
        raise _NotConstantError
    return cast(_Value, known[variable])


def _initial_value(variable: FieldSymbol | LocalSymbol) -> _Value:
    initializer: tree.Expression | tree.Block | None
    if isinstance(variable, LocalSymbol):
        kind = variable.declared_type and _kind(variable.declared_type)
        initializer = variable.decl.initializer
    else:
        kind, code, file = _kind(variable.type), variable.code, variable.file
        initializer = (file.lower(code) if file else code.node) if code else None
    if initializer is None or isinstance(initializer, tree.Block):
        raise _NotConstantError
    value = _evaluate(initializer, variable.outside)
    return _converted(value, kind) if kind else value


def _kind(type_: Type) -> str:
    if type(type_) is Primitive:
        return type_.name
    if type(type_) is ClassType and type_.symbol.key == "java.lang.String":
        return "String"
    raise _NotConstantError


def promoted(*kinds: str) -> str:
    """Numeric promotion (JLS 5.6), by the names of primitive types."""
    return next((kind for kind in ("double", "float", "long") if kind in kinds), "int")


def _converted(constant: _Value, kind: str) -> _Value:
    """JLS 5.1.2 and 5.1.3."""
    value = constant.value
    if "String" in (kind, constant.kind) or "boolean" in (kind, constant.kind):
        if kind != constant.kind:
            raise _NotConstantError
        return constant
    if kind in ("float", "double"):
        return _Value(kind, to_float32(float(value)) if kind == "float" else float(value))
    if isinstance(value, float):
        limit = 1 << (63 if kind == "long" else 31)
        value = 0 if math.isnan(value) else int(max(-limit, min(limit - 1, value)))
    return _Value(kind, value & 0xFFFF if kind == "char" else wrap(value, _BITS[kind]))


def _unary(symbol: str, operand: _Value) -> _Value:
    if symbol == "!":
        return _Value("boolean", not operand.value)
    operations = {"+": operator.pos, "-": operator.neg, "~": operator.invert}
    if symbol not in operations:
        raise _NotConstantError
    kind = promoted(operand.kind)
    return _converted(_Value(kind, operations[symbol](operand.value)), kind)  # type: ignore[operator]


def _binary(symbol: str, left: _Value, right: _Value) -> _Value:
    if symbol == "+" and "String" in (left.kind, right.kind):
        return _Value("String", _text(left) + _text(right))
    if symbol in ("<<", ">>", ">>>"):
        kind = promoted(left.kind)
        bits, distance = _BITS.get(kind, 0), right.value
        value = left.value % (1 << bits) if symbol == ">>>" else left.value
        shifted = value << distance % bits if symbol == "<<" else value >> distance % bits
        return _converted(_Value(kind, shifted), kind)
    kind = left.kind if left.kind in ("boolean", "String") else promoted(left.kind, right.kind)
    one, other = _converted(left, kind).value, _converted(right, kind).value
    if symbol in _COMPARISONS:
        return _Value("boolean", _COMPARISONS[symbol](one, other))
    value = (
        _ARITHMETIC[symbol](one, other) if symbol in _ARITHMETIC else _divide(symbol, one, other)
    )
    return _converted(_Value(kind, value), kind)


def _divide(symbol: str, one: Any, other: Any) -> Any:
    if isinstance(one, int):
        quotient = abs(one) // abs(other) * (1 if (one < 0) == (other < 0) else -1)
        return quotient if symbol == "/" else one - quotient * other
    if other == 0:
        return one * math.copysign(math.inf, other) if symbol == "/" else math.nan
    return one / other if symbol == "/" else math.fmod(one, other)


def _text(constant: _Value) -> str:
    """Floating point is spelt only in the range where Python and Java agree."""
    kind, value = constant
    if kind == "float" or (kind == "double" and not 1e-3 <= abs(value) < 1e7):
        raise _NotConstantError
    return chr(value) if kind == "char" else str(value).lower() if kind == "boolean" else str(value)
