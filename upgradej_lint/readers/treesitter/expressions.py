"""Lowers expressions and patterns."""

from abc import abstractmethod
from collections.abc import Callable
from typing import Any, ClassVar, Final

from msgspec.structs import replace
from tree_sitter import Node

from upgradej_lint.readers.front_end import JavaSyntaxError
from upgradej_lint.readers.treesitter.regrouping import binary, postfixed, prefixed
from upgradej_lint.readers.treesitter.tokens import Tokens
from upgradej_lint.readers.treesitter.types import (
    NO_MODIFIERS,
    TypeLowering,
    annotated,
    field,
    parts,
    unexpected,
)
from upgradej_lint.syntax import tree

_TYPES: Final = frozenset({"generic_type", "array_type", "annotated_type"})


class ExpressionLowering(TypeLowering):
    @abstractmethod
    def block(self, node: Node) -> tree.Block: ...

    @abstractmethod
    def cases(self, switch: Node, *, yields: bool) -> tuple[tree.Case, ...]: ...

    @abstractmethod
    def anonymous_class(self, body: Node) -> tree.ClassDecl: ...

    def expression(self, node: Node) -> tree.Expression:
        kind = node.type
        if kind == "identifier":
            return tree.Name(node.start_byte, node.end_byte, self.text(node))
        lower = self._EXPRESSIONS.get(kind)
        if lower is None:
            raise unexpected(node)
        return lower(self, node)

    def optional(self, node: Node, name: str) -> tree.Expression | None:
        child = node.child_by_field_name(name)
        return self.expression(child) if child else None

    def expressions(self, node: Node | None) -> tuple[tree.Expression, ...]:
        return tuple([self.expression(child) for child in parts(node)]) if node else ()

    def bracketed(self, node: Node) -> tree.Expression:
        """The one expression inside parentheses or brackets."""
        return self.expression(parts(node)[-1])

    def _type_arguments(self, node: Node) -> tuple[tree.TypeRef, ...]:
        return self.type_list(node.child_by_field_name("type_arguments"))

    def _literal(self, node: Node) -> tree.Literal:
        text = self.text(node)
        return tree.Literal(node.start_byte, node.end_byte, _literal_kind(node.type, text), text)

    def _this(self, node: Node) -> tree.This:
        return tree.This(node.start_byte, node.end_byte)

    def _super(self, node: Node) -> tree.Super:
        return tree.Super(node.start_byte, node.end_byte)

    def _receiver(self, node: Node, target: Node) -> tree.Expression:
        """`target`, unless `.super` follows it."""
        if node.named_child_count > (3 if node.type == "method_invocation" else 2):
            after = parts(node)[1]
            if after.type == "super":
                return tree.Super(target.start_byte, after.end_byte, self.named_type(target))
        return self.expression(target)

    def _field_access(self, node: Node) -> tree.Expression:
        target, name = field(node, "object"), field(node, "field")
        return self._select(node, target, name)

    def _scoped_name(self, node: Node) -> tree.Expression:
        children = parts(node)
        return self._select(node, children[0], children[-1])

    def _select(self, node: Node, target: Node, name: Node) -> tree.Expression:
        start, end, text = node.start_byte, node.end_byte, self.text(name)
        if text == "this":
            return tree.This(start, end, self.named_type(target))
        if text == "super":
            return tree.Super(start, end, self.named_type(target))
        return tree.Select(start, end, self._receiver(node, target), text, name.start_byte)

    def _assigned(self, node: Node) -> tree.Expression:
        if node.type == "identifier" and self.code.startswith(b"(", node.start_byte):
            node = self.reread(b"a=", node.start_byte, node.end_byte, b";")
        return self.expression(node)

    def _name(self, node: Node) -> tree.Name:
        return tree.Name(node.start_byte, node.end_byte, self.text(node))

    def _call(self, node: Node) -> tree.Call:
        target, name = node.child_by_field_name("object"), field(node, "name")
        return tree.Call(
            node.start_byte,
            node.end_byte,
            self._receiver(node, target) if target else None,
            self.text(name),
            name.start_byte,
            self.expressions(field(node, "arguments")),
            self._type_arguments(node) if target else (),
        )

    def constructor_call(self, node: Node) -> tree.ConstructorCall:
        keyword, arguments = field(node, "constructor"), field(node, "arguments")
        return tree.ConstructorCall(
            node.start_byte,
            arguments.end_byte,
            keyword.type,
            keyword.start_byte,
            self.expressions(arguments),
            self._type_arguments(node),
            self.optional(node, "object"),
        )

    def _new(self, node: Node) -> tree.New:
        children = parts(node)
        type_node = field(node, "type")
        created = self.named_type(type_node)
        if annotations := self.annotations(children):
            created = replace(created, annotations=annotations + created.annotations)
        return tree.New(
            node.start_byte,
            node.end_byte,
            created,
            self.expressions(field(node, "arguments")),
            type_node.type == "generic_type" and not created.arguments,
            self.anonymous_class(children[-1]) if children[-1].type == "class_body" else None,
            self._type_arguments(node),
            self.expression(children[0]) if children[0].start_byte == node.start_byte else None,
        )

    def _new_array(self, node: Node) -> tree.NewArray:
        element = annotated(self.type_ref(field(node, "type")), self.annotations(parts(node)))
        dimensions = node.children_by_field_name("dimensions")
        array = self.with_dimensions(element, dimensions)
        assert isinstance(array, tree.ArrayTypeRef)
        lengths = [self.bracketed(each) for each in dimensions if each.type == "dimensions_expr"]
        value = node.child_by_field_name("value")
        initializer = self._array_initializer(value) if value else None
        return tree.NewArray(node.start_byte, node.end_byte, array, tuple(lengths), initializer)

    def _array_initializer(self, node: Node) -> tree.ArrayInitializer:
        return tree.ArrayInitializer(node.start_byte, node.end_byte, self.expressions(node))

    def _index(self, node: Node) -> tree.Index:
        array, index = self.expressions(node)
        return tree.Index(node.start_byte, node.end_byte, array, index)

    def _assignment(self, node: Node) -> tree.Assignment:
        left, right = parts(node)
        target, value = self._assigned(left), self.expression(right)
        operator = field(node, "operator").type
        return tree.Assignment(node.start_byte, node.end_byte, target, operator, value)

    def _unary(self, node: Node) -> tree.Expression:
        operator = next(child.type for child in node.children if not child.is_named)
        unary = tree.Unary(node.start_byte, node.end_byte, operator, self.bracketed(node))
        return postfixed(unary) if node.children[0].is_named else prefixed(unary)

    def _binary(self, node: Node) -> tree.Binary:
        operator = field(node, "operator").type
        operands = []
        left = node
        while left.type == "binary_expression" and field(left, "operator").type == operator:
            operands.append(self.expression(field(left, "right")))
            left = field(left, "left")
        operands.append(self.expression(left))
        return binary(operator, operands[::-1])

    def _conditional(self, node: Node) -> tree.Conditional:
        return tree.Conditional(node.start_byte, node.end_byte, *self.expressions(node))

    def _cast(self, node: Node) -> tree.Expression:
        *types, last = parts(node)
        targets = tuple([self.type_ref(each) for each in types])
        sign = last.children[0].type if last.type == "unary_expression" else ""
        if sign not in ("+", "-") or type(targets[0]) is not tree.NamedTypeRef:
            return prefixed(
                tree.Cast(node.start_byte, node.end_byte, targets, self.expression(last))
            )
        names = [self.expression(each) for each in types]
        end = next(child.end_byte for child in node.children if child.type == ")")
        left = tree.Parenthesized(
            node.start_byte, end, binary("&", names) if names[1:] else names[0]
        )
        return binary(sign, [left, self.bracketed(last)])

    def _instance_of(self, node: Node) -> tree.InstanceOf:
        start, end = node.start_byte, node.end_byte
        operand = self.expression(field(node, "left"))
        keyword = next(child for child in node.children if child.type == "instanceof")
        if pattern := self.pattern(keyword.end_byte, end):
            return tree.InstanceOf(start, end, operand, pattern=pattern)
        return tree.InstanceOf(start, end, operand, self.type_ref(field(node, "right")))

    def pattern(self, start: int, end: int) -> tree.Pattern | None:
        """The pattern that fills this range, if one does.

        It is read from the text: the grammar refuses some patterns, and takes others for calls.
        """
        tokens = Tokens(self.code, start, end)
        past = len(tokens.texts)
        return self._pattern(tokens, 0, past) if tokens.after_pattern(0) == past else None

    def _pattern(self, tokens: Tokens, first: int, past: int) -> tree.Pattern:
        start, end = tokens.span(first, past)
        if past == first + 1:
            return tree.Variable(start, end, "_", start, None)
        if tokens[past - 1] != b")":
            return self.parameter(self.reread(b"A a(", start, end, b");"))
        opener = tokens.partner(past - 1)
        record = self.type_between(*tokens.span(first, opener))
        if not isinstance(record, tree.NamedTypeRef):
            raise JavaSyntaxError("this is not a record class", record.start, record.end)
        components = [self._pattern(tokens, *each) for each in tokens.components(opener) or ()]
        return tree.RecordPattern(start, end, record, tuple(components))

    def _lambda(self, node: Node) -> tree.Lambda:
        header, body = field(node, "parameters"), field(node, "body")
        if header.type == "formal_parameters":
            parameters = [self.parameter(child) for child in parts(header)]
        else:
            names = parts(header) if header.type == "inferred_parameters" else [header]
            parameters = [self.variable(name, name, None, NO_MODIFIERS) for name in names]
        lowered = self.block(body) if body.type == "block" else self.expression(body)
        return tree.Lambda(node.start_byte, node.end_byte, tuple(parameters), lowered)

    def _method_reference(self, node: Node) -> tree.MethodReference:
        first, *_, before_name, name = (child for child in node.children if not child.is_extra)
        target = self.type_ref(first) if self._is_only_a_type(first) else self.expression(first)
        arguments = self.type_list(before_name) if before_name.type == "type_arguments" else ()
        return tree.MethodReference(
            node.start_byte, node.end_byte, target, self.text(name), name.start_byte, arguments
        )

    def _is_only_a_type(self, node: Node) -> bool:
        if node.type == "scoped_type_identifier":
            children = parts(node)
            return len(children) > 2 or self._is_only_a_type(children[0])
        return node.type in _TYPES

    def _class_literal(self, node: Node) -> tree.ClassLiteral:
        return tree.ClassLiteral(node.start_byte, node.end_byte, self.type_ref(parts(node)[0]))

    def _parenthesized(self, node: Node) -> tree.Parenthesized:
        return tree.Parenthesized(node.start_byte, node.end_byte, self.bracketed(node))

    def _switch(self, node: Node) -> tree.SwitchExpression:
        selector = self.bracketed(field(node, "condition"))
        self.open_switch_expressions += 1
        cases = self.cases(node, yields=True)
        self.open_switch_expressions -= 1
        return tree.SwitchExpression(node.start_byte, node.end_byte, selector, cases)

    _EXPRESSIONS: ClassVar[dict[str, Callable[[Any, Node], tree.Expression]]] = {
        "decimal_integer_literal": _literal,
        "hex_integer_literal": _literal,
        "octal_integer_literal": _literal,
        "binary_integer_literal": _literal,
        "decimal_floating_point_literal": _literal,
        "hex_floating_point_literal": _literal,
        "character_literal": _literal,
        "string_literal": _literal,
        "null_literal": _literal,
        "true": _literal,
        "false": _literal,
        "this": _this,
        "super": _super,
        "type_identifier": _name,
        "field_access": _field_access,
        "scoped_type_identifier": _scoped_name,
        "method_invocation": _call,
        "object_creation_expression": _new,
        "array_creation_expression": _new_array,
        "array_initializer": _array_initializer,
        "element_value_array_initializer": _array_initializer,
        "array_access": _index,
        "assignment_expression": _assignment,
        "unary_expression": _unary,
        "update_expression": _unary,
        "binary_expression": _binary,
        "ternary_expression": _conditional,
        "cast_expression": _cast,
        "instanceof_expression": _instance_of,
        "lambda_expression": _lambda,
        "method_reference": _method_reference,
        "class_literal": _class_literal,
        "parenthesized_expression": _parenthesized,
        "switch_expression": _switch,
        "annotation": TypeLowering.annotation,
        "marker_annotation": TypeLowering.annotation,
    }


def _literal_kind(node_type: str, text: str) -> str:
    if node_type.endswith("integer_literal"):
        return "long" if text[-1] in "lL" else "int"
    if node_type.endswith("floating_point_literal"):
        return "float" if text[-1] in "fF" else "double"
    kinds = {"string_literal": "String", "character_literal": "char", "null_literal": "null"}
    return kinds.get(node_type, "boolean")
