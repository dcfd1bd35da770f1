"""The types of a body's values and places, with the versions that they really have.

They differ from Java's for `this`, for an unannotated local, and wherever a type was inferred.
"""

from __future__ import annotations

from dataclasses import dataclass

from msgspec.structs import replace

from upgradej_lint.checks.upgrade.model.versions import VersionType
from upgradej_lint.checks.upgrade.table.declarations import version_of
from upgradej_lint.checks.upgrade.table.rows import VersionTable
from upgradej_lint.checks.upgrade.table.subtyping import seen_as
from upgradej_lint.checks.upgrade.typing.inference import infer
from upgradej_lint.checks.upgrade.typing.version_variables import (
    Inferred,
    Pinned,
    alternatives,
    nearest_versions,
    written_versions,
)
from upgradej_lint.semantics.model.member_symbols import FieldSymbol, MethodSymbol
from upgradej_lint.semantics.model.substitution import (
    Substitution,
    as_super,
    member_type,
    seen_from,
    upper_bounds,
)
from upgradej_lint.semantics.model.symbols import LocalSymbol
from upgradej_lint.semantics.model.types import (
    NULL,
    UNKNOWN,
    ArrayType,
    ClassType,
    Type,
    TypeVariable,
    Unknown,
    Wildcard,
)
from upgradej_lint.semantics.typing import calls
from upgradej_lint.semantics.typing.body import Body
from upgradej_lint.semantics.typing.capture import capture
from upgradej_lint.semantics.typing.expression_types import component_of, element_type
from upgradej_lint.semantics.typing.invocation import parameter_at
from upgradej_lint.semantics.uses.flows import Destination, Origin, Place, Value, flows, leaves
from upgradej_lint.syntax import tree


@dataclass(frozen=True, slots=True)
class _MethodType:
    parameters: tuple[Type, ...] = ()
    result: Type = UNKNOWN
    by_variable_arity: bool = False

    def parameter(self, index: int) -> Type:
        return parameter_at(self.parameters, index, self.by_variable_arity)


