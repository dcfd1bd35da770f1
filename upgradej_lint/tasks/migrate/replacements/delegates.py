"""The replacement that a deprecated member's own code spells out, if it only delegates."""

import re
from typing import Final

from upgradej_lint.semantics.model.annotations import element_values, java_annotation
from upgradej_lint.semantics.model.member_symbols import FieldSymbol, MethodSymbol
from upgradej_lint.semantics.model.types import ClassType
from upgradej_lint.semantics.program.files import file_of
from upgradej_lint.syntax import tree
from upgradej_lint.syntax.modifiers import ACCESS, PUBLIC, SYNCHRONIZED
from upgradej_lint.tasks.migrate.inlining.templates import (
    LeftError,
    Origin,
    Template,
    core_of,
    member_at,
)
from upgradej_lint.tasks.migrate.replacements.expressions import is_statement_like, template_of

# Annotations that stay until run time, but only describe.
_DESCRIPTIVE: Final = re.compile(
    r"(?i).*(?:deprecat|null|json|xml|api|obsolete|experimental|internal|since|gwt|testing).*"
    r"|SafeVarargs|CheckReturnValue|CanIgnoreReturnValue|Contract|Pure|SideEffectFree|Beta"
    r"|Override|SuppressWarnings|InlineMe"
)
# These act on behalf of whoever calls them.
_CALLER_SENSITIVE: Final = re.compile(
    r"java\.lang\.(?:Class#forName\(java\.lang\.String\)|invoke\.MethodHandles#lookup|StackWalker#"
    r"|Thread#getStackTrace|System#load|reflect\.\w+#(?:invoke|newInstance|get|set)\()"
    r"|java\.util\.(?:ResourceBundle#getBundle|ServiceLoader#load)"
    r"|java\.security\.AccessController#doPrivileged|.*\.LogManager#getLogger\(\)"
)


def delegation_of(member: FieldSymbol | MethodSymbol) -> Template | None:
    """None if it does more than delegate. Raises `LeftError`."""
    node = _sole_expression(member)
    if node is None:
        return None
    file, parameters = file_of(member), getattr(member, "parameters", ())
    names = [each.name for each in parameters]
    template = template_of(member, file.text(node), names, Origin.BODY, file.program)
    if isinstance(core_of(node), tree.Name | tree.Select):
        alias = member_at(template.code, template.core)
        # A method that hands out a hidden constant is its getter, and no other name for it.
        is_as_open = alias and alias.modifiers & ACCESS in (PUBLIC, member.modifiers & ACCESS)
        if not (alias and alias.is_static and alias.is_final and is_as_open):
            return None
    for each in template.members():
        if isinstance(each, MethodSymbol) and _CALLER_SENSITIVE.match(each.id):
            raise LeftError(f"`{each.label}` depends on who calls it")
    return template


def _sole_expression(member: FieldSymbol | MethodSymbol) -> tree.Expression | None:
    if member.code is None or member.is_implicit:
        return None
    node = file_of(member).lower(member.code)
    if not isinstance(node, tree.Block):
        is_alias = (
            member.is_static and member.is_final and isinstance(node, tree.Name | tree.Select)
        )
        return node if is_alias else None
    match node.statements:
        case [tree.Return(value=only) | tree.ExpressionStatement(expression=only)] if only:
            is_constructor = member in member.owner.constructors
            is_fitting = is_constructor == isinstance(only, tree.ConstructorCall)
            return only if is_fitting and _delegates(core_of(only), only) else None
    return None


def _delegates(core: tree.Expression, whole: tree.Expression) -> bool:
    if any(map(is_statement_like, tree.walk(whole))):
        return False
    if isinstance(core, tree.ConstructorCall):
        return core.name == "this"
    return isinstance(core, tree.Call | tree.New | tree.Name | tree.Select)


def refuse_wrapping(member: MethodSymbol) -> None:
    """A call may do more than run the body: take a lock, or pass through a proxy."""
    if member.modifiers & SYNCHRONIZED:
        raise LeftError("it is `synchronized`, and its replacement would run without the lock")
    annotated = [member, *member.parameters]
    for annotation in (each for symbol in annotated for each in symbol.decl.annotations):
        if _may_act(annotation, member):
            raise LeftError(f"its `@{annotation.type.name}` may add to what a call does")


def _may_act(annotation: tree.Annotation, member: MethodSymbol) -> bool:
    found = member.outside.class_of(annotation.type)
    name = found.symbol.qualified_name if type(found) is ClassType else getattr(found, "name", "")
    if name.startswith(("lombok.", "javax.validation.", "jakarta.validation.")):
        return not name.endswith(("Generated", "Tolerate"))
    if _DESCRIPTIVE.fullmatch(annotation.type.name):
        return False
    if type(found) is not ClassType:
        return member.file is not None and "!" not in member.file.path
    symbol = found.symbol
    retention = java_annotation(
        symbol.decl.annotations, "java.lang.annotation.Retention", symbol.outside
    )
    policies = element_values(retention, "value") if retention else ()
    return any(getattr(each, "name", "") == "RUNTIME" for each in policies)
