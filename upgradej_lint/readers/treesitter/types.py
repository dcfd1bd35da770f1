"""Lowers types, annotations, modifiers and variables: the parts of a declaration's header."""

import re
from abc import ABC, abstractmethod
from functools import lru_cache
from typing import Final

from msgspec.structs import replace
from tree_sitter import Node

from upgradej_lint.readers.front_end import JavaSyntaxError
from upgradej_lint.readers.treesitter.parsing import parse_piece
from upgradej_lint.syntax import tree
from upgradej_lint.syntax.modifiers import BY_KEYWORD

ANNOTATIONS: Final = frozenset({"annotation", "marker_annotation"})
_PRIMITIVES: Final = frozenset(
    {"integral_type", "floating_point_type", "boolean_type", "void_type"}
)
_PRIMITIVE_NAMES: Final = frozenset(
    {"boolean", "byte", "short", "char", "int", "long", "float", "double", "void"}
)
_OVERRIDE: Final = re.compile(rb"@Override((?:\s++[a-z]++)*+)")
_PLAIN_PARAMETER: Final = re.compile(rb"(\w++) (\w++)")

Modifiers = tuple[int, tuple[tree.Annotation, ...]]
NO_MODIFIERS: Final[Modifiers] = (0, ())


def parts(node: Node) -> list[Node]:
    """The named children, without the comments that may stand between any two tokens."""
    children = node.named_children
    for child in children:
        if child.is_extra:
            return [each for each in children if not each.is_extra]
    return children


def field(node: Node, name: str) -> Node:
    child = node.child_by_field_name(name)
    if child is None:
        raise unexpected(node)
    return child


def unexpected(node: Node) -> JavaSyntaxError:
    """For what the grammar lets through but Java does not."""
    what = node.type.replace("_", " ")
    return JavaSyntaxError(f"this {what} is not allowed here", node.start_byte, node.end_byte)


