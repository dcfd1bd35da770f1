"""One piece of code, and the answers to what its expressions mean."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING, TypeVar

from upgradej_lint.semantics.model.class_symbols import ClassSymbol
from upgradej_lint.semantics.model.member_symbols import FieldSymbol, MethodSymbol
from upgradej_lint.semantics.model.scope import Scope
from upgradej_lint.semantics.model.substitution import instantiated, substitute_class
from upgradej_lint.semantics.model.symbols import LocalSymbol
from upgradej_lint.semantics.model.types import UNKNOWN, Intersection, Type
from upgradej_lint.semantics.typing import calls, expression_types
from upgradej_lint.semantics.typing.binding import Bindings
from upgradej_lint.semantics.typing.capture import capture, capture_bounds
from upgradej_lint.semantics.typing.functions import FunctionType
from upgradej_lint.semantics.typing.inference import resolve
from upgradej_lint.semantics.typing.invocation import Invocation
from upgradej_lint.semantics.typing.names import Access, Names
from upgradej_lint.semantics.typing.poly import PolyExpressions
from upgradej_lint.semantics.typing.references import References
from upgradej_lint.semantics.typing.subtyping import Subtyping
from upgradej_lint.syntax import tree

if TYPE_CHECKING:
    from upgradej_lint.semantics.model.context import SourceFile

N = TypeVar("N", bound=tree.Node)


class Body:
    """A member's code or a declaration's header, with every lambda and local class inside it.

    Nothing is typed until it is asked for, and then only what that answer depends on.
    """

    def __init__(self, file: SourceFile, types: Subtyping) -> None:
        self.file = file
        self.program = types.program
        self.types = types
        self.bindings = Bindings(lambda node: expression_types.result_type(self, node))
        self.names = Names(self)
        self.poly: PolyExpressions = PolyExpressions(self)
        self.references = References(self)
        self._expression_types: dict[tree.Node, Type] = {}
        self._variable_types: dict[LocalSymbol, Type] = {}
        self._invocations: dict[tree.Node, Invocation] = {}

    # What is where

    def nodes(self, kind: type[N]) -> list[N]:
        """Every expression, statement, variable or type of one kind."""
        return [node for node in self.bindings.parents if isinstance(node, kind)]

    def classes(self) -> list[ClassSymbol]:
        """The local and anonymous classes, and their member classes."""
        return list(self.bindings.classes.values())

    def functions(self) -> list[tree.Lambda | tree.MethodReference]:
        kinds = tree.Lambda, tree.MethodReference
        return [node for node in self.bindings.scopes if isinstance(node, kinds)]

    def scope_of(self, node: tree.Node) -> Scope:
        return self.bindings.scopes[node]

    def parent(self, node: tree.Node) -> tree.Node | None:
        return self.bindings.parents.get(node)

    def local(self, variable: tree.Variable) -> LocalSymbol:
        return self.bindings.variables[variable]

    # What it means

    def type_of(self, node: tree.Expression) -> Type:
        found = self._expression_types.get(node)
        if found is None:
            found = capture(expression_types.type_before_capture(self, node))
            found = self._expression_types.setdefault(node, found)
        return found

    def place_type(self, node: tree.Expression) -> Type:
        """The type of a variable that is assigned to, which is not captured."""
        return expression_types.type_before_capture(self, tree.unparenthesized(node))

    def receiver_type(self, node: tree.Expression) -> Type:
        """The type to search for what follows the dot, whether `node` is a value or a type."""
        if isinstance(node, tree.Name | tree.Select):
            meaning = self.names.meaning(node)
            if not isinstance(meaning, Access):
                return UNKNOWN if isinstance(meaning, str) else meaning
        return capture_bounds(self.type_of(node))

    def cast_type(self, node: tree.Cast) -> Type:
        parts = tuple(map(self.scope_of(node).type_of, node.types))
        return Intersection(parts) if parts[1:] else parts[0]

    def declared_result(self, node: tree.Node) -> Type:
        """The result type of the method around `node`, or the type of the field around it."""
        owner = self.scope_of(node).owner
        if isinstance(owner, FieldSymbol):
            return owner.type
        return owner.result if isinstance(owner, MethodSymbol) else UNKNOWN

    def variable_type(self, variable: LocalSymbol) -> Type:
        if variable.declared_type and not variable.decl.alternatives:
            return variable.declared_type
        if variable.decl.initializer:
            self._settle_lambda_around(variable.decl.initializer)
        if variable not in self._variable_types:
            if variable.decl.initializer:
                self._variable_types[variable] = UNKNOWN  # What `var x = x` sees.
            found = expression_types.inferred_variable_type(self, variable.decl)
            self._variable_types[variable] = found
        return self._variable_types[variable]

    def access(self, node: tree.Name | tree.Select) -> Access | None:
        """The variable that a name stands for; None if it is a type or a package."""
        meaning = self.names.meaning(node)
        return meaning if isinstance(meaning, Access) else None

    def selection(self, node: calls.CallLike | tree.MethodReference) -> Invocation:
        """The method that is called. Its types may still hold inference variables."""
        self._settle_lambda_around(node)
        found = self._invocations.get(node)
        if found is None:
            if isinstance(node, tree.MethodReference):
                found = self._referenced(node)
            else:
                self._invocations[node] = Invocation(is_open=True)  # What a cycle sees.
                with self.independently():
                    found = calls.select(self, node)
            self._invocations[node] = found
        return found

    def _settle_lambda_around(self, node: tree.Node) -> None:
        """Inferring an implicit lambda types its body, so that must not start from halfway in."""
        if around := self.bindings.implicit_lambdas.get(node):
            self.poly.settle(around)

    def _referenced(self, node: tree.MethodReference) -> Invocation:
        function = self.function_type(node)
        if function is None:
            return self.references.undecided(node)
        with self.independently():
            invocation = self.references.resolve(node, function.parameters)
            resolve(self.types, invocation.session.variables)
        return invocation

    def invocation(self, node: calls.CallLike | tree.MethodReference) -> Invocation:
        """Like `selection`, with all its types inferred."""
        found = self.selection(node)
        if found.session.variables:
            self.poly.settle(node)
            found.parameters = tuple(map(instantiated, found.parameters))
            found.result = instantiated(found.result)
            found.mapping = found.mapping and {k: instantiated(v) for k, v in found.mapping.items()}
        return found

    def function_type(self, node: tree.Lambda | tree.MethodReference) -> FunctionType | None:
        """What it implements; None if that is not known."""
        found = self.poly.function_of(node)
        return found and FunctionType(
            substitute_class(found.interface, {}),
            found.method,
            tuple(map(instantiated, found.parameters)),
            instantiated(found.result),
        )

    @contextmanager
    def independently(self) -> Iterator[None]:
        """For work that is kept, even if an overload that is only being tried led to it."""
        types = self.types
        mark, guesses, unchecked = len(types.trail), types.guesses, types.unchecked
        yield
        del types.trail[mark:]
        types.guesses, types.unchecked = guesses, unchecked
