"""Whether the code of a package still uses a package-private member that a class has dropped."""

from dataclasses import replace

from upgradej_lint.checks.upgrade.model.notation import simple_name
from upgradej_lint.checks.upgrade.table.rows import VersionTable
from upgradej_lint.checks.upgrade.typing.body import BodyTypes
from upgradej_lint.checks.upgrade.typing.member_requests import Request, requests
from upgradej_lint.semantics.model.class_symbols import ClassSymbol
from upgradej_lint.semantics.model.signatures import ClassSignature, MemberSignature
from upgradej_lint.semantics.model.substitution import upper_bounds
from upgradej_lint.semantics.model.types import ClassType, Type, Unknown
from upgradej_lint.semantics.program.files import JavaFile
from upgradej_lint.semantics.program.program import Program
from upgradej_lint.semantics.typing.body import Body
from upgradej_lint.syntax import tree
from upgradej_lint.syntax.names import NameKind


class PackageUses:
    """Get it with `program.surveyed(PackageUses)`."""

    def __init__(self, program: Program) -> None:
        self._program = program
        self._answers: dict[tuple[str, MemberSignature], bool] = {}

    def misses(self, old: ClassSignature, new: ClassSignature, member: MemberSignature) -> bool:
        """Whether some code asks the class for `member`, and `new` has nothing in its place."""
        if (old.name, member) not in self._answers:
            files = (f for f in self._program.files.values() if f.outline.package == old.package)
            alone = replace(old, members=(member,))
            self._answers[old.name, member] = any(self._in(file, alone, new) for file in files)
        return self._answers[old.name, member]

    def _in(self, file: JavaFile, old: ClassSignature, new: ClassSignature) -> bool:
        [member] = old.members
        is_constructor = member.kind is NameKind.CONSTRUCTOR
        words = {(simple_name(old.name) if is_constructor else member.name).encode()}
        if not file.spells(words):
            return False
        if file.outline.is_damaged:
            return True
        bodies = list(
            map(file.body, file.members_spelling(words | {b"super"} if is_constructor else words))
        )
        if member.kind is NameKind.TYPE:
            bodies += (file.header(each) for c in file.classes() for each in c.with_members())
        table = self._program.derived(VersionTable)
        for body in bodies:
            if member.kind in (NameKind.FIELD, NameKind.TYPE) and _is_unresolved(body, member.name):
                return True
            for request in requests(body, BodyTypes(body, table), {member.name}):
                if request.answer_in(old) and _asks(request, old) and not request.answer_in(new):
                    return True
        return False


def _asks(request: Request, owner: ClassSignature) -> bool:
    """Whether it is put to this class or a subclass, and finds no other member there."""
    body, node = request.body, request.node
    if isinstance(node, tree.Name | tree.Select):
        access = body.access(node)
        if access and access.symbol:
            return False
    elif isinstance(node, tree.Call | tree.MethodReference):
        method = body.invocation(node).method
        if method and method.owner.qualified_name != owner.name:
            return False
        if isinstance(node, tree.Call) and node.target is None:
            around = body.scope_of(node).this_class
            return method is not None or bool(around and _is_inside(around, owner.name))
    classes = [each.symbol for each in upper_bounds(_receiver(request)) if type(each) is ClassType]
    if request.kind is NameKind.CONSTRUCTOR:
        return any(each.qualified_name == owner.name for each in classes)
    return any(owner.name in each.ancestors for each in classes)


def _receiver(request: Request) -> Type:
    """A class's name carries no version, so the request has no receiver for it."""
    body, target = request.body, getattr(request.node, "target", None)
    if isinstance(target, tree.NamedTypeRef):
        return body.scope_of(target).class_of(target)
    meaning = body.names.meaning(target) if isinstance(target, tree.Name | tree.Select) else None
    return meaning if type(meaning) is ClassType else request.receiver


def _is_inside(symbol: ClassSymbol, name: str) -> bool:
    return any(
        name in each.ancestors for each in symbol.enclosing() if isinstance(each, ClassSymbol)
    )


def _is_unresolved(body: Body, name: str) -> bool:
    """A bare name or a type has no receiver to ask, so one that means nothing now is a use."""
    nodes = (n for n in list(body.bindings.parents) if isinstance(n, tree.NamedTypeRef | tree.Name))
    return any(node.name == name and means_nothing(body, node) for node in nodes)


def means_nothing(body: Body, node: tree.Node) -> bool:
    if isinstance(node, tree.NamedTypeRef):
        return isinstance(body.scope_of(node).class_of(node), Unknown)
    if not isinstance(node, tree.Name) or isinstance(body.parent(node), tree.Case):
        return False
    access = body.access(node)
    return not (access and access.symbol) and type(body.names.meaning(node)) is not ClassType
