"""A client's source file, as one version of the library has it."""

from collections.abc import Iterator

from upgradej_lint.lazy import lazy
from upgradej_lint.semantics.model.class_symbols import ClassSymbol
from upgradej_lint.semantics.model.member_symbols import MethodSymbol
from upgradej_lint.semantics.model.substitution import erasure
from upgradej_lint.semantics.model.symbols import Symbol
from upgradej_lint.semantics.model.types import ClassType, Type
from upgradej_lint.semantics.program.files import JavaFile
from upgradej_lint.semantics.typing.body import Body
from upgradej_lint.semantics.typing.calls import constructors_of
from upgradej_lint.semantics.typing.overloads import Request, choose
from upgradej_lint.semantics.uses.declarations import Use, Wanted, uses_in
from upgradej_lint.syntax import tree
from upgradej_lint.syntax.names import NameKind
from upgradej_lint.syntax.span import Span


class Reading:
    """The nodes of two readings are matched by their places."""

    def __init__(self, file: JavaFile) -> None:
        self.file = file

    @lazy
    def bodies(self) -> list[Body]:
        file, classes = self.file, list(self.file.classes())
        members = [member for owner in classes for member in owner.members]
        headers = [file.file_header(), *map(file.header, classes), *map(file.header, members)]
        return headers + [file.body(member) for member in members if member.code]

    @lazy
    def classes(self) -> list[ClassSymbol]:
        return [*self.file.classes(), *(each for body in self.bodies for each in body.classes())]

    @lazy
    def uses(self) -> dict[tuple[Span, type], Use]:
        words = {"Object", "value", *(w.decode(errors="replace") for w in self.file.all_words)}
        wanted = Wanted([(kind, word) for kind in NameKind for word in words])
        return {(use.span, type(use.node)): use for use in uses_in(self.file, wanted)}

    def default_super_calls(self) -> Iterator[tuple[ClassSymbol, MethodSymbol | None]]:
        """Each class with a default constructor, and the constructor that it calls (JLS 8.8.9)."""
        body = self.bodies[0]
        for owner in self.classes:
            is_default = any(m.is_implicit and not m.is_generated for m in owner.constructors)
            if is_default and owner.decl.superclass and not owner.is_anonymous:
                base = owner.supertypes[0]
                constructors, is_open = constructors_of(base, owner.scope, by_subclass=True)
                if not is_open:
                    yield owner, choose(body, constructors, Request(base, ())).method


def class_of(type_: Type | None) -> ClassSymbol | None:
    erased = type_ and erasure(type_)
    return erased.symbol if type(erased) is ClassType else None


def source_of(body: Body, node: tree.Node | None) -> Symbol | None:
    """The method or field that an expression gets its type from."""
    if isinstance(node, tree.Parenthesized):
        return source_of(body, node.inner)
    if isinstance(node, tree.Call | tree.MethodReference):
        return body.selection(node).method
    access = body.access(node) if isinstance(node, tree.Name | tree.Select) else None
    return access.symbol if access else None


def site_of(use: Use) -> ClassSymbol | None:
    """The class in which a member was looked up."""
    node = use.node
    if isinstance(node, tree.Call | tree.New | tree.ConstructorCall | tree.MethodReference):
        return class_of(use.body.selection(node).site)
    access = use.body.access(node) if isinstance(node, tree.Name | tree.Select) else None
    return class_of(access.site) if access else None


def is_super(node: tree.Node) -> bool:
    """Whether a call is a subclass's, to code that it inherits."""
    if isinstance(node, tree.New):
        return node.body is not None
    return isinstance(node, tree.ConstructorCall) or isinstance(
        getattr(node, "target", None), tree.Super
    )


def is_write(use: Use) -> bool:
    parent = use.body.parent(use.node)
    if isinstance(parent, tree.Unary):
        return parent.operator in ("++", "--")
    return isinstance(parent, tree.Assignment) and parent.target is use.node