class TypeLowering(ABC):
    def __init__(self, code: bytes, *, with_bodies: bool) -> None:
        self.code = code
        self.with_bodies = with_bodies
        self.open_switch_expressions = 0

    @abstractmethod
    def expression(self, node: Node) -> tree.Expression: ...

    def text(self, node: Node) -> str:
        return self.code[node.start_byte : node.end_byte].decode("utf-8", "replace")

    def reread(self, prefix: bytes, start: int, end: int, suffix: bytes = b"") -> Node:
        """The node for a range that a rewrite has covered."""
        return parse_piece(prefix, self.code[start:end], suffix, start)

    def type_between(self, start: int, end: int) -> tree.TypeRef:
        return self.type_ref(self.reread(b"A<", start, end, b">a;"))

    def type_ref(self, node: Node) -> tree.TypeRef:
        kind = node.type
        if kind == "type_identifier":
            start = node.start_byte
            return tree.NamedTypeRef(start, node.end_byte, self.text(node), start)
        if kind in _PRIMITIVES:
            return tree.PrimitiveTypeRef(node.start_byte, node.end_byte, self.text(node))
        if kind == "array_type":
            dimensions: list[Node] = []
            while node.type == "array_type":
                dimensions.insert(0, field(node, "dimensions"))
                node = field(node, "element")
            return self.with_dimensions(self.type_ref(node), dimensions)
        if kind == "annotated_type":
            *annotations, bare = parts(node)
            return annotated(self.type_ref(bare), self.annotations(annotations))
        if kind == "wildcard":
            return self._wildcard(node)
        return self.named_type(node)

    def named_type(self, node: Node) -> tree.NamedTypeRef:
        """Also takes a dotted name that the grammar read as an expression."""
        start, end, kind = node.start_byte, node.end_byte, node.type
        if kind in ("type_identifier", "identifier"):
            return tree.NamedTypeRef(start, end, self.text(node), start)
        if kind == "generic_type":
            bare, arguments = parts(node)
            return replace(self.named_type(bare), end=end, arguments=self.type_list(arguments))
        if kind not in ("scoped_type_identifier", "scoped_identifier", "field_access"):
            raise unexpected(node)
        qualifier, *annotations, name = parts(node)
        return tree.NamedTypeRef(
            start,
            end,
            self.text(name),
            name.start_byte,
            self.named_type(qualifier),
            annotations=self.annotations(annotations),
        )

    def type_list(self, node: Node | None) -> tuple[tree.TypeRef, ...]:
        return tuple([self.type_ref(child) for child in parts(node)]) if node else ()

    def _wildcard(self, node: Node) -> tree.WildcardRef:
        children = parts(node)
        annotations = self.annotations(children)
        rest = children[len(annotations) :]
        bound = self.type_ref(rest[-1]) if rest else None
        upper, lower = (None, bound) if len(rest) == 2 else (bound, None)
        return tree.WildcardRef(node.start_byte, node.end_byte, upper, lower, annotations)

    def with_dimensions(self, element: tree.TypeRef, dimensions: list[Node]) -> tree.TypeRef:
        """Wraps `element` once for each pair of brackets; the first pair is the outermost."""
        brackets: list[list[Node]] = [[]]
        for token in (token for node in dimensions for token in node.children):
            if token.type == "]":
                brackets.append([])
            elif token.type in ANNOTATIONS:
                brackets[-1].append(token)
        start, end = element.start, dimensions[-1].end_byte
        for annotations in reversed(brackets[:-1]):
            element = tree.ArrayTypeRef(start, end, element, self.annotations(annotations))
        return element

    def declared_type(self, base: tree.TypeRef, declarator: Node) -> tree.TypeRef:
        """`base`, with the brackets that may follow a declarator's name."""
        dimensions = declarator.child_by_field_name("dimensions")
        return self.with_dimensions(base, [dimensions]) if dimensions else base

    def type_parameters(self, declaration: Node) -> tuple[tree.TypeParameter, ...]:
        node = declaration.child_by_field_name("type_parameters")
        return tuple([self._type_parameter(child) for child in parts(node)]) if node else ()

    def _type_parameter(self, node: Node) -> tree.TypeParameter:
        children = parts(node)
        annotations = self.annotations(children)
        name, *bound = children[len(annotations) :]
        bounds = self.type_list(bound[0]) if bound else ()
        return tree.TypeParameter(
            node.start_byte, node.end_byte, self.text(name), bounds, annotations
        )

    def annotations(self, nodes: list[Node]) -> tuple[tree.Annotation, ...]:
        """Those of `nodes` that are annotations."""
        return tuple([self.annotation(node) for node in nodes if node.type in ANNOTATIONS])

    def annotation(self, node: Node) -> tree.Annotation:
        arguments = node.child_by_field_name("arguments")
        values = tuple([self._element(child) for child in parts(arguments)]) if arguments else ()
        name = self.named_type(field(node, "name"))
        return tree.Annotation(node.start_byte, node.end_byte, name, values)

    def _element(self, node: Node) -> tree.ElementValue:
        name, value = "value", node
        if node.type == "element_value_pair":
            name, value = self.text(field(node, "key")), field(node, "value")
        return tree.ElementValue(node.start_byte, node.end_byte, name, self.expression(value))

    def modifiers(self, declaration: Node) -> Modifiers:
        """The modifiers that open `declaration`, if any do."""
        node = declaration.child(0)
        return self.modifier_list(node) if node and node.type == "modifiers" else NO_MODIFIERS

    def modifier_list(self, node: Node) -> Modifiers:
        text = self.code[node.start_byte : node.end_byte]
        if b"@" not in text and b"/" not in text:
            return _keywords(text)
        if override := _OVERRIDE.fullmatch(text):
            start = node.start_byte
            name = tree.NamedTypeRef(start + 1, start + 9, "Override", start + 1)
            return _keywords(override[1])[0], (tree.Annotation(start, start + 9, name),)
        children = node.children
        flags = sum({BY_KEYWORD.get(self.text(child), 0) for child in children})
        return flags, self.annotations(children)

    def variable(
        self, node: Node, name: Node, type_: tree.TypeRef | None, modifiers: Modifiers
    ) -> tree.Variable:
        if type(type_) is tree.NamedTypeRef and type_.name == "var" and not type_.qualifier:
            type_ = None
        return tree.Variable(
            node.start_byte, node.end_byte, self.text(name), name.start_byte, type_, *modifiers
        )

    def typed_variable(self, node: Node) -> tree.Variable:
        """Any node with the fields `type` and `name`, and perhaps modifiers and brackets."""
        type_ = self.declared_type(self.type_ref(field(node, "type")), node)
        return self.variable(node, field(node, "name"), type_, self.modifiers(node))

    def parameter(self, node: Node) -> tree.Variable:
        if node.type == "formal_parameter":
            start, end = node.start_byte, node.end_byte
            if plain := _PLAIN_PARAMETER.fullmatch(self.code, start, end):
                return _plain_parameter(plain, start, end)
            return self.typed_variable(node)
        if node.type == "receiver_parameter":
            children = parts(node)
            annotations = self.annotations(children)
            type_ = self.type_ref(children[len(annotations)])
            return self.variable(node, children[-1], type_, (0, annotations))
        if node.type != "spread_parameter":
            raise unexpected(node)
        *_, element, declarator = parts(node)
        dots = next(child for child in node.children if child.type == "...")
        array = _with_last_dimension(self.type_ref(element), dots.end_byte)
        return self.variable(node, field(declarator, "name"), array, self.modifiers(node))

    def ends_in_varargs(self, parameters: list[Node]) -> bool:
        if (
            not parameters
            or b"..." not in self.code[parameters[-1].start_byte : parameters[-1].end_byte]
        ):
            return False
        # A rewrite may have made brackets of the dots.
        type_ = parameters[-1].child_by_field_name("type")
        is_rewritten = type_ is not None and self.code.endswith(b"...", 0, type_.end_byte)
        return is_rewritten or parameters[-1].type == "spread_parameter"


def _plain_parameter(match: re.Match[bytes], start: int, end: int) -> tree.Variable:
    """Most parameters are two words, and reading those from the text saves a dozen calls."""
    name, type_end = match[1].decode(), match.end(1)
    type_: tree.TypeRef | None = None
    if name in _PRIMITIVE_NAMES:
        type_ = tree.PrimitiveTypeRef(start, type_end, name)
    elif name != "var":
        type_ = tree.NamedTypeRef(start, type_end, name, start)
    return tree.Variable(start, end, match[2].decode(), match.start(2), type_)


@lru_cache(256)
def _keywords(text: bytes) -> Modifiers:
    return sum({BY_KEYWORD.get(word, 0) for word in text.decode(errors="replace").split()}), ()


def annotated(ref: tree.TypeRef, annotations: tuple[tree.Annotation, ...]) -> tree.TypeRef:
    """Annotations that lead a type belong to its element type, however deep the array."""
    if not annotations:
        return ref
    if isinstance(ref, tree.ArrayTypeRef):
        return replace(ref, element=annotated(ref.element, annotations))
    return replace(ref, annotations=annotations + ref.annotations)


def _with_last_dimension(ref: tree.TypeRef, end: int) -> tree.ArrayTypeRef:
    """`...` is the last pair of brackets, so the innermost array (JLS 10.2)."""
    if isinstance(ref, tree.ArrayTypeRef):
        return replace(ref, end=end, element=_with_last_dimension(ref.element, end))
    return tree.ArrayTypeRef(ref.start, end, ref)
