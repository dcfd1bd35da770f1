"""Whether it can be noticed when a class is initialized (JLS 12.4).

Nearly every class makes some objects as it starts, and nobody can tell when. It is noticed if the
class does more than fill its own fields: if it assigns another's, or makes a call for its effect
on something that is not its own.
"""

from typing import Final

from upgradej_lint.semantics.model.class_symbols import ClassSymbol
from upgradej_lint.semantics.model.member_symbols import FieldSymbol, MemberSymbol, MethodSymbol
from upgradej_lint.semantics.model.scope import Scope
from upgradej_lint.semantics.model.symbols import LocalSymbol
from upgradej_lint.semantics.program.files import file_of
from upgradej_lint.semantics.typing.body import Body
from upgradej_lint.syntax import tree
from upgradej_lint.tasks.migrate.inlining.templates import is_constant, member_at

_MAX_FOLLOWED: Final = 60
# Each gives a value, but is called for what it does besides.
_ACTING: Final = frozenset({"forName", "setProperty", "clearProperty", "addProvider"})


def starts_noisily(owner: ClassSymbol, scope: Scope | None = None) -> bool:
    """Whether using it from `scope` may initialize it, and that shows in the sources in sight."""
    above = [
        a.symbol for a in owner.ancestors.values() if a.symbol is owner or _starts_too(a.symbol)
    ]
    return any(_is_noisy(c) for c in above if not (scope and _has_started(c, scope)))


def _starts_too(parent: ClassSymbol) -> bool:
    methods = (each for overloads in parent.methods.values() for each in overloads)
    return not parent.is_interface or any(m.is_virtual and not m.is_abstract for m in methods)


def _has_started(owner: ClassSymbol, scope: Scope) -> bool:
    inside = scope.this_class
    while inside:
        if inside.key == owner.key or (not owner.is_interface and inside.is_subclass_of(owner)):
            return True
        inside = inside.outer if inside.is_inner or inside.is_local else None
    return False


def _is_noisy(owner: ClassSymbol, user: ClassSymbol | None = None) -> bool:
    """Classes that start each other see different values, depending on which of them is first."""
    key = ("starts noisily",)
    if owner.file and key not in owner.memo:
        owner.memo[key] = None
        running = [
            m for m in owner.members if m.is_static and (type(m) is FieldSymbol or not m.name)
        ]
        owner.memo[key] = _runs_noisy_code(running, owner)
    if owner.memo.get(key, False) is None:
        return user is not None and user.outermost is not owner.outermost
    return bool(owner.memo.get(key))


def runs_noisily(member: MemberSymbol) -> bool:
    """Whether the sources in sight show that using it changes something static."""
    starts = member.is_static or member in member.owner.constructors
    return (starts and _is_noisy(member.owner)) or (
        type(member) is MethodSymbol and _runs_noisy_code([member], None)
    )


def _runs_noisy_code(running: list[MemberSymbol], owner: ClassSymbol | None) -> bool:
    limit = len(running) + _MAX_FOLLOWED
    for member in running:
        if not member.code or not member.file or _is_literal(member):
            continue
        body = file_of(member).body(member)
        for node in _run_at_once(file_of(member).lower(member.code)):
            used = member_at(body, node)
            if _is_noise(body, node, used, owner):
                return True
            if used is None or used.file is None or is_constant(used):
                continue
            if (used.is_static or isinstance(node, tree.New)) and _is_noisy(used.owner, owner):
                return True
            if type(used) is MethodSymbol and used not in running and len(running) < limit:
                running.append(used)
    return False


def _is_literal(member: MemberSymbol) -> bool:
    code = member.code
    assert code is not None
    if code.kind is not tree.CodeKind.VALUE:
        return False
    text = file_of(member).source.bare[code.start : code.end]
    return not any(sign in text for sign in (b"(", b"=", b"++", b"--", b"."))


def _run_at_once(node: tree.Node) -> list[tree.Node]:
    found = [node]
    for each in found:
        if not isinstance(each, tree.Lambda | tree.ClassDecl | tree.MethodReference):
            found += tree.children(each)
    return [each for each in found if not isinstance(each, tree.MethodReference)]


def _is_noise(
    body: Body, node: tree.Node, used: MemberSymbol | None, owner: ClassSymbol | None
) -> bool:
    if isinstance(node, tree.Assignment):
        return _is_foreign(body, node.target, owner)
    if isinstance(node, tree.Unary) and node.operator in ("++", "--"):
        return _is_foreign(body, node.operand, owner)
    if not isinstance(node, tree.Call) or (used and used.file and used.code):
        return False
    if used and used.name in _ACTING and used.owner.package in ("java.lang", "java.security"):
        return True
    if not isinstance(body.parent(node), tree.ExpressionStatement):
        return False
    if used and used.is_static:
        return not used.owner.package.startswith("java.util") and used.name != "arraycopy"
    return node.target is not None and _is_foreign(body, node.target, owner)


def _is_foreign(body: Body, node: tree.Expression, owner: ClassSymbol | None) -> bool:
    """Whether it is reached from a static member of another class."""
    while True:
        node = tree.unparenthesized(node)
        access = body.access(node) if isinstance(node, tree.Name | tree.Select) else None
        if access and type(access.symbol) is LocalSymbol:
            return False
        used = member_at(body, node)
        if used and used.is_static:
            return owner is None or used.outermost.name != owner.outermost.name
        inner = getattr(node, "target", None) or getattr(node, "array", None)
        if not isinstance(inner, tree.Expression):
            return False
        node = inner
