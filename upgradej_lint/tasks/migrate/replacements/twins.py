"""A live method that delegates exactly as the deprecated one does, and is the better name for it.

`check(x)` may have the body `check("", x)` in both its old class and its new one, or both may call
the same private method.
"""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from upgradej_lint.semantics.model.member_symbols import MethodSymbol
from upgradej_lint.semantics.model.symbols import Symbol
from upgradej_lint.semantics.model.types import spell
from upgradej_lint.semantics.program.program import Program
from upgradej_lint.syntax import tree
from upgradej_lint.syntax.modifiers import ACCESS, PUBLIC
from upgradej_lint.tasks.migrate.inlining.initialization import starts_noisily
from upgradej_lint.tasks.migrate.inlining.templates import LeftError, Template, member_at
from upgradej_lint.tasks.migrate.replacements.delegates import delegation_of, refuse_wrapping
from upgradej_lint.tasks.migrate.replacements.expressions import template_of
from upgradej_lint.tasks.migrate.replacements.libraries import Libraries


def through_twin(template: Template, advised: Iterable[Symbol], program: Program) -> Template:
    """A call of the twin, among what is `advised` and the callee's overloads; else `template`."""
    member, callee = template.member, member_at(template.code, template.core)
    if not isinstance(member, MethodSymbol) or member.is_constructor:
        return template
    overloads = callee.owner.methods.get(callee.name, []) if callee else []
    for each in dict.fromkeys([*advised, *overloads]):
        if isinstance(each, MethodSymbol) and _may_stand_for(each, member):
            try:
                if found := _call_of(each, template, program):
                    return found
            except LeftError:
                continue
    return template


def _may_stand_for(twin: MethodSymbol, member: MethodSymbol) -> bool:
    if twin.is_leaving or twin.is_constructor or twin.is_static != member.is_static:
        return False
    is_near = twin.owner.key == member.owner.key or (
        twin.is_static and not starts_noisily(twin.owner)
    )
    is_as_open = twin.modifiers & ACCESS in (PUBLIC, member.modifiers & ACCESS)
    return is_near and is_as_open and _signature(twin) == _signature(member)


def _signature(method: MethodSymbol) -> list[str]:
    types = (method.result, *method.parameter_types)
    return [spell(each, qualified=True) for each in types]


def _call_of(twin: MethodSymbol, template: Template, program: Program) -> Template | None:
    written = program.derived(Libraries).written(twin)
    own = delegation_of(written) if isinstance(written, MethodSymbol) else None
    if not isinstance(written, MethodSymbol) or own is None:
        return None
    if list(_shape(own)) != list(_shape(template)):
        return None
    refuse_wrapping(written)
    names = [each.name for each in template.parameters]
    qualifier = twin.owner.qualified_name if twin.is_static else "this"
    text = f"{qualifier}.{twin.name}({', '.join(names)})"
    call = template_of(template.member, text, names, template.origin, program)
    if getattr(member_at(call.code, call.code.root), "id", "") != twin.id:
        return None
    own_call = [(twin, twin.owner)] if twin.is_virtual and not twin.is_final else []
    return replace(call, assumes=(*template.assumes, *own_call))


def _shape(template: Template, node: tree.Node | None = None) -> Iterator[object]:
    """What it means, however it spells its names."""
    code, node = template.code, node or template.code.root
    parts = list(tree.children(node))
    if member := member_at(code, node):
        yield member.id
        target = getattr(node, "target", None)
        is_plain = isinstance(target, tree.This) or (
            isinstance(target, tree.Expression) and code.names.is_type(target)
        )
        parts = [each for each in parts if not (each is target and is_plain)]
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
