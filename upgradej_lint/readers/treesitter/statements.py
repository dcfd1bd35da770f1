"""Lowers statements."""

import re
from abc import abstractmethod
from collections.abc import Callable
from typing import Any, ClassVar, Final

from msgspec.structs import replace
from tree_sitter import Node

from upgradej_lint.readers.front_end import JavaSyntaxError
from upgradej_lint.readers.treesitter.expressions import ExpressionLowering
from upgradej_lint.readers.treesitter.parsing import parse_piece
from upgradej_lint.readers.treesitter.types import field, parts, unexpected
from upgradej_lint.syntax import tree

CLASS_KINDS: Final = {
    "class_declaration": tree.ClassKind.CLASS,
    "interface_declaration": tree.ClassKind.INTERFACE,
    "enum_declaration": tree.ClassKind.ENUM,
    "record_declaration": tree.ClassKind.RECORD,
    "annotation_type_declaration": tree.ClassKind.ANNOTATION,
}
# What a rewrite has covered with a method's name, such as `super` or `outer.<T>super`.
_CONSTRUCTOR: Final = re.compile(r"(.*[.>/\s])?(this|super)", re.DOTALL)
_IN_CONSTRUCTOR: Final = b"class A{A(){"


class StatementLowering(ExpressionLowering):
    @abstractmethod
    def class_declaration(self, node: Node, doc: tree.Doc | None = None) -> tree.ClassDecl: ...

    def statement(self, node: Node) -> tree.Statement:
        if lower := self._STATEMENTS.get(node.type):
            return lower(self, node)
        if node.type in CLASS_KINDS:
            return self.class_declaration(node)
        raise unexpected(node)

    def block(self, node: Node) -> tree.Block:
        statements = tuple([self.statement(child) for child in parts(node)])
        return tree.Block(node.start_byte, node.end_byte, statements)

    def _body(self, node: Node) -> tree.Statement:
        return self.statement(field(node, "body"))

    def _condition(self, node: Node) -> tree.Expression:
        return self.bracketed(field(node, "condition"))

    def _expression_statement(self, node: Node) -> tree.Statement:
        inner = parts(node)[0]
        if inner.type == "switch_expression":
            return self._switch_statement(inner)
        start, end, value = node.start_byte, node.end_byte, self.expression(inner)
        if type(value) is tree.Call:
            if _CONSTRUCTOR.fullmatch(value.name) and start >= len(_IN_CONSTRUCTOR):
                call = self.reread(_IN_CONSTRUCTOR, start, end, b"}}")
                if call.type == "explicit_constructor_invocation":
                    return self.statement(call)
            is_yield = value.name == "yield" and not value.target and len(value.arguments) == 1
            if is_yield and self.open_switch_expressions:
                opener = field(inner, "arguments").start_byte
                return tree.Yield(
                    start, end, tree.Parenthesized(opener, value.end, value.arguments[0])
                )
        return tree.ExpressionStatement(start, end, value)

    def _yield_statement(self, node: Node) -> tree.Statement:
        """Outside a switch expression, `yield` is a name from before Java 14."""
        if self.open_switch_expressions:
            return self._yield(node)
        renamed = b"x" + self.code[node.start_byte + 1 : node.end_byte]
        try:
            return self.statement(parse_piece(b"", renamed, b"", node.start_byte))
        except JavaSyntaxError:
            return self._yield(node)

    def _constructor_statement(self, node: Node) -> tree.ExpressionStatement:
        return tree.ExpressionStatement(node.start_byte, node.end_byte, self.constructor_call(node))

    def _local_variables(self, node: Node) -> tree.LocalVariables:
        base, modifiers = self.type_ref(field(node, "type")), self.modifiers(node)
        variables = []
        for declarator in node.children_by_field_name("declarator"):
            type_ = self.declared_type(base, declarator)
            variable = self.variable(declarator, field(declarator, "name"), type_, modifiers)
            variables.append(replace(variable, initializer=self.optional(declarator, "value")))
        return tree.LocalVariables(node.start_byte, node.end_byte, tuple(variables))

    def _if(self, node: Node) -> tree.If:
        otherwise = node.child_by_field_name("alternative")
        return tree.If(
            node.start_byte,
            node.end_byte,
            self._condition(node),
            self.statement(field(node, "consequence")),
            self.statement(otherwise) if otherwise else None,
        )

    def _while(self, node: Node) -> tree.While:
        return tree.While(node.start_byte, node.end_byte, self._condition(node), self._body(node))

    def _do(self, node: Node) -> tree.DoWhile:
        return tree.DoWhile(node.start_byte, node.end_byte, self._body(node), self._condition(node))

    def _for(self, node: Node) -> tree.For:
        return tree.For(
            node.start_byte,
            node.end_byte,
            tuple([self._for_initializer(each) for each in node.children_by_field_name("init")]),
            self.optional(node, "condition"),
            tuple([self.expression(each) for each in node.children_by_field_name("update")]),
            self._body(node),
        )

    def _for_initializer(self, node: Node) -> tree.Statement:
        if node.type == "local_variable_declaration":
            return self._local_variables(node)
        return tree.ExpressionStatement(node.start_byte, node.end_byte, self.expression(node))

    def _for_each(self, node: Node) -> tree.ForEach:
        first, name = parts(node)[0], field(node, "name")
        modifiers = self.modifier_list(first) if first.type == "modifiers" else (0, ())
        type_ = self.declared_type(self.type_ref(field(node, "type")), node)
        variable = replace(self.variable(name, name, type_, modifiers), start=first.start_byte)
        iterable = self.expression(field(node, "value"))
        return tree.ForEach(node.start_byte, node.end_byte, variable, iterable, self._body(node))

    def _switch_statement(self, node: Node) -> tree.Switch:
        cases = self.cases(node, yields=False)
        return tree.Switch(node.start_byte, node.end_byte, self._condition(node), cases)

    def cases(self, switch: Node, *, yields: bool) -> tuple[tree.Case, ...]:
        cases: list[tree.Case] = []
        for group in parts(field(switch, "body")):
            children = parts(group)
            labels = [self._case(child) for child in children if child.type == "switch_label"]
            rest = children[len(labels) :]
            is_arrow = group.type == "switch_rule"
            body: list[tree.Statement]
            if is_arrow and yields and rest[0].type == "expression_statement":
                body = [self._yield(rest[0])]
            else:
                body = [self.statement(child) for child in rest]
            end = body[-1].end if body else labels[-1].end
            labels[-1] = replace(labels[-1], end=end, body=tuple(body), is_arrow=is_arrow)
            cases += labels
        return tuple(cases)

    def _case(self, label: Node) -> tree.Case:
        """A case with no body yet, which spans its label without the colon."""
        labels: list[tree.Expression | tree.Pattern] = []
        is_default, guard = label.children[0].type == "default", None
        for child in parts(label):
            if child.type == "guard":
                guard = self.bracketed(child)
            elif self.text(child) == "default":
                is_default = True
            else:
                labels.append(
                    self.pattern(child.start_byte, child.end_byte) or self.expression(child)
                )
        return tree.Case(
            label.start_byte, label.end_byte, tuple(labels), (), is_default, guard=guard
        )

    def _return(self, node: Node) -> tree.Return:
        return tree.Return(node.start_byte, node.end_byte, *self.expressions(node))

    def _yield(self, node: Node) -> tree.Yield:
        return tree.Yield(node.start_byte, node.end_byte, self.bracketed(node))

    def _throw(self, node: Node) -> tree.Throw:
        return tree.Throw(node.start_byte, node.end_byte, self.bracketed(node))

    def _break(self, node: Node) -> tree.Break:
        return tree.Break(node.start_byte, node.end_byte, *map(self.text, parts(node)))

    def _continue(self, node: Node) -> tree.Continue:
        return tree.Continue(node.start_byte, node.end_byte, *map(self.text, parts(node)))

    def _labeled(self, node: Node) -> tree.Labeled:
        label, *_, body = (child for child in node.children if not child.is_extra)
        return tree.Labeled(node.start_byte, node.end_byte, self.text(label), self.statement(body))

    def _assert(self, node: Node) -> tree.Assert:
        return tree.Assert(node.start_byte, node.end_byte, *self.expressions(node))

    def _synchronized(self, node: Node) -> tree.Synchronized:
        lock, body = parts(node)
        return tree.Synchronized(
            node.start_byte, node.end_byte, self.bracketed(lock), self.block(body)
        )

    def _try(self, node: Node) -> tree.Try:
        children = parts(node)
        resources = node.child_by_field_name("resources")
        last = children[-1]
        return tree.Try(
            node.start_byte,
            node.end_byte,
            tuple([self._resource(each) for each in parts(resources)]) if resources else (),
            self.block(field(node, "body")),
            tuple([self._catch(child) for child in children if child.type == "catch_clause"]),
            self.block(parts(last)[0]) if last.type == "finally_clause" else None,
        )

    def _resource(self, node: Node) -> tree.Variable | tree.Expression:
        if value := self.optional(node, "value"):
            return replace(self.typed_variable(node), initializer=value)
        return self.bracketed(node)

    def _catch(self, node: Node) -> tree.Catch:
        header, body = parts(node)
        caught = next(child for child in parts(header) if child.type == "catch_type")
        first, *others = [self._caught_type(child) for child in parts(caught)]
        variable = self.variable(header, field(header, "name"), first, self.modifiers(header))
        parameter = replace(variable, alternatives=tuple(others))
        return tree.Catch(node.start_byte, node.end_byte, parameter, self.block(body))

    def _caught_type(self, node: Node) -> tree.TypeRef:
        is_covered = self.code.startswith(b"@", node.start_byte)
        return (
            self.type_between(node.start_byte, node.end_byte) if is_covered else self.type_ref(node)
        )

    _STATEMENTS: ClassVar[dict[str, Callable[[Any, Node], tree.Statement]]] = {
        "block": block,
        ";": block,
        "expression_statement": _expression_statement,
        "explicit_constructor_invocation": _constructor_statement,
        "local_variable_declaration": _local_variables,
        "if_statement": _if,
        "while_statement": _while,
        "do_statement": _do,
        "for_statement": _for,
        "enhanced_for_statement": _for_each,
        "switch_expression": _switch_statement,
        "return_statement": _return,
        "yield_statement": _yield_statement,
        "throw_statement": _throw,
        "break_statement": _break,
        "continue_statement": _continue,
        "labeled_statement": _labeled,
        "assert_statement": _assert,
        "synchronized_statement": _synchronized,
        "try_statement": _try,
        "try_with_resources_statement": _try,
    }
