"""The annotations in a client that javac would refuse (JLS 9.6.4.1, 9.7)."""

from collections.abc import Iterator

from upgradej_lint.checks.compat.clients.blame import Fault
from upgradej_lint.checks.compat.clients.compiling.typing import is_assignable
from upgradej_lint.checks.compat.clients.readings import class_of
from upgradej_lint.checks.compat.rules.abstract_method_added import ABSTRACT_METHOD_ADDED
from upgradej_lint.checks.compat.rules.annotation_changed import ANNOTATION_CHANGED
from upgradej_lint.checks.compat.rules.result_changed import RESULT_CHANGED
from upgradej_lint.checks.compat.rules.type_kind_changed import TYPE_KIND_CHANGED
from upgradej_lint.semantics.model.annotations import element_values, java_annotation
from upgradej_lint.semantics.model.class_symbols import ClassSymbol
from upgradej_lint.semantics.model.types import ArrayType, Type
from upgradej_lint.semantics.typing.body import Body
from upgradej_lint.syntax import tree
from upgradej_lint.syntax.tree import ClassKind

_TYPE_USE = "TYPE_USE"


def annotation_faults(body: Body) -> Iterator[Fault]:
    seen = set()
    for node in body.nodes(tree.Annotation):
        owner = class_of(body.scope_of(node.type).class_of(node.type))
        if owner is None:
            continue
        span, holder = body.file.span(node), body.parent(node)
        if owner.decl.kind is not ClassKind.ANNOTATION:
            yield Fault(span, "is not an annotation", (TYPE_KIND_CHANGED,), (owner,))
            continue
        yield from _element_faults(body, node, owner)
        if isinstance(holder, tree.ElementValue | tree.ArrayInitializer):
            continue
        if not _is_allowed(owner, _targets_at(body, holder)):
            yield Fault(span, "is not allowed here", (ANNOTATION_CHANGED,), (owner,))
        elif (holder, owner) in seen and not _meta(owner, "Repeatable"):
            yield Fault(span, "cannot be repeated", (ANNOTATION_CHANGED,), (owner,))
        seen.add((holder, owner))


def _element_faults(body: Body, node: tree.Annotation, owner: ClassSymbol) -> Iterator[Fault]:
    given = {each.name: each.value for each in node.values}
    for name, (element, *_) in owner.methods.items():
        if name in given and not _fits(body, given[name], element.result):
            span = body.file.span(given[name])
            yield Fault(span, f"is no value for `{name}`", (RESULT_CHANGED,), (element, owner))
        elif name not in given and not element.decl.default and element.is_abstract:
            causes = ANNOTATION_CHANGED, ABSTRACT_METHOD_ADDED
            yield Fault(body.file.span(node), f"does not set `{name}`", causes, (element, owner))


def _fits(body: Body, value: tree.Expression, wanted: Type) -> bool:
    is_list = isinstance(value, tree.ArrayInitializer)
    if type(wanted) is not ArrayType:
        return not is_list and is_assignable(body, value, wanted)
    values = value.elements if isinstance(value, tree.ArrayInitializer) else (value,)
    return all(_fits(body, each, wanted.element) for each in values)


def _meta(owner: ClassSymbol, name: str) -> tree.Annotation | None:
    return java_annotation(owner.decl.annotations, f"java.lang.annotation.{name}", owner.outside)


def _is_allowed(owner: ClassSymbol, wanted: set[str]) -> bool:
    target = _meta(owner, "Target")
    if target is None:
        return wanted != {_TYPE_USE}
    return any(getattr(each, "name", "") in wanted for each in element_values(target, "value"))


def _targets_at(body: Body, holder: tree.Node | None) -> set[str]:
    """Any of these lets an annotation stand on it."""
    match holder:
        case tree.ClassDecl(kind=kind):
            return {"TYPE", _TYPE_USE, *["ANNOTATION_TYPE"] * (kind is ClassKind.ANNOTATION)}
        case tree.MethodDecl(result=None):
            return {"CONSTRUCTOR", _TYPE_USE}
        case tree.MethodDecl(result=result):
            return {"METHOD", *_as_type(body, result)}
        case tree.FieldDecl():
            return {"FIELD", *_as_type(body, holder.type)}
        case tree.TypeParameter():
            return {"TYPE_PARAMETER", _TYPE_USE}
        case tree.CompilationUnit():
            return {"MODULE" if holder.module else "PACKAGE"}
        case tree.Variable():
            around, as_type = body.parent(holder), _as_type(body, holder.type)
            if isinstance(around, tree.ClassDecl):
                return {"RECORD_COMPONENT", "FIELD", "METHOD", "PARAMETER", *as_type}
            is_parameter = isinstance(around, tree.MethodDecl | tree.Lambda | tree.Catch)
            return {"PARAMETER" if is_parameter else "LOCAL_VARIABLE", *as_type}
    return {_TYPE_USE}


def _as_type(body: Body, written: tree.TypeRef | None) -> list[str]:
    """JLS 9.7.4: a modifier cannot annotate `void`, `var`, a package or a mere scope."""
    while isinstance(written, tree.ArrayTypeRef):
        written = written.element
    if isinstance(written, tree.NamedTypeRef) and written.qualifier:
        named = class_of(body.scope_of(written).class_of(written))
        return [_TYPE_USE] if named is None or named.is_inner else []
    return [_TYPE_USE] if written and getattr(written, "name", "") != "void" else []
