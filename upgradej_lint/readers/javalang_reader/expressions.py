"""Lowers expressions."""

from abc import abstractmethod
from collections.abc import Sequence
from itertools import groupby, pairwise
from typing import Final

from upgradej_lint.readers.javalang_reader.derivation import Phrase, opened_by, refusal
from upgradej_lint.readers.javalang_reader.parser import PRECEDENCE
from upgradej_lint.readers.javalang_reader.types import (
    HeaderLowering,
    named_type,
    type_list,
    type_ref,
    untyped_variable,
    with_dimensions,
)
from upgradej_lint.syntax import tree

_PREFIX_OPERATORS: Final = frozenset({"+", "-", "++", "--", "!", "~"})
_LINK_OPENERS: Final = (".", "[", "::", "++", "--")
_WORD_LITERALS: Final = {"true": "boolean", "false": "boolean", "null": "null"}
_LITERAL_ENDINGS: Final = {'"': "String", "'": "char", "l": "long"}


class ExpressionLowering(HeaderLowering):
    @abstractmethod
    def block(self, phrase: Phrase) -> tree.Block: ...

    @abstractmethod
    def anonymous_class(self, body: Phrase) -> tree.ClassDecl: ...

    def expression(self, phrase: Phrase) -> tree.Expression:
        start, end, parts = phrase.start, phrase.end, phrase.parts
        match phrase.kind:
            case "unary":
                return self._unary(parts)
            case "binary":
                return self._binary(parts)
            case "identifier":
                return tree.Name(start, end, phrase.text)
            case "literal":
                return tree.Literal(start, end, _literal_kind(phrase.text), phrase.text)
            case "parenthesized":
                return tree.Parenthesized(start, end, self.expression(parts[1]))
            case "assignment":
                return self._assignment(*parts)
            case "conditional" if parts[1].kind == "?":
                return tree.Conditional(start, end, *self.expressions(parts[::2]))
            case "lambda":
                return self._lambda(phrase)
            case "array_initializer":
                return self._array_initializer(phrase)
            case "annotation":
                return self.annotation(phrase)
        raise refusal(phrase)

    def expressions(self, parts: Sequence[Phrase]) -> tuple[tree.Expression, ...]:
        return tuple([self.expression(part) for part in parts if part.kind != ","])

    def _assignment(self, left: Phrase, operator: Phrase, right: Phrase) -> tree.Assignment:
        target, value = self.expression(left), self.expression(right)
        if not isinstance(target, tree.Name | tree.Select | tree.Index | tree.Parenthesized):
            raise refusal(operator)
        return tree.Assignment(left.start, right.end, target, operator.text, value)

    def _binary(self, parts: Sequence[Phrase]) -> tree.Expression:
        """`parts` alternate between operands and operators; the loosest operators cut first."""
        if len(parts) == 1:
            return self.expression(parts[0])
        operators = {index: _spelling(parts[index]) for index in range(1, len(parts), 2)}
        loosest = min(PRECEDENCE[operator] for operator in operators.values())
        cuts = [index for index, operator in operators.items() if PRECEDENCE[operator] == loosest]
        left = self._binary(parts[: cuts[0]])
        for operator, run in groupby(pairwise([*cuts, len(parts)]), lambda cut: operators[cut[0]]):
            rights = [parts[cut + 1 : end] for cut, end in run]
            if operator == "instanceof":
                left = _instance_tests(left, rights)
            else:
                operands = (left, *[self._binary(right) for right in rights])
                left = tree.Binary(left.start, operands[-1].end, operator, operands)
        return left

    def _unary(self, parts: Sequence[Phrase]) -> tree.Expression:
        first, last = parts[0], parts[-1]
        if first.kind in _PREFIX_OPERATORS:
            return tree.Unary(first.start, last.end, first.text, self._unary(parts[1:]))
        if first.kind != "(":
            return self._chain(parts)
        if last.kind != "unary":
            raise refusal(last)
        return tree.Cast(first.start, last.end, (type_ref(parts[1:2]),), self.expression(last))

    def _chain(self, parts: Sequence[Phrase]) -> tree.Expression:
        """A primary and the links after it: `a`, `.b(c)`, `[d]`, `++`."""
        kinds = [part.kind for part in parts]
        result: tree.Expression | None = None
        taken = 0
        if "class" in kinds:
            taken = kinds.index("class") + 1
            named = type_ref(parts[: taken - 2])
            result = tree.ClassLiteral(parts[0].start, parts[taken - 1].end, named)
        for link in opened_by(parts[taken:], *_LINK_OPENERS):
            result = self._link(result, link) if result else self._primary(link)
        assert result is not None
        return result

    def _primary(self, phrase: Phrase) -> tree.Expression:
        if phrase.find("new"):
            return self._creation(None, phrase)
        if phrase.find("arguments"):
            return self._call(None, phrase)
        match phrase.parts:
            case [Phrase(kind="this")]:
                return tree.This(phrase.start, phrase.end)
            case [Phrase(kind="super")]:
                return tree.Super(phrase.start, phrase.end)
            case [only]:
                return self.expression(only)
        raise refusal(phrase)

    def _link(self, target: tree.Expression, link: Phrase) -> tree.Expression:
        start, end, last = target.start, link.end, link.parts[-1]
        if link.parts[0].kind == "::":
            arguments = _leading_type_arguments(link)
            return tree.MethodReference(start, end, target, last.text, last.start, arguments)
        if link.find("new"):
            return self._creation(target, link)
        match last.kind:
            case "arguments":
                return self._call(target, link)
            case "identifier":
                return tree.Select(start, end, target, last.text, last.start)
            case "]":
                return tree.Index(start, end, target, self.expression(link.parts[1]))
            case "this":
                return tree.This(start, end, _as_type(target, link))
            case "super":
                return tree.Super(start, end, _as_type(target, link))
        return tree.Unary(start, end, last.text, target)

    def _call(self, target: tree.Expression | None, link: Phrase) -> tree.Expression:
        *_, name, argument_list = link.parts
        start, end = (target or link).start, link.end
        arguments, types = self.expressions(argument_list.inside), _leading_type_arguments(link)
        if name.kind == "identifier":
            return tree.Call(start, end, target, name.text, name.start, arguments, types)
        return tree.ConstructorCall(start, end, name.text, name.start, arguments, types, target)

    def _creation(self, outer: tree.Expression | None, link: Phrase) -> tree.Expression:
        created = link.between("new", "arguments", "array_creator")
        if dimensions := link.find("array_creator"):
            return self._new_array(link, type_ref(created), dimensions)
        is_generic = created[0].kind == "type_arguments"
        name = created[-1].parts if link.find("type") else created[int(is_generic) :]
        body = link.find("body")
        return tree.New(
            (outer or link).start,
            link.end,
            named_type(name),
            self.expressions(link.one("arguments").inside),
            name[-1].kind == "type_arguments" and not name[-1].inside,
            self.anonymous_class(body) if body else None,
            type_list(created[0].inside) if is_generic else (),
            outer,
        )

    def _new_array(self, link: Phrase, element: tree.TypeRef, dimensions: Phrase) -> tree.NewArray:
        array = with_dimensions(element, dimensions.parts)
        assert isinstance(array, tree.ArrayTypeRef)
        if initializer := dimensions.find("array_initializer"):
            values = self._array_initializer(initializer)
            return tree.NewArray(link.start, link.end, array, initializer=values)
        lengths = [part for part in dimensions.parts if part.parts]
        return tree.NewArray(link.start, link.end, array, self.expressions(lengths))

    def _array_initializer(self, phrase: Phrase) -> tree.ArrayInitializer:
        return tree.ArrayInitializer(phrase.start, phrase.end, self.expressions(phrase.inside))

    def _lambda(self, phrase: Phrase) -> tree.Lambda:
        header, body = phrase.find("formal_parameters"), phrase.parts[-1]
        inferred = tuple(map(untyped_variable, phrase.all("identifier")))
        return tree.Lambda(
            phrase.start,
            phrase.end,
            self.parameters(header) if header else inferred,
            self.block(body) if body.kind == "block" else self.expression(body),
        )


