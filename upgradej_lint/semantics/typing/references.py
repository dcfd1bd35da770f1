"""Method references (JLS 15.13)."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from msgspec import Struct

from upgradej_lint.semantics.model.member_symbols import MethodSymbol
from upgradej_lint.semantics.model.substitution import as_super, followed
from upgradej_lint.semantics.model.types import INT, VOID, ArrayType, ClassType, Primitive, Type
from upgradej_lint.semantics.typing.calls import constructors_of, methods_of, special_result
from upgradej_lint.semantics.typing.capture import capture
from upgradej_lint.semantics.typing.functions import FunctionType
from upgradej_lint.semantics.typing.inference import result_fits
from upgradej_lint.semantics.typing.invocation import Invocation, Session
from upgradej_lint.semantics.typing.overloads import Request, choose
from upgradej_lint.syntax import tree

if TYPE_CHECKING:
    from upgradej_lint.semantics.typing.body import Body


class _Searched(Struct, frozen=True):
    """The type before `::`, whether it is written as a type, and its members of that name."""

    site: Type
    is_type: bool
    methods: list[MethodSymbol]
    is_open: bool


class References:
    def __init__(self, body: Body) -> None:
        self._body = body
        self._searched: dict[tree.MethodReference, _Searched] = {}

    def _search(self, node: tree.MethodReference) -> _Searched:
        if node not in self._searched:
            body, target = self._body, node.target
            scope = body.scope_of(node)
            if isinstance(target, tree.TypeRef):
                site, is_type = scope.type_of(target), True
            else:
                site, is_type = body.receiver_type(target), body.names.is_type(target)
            if node.name == "new":
                methods, is_open = constructors_of(site, scope)
            else:
                methods, is_open = methods_of(site, node.name, scope, target)
            self._searched[node] = _Searched(site, is_type, methods, is_open)
        return self._searched[node]

    def _creates_array(self, node: tree.MethodReference) -> bool:
        return node.name == "new" and type(self._search(node).site) is ArrayType

    def exact(self, node: tree.MethodReference) -> MethodSymbol | None:
        """Its one possible method, if it is exact. As in javac, one on a raw type is not."""
        found = self._search(node)
        if len(found.methods) != 1 or found.is_open:
            return None
        [method] = found.methods
        if method.is_varargs or (method.type_parameters and not node.type_arguments):
            return None
        is_raw = found.is_type and type(found.site) is ClassType and found.site.is_raw
        return None if is_raw else method

    def is_exact(self, node: tree.MethodReference) -> bool:
        return self._creates_array(node) or self.exact(node) is not None

    def is_unbound(self, node: tree.MethodReference) -> bool:
        """Whether its function's first argument is the receiver, as in `String::length`."""
        method = self._body.selection(node).method
        is_instance = method is not None and not method.is_static and not method.is_constructor
        return is_instance and self._search(node).is_type

    def may_take(self, node: tree.MethodReference, count: int) -> bool:
        """Whether it is potentially compatible with a function of `count` parameters."""
        found = self._search(node)
        if found.is_open or not found.methods:
            return count == 1 if self._creates_array(node) else self._body.types.guess()
        if node.name == "new" or not found.is_type:
            return any(method.accepts_count(count) for method in found.methods)
        return any(m.accepts_count(count if m.is_static else count - 1) for m in found.methods)

    def fits(self, node: tree.MethodReference, function: FunctionType, session: Session) -> bool:
        """JLS 15.13.2, 18.2.1."""
        types = self._body.types
        invocation = self.resolve(node, function.parameters)
        if invocation.method is None and not self._creates_array(node):
            types.is_convertible(invocation.result, function.result)
            return self._search(node).is_open or not invocation.is_open
        session.variables += invocation.session.variables
        if function.result is VOID:
            return True
        if invocation.is_poly:
            return result_fits(types, invocation.result, function.result)
        return types.is_convertible(capture(invocation.result), function.result)

    def undecided(self, node: tree.MethodReference) -> Invocation:
        """What can be said of it when its target is not known."""
        found = self._search(node)
        if len(found.methods) == 1 and not found.is_open:
            return Invocation(found.methods[0], site=found.site)
        return Invocation(
            None, tuple(found.methods), found.is_open or not found.methods, found.site
        )

    def resolve(self, node: tree.MethodReference, parameters: Sequence[Type]) -> Invocation:
        """JLS 15.13.1: the compile-time declaration, for a function with these parameters."""
        body, found = self._body, self._search(node)
        site, types = found.site, body.types
        if self._creates_array(node):
            for parameter in parameters:
                types.is_convertible(parameter, INT)
            return Invocation(site=site, result=site)
        type_arguments = [body.scope_of(node).type_of(each) for each in node.type_arguments]
        arguments = [capture(followed(each)) for each in parameters]

        def search(site: Type, arguments: list[Type], *, diamond: bool = False) -> Invocation:
            request = Request(site, arguments, type_arguments, found.is_open, diamond)
            invocation = choose(body, found.methods, request)
            special = None if arguments else special_result(body, node.name, site)
            invocation.result = special or invocation.result
            return invocation

        if node.name == "new" and type(site) is ClassType and site.is_raw:
            return search(site.symbol.type, arguments, diamond=True)
        if node.name == "new" or not found.is_type:
            return search(site, arguments)
        first = None
        if any(each.is_static and each.accepts_count(len(arguments)) for each in found.methods):
            mark = len(types.trail)
            first = search(site, arguments)
            if first.method and first.method.is_static:
                return first
            types.undo(mark)
        if not arguments or not self._is_receiver(arguments[0], site):
            return first or Invocation(None, tuple(found.methods), True, site)
        if type(site) is ClassType and site.is_raw:
            site = as_super(arguments[0], site.symbol) or site
        second = search(capture(site), arguments[1:])
        if first and not first.method and not first.is_open:
            possible = (*first.candidates, *filter(None, [second.method]), *second.candidates)
            return Invocation(None, possible, found.is_open, site)
        return second

    def _is_receiver(self, first: Type, site: Type) -> bool:
        return type(first) is not Primitive and self._body.types.is_subtype_unchecked(first, site)