class BodyTypes:
    def __init__(self, body: Body, table: VersionTable) -> None:
        self.flows = list(flows(body))
        self._body = body
        self._table = table
        self._initial: dict[tree.Node, list[Value]] = {}
        self._targets: dict[tree.Node, Place] = {}
        self._locals: dict[LocalSymbol, Type] = {}
        self._calls: dict[tree.Node, _MethodType] = {}
        for flow in self.flows:
            if flow.place.destination in (Destination.VARIABLE, Destination.ARRAY_ELEMENT):
                self._initial.setdefault(flow.place.node, []).append(flow.value)
            if flow.value.origin is Origin.EXPRESSION:
                self._targets[flow.value.node] = flow.place

    def of_value(self, value: Value) -> Type:
        match value.origin, value.node:
            case Origin.EXPRESSION, node if isinstance(node, tree.Expression):
                return self._expression(node)
            case Origin.ELEMENT, node if isinstance(node, tree.Expression):
                return element_type(self._body, self._expression(node))
            case Origin.PASSED, tree.Lambda() | tree.MethodReference() as function:
                return self._function(function).parameter(value.index)
            case Origin.RETURNED, tree.MethodReference() as reference:
                return self._call(reference).result
        return self._component(value)

    def _component(self, value: Value) -> Type:
        """Java infers the type arguments of a generic record's pattern, so those tell nothing."""
        component = (
            component_of(self._body, value.node) if isinstance(value.node, tree.Variable) else None
        )
        return member_type(component.type, _seen_from(UNKNOWN, component)) if component else UNKNOWN

    def of_place(self, place: Place) -> Type:
        match place.destination, place.node:
            case Destination.VARIABLE, tree.Variable() as variable:
                return self._local(self._body.local(variable))
            case Destination.ASSIGNED, node if isinstance(node, tree.Expression):
                return self._expression(node)
            case Destination.ARGUMENT, call if isinstance(
                call, calls.CallLike | tree.MethodReference
            ):
                return self._call(call).parameter(place.index)
            case Destination.FUNCTION_RESULT, tree.Lambda() | tree.MethodReference() as function:
                return self._function(function).result
        return place.type

    def receiver(
        self, node: calls.CallLike | tree.MethodReference | tree.Name | tree.Select
    ) -> Type:
        """What a member is asked of. Unknown for a class's name, which carries no version."""
        body = self._body
        if isinstance(node, tree.New | tree.ConstructorCall):
            return self._site(node)
        if isinstance(node, tree.Name):
            access = body.access(node)
            return (
                _as_this(access.site) if access and access.is_certain and access.site else UNKNOWN
            )
        if node.target is None:
            scope = body.scope_of(node)
            found = scope.find_methods(node.name)
            may_be_imported = found.methods or any(
                each.is_static for each in body.file.unit.imports
            )
            holder = found.holder or (None if may_be_imported else scope.this_class)
            return _as_this(holder.type) if holder and found.is_certain else UNKNOWN
        is_type = isinstance(node.target, tree.Name | tree.Select) and not body.access(node.target)
        if isinstance(node.target, tree.Expression) and not is_type:
            return self._expression(node.target)
        is_unbound = isinstance(node, tree.MethodReference) and body.references.is_unbound(node)
        return (
            self._site(node) if isinstance(node, tree.MethodReference) and is_unbound else UNKNOWN
        )

    def _expression(self, node: tree.Expression) -> Type:
        match node:
            case tree.Name() | tree.Select():
                return self._variable(node)
            case tree.Call() | tree.New():
                return self._call(node).result
            case tree.This():
                return _as_this(self._body.type_of(node))
            case tree.Index():
                return _element(self._expression(node.array))
            case tree.Assignment():
                return self._expression(node.value if node.operator == "=" else node.target)
            case tree.NewArray():
                return self._filled(self._body.type_of(node), node.initializer)
            case tree.Parenthesized() | tree.Conditional() | tree.SwitchExpression():
                return _either([self._expression(each) for each in leaves(self._body, node)])
            case tree.Cast() | tree.Super() | tree.Literal():
                return self._body.type_of(node)
        return UNKNOWN

    def _variable(self, node: tree.Name | tree.Select) -> Type:
        access = self._body.access(node)
        if access is None or not access.is_certain:
            return UNKNOWN
        symbol = access.symbol
        if not isinstance(symbol, FieldSymbol):
            return self._local(symbol) if symbol else UNKNOWN
        if symbol.is_static or access.site is None:
            return symbol.type
        site = self._expression(node.target) if isinstance(node, tree.Select) else access.site
        return member_type(symbol.type, _seen_from(site, symbol))

    def _local(self, symbol: LocalSymbol) -> Type:
        """What its declaration leaves unannotated comes from its initializer."""
        if symbol not in self._locals:
            declared = symbol.declared_type
            self._locals[symbol] = declared or UNKNOWN  # What `var x = x` sees.
            if values := self._initial.get(symbol.decl):
                initial = _either([each for v in values for each in alternatives(self.of_value(v))])
                self._locals[symbol] = self._completed(declared, initial) if declared else initial
        return self._locals[symbol]

    def _completed(self, declared: Type, initial: Type) -> Type:
        match declared:
            case ArrayType(element) if initial is not NULL:
                return ArrayType(self._completed(element, _element(initial)))
            case Wildcard(upper=upper) if upper:
                read = initial.upper if type(initial) is Wildcard else initial
                return Wildcard(self._completed(upper, read or UNKNOWN))
            case ClassType(symbol, formals) if initial is not NULL:
                seen = as_super(initial, symbol)
                held = seen.arguments if seen and seen.arguments else (UNKNOWN,) * len(formals)
                arguments = tuple(map(self._completed, formals, held))
                return self._with_versions(replace(declared, arguments=arguments), initial)
        return declared

    def _with_versions(self, declared: ClassType, initial: Type) -> Type:
        own = written_versions(declared)
        if own is None or not own.is_gradual:
            return declared
        match initial:
            case Unknown():
                return UNKNOWN
            case TypeVariable(Inferred(sources=sources)) if sources:
                return Inferred(self._with_versions(declared, each) for each in sources).type
        held = seen_as(self._table, nearest_versions(initial), own.name)
        return Pinned(declared, held[0]).type if held else declared

    def _filled(self, written: Type, initializer: tree.Node | None) -> Type:
        """An unannotated new array has the versions of the elements that it starts with."""
        if type(written) is not ArrayType:
            return written
        if type(written.element) is ArrayType:
            return ArrayType(self._filled(written.element, None))
        own = written_versions(written.element)
        if own is None or not own.is_gradual:
            return written
        values = self._initial.get(initializer, []) if initializer else []
        return ArrayType(Inferred(map(self.of_value, values)).type)

    def _call(self, node: calls.CallLike | tree.MethodReference) -> _MethodType:
        if node not in self._calls:
            self._calls[node] = _MethodType()  # What a cycle sees.
            self._calls[node] = self._method_type(node)
        return self._calls[node]

    def _method_type(self, node: calls.CallLike | tree.MethodReference) -> _MethodType:
        invocation = self._body.invocation(node)
        method, site = invocation.method, self._site(node)
        if method is None:
            return _MethodType(result=site if isinstance(node, tree.New) else UNKNOWN)
        mapping = _seen_from(site, method)
        if mapping is not None:
            mapping |= self._type_arguments(node, method)
        result = member_type(method.result, mapping)
        if method.is_constructor:
            result = member_type(site, mapping) if _has_diamond(node) else site
        elif method.name == "clone" and type(site) is ArrayType:
            result = site
        parameters = tuple(member_type(each, mapping) for each in method.parameter_types)
        return _MethodType(parameters, result, invocation.by_variable_arity)

    def _site(self, node: calls.CallLike | tree.MethodReference) -> Type:
        """The type of the receiver, or of what is created."""
        body = self._body
        if isinstance(node, tree.New):
            return calls.created_type(body, node)
        target = None if isinstance(node, tree.ConstructorCall) else node.target
        is_type = isinstance(target, tree.Name | tree.Select) and not body.access(target)
        if isinstance(target, tree.Expression) and not is_type:
            return self._expression(target)
        if isinstance(node, tree.MethodReference) and body.references.is_unbound(node):
            return self._function(node).parameter(0)
        return body.invocation(node).site or UNKNOWN

    def _type_arguments(
        self, node: calls.CallLike | tree.MethodReference, method: MethodSymbol
    ) -> Substitution:
        if node.type_arguments:
            written = map(self._body.scope_of(node).type_of, node.type_arguments)
            return dict(zip(method.type_parameters, written, strict=False))
        variables = method.type_parameters
        if method.is_constructor and _has_diamond(node):
            variables += method.owner.type_parameters
        if isinstance(node, tree.MethodReference) or not variables:
            return dict.fromkeys(variables, UNKNOWN)
        formal = _MethodType(
            method.parameter_types, by_variable_arity=self._body.invocation(node).by_variable_arity
        )
        passed = [(self._expression(a), formal.parameter(n)) for n, a in enumerate(node.arguments)]
        return infer(variables, passed)

    def _function(self, node: tree.Lambda | tree.MethodReference) -> _MethodType:
        """JLS 9.9, from the place that it flows into."""
        function, place = self._body.function_type(node), self._targets.get(node)
        if function is None or place is None:
            return _MethodType()
        method, target = function.method, self.of_place(place)
        if type(target) is ClassType:
            target = replace(target, arguments=tuple(map(_without_wildcard, target.arguments)))
        mapping = _seen_from(target, method)
        parameters = tuple(member_type(each, mapping) for each in method.parameter_types)
        return _MethodType(parameters, member_type(method.result, mapping))


