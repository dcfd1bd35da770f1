"""Whether the code around a creation can take another class, or needs a cast to keep its type."""

from typing import Final

from upgradej_lint.checks.upgrade.renaming.substitutes import is_alike
from upgradej_lint.semantics.model.class_symbols import ClassSymbol
from upgradej_lint.semantics.model.types import ArrayType, ClassType, Primitive, Type, Unknown
from upgradej_lint.semantics.typing import calls
from upgradej_lint.semantics.typing.body import Body
from upgradej_lint.semantics.uses.flows import Destination, Origin, Place, flows
from upgradej_lint.syntax import tree

_STRING: Final = "java.lang.String"
_NAME_GETTERS: Final = ("getName", "getSimpleName")


class Contexts:
    def __init__(self, body: Body) -> None:
        self._body = body
        found = list(flows(body))
        self._places = {f.value.node: f.place for f in found if f.value.origin is Origin.EXPRESSION}
        self._results = {f.value.node: f.place for f in found if f.value.origin is Origin.RETURNED}

    def place_of(self, node: tree.New | tree.MethodReference) -> Place | None:
        """Where the new object goes."""
        return (self._places if isinstance(node, tree.New) else self._results).get(node)

    def accepts(self, node: tree.New | tree.MethodReference, new: ClassType) -> bool:
        """Whether nothing around it is typed, inferred or chosen otherwise if its type is `new`."""
        body = self._body
        if place := self.place_of(node):
            return self.is_fixed(place) and body.types.is_convertible(new, place.type)
        if isinstance(node, tree.MethodReference):
            return self._has_fixed_target(node)
        match user := self.user_of(node):
            case tree.ExpressionStatement() | tree.For() | tree.Binary(operator="+"):
                return True
            case tree.Lambda():
                return body.function_type(user) is not None
            case tree.Call():
                return self._has_same_method(user, new.symbol)
        return False

    def user_of(self, node: tree.Node) -> tree.Node | None:
        parent = self._body.parent(node)
        return self.user_of(parent) if isinstance(parent, tree.Parenthesized) else parent

    def is_fixed(self, place: Place) -> bool:
        """Whether its type does not depend on the value's."""
        if type(place.type) is Unknown:
            return False
        match place.destination, place.node:
            case Destination.VARIABLE, tree.Variable() as variable:
                is_pattern = isinstance(self._body.parent(variable), tree.InstanceOf | tree.Case)
                return variable.type is not None and not is_pattern
            case Destination.ARGUMENT, tree.Call() | tree.New() | tree.ConstructorCall() as call:
                return self._is_only_choice(call)
            case Destination.ARGUMENT, _:
                return False
            case Destination.FUNCTION_RESULT, function:
                return self._has_fixed_target(function)
        return True

    def _has_fixed_target(self, function: tree.Node) -> bool:
        return function in self._places and self.is_fixed(self._places[function])

    def _is_only_choice(self, call: calls.CallLike) -> bool:
        body = self._body
        invocation, scope = body.invocation(call), body.scope_of(call)
        method = invocation.method
        if method is None or (method.type_parameters and not call.type_arguments):
            return False
        if not isinstance(call, tree.Call):
            rivals = method.owner.constructors
        elif call.target is None:
            found = scope.find_methods(call.name)
            rivals = [*found.methods, *found.fallback]
        else:
            rivals, _ = calls.methods_of(body.receiver_type(call.target), call.name, scope, None)
        others = [m for m in rivals if m is not method and m.accepts_count(len(call.arguments))]
        types = (each for other in others for each in other.parameter_types)
        is_diamond = isinstance(call, tree.New) and call.diamond
        return not is_diamond and all(map(_admits_no_version, types))

    def _has_same_method(self, call: tree.Call, new: ClassSymbol) -> bool:
        body = self._body
        method, scope = body.invocation(call).method, body.scope_of(call)
        if method is None or call.target is None or new.type_parameters:
            return False
        if call.name == "getClass":
            user = self.user_of(call)
            return isinstance(user, tree.Call) and user.name in _NAME_GETTERS and not user.arguments
        before, _ = calls.methods_of(body.receiver_type(call.target), call.name, scope, call.target)
        after, _ = calls.methods_of(new.type, call.name, scope, call.target)
        return len(before) == len(after) and all(any(is_alike(b, a) for a in after) for b in before)


def _admits_no_version(type_: Type) -> bool:
    """Like the parameters of the other overloads of `println`."""
    if type(type_) is ArrayType:
        return type(type_.element) is Primitive
    return type(type_) is Primitive or (type(type_) is ClassType and type_.symbol.key == _STRING)
