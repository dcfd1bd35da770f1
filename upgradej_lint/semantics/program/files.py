"""A source file of the program. Its text, declarations and bodies are each loaded on first use."""

from __future__ import annotations

import os
import re
from collections.abc import Callable, Iterator, Set
from typing import TYPE_CHECKING, TypeVar, cast

from upgradej_lint.lazy import lazy
from upgradej_lint.scanning.outline import Outline, unpacked
from upgradej_lint.scanning.words import may_declare_class, signs_in, spelled_words
from upgradej_lint.semantics.lookup.imports import FileScope
from upgradej_lint.semantics.model.class_symbols import ClassSymbol
from upgradej_lint.semantics.model.context import Named
from upgradej_lint.semantics.model.member_symbols import MemberSymbol
from upgradej_lint.semantics.model.symbols import Symbol
from upgradej_lint.semantics.typing.body import Body
from upgradej_lint.syntax import tree
from upgradej_lint.syntax.source import Source
from upgradej_lint.syntax.span import Span

if TYPE_CHECKING:
    from upgradej_lint.scanning.sieve import Sifted
    from upgradej_lint.semantics.program.program import Program

T = TypeVar("T")
_LOMBOK_IN_BODY = re.compile(rb"@|\bval\b|lombok")


class JavaFile:
    """`unresolved` collects the offsets of the uses that a check had to pass over."""

    def __init__(self, program: Program, path: str, outline: Outline) -> None:
        self.program = program
        self.path = path
        self.outline = outline
        self.unresolved: set[int] = set()
        self._source: Source | None = None
        self._lowered: dict[int, tree.Block | tree.Expression] = {}
        self._derived: dict[object, object] = {}
        self._bodies: dict[MemberSymbol, Body] = {}
        self._headers: dict[ClassSymbol | MemberSymbol, Body] = {}

    def __repr__(self) -> str:
        return f"<JavaFile {self.path}>"

    @property
    def source(self) -> Source:
        self.program.opened.add(self)
        self._source = self._source or self.program.loader.source(self.path)
        return self._source

    @lazy
    def unit(self) -> tree.CompilationUnit:
        return unpacked(self.outline.declarations or self.program.loader.declarations(self.path))

    @lazy
    def scope(self) -> FileScope:
        return FileScope(self.program, self.unit, self)

    @property
    def folder(self) -> str:
        """With its final separator."""
        return self.path[: self.path.rfind(os.sep) + 1]

    @lazy
    def source_root(self) -> str:
        """Its folder less its package's folders, as far as the two match."""
        folders = self.path.split(os.sep)[:-1]  # noqa: PTH206
        for part in reversed(self.outline.package.split(".")):
            if folders[-1:] != [part]:
                break
            folders.pop()
        return os.sep.join(folders)  # noqa: PTH118

    @property
    def may_declare_more(self) -> bool:
        return self.outline.may_declare_more

    def classes(self) -> Iterator[ClassSymbol]:
        """Its top-level and member classes. Local and anonymous ones belong to a `Body`."""
        for symbol in self.scope.classes:
            yield from symbol.with_nested()

    def lower(self, code: tree.Code) -> tree.Block | tree.Expression:
        self.program.opened.add(self)
        if code.node is not None:
            return code.node
        if code.start not in self._lowered:
            node = self.program.front_end.lower(self.source, code)
            if self.outline.uses_lombok and _LOMBOK_IN_BODY.search(
                self.source.bare, code.start, code.end
            ):
                from upgradej_lint.readers.lombok.bodies import desugared

                node = desugared(node, self.unit, self.outline.lombok_config)
            self._lowered[code.start] = node
        return self._lowered[code.start]

    def body(self, member: MemberSymbol) -> Body:
        """Its code."""
        self.program.opened.add(self)
        if member not in self._bodies:
            body = self._bodies[member] = Body(self, self.program.types)
            body.bindings.code(member)
        return self._bodies[member]

    def header(self, symbol: ClassSymbol | MemberSymbol) -> Body:
        """Its annotations and the types in its signature."""
        if symbol not in self._headers:
            body = self._headers[symbol] = Body(self, self.program.types)
            body.bindings.header(symbol)
        return self._headers[symbol]

    def file_header(self) -> Body:
        """The annotations on its package, and what its module declaration names."""
        body, unit = Body(self, self.program.types), self.unit
        module = unit.module
        for node in (*unit.annotations, *(module.annotations + module.services if module else ())):
            body.bindings.visit(node, self.scope, unit)
        return body

    def words(self, start: int, end: int) -> list[bytes]:
        return spelled_words(self.source.code[start:end])

    def code_words(self, member: MemberSymbol) -> list[bytes]:
        """Those of its code. Generated code has no text, but names things all the same."""
        code = member.code
        if code and code.node and member.is_generated:
            return [getattr(each, "name", "").encode() for each in tree.walk(code.node)]
        return self.words(code.start, code.end) if code else []

    def header_words(self, symbol: ClassSymbol | MemberSymbol) -> list[bytes]:
        decl = symbol.decl
        if isinstance(symbol, ClassSymbol):
            members = symbol.decl.members
            return self.words(decl.start, members[0].start if members else decl.end)
        return self.words(decl.start, symbol.code.start if symbol.code else decl.end)

    @lazy
    def all_words(self) -> set[bytes]:
        """Those outside comments and literals, and the Javadoc tag `deprecated`."""
        words = {*self.source.spaced.split(), *signs_in(self.source.bare)}
        return words | {b"deprecated"} if b"@deprecated" in self.source.code else words

    def spells(self, words: Set[bytes]) -> bool:
        return not self.all_words.isdisjoint(words)

    def members_spelling(self, words: Set[bytes]) -> Iterator[MemberSymbol]:
        """Those with code that spell one of `words`, in that code or in their header."""
        present = self.all_words & words
        if not present:
            return
        source = self.source
        # Searching for a few words costs far less than splitting every member into its words.
        is_few = len(present) <= 8 and all(
            each.isalnum() and each != b"deprecated" for each in present
        )
        places = sorted(at for word in present for at in source.places_of(word)) if is_few else []
        for owner in self.classes():
            for member in owner.members if not is_few or owner.decl.holds_any(places) else ():
                decl = member.decl
                if member.code and (
                    decl.holds_any(places)
                    if is_few
                    else not present.isdisjoint(self.words(decl.start, decl.end))
                ):
                    yield member

    def sifted(self, annotation: str) -> Sifted:
        """Where it may name a declaration that has this annotation."""
        if annotation not in self._derived:
            sieve = self.program.sieve(annotation)
            self._derived[annotation] = sieve.sift(
                self.path, self.unit, self.source, self.all_words
            )
        return cast("Sifted", self._derived[annotation])

    def may_hold_class(self, member: MemberSymbol) -> bool:
        """False if its code has no local or anonymous class."""
        code = member.code
        if code is None or code.kind is tree.CodeKind.ENUM_CONSTANT:
            return code is not None and b"{" in self.source.code[code.start : code.end]
        return may_declare_class(self.source, code.start, code.end)

    def has_class_body(self, enum_constant: tree.Code) -> bool:
        return self.source.code[enum_constant.end - 1] == ord("}")

    def derived(self, build: Callable[[JavaFile], T]) -> T:
        """`build(self)`, worked out once while this file is being checked."""
        self.program.opened.add(self)
        if build not in self._derived:
            self._derived[build] = build(self)
        return cast(T, self._derived[build])

    def release(self) -> None:
        """Frees the text and the bodies; they are read again if they are needed again."""
        self._source = None
        self.__dict__.pop("all_words", None)
        for kept in self._lowered, self._bodies, self._headers, self._derived:
            kept.clear()

    def span_between(self, start: int, end: int) -> Span:
        return Span.of(self.path, self.source, start, end)

    def span(self, node: tree.Node) -> Span:
        return self.span_between(node.start, node.end)

    def name_span(self, node: Named) -> Span:
        """A node that the compiler implies, or that has no name, gets the character it sits on."""
        name = node.name.encode()
        is_written = name and self.source.code.startswith(name, node.name_at)
        return self.span_between(node.name_at, node.name_at + (len(name) if is_written else 1))

    def report_span(self, node: tree.Node) -> Span:
        """Where a finding about `node` sits: on the name of a declaration, call or field access."""
        if isinstance(node, tree.New) and node.body:
            return self.span_between(node.start, node.type.end)
        if isinstance(node, Named) and not isinstance(node, tree.NamedTypeRef):
            return self.name_span(node)
        return self.span(node)

    def text(self, node: tree.Node) -> str:
        return self.source.excerpt(node.start, node.end)


def file_of(holder: Symbol | Body) -> JavaFile:
    """The whole file of a body, or of a declaration that is known to be in the sources."""
    assert isinstance(holder.file, JavaFile), f"{holder} is not in a source file"
    return holder.file
