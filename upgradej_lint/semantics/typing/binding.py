"""One cheap pass over lowered code that gives each node its scope and its parent.

It resolves nothing. Afterwards any expression can be typed on its own, in any order.
"""

from collections.abc import Callable, Iterable
from typing import Any, ClassVar, Final, TypeAlias

from upgradej_lint.semantics.model.class_symbols import OBJECT, ClassSymbol
from upgradej_lint.semantics.model.member_symbols import MemberSymbol, MethodSymbol
from upgradej_lint.semantics.model.scope import Scope
from upgradej_lint.semantics.model.symbols import LocalSymbol
from upgradej_lint.semantics.model.types import Type
from upgradej_lint.semantics.typing.completion import breaks_out, can_complete_normally
from upgradej_lint.syntax import tree

# The pattern variables that an expression introduces when true, and when false (JLS 6.3.1).
Introduced: TypeAlias = tuple[tuple[LocalSymbol, ...], tuple[LocalSymbol, ...]]
_NOTHING: Final[Introduced] = ((), ())


class Bindings:
    """`scopes` holds every expression, type name and variable, in source order.

    The parent of a whole body is its declaration. `results` lists what each lambda or switch
    expression yields, and `receivers` is the reverse; a method's own results are in neither.
    `implicit_lambdas` gives the innermost implicitly typed lambda around an expression.
    """

    def __init__(self, anonymous_base: Callable[[tree.New], Type]) -> None:
        self.scopes: dict[tree.Node, Scope] = {}
        self.parents: dict[tree.Node, tree.Node] = {}
        self.variables: dict[tree.Variable, LocalSymbol] = {}
        self.classes: dict[tree.ClassDecl, ClassSymbol] = {}
        self.results: dict[tree.Node, list[tree.Expression]] = {}
        self.receivers: dict[tree.Node, tree.Lambda | tree.SwitchExpression] = {}
        self.bare_returns: set[tree.Lambda] = set()
        self.implicit_lambdas: dict[tree.Node, tree.Lambda] = {}
        self._implicit_lambda: tree.Lambda | None = None
        self._completing: dict[tree.If, bool] = {}
        self._anonymous_base = anonymous_base
        self._lambda: tree.Lambda | None = None
        self._switch: tree.SwitchExpression | None = None

    def header(self, symbol: ClassSymbol | MemberSymbol) -> None:
        """The annotations and types of a declaration, without its members or its code."""
        decl = symbol.decl
        scope = symbol.header_scope if isinstance(symbol, ClassSymbol) else symbol.scope
        if symbol.is_implicit if isinstance(symbol, MemberSymbol) else symbol.is_generated:
            return
        if isinstance(decl, tree.FieldDecl) and decl.is_enum_constant:
            self._visit_all(decl.annotations, scope, decl)
            return
        for child in tree.children(decl):
            if isinstance(child, tree.Variable):
                if not (isinstance(decl, tree.MethodDecl) and decl.is_compact):
                    self.parents[child] = decl
                    self._visit_all(tree.children(child), symbol.scope, child)
            elif not isinstance(child, tree.Member | tree.Code | tree.Doc | tree.Delegation):
                self.visit(child, scope, decl)

    def code(self, member: MemberSymbol) -> None:
        file, code, scope = member.file, member.code, member.scope
        if file is None or code is None:
            return
        node = file.lower(code)
        around = self._lambda, self._switch
        self._lambda = self._switch = None
        if isinstance(member, MethodSymbol):
            for parameter in member.parameters:
                self.variables[parameter.decl] = parameter
                scope = scope.with_variable(parameter)
        if isinstance(node, tree.Block):
            if code.kind is tree.CodeKind.CONSTRUCTOR and _calls_super_implicitly(node, member):
                call = tree.ConstructorCall(node.start, node.start + 1, "super", node.start)
                self.visit(call, scope, node)
            self._statement(node, scope, member.decl)
        else:
            self.visit(node, scope, member.decl)
        self._lambda, self._switch = around

    def _class(self, symbol: ClassSymbol) -> None:
        self.classes[symbol.decl] = symbol
        self.header(symbol)
        for member in symbol.members:
            self.header(member)
            self.code(member)
        for nested in symbol.classes.values():
            self._class(nested)

    # Expressions, and the types and annotations in them

    def visit(self, node: tree.Node, scope: Scope, parent: tree.Node) -> Introduced:
        self.scopes[node] = scope
        self.parents[node] = parent
        if self._implicit_lambda:
            self.implicit_lambdas[node] = self._implicit_lambda
        kind = type(node)
        if kind is tree.Name or kind is tree.Literal:
            return _NOTHING
        if special := self._EXPRESSIONS.get(kind):
            return special(self, node, scope) or _NOTHING
        for child in tree.children(node):
            self.visit(child, scope, node)
        return _NOTHING

    def _visit_all(self, nodes: Iterable[tree.Node], scope: Scope, parent: tree.Node) -> None:
        for node in nodes:
            self.visit(node, scope, parent)

    def _call(self, node: tree.Call, scope: Scope) -> None:
        if node.target:
            self.visit(node.target, scope, node)
        for child in node.type_arguments + node.arguments:
            self.visit(child, scope, node)

    def _select(self, node: tree.Select, scope: Scope) -> None:
        self.visit(node.target, scope, node)

    def _parenthesized(self, node: tree.Parenthesized, scope: Scope) -> Introduced:
        return self.visit(node.inner, scope, node)

    def _unary(self, node: tree.Unary, scope: Scope) -> Introduced:
        when_true, when_false = self.visit(node.operand, scope, node)
        return when_false, when_true

    def _binary(self, node: tree.Binary, scope: Scope) -> Introduced:
        side = 1 if node.operator == "||" else 0
        introduced: tuple[LocalSymbol, ...] = ()
        for operand in node.operands:
            found = self.visit(operand, scope, node)[side]
            if found and node.operator in ("&&", "||"):
                introduced += found
                scope = _with(scope, found)
        return ((), introduced) if side else (introduced, ())

    def _conditional(self, node: tree.Conditional, scope: Scope) -> None:
        when_true, when_false = self.visit(node.condition, scope, node)
        self.visit(node.then, _with(scope, when_true), node)
        self.visit(node.otherwise, _with(scope, when_false), node)

    def _instance_of(self, node: tree.InstanceOf, scope: Scope) -> Introduced:
        self._visit_all(filter(None, (node.operand, node.type)), scope, node)
        return self._pattern(node.pattern, scope, node) if node.pattern else (), ()

    def _pattern(
        self, node: tree.Pattern, scope: Scope, parent: tree.Node
    ) -> tuple[LocalSymbol, ...]:
        if isinstance(node, tree.Variable):
            return (self._variable(node, scope, parent),)
        self.scopes[node], self.parents[node] = scope, parent
        self.visit(node.type, scope, node)
        return tuple(each for part in node.components for each in self._pattern(part, scope, node))

    def _variable(self, node: tree.Variable, scope: Scope, parent: tree.Node) -> LocalSymbol:
        symbol = self.variables[node] = LocalSymbol(node, scope)
        self.scopes[node], self.parents[node] = scope, parent
        if node.type:
            self.visit(node.type, scope, node)
        if node.annotations or node.alternatives:
            self._visit_all(node.annotations + node.alternatives, scope, node)
        return symbol

    def _declare(self, node: tree.Variable, scope: Scope, parent: tree.Node) -> Scope:
        scope = scope.with_variable(self._variable(node, scope, parent))
        if node.initializer:
            self.visit(node.initializer, scope, node)
        return scope

    def _lambda_expression(self, node: tree.Lambda, scope: Scope) -> None:
        around = self._lambda, self._implicit_lambda
        self._lambda = node
        if node.parameters and not node.parameters[0].type:
            self._implicit_lambda = node
        self.results[node] = []
        for parameter in node.parameters:
            scope = self._declare(parameter, scope, node)
        if isinstance(node.body, tree.Block):
            self._statement(node.body, scope, node)
        else:
            self._result(node.body, node)
            self.visit(node.body, scope, node)
        self._lambda, self._implicit_lambda = around

    def _result(
        self, value: tree.Expression, receiver: tree.Lambda | tree.SwitchExpression
    ) -> None:
        self.results[receiver].append(value)
        self.receivers[value] = receiver

    def _switch_expression(self, node: tree.SwitchExpression, scope: Scope) -> None:
        around, self._switch = self._switch, node
        self.results[node] = []
        self._cases(node, scope)
        self._switch = around

    def _new(self, node: tree.New, scope: Scope) -> None:
        self._visit_all(
            (each for each in tree.children(node) if each is not node.body), scope, node
        )
        if node.body:
            self.parents[node.body] = node
            self._class(ClassSymbol(node.body, scope, node, self._anonymous_base))

    # Statements. Each returns the scope that follows it.

    def _statement(self, node: tree.Statement, scope: Scope, parent: tree.Node) -> Scope:
        self.parents[node] = parent
        if special := self._STATEMENTS.get(type(node)):
            return special(self, node, scope) or scope
        self._visit_all(tree.children(node), scope, node)
        return scope

    def _sequence(self, nodes: Iterable[tree.Statement], scope: Scope, parent: tree.Node) -> Scope:
        for node in nodes:
            scope = self._statement(node, scope, parent)
        return scope

    def _block(self, node: tree.Block, scope: Scope) -> None:
        self._sequence(node.statements, scope, node)

    def _expression_statement(self, node: tree.ExpressionStatement, scope: Scope) -> None:
        self.visit(node.expression, scope, node)

    def _local_variables(self, node: tree.LocalVariables, scope: Scope) -> Scope:
        for variable in node.variables:
            scope = self._declare(variable, scope, node)
        return scope

    def _local_class(self, node: tree.ClassDecl, scope: Scope) -> Scope:
        scope, symbol = scope.with_local_class(node)
        self._class(symbol)
        return scope

    def _if(self, node: tree.If, scope: Scope) -> Scope:
        """JLS 6.3.2.2."""
        when_true, when_false = self.visit(node.condition, scope, node)
        self._statement(node.then, _with(scope, when_true), node)
        if node.otherwise:
            self._statement(node.otherwise, _with(scope, when_false), node)
        if not when_true and not when_false:
            return scope
        then_completes = self._completes(node.then)
        if then_completes == self._completes(node.otherwise):
            return scope
        return _with(scope, when_true if then_completes else when_false)

    def _completes(self, node: tree.Statement | None) -> bool:
        """Remembered for an `if`, since each link of an else-if chain asks about the rest."""
        if type(node) is not tree.If:
            return node is None or can_complete_normally(node)
        if node not in self._completing:
            self._completing[node] = self._completes(node.then) or self._completes(node.otherwise)
        return self._completing[node]

    def _loop(self, node: tree.While | tree.DoWhile | tree.For, scope: Scope) -> Scope:
        """JLS 6.3.2.3 to 6.3.2.5."""
        inner = self._sequence(node.initializers, scope, node) if type(node) is tree.For else scope
        when_true, when_false = (
            self.visit(node.condition, inner, node) if node.condition else _NOTHING
        )
        inner = inner if type(node) is tree.DoWhile else _with(inner, when_true)
        self._visit_all(node.updates if type(node) is tree.For else (), inner, node)
        self._statement(node.body, inner, node)
        return _with(scope, when_false) if when_false and not breaks_out(node.body) else scope

    def _for_each(self, node: tree.ForEach, scope: Scope) -> None:
        self.visit(node.iterable, scope, node)
        self._statement(node.body, self._declare(node.variable, scope, node), node)

    def _cases(self, node: tree.Switch | tree.SwitchExpression, scope: Scope) -> None:
        self.visit(node.selector, scope, node)
        for case in node.cases:
            self.parents[case] = node
            inner = scope
            for label in case.labels:
                if isinstance(label, tree.Pattern):
                    inner = _with(inner, self._pattern(label, scope, case))
                else:
                    self.visit(label, scope, case)
            if case.guard:
                inner = _with(inner, self.visit(case.guard, inner, case)[0])
            self._sequence(case.body, inner, case)
            # Only a declared local stays in scope in the groups that follow.
            for each in case.body:
                if type(each) is tree.LocalVariables:
                    scope = _with(scope, [self.variables[variable] for variable in each.variables])

    def _return(self, node: tree.Return, scope: Scope) -> None:
        if node.value and self._lambda:
            self._result(node.value, self._lambda)
        elif self._lambda:
            self.bare_returns.add(self._lambda)
        if node.value:
            self.visit(node.value, scope, node)

    def _yield(self, node: tree.Yield, scope: Scope) -> None:
        if self._switch:
            self._result(node.value, self._switch)
        self.visit(node.value, scope, node)

    def _labeled(self, node: tree.Labeled, scope: Scope) -> Scope:
        return self._statement(node.body, scope, node)

    def _synchronized(self, node: tree.Synchronized, scope: Scope) -> None:
        self.visit(node.lock, scope, node)
        self._statement(node.body, scope, node)

    def _try(self, node: tree.Try, scope: Scope) -> None:
        inner = scope
        for resource in node.resources:
            if isinstance(resource, tree.Variable):
                inner = self._declare(resource, inner, node)
            else:
                self.visit(resource, inner, node)
        self._statement(node.body, inner, node)
        for catch in node.catches:
            self.parents[catch] = node
            self._statement(catch.body, self._declare(catch.parameter, scope, catch), catch)
        if node.finalizer:
            self._statement(node.finalizer, scope, node)

    _EXPRESSIONS: ClassVar[dict[type, Callable[[Any, Any, Scope], Introduced | None]]] = {
        tree.Call: _call,
        tree.Select: _select,
        tree.Parenthesized: _parenthesized,
        tree.Unary: _unary,
        tree.Binary: _binary,
        tree.Conditional: _conditional,
        tree.InstanceOf: _instance_of,
        tree.Lambda: _lambda_expression,
        tree.SwitchExpression: _switch_expression,
        tree.New: _new,
    }
    _STATEMENTS: ClassVar[dict[type, Callable[[Any, Any, Scope], Scope | None]]] = {
        tree.Block: _block,
        tree.ExpressionStatement: _expression_statement,
        tree.LocalVariables: _local_variables,
        tree.ClassDecl: _local_class,
        tree.If: _if,
        tree.While: _loop,
        tree.DoWhile: _loop,
        tree.For: _loop,
        tree.ForEach: _for_each,
        tree.Switch: _cases,
        tree.Return: _return,
        tree.Yield: _yield,
        tree.Labeled: _labeled,
        tree.Synchronized: _synchronized,
        tree.Try: _try,
    }


def _with(scope: Scope, variables: Iterable[LocalSymbol]) -> Scope:
    for variable in variables:
        scope = scope.with_variable(variable)
    return scope


def _calls_super_implicitly(body: tree.Block, constructor: MemberSymbol) -> bool:
    """JLS 8.8.7."""
    owner = constructor.owner
    return (
        owner.decl.kind is tree.ClassKind.CLASS
        and owner.key != OBJECT
        and not any(
            type(each) is tree.ExpressionStatement and type(each.expression) is tree.ConstructorCall
            for each in body.statements
        )
    )
