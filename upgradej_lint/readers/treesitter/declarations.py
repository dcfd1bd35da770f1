"""Lowers classes and their members."""

from collections.abc import Iterator
from typing import Final

from tree_sitter import Node

from upgradej_lint.readers.front_end import JavaSyntaxError, doc_comment
from upgradej_lint.readers.treesitter.statements import CLASS_KINDS, StatementLowering
from upgradej_lint.readers.treesitter.types import ANNOTATIONS, field, parts, unexpected
from upgradej_lint.syntax import tree
from upgradej_lint.syntax.tree import CodeKind

_METHODS: Final = frozenset(
    {
        "method_declaration",
        "constructor_declaration",
        "compact_constructor_declaration",
        "annotation_type_element_declaration",
    }
)
_FIELDS: Final = frozenset(
    {"field_declaration", "constant_declaration", "local_variable_declaration"}
)


class DeclarationLowering(StatementLowering):
    def documented(self, container: Node) -> Iterator[tuple[Node, tree.Doc | None]]:
        """Each child that is not a comment, with the last `/** */` comment before it."""
        doc = None
        for child in container.children:
            kind = child.type
            if kind == "block_comment":
                start = child.start_byte
                doc = doc_comment(self.code[start : child.end_byte], start) or doc
            elif kind != "line_comment":
                if child.is_named:
                    yield child, doc
                doc = None

    def class_declaration(self, node: Node, doc: tree.Doc | None = None) -> tree.ClassDecl:
        name = field(node, "name")
        flags, annotations = self.modifiers(node)
        clauses = {child.type: child for child in node.named_children}
        superclass = self.type_list(clauses.get("superclass"))
        interfaces = clauses.get("super_interfaces") or clauses.get("extends_interfaces")
        permits, header = clauses.get("permits"), clauses.get("formal_parameters")
        components = parts(header) if header else []
        return tree.ClassDecl(
            node.start_byte,
            node.end_byte,
            self.text(name),
            name.start_byte,
            CLASS_KINDS[node.type],
            self._members(field(node, "body"), name),
            flags,
            superclass[0] if superclass else None,
            self.type_list(parts(interfaces)[0]) if interfaces else (),
            self.type_parameters(node),
            annotations,
            doc,
            self.type_list(parts(permits)[0]) if permits else (),
            tuple([self.parameter(component) for component in components]),
            self.ends_in_varargs(components),
        )

    def anonymous_class(self, body: Node) -> tree.ClassDecl:
        start, members = body.start_byte, self._members(body, None)
        return tree.ClassDecl(start, body.end_byte, "", start, tree.ClassKind.CLASS, members)

    def _members(self, body: Node, owner: Node | None) -> tuple[tree.Member, ...]:
        members: list[tree.Member] = []
        for node, doc in self.documented(body):
            if node.type == "enum_body_declarations":
                members += self._members(node, owner)
            elif node.type == "enum_constant" and owner:
                members.append(self._enum_constant(node, doc, owner))
            else:
                members += self.member_or_nothing(node, doc)
        return tuple(members)

    def member_or_nothing(self, node: Node, doc: tree.Doc | None) -> list[tree.Member]:
        """A member that holds a syntax error is read if it can be, and else passed over."""
        try:
            return self._member(node, doc)
        except (JavaSyntaxError, ValueError, IndexError, StopIteration):
            if node.has_error:
                return []
            raise

    def _member(self, node: Node, doc: tree.Doc | None) -> list[tree.Member]:
        kind = node.type
        if kind in _METHODS:
            return [self._method(node, doc)]
        if kind == "constant_declaration" and self.code[node.end_byte - 1] == ord("}"):
            record = self.reread(b"", node.start_byte, node.end_byte)
            return [self.class_declaration(record, doc)]
        if kind in _FIELDS:
            return self._fields(node, doc)
        if kind in CLASS_KINDS:
            return [self.class_declaration(node, doc)]
        if kind not in ("block", "static_initializer"):
            raise unexpected(node)
        body = self._code(node if kind == "block" else parts(node)[0], CodeKind.BLOCK)
        return [tree.Initializer(node.start_byte, node.end_byte, body, kind != "block")]

    def _method(self, node: Node, doc: tree.Doc | None) -> tree.MethodDecl:
        name = field(node, "name")
        flags, annotations = self.modifiers(node)
        throws: tuple[tree.TypeRef, ...] = ()
        body, type_parameters = node.child_by_field_name("body"), self.type_parameters(node)
        end = body.start_byte if body else node.end_byte
        if type_parameters or self.code.find(b"throws", name.end_byte, end) >= 0:
            for child in node.named_children:
                if child.type == "throws":
                    throws = self.type_list(child)
                elif child.type in ANNOTATIONS and child.start_byte < name.start_byte:
                    annotations += (self.annotation(child),)
        result, header = node.child_by_field_name("type"), node.child_by_field_name("parameters")
        nodes = parts(header) if header else []
        parameters = [self.parameter(child) for child in nodes]
        receiver = parameters.pop(0) if parameters and parameters[0].name == "this" else None
        return tree.MethodDecl(
            node.start_byte,
            node.end_byte,
            self.text(name),
            name.start_byte,
            self.declared_type(self.type_ref(result), node) if result else None,
            tuple(parameters),
            flags,
            self._code(body, CodeKind.BLOCK if result else CodeKind.CONSTRUCTOR) if body else None,
            annotations,
            doc,
            throws,
            type_parameters,
            self.ends_in_varargs(nodes),
            not result and not header,
            None if header else self.optional(node, "value"),
            receiver,
        )

    def _fields(self, node: Node, doc: tree.Doc | None) -> list[tree.Member]:
        base = self.type_ref(field(node, "type"))
        flags, annotations = self.modifiers(node)
        fields: list[tree.Member] = []
        for declarator in node.children_by_field_name("declarator"):
            name, value = field(declarator, "name"), declarator.child_by_field_name("value")
            fields.append(
                tree.FieldDecl(
                    node.start_byte,
                    node.end_byte,
                    self.text(name),
                    name.start_byte,
                    self.declared_type(base, declarator),
                    flags,
                    annotations,
                    doc,
                    self._code(value, CodeKind.VALUE) if value else None,
                )
            )
        return fields

    def _enum_constant(self, node: Node, doc: tree.Doc | None, enum: Node) -> tree.FieldDecl:
        name, kind = field(node, "name"), CodeKind.ENUM_CONSTANT
        lowered = self.code_node(node, kind) if self.with_bodies else None
        return tree.FieldDecl(
            node.start_byte,
            node.end_byte,
            self.text(name),
            name.start_byte,
            self.named_type(enum),
            *self.modifiers(node),
            doc,
            tree.Code(name.start_byte, node.end_byte, kind, lowered),
            True,
        )

    def _code(self, node: Node, kind: CodeKind) -> tree.Code:
        lowered = self.code_node(node, kind) if self.with_bodies else None
        return tree.Code(node.start_byte, node.end_byte, kind, lowered)

    def code_node(self, node: Node, kind: CodeKind) -> tree.Block | tree.Expression:
        if kind is CodeKind.VALUE:
            return self.expression(node)
        if kind is not CodeKind.ENUM_CONSTANT:
            return self.block(node)
        name, body = field(node, "name"), node.child_by_field_name("body")
        return tree.New(
            name.start_byte,
            node.end_byte,
            self.named_type(name),
            self.expressions(node.child_by_field_name("arguments")),
            body=self.anonymous_class(body) if body else None,
        )
