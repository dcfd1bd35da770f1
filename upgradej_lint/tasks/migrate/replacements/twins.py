"""A live member that delegates as the deprecated one does, and so is the better name for it.

`check(x)` may have the body `check("", x)` in both its old class and its new one. Or `write(file)`
is `write(file, UTF_8, false)`, and the advised `write(file, charset)` is `write(file, charset,
false)`. The twin's body is then a pattern that the deprecated body matches.
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from upgradej_lint.semantics.model.member_symbols import MethodSymbol
from upgradej_lint.semantics.model.symbols import Symbol
from upgradej_lint.semantics.model.types import Type, spell
from upgradej_lint.semantics.program.program import Program
from upgradej_lint.syntax import tree
from upgradej_lint.syntax.modifiers import ACCESS, PUBLIC
from upgradej_lint.tasks.migrate.inlining.effects import Impact, impact_of
from upgradej_lint.tasks.migrate.inlining.initialization import starts_noisily
from upgradej_lint.tasks.migrate.inlining.templates import LeftError, Template, member_at
from upgradej_lint.tasks.migrate.replacements.delegates import delegation_of, refuse_wrapping
from upgradej_lint.tasks.migrate.replacements.expressions import template_of
from upgradej_lint.tasks.migrate.replacements.libraries import Libraries

_CALLS = tree.Call | tree.New | tree.ConstructorCall


def through_twin(template: Template, advised: Sequence[Symbol], program: Program) -> Template:
    """A call of the twin, among what is `advised` and the callee's overloads; else `template`."""
    member, callee = template.member, member_at(template.code, template.core)
    if not isinstance(member, MethodSymbol) or not isinstance(callee, MethodSymbol):
        return template
    is_advised = any(getattr(each, "id", "") == callee.id for each in advised)
    overloads = callee.owner.methods.get(callee.name, [])
    alike = [each for each in overloads if each.erased_parameters == member.erased_parameters]
    for each in dict.fromkeys([*advised, *alike]):
        if not isinstance(each, MethodSymbol) or not _may_stand_for(each, member):
            continue
        if is_advised and each.erased_parameters != member.erased_parameters:
            continue
        try:
            if found := _call_of(each, template, program):
                return found
        except LeftError:
            continue
    return template


def _may_stand_for(twin: MethodSymbol, member: MethodSymbol) -> bool:
    if twin.is_leaving or (twin.kind, twin.is_static) != (member.kind, member.is_static):
        return False
    is_own = twin.owner.key == member.owner.key
    is_near = is_own or (twin.is_static and not starts_noisily(twin.owner))
    is_as_open = twin.modifiers & ACCESS in (PUBLIC, member.modifiers & ACCESS)
    return is_near and is_as_open and _spelled([twin.result]) == _spelled([member.result])


def _spelled(types: Iterable[Type]) -> list[str]:
    return [spell(each, qualified=True) for each in types]


def _call_of(twin: MethodSymbol, template: Template, program: Program) -> Template | None:
    written = program.derived(Libraries).written(twin)
    pattern = delegation_of(written) if isinstance(written, MethodSymbol) else None
    arguments = _arguments(pattern, template) if pattern else None
    if not isinstance(written, MethodSymbol) or arguments is None:
        return None
    refuse_wrapping(written)
    qualifier = twin.owner.qualified_name if twin.is_static else "this"
    name = "this" if twin.is_constructor else f"{qualifier}.{twin.name}"
    text, names = f"{name}({', '.join(arguments)})", [each.name for each in template.parameters]
    call = template_of(template.member, text, names, template.origin, program)
    if getattr(member_at(call.code, call.code.root), "id", "") != twin.id:
        return None
    own_call = [(twin, twin.owner)] if twin.is_virtual and not twin.is_final else []
    return replace(call, assumes=(*template.assumes, *own_call))


def _arguments(pattern: Template, template: Template) -> list[str] | None:
    """What to call the twin with, whose body is `pattern`. None if it does not match."""
    taken = [
        _spelled(filter(None, (p.declared_type for p in t.parameters))) for t in (pattern, template)
    ]
    if taken[0] == taken[1] and list(_shape(pattern)) == list(_shape(template)):
        return [each.name for each in template.parameters]
    mine, theirs = pattern.code.root, template.code.root
    if not (isinstance(mine, _CALLS) and isinstance(theirs, _CALLS)):
        return None
    call, other = pattern.code.invocation(mine), template.code.invocation(theirs)
    if call.by_variable_arity or other.by_variable_arity or _head(pattern) != _head(template):
        return None
    found: list[str] = []
    for own, given, formal in zip(
        mine.arguments, theirs.arguments, _spelled(call.parameters), strict=True
    ):
        # Each parameter must be passed on once, in order, and as the type that it has.
        if pattern.slot_of(own) == len(found) + 1 and taken[0][len(found)] == formal:
            found.append(template.code.text(given).decode())
        elif not _is_fixed(pattern, own) or list(_shape(pattern, own)) != list(
            _shape(template, given)
        ):
            return None
    return found if len(found) == len(pattern.parameters) else None


def _head(template: Template) -> object:
    """What it calls, if that is on no other receiver than its own."""
    root = template.code.root
    member = member_at(template.code, root)
    return member.id if member and _has_plain_target(template, root) else object()


def _is_fixed(template: Template, node: tree.Expression) -> bool:
    has_slot = any(template.slot_of(each) is not None for each in tree.walk(node))
    return not has_slot and impact_of(template.code, node) is Impact.NONE


def _has_plain_target(template: Template, node: tree.Node) -> bool:
    target = getattr(node, "target", None)
    is_type = isinstance(target, tree.Expression) and template.code.names.is_type(target)
    return is_type or target is None or isinstance(target, tree.This)


def _shape(template: Template, node: tree.Node | None = None) -> Iterator[object]:
    """What it means, however it spells its names."""
    code, node = template.code, node or template.code.root
    parts = list(tree.children(node))
    if member := member_at(code, node):
        yield member.id
        if _has_plain_target(template, node):
            parts = [each for each in parts if each is not getattr(node, "target", None)]
    elif (slot := template.slot_of(node)) is not None:
        yield slot
    elif isinstance(node, tree.TypeRef):
        yield spell(code.scope_of(node).type_of(node), qualified=True)
        parts = []
    else:
        yield type(node), *(getattr(node, each, "") for each in ("operator", "text", "name"))
    yield len(parts)
    for part in parts:
        yield from _shape(template, part)
