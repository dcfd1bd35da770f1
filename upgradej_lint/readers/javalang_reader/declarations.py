"""Lowers a whole file: its package, imports, classes and their members."""

from collections.abc import Sequence
from typing import Final

from upgradej_lint.readers.javalang_reader.derivation import Phrase, refusal, separated
from upgradej_lint.readers.javalang_reader.statements import StatementLowering
from upgradej_lint.readers.javalang_reader.types import (
    named_type,
    type_list,
    type_parameters,
    type_ref,
    with_dimensions,
)
from upgradej_lint.syntax import tree
from upgradej_lint.syntax.tree import ClassKind, CodeKind

# The `@` of `@interface` comes first, and an annotation's own `@` is inside its phrase.
_CLASS_KINDS: Final = {
    "class": ClassKind.CLASS,
    "interface": ClassKind.INTERFACE,
    "enum": ClassKind.ENUM,
    "@": ClassKind.ANNOTATION,
}


class DeclarationLowering(StatementLowering):
    """Lowers each body as it meets it, so a file is refused whole or not at all.

    `bodies` holds them by their start. Only a `Code` inside another carries its own.
    """

    def __init__(self) -> None:
        self.bodies: dict[int, tree.Block | tree.Expression] = {}
        self._open_bodies = 0

    def unit(
        self, parts: Sequence[Phrase], end: int, comments: Sequence[tree.Comment]
    ) -> tree.CompilationUnit:
        file = Phrase("file", 0, end, parts=parts)
        return tree.CompilationUnit(
            file.start,
            file.end,
            "".join(token.text for token in file.between("package", ";")),
            tuple(map(_import, file.all("import_declaration"))),
            tuple(map(self.class_declaration, file.all("member"))),
            tuple(map(self.annotation, file.all("annotation"))),
            comments=tuple(comments),
        )

    def class_declaration(self, phrase: Phrase) -> tree.ClassDecl:
        name, kind = phrase.one("identifier"), _CLASS_KINDS[phrase.one(*_CLASS_KINDS).kind]
        flags, annotations = self.modifiers(phrase.parts)
        extended = type_list(phrase.between("extends", "implements", "body"))
        implemented = type_list(phrase.between("implements", "body"))
        body = phrase.one("body")
        constants = [self._enum_constant(each, name) for each in body.all("enum_constant")]
        return tree.ClassDecl(
            phrase.start,
            phrase.end,
            name.text,
            name.start,
            kind,
            (*constants, *self._members(body)),
            flags,
            extended[0] if extended and kind is ClassKind.CLASS else None,
            extended if kind is ClassKind.INTERFACE else implemented,
            type_parameters(phrase),
            annotations,
            phrase.doc,
        )

    def anonymous_class(self, body: Phrase) -> tree.ClassDecl:
        members = self._members(body)
        return tree.ClassDecl(body.start, body.end, "", body.start, ClassKind.CLASS, members)

    def _members(self, body: Phrase) -> tuple[tree.Member, ...]:
        return tuple([member for phrase in body.all("member") for member in self._member(phrase)])

    def _member(self, phrase: Phrase) -> Sequence[tree.Member]:
        if phrase.find("body"):
            return [self.class_declaration(phrase)]
        if phrase.find("formal_parameters", "("):
            return [self._method(phrase)]
        if phrase.find("type"):
            return self._fields(phrase)
        if block := phrase.find("block"):
            body, is_static = self._code(block, CodeKind.BLOCK), bool(phrase.find("static"))
            return [tree.Initializer(phrase.start, phrase.end, body, is_static)]
        return []

    def _method(self, phrase: Phrase) -> tree.MethodDecl:
        name, body = phrase.one("identifier"), phrase.find("block")
        header = phrase.find("formal_parameters")
        flags, annotations = self.modifiers(phrase.parts)
        written = phrase.find("type", "void")
        result = with_dimensions(type_ref([written]), phrase.parts) if written else None
        # An annotation element has bare parentheses; `default` before them would be a modifier.
        default = None if header else Phrase.of(phrase.between(")")).after("default")
        return tree.MethodDecl(
            phrase.start,
            phrase.end,
            name.text,
            name.start,
            result,
            self.parameters(header) if header else (),
            flags,
            self._code(body, CodeKind.BLOCK if result else CodeKind.CONSTRUCTOR) if body else None,
            annotations,
            phrase.doc,
            type_list(phrase.between("throws", "block", ";")),
            type_parameters(phrase),
            is_varargs=bool(header and header.find("...")),
            default=self.optional(default),
        )

    def _fields(self, phrase: Phrase) -> list[tree.FieldDecl]:
        base, modifiers = type_ref(phrase.one("type").parts), self.modifiers(phrase.parts)
        fields = []
        for declarator in separated(phrase.between("type", ";")):
            name, value = declarator.parts[0], declarator.after("=")
            fields.append(
                tree.FieldDecl(
                    phrase.start,
                    phrase.end,
                    name.text,
                    name.start,
                    with_dimensions(base, declarator.parts),
                    *modifiers,
                    phrase.doc,
                    self._code(value, CodeKind.VALUE) if value else None,
                )
            )
        return fields

    def _enum_constant(self, phrase: Phrase, enum: Phrase) -> tree.FieldDecl:
        name = phrase.one("identifier")
        creation = Phrase.of(phrase.all("identifier", "arguments", "body"))
        return tree.FieldDecl(
            phrase.start,
            phrase.end,
            name.text,
            name.start,
            named_type([enum]),
            *self.modifiers(phrase.parts),
            phrase.doc,
            self._code(creation, CodeKind.ENUM_CONSTANT),
            is_enum_constant=True,
        )

    def _code(self, phrase: Phrase, kind: CodeKind) -> tree.Code:
        self._open_bodies += 1
        try:
            node = self.bodies[phrase.start] = self._code_node(phrase, kind)
        except RecursionError:
            raise refusal(phrase) from None
        self._open_bodies -= 1
        return tree.Code(phrase.start, phrase.end, kind, node if self._open_bodies else None)

    def _code_node(self, phrase: Phrase, kind: CodeKind) -> tree.Block | tree.Expression:
        if kind is CodeKind.VALUE:
            return self.expression(phrase)
        if kind is not CodeKind.ENUM_CONSTANT:
            return self.block(phrase)
        arguments, body = phrase.find("arguments"), phrase.find("body")
        return tree.New(
            phrase.start,
            phrase.end,
            named_type(phrase.parts[:1]),
            self.expressions(arguments.inside) if arguments else (),
            body=self.anonymous_class(body) if body else None,
        )


def _import(phrase: Phrase) -> tree.Import:
    names = phrase.all("identifier")
    return tree.Import(
        phrase.start,
        phrase.end,
        ".".join(name.text for name in names),
        names[-1].start,
        is_static=bool(phrase.find("static")),
        on_demand=bool(phrase.find("*")),
    )
