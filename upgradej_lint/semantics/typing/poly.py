"""Poly expressions (JLS 15.2): those whose type depends on where they stand.

`fits` asks whether one could have a target type, and is undone if the overload loses. `settle`
gives one its real target, once, and finishes the inference of all that is nested in it. So the
body of an implicitly typed lambda is typed at most once, as in javac.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from upgradej_lint.semantics.model.substitution import (
    followed,
    free_variables,
    instantiated,
    is_proper,
    upper_bounds,
)
from upgradej_lint.semantics.model.types import (
    INT,
    UNKNOWN,
    VOID,
    ArrayType,
    ClassType,
    InferenceVariable,
    Primitive,
    Type,
    Unknown,
)
from upgradej_lint.semantics.typing.completion import can_complete_normally
from upgradej_lint.semantics.typing.functions import FunctionType, function_type
from upgradej_lint.semantics.typing.inference import dependencies, resolve, result_fits
from upgradej_lint.semantics.typing.invocation import Deferred, Session
from upgradej_lint.semantics.typing.subtyping import unboxed
from upgradej_lint.syntax import tree

if TYPE_CHECKING:
    from upgradej_lint.semantics.typing.body import Body

Function = tree.Lambda | tree.MethodReference


class PolyExpressions:
    """`misfits` counts the constraints that inference had to give up, as valid code never needs."""

    def __init__(self, body: Body) -> None:
        self._body = body
        self._types = body.types
        self.misfits = 0
        self._settled: set[tree.Node] = set()
        self._functions: dict[Function, FunctionType | None] = {}

    def is_poly(self, node: tree.Expression) -> bool:
        match node:
            case tree.Call() | tree.New():
                return self._body.selection(node).is_poly
            case tree.Parenthesized():
                return self.is_poly(node.inner)
            case tree.Conditional():
                return not self._is_primitive_or_box(node)
        return isinstance(node, tree.Lambda | tree.MethodReference | tree.SwitchExpression)

    def _is_primitive_or_box(self, node: tree.Expression) -> bool:
        """JLS 15.25: a conditional of such operands stands alone."""
        node = tree.unparenthesized(node)
        if isinstance(node, tree.Conditional):
            return self._is_primitive_or_box(node.then) and self._is_primitive_or_box(
                node.otherwise
            )
        if isinstance(node, tree.SwitchExpression):
            return all(map(self._is_primitive_or_box, self._body.bindings.results[node]))
        if self.is_poly(node):
            return False
        type_ = self._body.type_of(node)
        return isinstance(type_, Primitive | ClassType) and unboxed(type_) is not None

    def is_explicit(self, node: Function) -> bool:
        """An explicitly typed lambda or an exact method reference."""
        if isinstance(node, tree.MethodReference):
            return self._body.references.is_exact(node)
        return all(parameter.type for parameter in node.parameters)

    # Compatibility (JLS 18.2.1)

    def fits(self, node: tree.Expression, target: Type, session: Session, *, boxing: bool) -> bool:
        kind = type(node)
        if kind is tree.Name or kind is tree.Literal or not self.is_poly(node):
            return self._types.is_convertible(self._body.type_of(node), target, boxing=boxing)
        if isinstance(node, tree.Call | tree.New):
            if not boxing and type(target) is Primitive:
                return False
            invocation = self._body.selection(node)
            session.absorb(node, invocation.session)
            return result_fits(self._types, invocation.result, target)
        if isinstance(node, Function):
            unchecked = self._types.unchecked
            holds = self._function_fits(node, followed(target), session)
            self._types.unchecked = unchecked
            return holds
        return all(self.fits(each, target, session, boxing=boxing) for each in self.branches(node))

    def branches(self, node: tree.Expression) -> list[tree.Expression]:
        """The expressions that parentheses, a conditional or a switch takes its value from."""
        match node:
            case tree.Parenthesized():
                return [node.inner]
            case tree.Conditional():
                return [node.then, node.otherwise]
            case tree.SwitchExpression():
                return self._body.bindings.results[node]
        return []

    def _function_fits(self, node: Function, target: Type, session: Session) -> bool:
        if type(target) is InferenceVariable:
            session.deferred.append(Deferred(node, target, is_checked=False))
            return True
        function = self._function_type(node, target)
        if function is None:
            is_unknown = type(target) is ClassType and target.symbol.has_unknown_supertype
            return (is_unknown or type(target) is Unknown) and self._types.guess()
        if not self.has_shape(node, function):
            return False
        is_explicit = self.is_explicit(node)
        session.deferred.append(Deferred(node, target, is_explicit))
        return not is_explicit or self._check(node, target, function, session)

    def _declared(self, node: Function) -> list[Type]:
        if isinstance(node, tree.MethodReference) or not self.is_explicit(node):
            return []
        return [self._body.variable_type(self._body.local(each)) for each in node.parameters]

    def _function_type(self, node: Function, target: Type) -> FunctionType | None:
        return function_type(instantiated(target), self._declared(node))

    def has_shape(self, node: Function, function: FunctionType) -> bool:
        """JLS 15.12.2.1: potential compatibility."""
        if isinstance(node, tree.MethodReference):
            return self._body.references.may_take(node, len(function.parameters))
        if len(node.parameters) != len(function.parameters):
            return False
        bindings = self._body.bindings
        if not isinstance(node.body, tree.Block):
            return function.result is not VOID or _is_statement(node.body)
        if function.result is VOID:
            return not bindings.results[node]
        return node not in bindings.bare_returns and bool(
            bindings.results[node] or not can_complete_normally(node.body)
        )

    def _check(
        self, node: Function, target: Type, function: FunctionType, session: Session
    ) -> bool:
        if isinstance(node, tree.MethodReference):
            return self._body.references.fits(node, function, session)
        declared = self._declared(node)
        if not all(map(self._types.is_same, declared, function.parameters)):
            return False
        if declared and not self._types.is_subtype(function.interface, target):
            return False
        results = self._body.bindings.results[node] if function.result is not VOID else []
        return all([self._is_assignable(each, function.result, session) for each in results])  # noqa: C419

    def _is_assignable(self, node: tree.Expression, target: Type, session: Session) -> bool:
        """JLS 5.2 also narrows a constant."""
        if self.fits(node, target, session, boxing=True):
            return True
        narrow = unboxed(target)
        is_narrow = narrow is not None and narrow.name in ("byte", "short", "char")
        return is_narrow and not self.is_poly(node) and self._body.type_of(node) is INT

    # Invocation type inference (JLS 18.5.2)

    def settle(self, node: tree.Call | tree.New | tree.ConstructorCall | Function) -> None:
        if node in self._settled:
            return
        selection = None if isinstance(node, Function) else self._body.selection(node)
        target = self.target_of(node) if selection is None or selection.is_poly else None
        if node in self._settled:
            return
        self._settled.add(node)
        if isinstance(node, Function):
            self._functions[node] = self._final_function_type(node, target or UNKNOWN)
        elif selection and selection.session.variables:
            with self._body.independently():
                mark = len(self._types.trail)
                is_known = target and type(target) is not Unknown and target is not VOID
                if target and is_known and not result_fits(self._types, selection.result, target):
                    self.misfits += 1
                    self._types.undo(mark)
                self._finish(selection.session, is_target_unknown=type(target) is Unknown)

    def function_of(self, node: Function) -> FunctionType | None:
        """As it stands: while the call around it is being inferred, its result may be open."""
        self.settle(node)
        return self._functions.get(node)

    def _final_function_type(self, node: Function, target: Type) -> FunctionType | None:
        function = self._function_type(node, target)
        if (
            function
            and isinstance(node, tree.Lambda)
            and len(node.parameters) != len(function.parameters)
        ):
            return None
        return function

    def _finish(self, session: Session, *, is_target_unknown: bool) -> None:
        if is_target_unknown:
            # Only the target could have said what a variable with no bound from below is.
            outputs = [v for each in session.deferred for v in self._outputs(each)]
            for variable in session.variables:
                if not (variable.instance or variable.lower or variable in outputs):
                    self._types.instantiate(variable, UNKNOWN)
        while session.deferred:
            self._settled.update(session.calls)
            session.calls.clear()
            deferred = self._next(session.deferred)
            session.deferred.remove(deferred)
            while inputs := self._inputs(deferred):
                resolve(self._types, inputs)
            node = deferred.function
            function = self._functions[node] = self._final_function_type(node, deferred.target)
            self._settled.add(node)
            if function and not deferred.is_checked:
                is_open = not all(map(is_proper, (function.result, *function.parameters)))
                if is_open and not self._check(node, deferred.target, function, session):
                    self.misfits += 1
                    self._types.is_subtype(UNKNOWN, function.result)
        self._settled.update(session.calls)
        resolve(self._types, session.variables)

    def _inputs(self, deferred: Deferred) -> list[InferenceVariable]:
        """The variables that must be known before it can be looked at (JLS 18.5.2.2)."""
        target = followed(deferred.target)
        if type(target) is InferenceVariable:
            return [target]
        if deferred.is_checked or self.is_explicit(deferred.function):
            return []
        function = function_type(target)
        found: list[InferenceVariable] = []
        for parameter in function.parameters if function else ():
            free_variables(parameter, found)
        return found

    def _outputs(self, deferred: Deferred) -> list[InferenceVariable]:
        function = None if deferred.is_checked else function_type(deferred.target)
        return free_variables(function.result, []) if function else []

    def _next(self, pending: list[Deferred]) -> Deferred:
        """The first that needs nothing from the others; in a cycle, the leftmost of the cycle."""
        inputs = {}
        for each in pending:
            inputs[each] = self._inputs(each)
            if not inputs[each] or len(pending) == 1:
                return each
        outputs = {each: self._outputs(each) for each in pending}
        awaited: dict[Deferred, list[Deferred]] = {}
        for each in pending:
            needed = dependencies(inputs[each]).keys()
            awaited[each] = [
                o for o in pending if o is not each and not needed.isdisjoint(outputs[o])
            ]
            if not awaited[each]:
                return each

        def count_awaited(start: Deferred) -> int:
            found = [start]
            for each in found:
                found += [other for other in awaited[each] if other not in found]
            return len(found)

        return min(pending, key=count_awaited)

    def target_of(self, node: tree.Expression) -> Type | None:
        """The type that its context expects (JLS 5.2, 5.3, 5.5); None where it stands alone."""
        body = self._body
        parent = body.parent(node)
        if receiver := body.bindings.receivers.get(node):
            if isinstance(receiver, tree.SwitchExpression):
                return self.target_of(receiver)
            function = self.function_of(receiver)
            return instantiated(function.result) if function else UNKNOWN
        match parent:
            case tree.Parenthesized():
                return self.target_of(parent)
            case tree.Conditional() if node is not parent.condition:
                return self.target_of(parent)
            case tree.Call() | tree.New() | tree.ConstructorCall() if node in parent.arguments:
                selection = body.selection(parent)
                parameter = selection.parameter(parent.arguments.index(node))
                if selection.session.variables:
                    self.settle(parent)
                return instantiated(parameter)
            case tree.Variable() if parent.type:
                return body.local(parent).declared_type
            case tree.Assignment(operator="=") if node is parent.value:
                return body.place_type(parent.target)
            case tree.Return() | tree.FieldDecl():
                return body.declared_result(node)
            case tree.Cast() if not isinstance(node, tree.Call | tree.New):
                return body.cast_type(parent)
            case tree.ArrayInitializer():
                array = upper_bounds(body.type_of(parent))[0]
                return array.element if type(array) is ArrayType else UNKNOWN
            case tree.NewArray() if node is parent.initializer:
                return body.type_of(parent)
        return None


def _is_statement(node: tree.Expression) -> bool:
    """JLS 14.8."""
    if isinstance(node, tree.Unary):
        return node.operator in ("++", "--")
    return isinstance(node, tree.Call | tree.New | tree.Assignment)