def _has_diamond(node: tree.Node) -> bool:
    """A constructor reference may infer its type arguments as a diamond does."""
    return isinstance(node, tree.MethodReference) or (isinstance(node, tree.New) and node.diamond)


def _seen_from(site: Type, member: FieldSymbol | MethodSymbol) -> Substitution | None:
    """As `seen_from`, but a receiver that is not known has type arguments that are not."""
    if member.is_static:
        return {}
    owner = member.owner
    for bound in upper_bounds(site):
        if as_super(bound, owner):
            return seen_from(capture(bound), owner)
    return dict.fromkeys(owner.type_parameters, UNKNOWN)


def _as_this(type_: Type) -> Type:
    """The code of a version also runs in its upgrades, so `this` is never exact."""
    if type(type_) is ClassType and (version := version_of(type_.symbol)):
        return Pinned(type_, VersionType(version.name, since=version.number)).type
    return type_


def _either(types: list[Type]) -> Type:
    distinct = [each for each in dict.fromkeys(types) if each is not NULL] or [NULL]
    return Inferred(distinct).type if distinct[1:] else distinct[0]


def _element(array: Type) -> Type:
    first = upper_bounds(array)[0]
    return first.element if type(first) is ArrayType else UNKNOWN


def _without_wildcard(argument: Type) -> Type:
    return argument.upper or argument.lower or UNKNOWN if type(argument) is Wildcard else argument