def _instance_tests(operand: tree.Expression, types: list[Sequence[Phrase]]) -> tree.Expression:
    for parts in types:
        if len(parts) > 1:
            raise refusal(parts[1])
        operand = tree.InstanceOf(operand.start, parts[0].end, operand, type_ref(parts))
    return operand


def _spelling(operator: Phrase) -> str:
    """`>>` and `>>>` come as single `>` tokens."""
    return operator.text or "".join(token.text for token in operator.parts)


def _leading_type_arguments(link: Phrase) -> tuple[tree.TypeRef, ...]:
    arguments = link.find("type_arguments")
    return type_list(arguments.inside) if arguments else ()


def _as_type(name: tree.Expression, link: Phrase) -> tree.NamedTypeRef:
    """The dotted name before the `.this` or `.super` that `link` is."""
    if isinstance(name, tree.Name):
        return tree.NamedTypeRef(name.start, name.end, name.name, name.start)
    if not isinstance(name, tree.Select):
        raise refusal(link)
    qualifier = _as_type(name.target, link)
    return tree.NamedTypeRef(name.start, name.end, name.name, name.name_at, qualifier)


def _literal_kind(text: str) -> str:
    lowered = text.lower()
    if kind := _WORD_LITERALS.get(text) or _LITERAL_ENDINGS.get(lowered[-1]):
        return kind
    floating_marks = "p" if lowered.startswith("0x") else ".efd"
    if not any(mark in lowered for mark in floating_marks):
        return "int"
    return "float" if lowered[-1] == "f" else "double"
