"""The text of a replacement at one use."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Final

from upgradej_lint.editing.names import Names, unused_name
from upgradej_lint.editing.precedence import PRIMARY, UNARY, fitted, level_of
from upgradej_lint.editing.tokens import tokens_between
from upgradej_lint.semantics.model.class_symbols import ClassSymbol
from upgradej_lint.semantics.model.member_symbols import MemberSymbol
from upgradej_lint.semantics.model.scope import Scope
from upgradej_lint.semantics.model.substitution import erasure
from upgradej_lint.semantics.model.types import ArrayType, ClassType, Type
from upgradej_lint.syntax import tree
from upgradej_lint.tasks.migrate.inlining.layout import Layout
from upgradej_lint.tasks.migrate.inlining.order import null_check_at
from upgradej_lint.tasks.migrate.inlining.sites import Site
from upgradej_lint.tasks.migrate.inlining.templates import (
    RECEIVER,
    LeftError,
    implicit_receiver,
    member_at,
)

_DECIMAL: Final = re.compile(rb"-?(?:0|[1-9][0-9]{0,6})")
_SUFFIXES: Final = {"long": b"L", "float": b"f", "double": b".0"}


@dataclass(frozen=True, slots=True)
class Wording:
    """How much is spelled out. `casts` are the slots that are cast to the type they were taken as.

    Elements of a variable arity parameter are passed on one by one if it `spreads`.
    """

    casts: frozenset[int] = frozenset()
    spreads: bool = True
    has_type_arguments: bool = False
    casts_result: bool = False


@dataclass(frozen=True, slots=True)
class Text:
    """`marks` say where in it each node of the template or of the use has come to stand."""

    data: bytes
    marks: tuple[tuple[int, int, tree.Node], ...] = ()
    level: int = PRIMARY

    @classmethod
    def of(cls, *parts: Text | bytes | str, level: int = PRIMARY) -> Text:
        data, marks = b"", list[tuple[int, int, tree.Node]]()
        for part in parts:
            if isinstance(part, Text):
                marks += [(start + len(data), end + len(data), n) for start, end, n in part.marks]
            data += part.data if isinstance(part, Text) else _encoded(part)
        return cls(data, tuple(marks), level)

    def standing_for(self, node: tree.Node) -> Text:
        return replace(self, marks=(*self.marks, (0, len(self.data), node)))

    def in_place_of(self, node: tree.Node, parent: tree.Node | None) -> Text:
        needs_none = fitted(self.data, self.level, parent, node) == self.data
        return self if needs_none else Text.of("(", self, ")")


def _encoded(text: bytes | str) -> bytes:
    return text if isinstance(text, bytes) else text.encode()


def _listed(texts: Iterable[Text], comma: str) -> Text:
    parts: list[Text | str] = []
    for text in texts:
        parts += ["," if text.data[:1].isspace() else comma, text] if parts else [text]
    return Text.of(*parts)


def null_check(names: Names, scope: Scope) -> str:
    objects = scope.program.class_named("java.util.Objects")
    assert objects is not None
    return f"{names.of_class(objects, scope)}.requireNonNull"


class Printer:
    """Raises `UnwritableError` and `LeftError`. `spread` are the calls that have more arguments."""

    def __init__(self, site: Site, wording: Wording) -> None:
        self._site, self._wording = site, wording
        self._template, self._code = site.template, site.template.code
        self._layout = Layout(site)
        self._checked = null_check_at(site)
        self._renamed: dict[str, str] = {}
        self.spread: set[tree.Node] = set()

    def printed(self, root: tree.Expression) -> Text:
        site = self._site
        text = self._printed(root)
        if self._wording.casts_result:
            text = self._cast(site.code.type_of(site.node), text)
        self._layout.confirm_comments(text.data)
        parent = site.code.parent(site.node)
        # A run of one operator is one node, in which the replacement could not be found again.
        melts = isinstance(parent, tree.Binary) and text.level == level_of(parent)
        return Text.of("(", text, ")") if melts else text.in_place_of(site.node, parent)

    def _printed(self, node: tree.Node) -> Text:
        if (slot := self._template.slot_of(node)) is not None:
            return self._slot(slot, node)
        match node:
            case tree.Name() | tree.Select():
                text = self._name(node)
            case tree.Call():
                text = self._call(node)
            case tree.New() | tree.ConstructorCall():
                text = self._creation(node)
            case tree.NewArray():
                text = self._array(node)
            case tree.Literal():
                text = Text(self._layout.encodable(self._code.text(node)), level=level_of(node))
            case tree.Variable():
                written: list[Text | str] = [self._printed(node.type), " "] if node.type else []
                text = Text.of(*written, self._fresh(node.name))
            case tree.NamedTypeRef() | tree.ArrayTypeRef() | tree.PrimitiveTypeRef():
                type_ = self._site.here(self._code.scope_of(node).type_of(node))
                text = Text.of(self._type(type_))
            case tree.Super():
                raise LeftError("the replacement uses `super`, which only its own class can")
            case _:
                text = self._copied(node)
        return text.standing_for(node)

    def _copied(self, node: tree.Node) -> Text:
        parts: list[Text | bytes] = []
        at = node.start
        for child in sorted(tree.children(node), key=lambda each: each.start):
            parts += self._between(at, child.start), self._printed(child).in_place_of(child, node)
            at = child.end
        return Text.of(*parts, self._between(at, node.end), level=level_of(node))

    def _between(self, start: int, end: int) -> bytes:
        """The template's own punctuation, on one line and without comments."""
        code = self._code.code
        for token in reversed(list(tokens_between(code, start, end))):
            if token.is_comment:
                return self._between(start, token.start) + self._between(token.end, end).lstrip()
        return re.sub(rb"(?<=\()\s+|\s+(?=\)|::)", b"", re.sub(rb"\s+", b" ", code[start:end]))

    # What comes from the use

    def _slot(self, slot: int, node: tree.Node) -> Text:
        site = self._site
        actual = site.actuals[slot]
        if isinstance(node, tree.This) and node.qualifier:
            raise LeftError("the replacement uses the enclosing instance of its class")
        if actual.is_packed:
            element = erasure(actual.formal)
            return Text.of(
                "new ", self._type(element), " {", self._elements(slot), "}", level=PRIMARY - 1
            )
        text = self._given(actual.nodes[0]) if actual.nodes else self._this()
        if slot in self._wording.casts:
            text = self._cast(actual.formal, text)
        if slot == RECEIVER and self._checked and self._checked.start == node.start:
            text = Text.of(null_check(site.names, site.scope), "(", text, ")")
        return text

    def _given(self, node: tree.Expression) -> Text:
        return Text(self._site.code.text(node), level=level_of(node)).standing_for(node)

    def _elements(self, slot: int) -> Text:
        nodes = self._site.actuals[slot].nodes
        return _listed(
            [self._laid_out(self._given(each), [each]) for each in nodes], self._layout.comma
        )

    def _this(self) -> Text:
        site = self._site
        holder = site.actuals[RECEIVER].holder
        if holder is None:
            raise LeftError("the replacement needs an object that this use does not have")
        if holder is site.scope.this_class:
            return Text(b"this")
        return Text.of(site.names.of_class(holder, site.scope), ".this")

    def _cast(self, type_: Type, text: Text) -> Text:
        name = self._type(type_)
        if name in _SUFFIXES and _DECIMAL.fullmatch(text.data):
            return Text(text.data + _SUFFIXES[name], level=text.level)
        is_lambda = any(
            isinstance(n, tree.Lambda) and (s, e) == (0, len(text.data)) for s, e, n in text.marks
        )
        if is_lambda:
            return Text.of(f"({name}) ", text, level=text.level)
        nowhere = tree.Cast(0, 0, (), tree.This(0, 0))
        return Text.of(f"({name}) ", text.in_place_of(nowhere.operand, nowhere), level=UNARY)

    def _laid_out(self, text: Text, given: Sequence[tree.Node]) -> Text:
        before, after = self._layout.around(given)
        return Text.of(before, text, after)

    # What comes from the template

    def _type(self, type_: Type) -> str:
        return self._site.names.of_type(type_, self._site.scope)

    def _fresh(self, name: str) -> str:
        """A lambda's parameter may not shadow a variable of the use."""
        if name not in self._renamed:
            taken = {
                *self._renamed.values(),
                *self._site.names.variables,
                *re.findall(r"[\w$]+", self._site.code.code.decode()),
            }
            scope = self._site.scope
            self._renamed[name] = unused_name(name, lambda n: n in taken or scope.find_variable(n))
        return self._renamed[name]

    def _name(self, node: tree.Name | tree.Select) -> Text:
        code = self._code
        meaning, field = code.names.meaning(node), member_at(code, node)
        if type(meaning) is ClassType:
            return Text.of(self._type(meaning))
        if field:
            return Text.of(self._qualifier(node, field), node.name)
        if isinstance(node, tree.Name):
            return Text.of(self._fresh(node.name))
        return self._copied(node)

    def _call(self, node: tree.Call) -> Text:
        method = member_at(self._code, node)
        assert method is not None
        listed = self._type_arguments(node)
        qualifier = self._qualifier(node, method, must_be_written=bool(listed))
        return Text.of(qualifier, listed, node.name, self._arguments(node))

    def _qualifier(
        self,
        node: tree.Call | tree.Name | tree.Select,
        member: MemberSymbol,
        *,
        must_be_written: bool = False,
    ) -> Text:
        """With its dot."""
        site, code = self._site, self._code
        target: tree.Expression | None = getattr(node, "target", None)
        if member.is_static and (target is None or code.names.is_type(target)):
            holder = self._holder(node, member)
            if must_be_written:
                return Text.of(site.names.of_class(holder, site.scope), ".")
            is_bare = node is self._template.core and self._layout.is_statically_imported
            return Text.of(site.names.qualifier(member, holder, site.scope, imports=is_bare))
        if target and not isinstance(target, tree.This):
            return Text.of(self._printed(target).in_place_of(target, node), ".")
        if target is None and implicit_receiver(code, node) is not self._template.member.owner:
            raise LeftError("the replacement uses the enclosing instance of its class")
        may_be_implied = not must_be_written and RECEIVER not in self._wording.casts
        if may_be_implied and self._is_in_scope(node):
            return Text(b"")
        this = target or tree.This(node.start, node.start)
        text = self._slot(RECEIVER, this).in_place_of(this, tree.Select(0, 0, this, "", 0))
        return Text.of(text, self._layout.dot())

    def _holder(
        self, node: tree.Call | tree.Name | tree.Select, member: MemberSymbol
    ) -> ClassSymbol:
        """The class that the template finds a static member in, which may only inherit it."""
        found = (
            self._code.selection(node) if isinstance(node, tree.Call) else self._code.access(node)
        )
        site = found.site if found else None
        is_named = type(site) is ClassType and not site.symbol.is_leaving
        return site.symbol if is_named and type(site) is ClassType else member.owner

    def _is_in_scope(self, node: tree.Call | tree.Name | tree.Select) -> bool:
        """Whether the use has the receiver's member by its simple name."""
        scope, holder = self._site.scope, self._site.actuals[RECEIVER].holder
        is_call = isinstance(node, tree.Call)
        found = scope.find_methods(node.name) if is_call else scope.find_variable(node.name)
        return holder is not None and found is not None and found.holder is holder

    def _type_arguments(self, node: tree.Call) -> str:
        call = self._code.invocation(node)
        assert call.method is not None
        is_core = node is self._template.core
        if not (self._wording.has_type_arguments if is_core else node.type_arguments):
            return ""
        types = [(call.mapping or {}).get(v, v.type) for v in call.method.type_parameters]
        listed = ", ".join(self._type(self._site.here(each)) for each in types)
        return f"<{listed}>" if listed else ""

    def _creation(self, node: tree.New | tree.ConstructorCall) -> Text:
        site, created = self._site, member_at(self._code, node)
        assert created is not None
        if node is self._code.root and created.owner.key == site.target.owner.key:  # noqa: SIM102
            if isinstance(site.node, tree.New | tree.ConstructorCall):
                head, tail = self._layout.around_arguments()
                return Text.of(head, self._arguments(node), tail)
        if isinstance(node, tree.ConstructorCall) or node.outer or created.owner.is_inner:
            raise LeftError("the replacement creates an inner class")
        type_ = site.here(self._code.type_of(node))
        is_spelled = (
            self._wording.has_type_arguments if node is self._template.core else not node.diamond
        )
        is_generic = type(type_) is ClassType and bool(type_.arguments)
        name = self._type(type_ if is_spelled else erasure(type_))
        return Text.of("new ", name, "<>" * (is_generic and not is_spelled), self._arguments(node))

    def _array(self, node: tree.NewArray) -> Text:
        type_, depth = self._site.here(self._code.type_of(node)), 0
        while type(type_) is ArrayType:
            type_, depth = type_.element, depth + 1
        lengths = [Text.of("[", self._printed(each), "]") for each in node.lengths]
        values: list[Text | str] = (
            [" ", self._printed(node.initializer)] if node.initializer else []
        )
        empty = "[]" * (depth - len(lengths))
        return Text.of("new ", self._type(type_), *lengths, empty, *values, level=level_of(node))

    def _arguments(self, node: tree.Call | tree.New | tree.ConstructorCall) -> Text:
        texts = []
        is_core = node is self._template.core
        for argument in node.arguments:
            slot = self._template.slot_of(argument)
            if slot and argument is node.arguments[-1] and self._spreads(slot, node):
                self.spread.add(node)
                texts += [self._elements(slot)] if self._site.actuals[slot].nodes else []
                continue
            text = self._printed(argument)
            inside = [each for _, _, each in sorted(text.marks, key=lambda mark: mark[0])]
            texts.append(self._laid_out(text, inside) if self._is_in_chain(node) else text)
        return Text.of(
            "(", _listed(texts, self._layout.comma), self._layout.closing() if is_core else b"", ")"
        )

    def _is_in_chain(self, node: tree.Node) -> bool:
        """Whether it is the replacement's main call, or one whose result that is called on."""
        link: tree.Node | None = self._template.core
        while link is not node and isinstance(link, tree.Call):
            link = link.target
        return link is node

    def _spreads(self, slot: int, node: tree.Call | tree.New | tree.ConstructorCall) -> bool:
        call = self._code.selection(node)
        if not (self._wording.spreads and self._site.actuals[slot].is_packed and call.method):
            return False
        is_same_array = erasure(call.parameters[-1]) == erasure(
            self._code.type_of(node.arguments[-1])
        )
        is_generic = bool(call.method.type_parameters)
        return (
            call.method.is_varargs and not call.by_variable_arity and (is_same_array or is_generic)
        )
