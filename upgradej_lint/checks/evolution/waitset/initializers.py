"""Whether running an initializer may do more than give a field its value."""

from collections.abc import Iterator
from typing import Final

from upgradej_lint.semantics.lookup.constants import constant_of
from upgradej_lint.semantics.model.class_symbols import ClassSymbol
from upgradej_lint.semantics.model.member_symbols import FieldSymbol, MemberSymbol
from upgradej_lint.semantics.model.types import ClassType, Primitive
from upgradej_lint.semantics.program.files import file_of
from upgradej_lint.semantics.typing.body import Body
from upgradej_lint.syntax import tree

# JDK methods and constructors that, given only constants, do nothing but make a value.
_VALUE_MAKERS: Final = frozenset(
    [
        "java.lang.Object#Object", "java.util.ArrayList#ArrayList", "java.util.HashMap#HashMap",
        "java.util.HashSet#HashSet", "java.util.LinkedHashMap#LinkedHashMap",
        "java.util.LinkedHashSet#LinkedHashSet", "java.util.LinkedList#LinkedList",
        "java.util.TreeMap#TreeMap", "java.util.TreeSet#TreeSet", "java.util.Arrays#asList",
        "java.util.List#of", "java.util.Set#of", "java.util.Map#of", "java.util.Optional#empty",
        "java.util.Collections#emptyList", "java.util.Collections#emptyMap",
        "java.util.Collections#emptySet", "java.util.Collections#singletonList",
        "java.lang.Integer#valueOf", "java.lang.Long#valueOf", "java.lang.Double#valueOf",
        "java.lang.Character#valueOf", "java.lang.System#getProperty", "java.lang.System#getenv",
        "java.lang.System#lineSeparator", "java.math.BigDecimal#BigDecimal",
        "java.math.BigInteger#valueOf", "java.nio.charset.Charset#forName",
        "java.util.regex.Pattern#compile",
    ]
)  # fmt: skip
# A loop may not end, and the others may throw, wait or close.
_ACTS: Final = (
    tree.Throw, tree.Index, tree.While, tree.DoWhile, tree.For, tree.ForEach, tree.Assert,
    tree.Synchronized, tree.Try,
)  # fmt: skip
_MAX_FOLLOWED: Final = 24

# The classes whose static initializers are accounted for already, and the code being followed.
Seen = frozenset[ClassSymbol | MemberSymbol]


def has_effects(field: FieldSymbol, initializing: Seen = frozenset()) -> bool:
    file, code = field.file, field.code
    if file is None or code is None or constant_of(field) is not None:
        return False
    if field.decl.is_enum_constant:
        creation = file.lower(code)
        is_bare = isinstance(creation, tree.New) and not creation.arguments and not creation.body
        return not is_bare or any(map(_runs_on_creation, field.owner.members))
    body, initializing = file_of(field).body(field), initializing | {field.owner}
    return any(_is_effect(body, node, initializing) for node in _evaluated(file.lower(code)))


def initialization_has_effects(owner: ClassSymbol, initializing: Seen = frozenset()) -> bool:
    """JLS 12.4.2: the static initializers of a class and of its supertypes."""
    classes = {each.symbol for each in owner.ancestors.values()} - initializing
    own = [each for each in classes if not each.package.startswith("java.")]
    if owner.has_unknown_supertype or any(each.file is None for each in own):
        return True
    return any(
        has_effects(member, initializing | classes)
        if isinstance(member, FieldSymbol)
        else not member.name
        for each in own
        for member in each.members
        if member.is_static
    )


def _runs_on_creation(member: MemberSymbol) -> bool:
    is_plain_method = member.name and member.name in member.owner.methods
    is_written = member.code is not None and not member.is_implicit and not member.is_static
    return is_written and (isinstance(member, FieldSymbol) or not is_plain_method)


def _evaluated(node: tree.Node) -> Iterator[tree.Node]:
    yield node
    if not isinstance(node, tree.Lambda):
        for child in tree.children(node):
            yield from _evaluated(child)


def _is_effect(body: Body, node: tree.Node, initializing: Seen) -> bool:
    match node:
        case tree.Unary():
            return node.operator in ("++", "--")
        case tree.Binary(operator="+"):
            return not all(_is_plain_value(body, each) for each in node.operands)
        case tree.Binary(operator="/" | "%"):
            return not all(map(body.scope_of(node).constant, node.operands[1:]))
        case tree.Cast():
            return type(body.type_of(node.operand)) is not Primitive
        case tree.Call() | tree.New():
            return not (_only_makes_value(body, node) or _runs_quietly(body, node, initializing))
        case tree.Assignment():
            return node.operator != "=" or not _is_own_variable(body, node.target, initializing)
        case tree.Name() | tree.Select() if access := body.access(node):
            # JLS 12.4.1: reading another class's static field runs that class's initializers.
            read = access.symbol
            if isinstance(read, FieldSymbol) and read.is_static and constant_of(read) is None:
                return initialization_has_effects(read.owner, initializing)
            return not access.is_certain
    return isinstance(node, _ACTS)


def _runs_quietly(body: Body, node: tree.Call | tree.New, seen: Seen) -> bool:
    """Whether it runs only code of the sources that has no effects either."""
    method = body.selection(node).method
    if method is None or method.file is None or getattr(node, "body", None):
        return False
    running: list[MemberSymbol] = [method]
    if method.is_constructor:
        above = (each.symbol for each in method.owner.ancestors.values())
        classes = [c for c in above if not c.is_interface and c.key != "java.lang.Object"]
        if any(each.file is None or "finalize" in each.methods for each in classes):
            return False
        running = [
            member for each in classes for member in each.members if _runs_on_creation(member)
        ]
    elif not method.is_static or method.code is None:
        return False
    if len(seen) > _MAX_FOLLOWED or not seen.isdisjoint(running):
        return False
    seen = seen.union(running)
    return not initialization_has_effects(method.owner, seen) and not any(
        _is_effect(file_of(each).body(each), node, seen)
        for each in running
        if each.code
        for node in _evaluated(file_of(each).lower(each.code))
    )


def _is_own_variable(body: Body, target: tree.Expression, seen: Seen) -> bool:
    """A local, or a field of the object that a followed constructor is making."""
    if not isinstance(target, tree.Name | tree.Select) or not (access := body.access(target)):
        return False
    field, member = access.symbol, body.scope_of(target).owner
    if not isinstance(field, FieldSymbol):
        return field is not None
    is_on_this = isinstance(target, tree.Name) or isinstance(target.target, tree.This)
    is_making = isinstance(member, MemberSymbol) and member in seen and member.owner is field.owner
    return is_on_this and is_making and not field.is_static


def _is_plain_value(body: Body, operand: tree.Expression) -> bool:
    """JLS 5.1.11: joining anything else to a string calls its `toString`."""
    found = body.type_of(operand)
    return type(found) is Primitive or (
        type(found) is ClassType and found.symbol.key == "java.lang.String"
    )


def _only_makes_value(body: Body, node: tree.Call | tree.New) -> bool:
    if isinstance(node, tree.New) and node.body:
        return False
    if None in map(body.scope_of(node).constant, node.arguments):
        return False
    method = body.selection(node).method
    return method is not None and f"{method.owner.key}#{method.name}" in _VALUE_MAKERS
