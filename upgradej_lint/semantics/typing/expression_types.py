"""The type of each kind of expression (JLS 15), and of the variables that have none written."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING, Any, Final

from upgradej_lint.semantics.lookup.constants import promoted
from upgradej_lint.semantics.model.member_symbols import FieldSymbol
from upgradej_lint.semantics.model.substitution import (
    Substitution,
    as_super,
    erasure,
    instantiated,
    member_type,
    seen_from,
    upper_bounds,
)
from upgradej_lint.semantics.model.symbols import LocalSymbol
from upgradej_lint.semantics.model.types import (
    BOOLEAN,
    INT,
    NULL,
    PRIMITIVES,
    UNKNOWN,
    VOID,
    ArrayType,
    ClassType,
    Type,
    Wildcard,
    marks_of,
    with_marks,
)
from upgradej_lint.semantics.typing.capture import capture
from upgradej_lint.semantics.typing.functions import match_parameters
from upgradej_lint.semantics.typing.lattice import lub
from upgradej_lint.semantics.typing.names import Access
from upgradej_lint.semantics.typing.subtyping import unboxed
from upgradej_lint.syntax import tree

if TYPE_CHECKING:
    from upgradej_lint.semantics.typing.body import Body

_STRING: Final = "java.lang.String"
_RANGES: Final = {"byte": range(-128, 128), "short": range(-32768, 32768), "char": range(65536)}


def type_before_capture(body: Body, node: tree.Expression) -> Type:
    return _RULES[type(node)](body, node)


def _literal(body: Body, node: tree.Literal) -> Type:
    if node.kind == "String":
        return body.program.type_named(_STRING)
    return PRIMITIVES.get(node.kind, NULL)


def _variable(body: Body, node: tree.Name | tree.Select) -> Type:
    access = body.names.meaning(node)
    if not isinstance(access, Access):
        return UNKNOWN
    symbol, site = access.symbol, access.site
    if type(symbol) is LocalSymbol:
        return body.variable_type(symbol)
    if type(symbol) is not FieldSymbol:
        return INT if access.is_certain else UNKNOWN
    if site is None or symbol.is_static:
        return symbol.type
    return member_type(symbol.type, seen_from(site, symbol.owner))


def _this(body: Body, node: tree.This) -> Type:
    scope = body.scope_of(node)
    named = (
        scope.class_of(node.qualifier)
        if node.qualifier
        else scope.this_class and scope.this_class.type
    )
    return named.symbol.type if type(named) is ClassType else UNKNOWN


def _super(body: Body, node: tree.Super) -> Type:
    scope = body.scope_of(node)
    owner = scope.this_class
    if node.qualifier:
        named = scope.class_of(node.qualifier)
        if type(named) is not ClassType or owner is None:
            return UNKNOWN
        if named.symbol.is_interface:
            return as_super(owner.type, named.symbol) or UNKNOWN
        owner = named.symbol
    return owner.supertypes[0] if owner and owner.supertypes else UNKNOWN


def _call(body: Body, node: tree.Call | tree.New) -> Type:
    if type(node) is tree.New and node.body:
        return body.bindings.classes[node.body].type
    return result_type(body, node)


def result_type(body: Body, node: tree.Call | tree.New) -> Type:
    selection = body.selection(node)
    if not selection.is_poly and not selection.is_erased:
        return selection.result
    body.poly.settle(node)
    result = instantiated(selection.result)
    return erasure(result) if selection.is_erased else result


def _index(body: Body, node: tree.Index) -> Type:
    array = upper_bounds(body.type_of(node.array))[0]
    return array.element if type(array) is ArrayType else UNKNOWN


def _unary(body: Body, node: tree.Unary) -> Type:
    if node.operator == "!":
        return BOOLEAN
    operand = body.type_of(node.operand)
    return operand if node.operator in ("++", "--") else _promotion([operand])


def _promotion(operands: list[Type]) -> Type:
    primitives = [unboxed(each) for each in operands]
    if BOOLEAN in primitives:
        return BOOLEAN
    if None in primitives:
        return UNKNOWN
    return PRIMITIVES[promoted(*(each.name for each in primitives if each))]


def _binary(body: Body, node: tree.Binary) -> Type:
    operator, operands = node.operator, node.operands
    if operator in ("==", "!=", "<", ">", "<=", ">=", "&&", "||"):
        return BOOLEAN
    string = body.program.type_named(_STRING)
    if operator == "+" and any(type(e) is tree.Literal and e.kind == "String" for e in operands):
        return string
    types = [body.type_of(each) for each in (operands[:1] if operator[0] in "<>" else operands)]
    if operator == "+" and any(erasure(each) == string for each in types):
        return string
    return _promotion(types)


def _branches(body: Body, node: tree.Conditional | tree.SwitchExpression) -> Type:
    """JLS 15.25, 15.28.1. Where it is a poly expression this is still a type that its value has."""
    branches = body.poly.branches(node)
    types = [body.type_of(each) for each in branches]
    if len(set(types)) == 1:
        return types[0]
    primitives = [unboxed(each) for each in types]
    if None in primitives or not types:
        return lub(body.types, [body.types.boxed(each) for each in types])
    names = {each.name for each in primitives if each}
    for narrow, values in _RANGES.items():
        if narrow in names and all(
            (primitive and primitive.name in (narrow, "byte" if narrow == "short" else narrow))
            or (type_ is INT and body.scope_of(branch).constant(branch) in values)
            for branch, type_, primitive in zip(branches, types, primitives, strict=True)
        ):
            return PRIMITIVES[narrow]
    return _promotion(types)


def _function(body: Body, node: tree.Lambda | tree.MethodReference) -> Type:
    function = body.function_type(node)
    return function.interface if function else UNKNOWN


def _class_literal(body: Body, node: tree.ClassLiteral) -> Type:
    named = body.types.boxed(erasure(body.scope_of(node).type_of(node.type)))
    class_ = body.program.type_named("java.lang.Class")
    return ClassType(class_.symbol, (named,)) if type(class_) is ClassType else UNKNOWN


_RULES: Final[dict[type, Callable[[Body, Any], Type]]] = {
    tree.Literal: _literal,
    tree.Name: _variable,
    tree.Select: _variable,
    tree.This: _this,
    tree.Super: _super,
    tree.Call: _call,
    tree.New: _call,
    tree.ConstructorCall: lambda body, node: VOID,
    tree.NewArray: lambda body, node: body.scope_of(node).type_of(node.type),
    tree.ArrayInitializer: lambda body, node: body.poly.target_of(node) or UNKNOWN,
    tree.Index: _index,
    tree.Assignment: lambda body, node: body.place_type(node.target),
    tree.Unary: _unary,
    tree.Binary: _binary,
    tree.Conditional: _branches,
    tree.SwitchExpression: _branches,
    tree.Cast: lambda body, node: body.cast_type(node),
    tree.InstanceOf: lambda body, node: BOOLEAN,
    tree.Lambda: _function,
    tree.MethodReference: _function,
    tree.ClassLiteral: _class_literal,
    tree.Parenthesized: lambda body, node: body.type_of(node.inner),
    tree.Annotation: lambda body, node: body.scope_of(node).type_of(node.type),
}


def inferred_variable_type(body: Body, variable: tree.Variable) -> Type:
    """For `var`, an implicit lambda parameter or a multi-catch parameter."""
    parent, scope = body.parent(variable), body.scope_of(variable)
    if variable.type:
        return lub(
            body.types, [scope.type_of(each) for each in (variable.type, *variable.alternatives)]
        )
    if isinstance(parent, tree.Lambda):
        function = body.poly.function_of(parent)
        index = parent.parameters.index(variable)
        return instantiated(function.parameters[index]) if function else UNKNOWN
    if isinstance(parent, tree.ForEach):
        return element_type(body, body.type_of(parent.iterable))
    if isinstance(parent, tree.RecordPattern):
        return matched_type(body, variable)
    return body.type_of(variable.initializer) if variable.initializer else UNKNOWN


def element_type(body: Body, iterable: Type) -> Type:
    """What a for-each over it yields (JLS 14.14.2)."""
    first = capture(upper_bounds(iterable)[0])
    if type(first) is ArrayType:
        return first.element
    interface = body.program.type_named("java.lang.Iterable")
    if type(interface) is not ClassType:
        return UNKNOWN
    supertype = as_super(first, interface.symbol) or as_super(iterable, interface.symbol)
    if supertype is None:
        return UNKNOWN
    return supertype.arguments[0] if supertype.arguments else body.program.object


def matched_type(body: Body, pattern: tree.Pattern) -> Type:
    """The type of the value that a pattern is matched against."""
    parent = body.parent(pattern)
    if isinstance(parent, tree.InstanceOf):
        return body.type_of(parent.operand)
    if isinstance(parent, tree.Case):
        switch = body.parent(parent)
        assert isinstance(switch, tree.Switch | tree.SwitchExpression)
        return body.type_of(switch.selector)
    assert isinstance(parent, tree.RecordPattern)
    record, component = capture(record_type(body, parent)), component_of(body, pattern)
    return member_type(component.type, seen_from(record, component.owner)) if component else UNKNOWN


def component_of(body: Body, pattern: tree.Pattern) -> FieldSymbol | None:
    """The record component that a nested pattern matches."""
    parent = body.parent(pattern)
    if not isinstance(parent, tree.RecordPattern):
        return None
    record = body.scope_of(parent).class_of(parent.type)
    if type(record) is not ClassType or len(record.symbol.decl.components) != len(
        parent.components
    ):
        return None
    name = record.symbol.decl.components[parent.components.index(pattern)].name
    return record.symbol.fields.get(name)


def record_type(body: Body, pattern: tree.RecordPattern) -> Type:
    """JLS 18.5.5: a generic record's arguments come from the value that is matched."""
    written = body.scope_of(pattern).type_of(pattern.type)
    if type(written) is not ClassType or not written.is_raw:
        return written
    symbol = written.symbol
    found: Substitution = {}
    for bound in upper_bounds(matched_type(body, pattern)):
        if type(bound) is ClassType and (formal := as_super(symbol.type, bound.symbol)):
            match_parameters(formal, bound, found)
    arguments = tuple(found.get(each, Wildcard()) for each in symbol.type_parameters)
    return with_marks(ClassType(symbol, arguments), marks_of(written))
