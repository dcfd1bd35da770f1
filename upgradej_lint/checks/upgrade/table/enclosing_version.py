"""Where code names versions, and which version that code belongs to."""

from collections.abc import Iterator

from upgradej_lint.checks.upgrade.model.versions import Version
from upgradej_lint.checks.upgrade.table.declarations import version_of
from upgradej_lint.checks.upgrade.table.rows import VersionTable
from upgradej_lint.semantics.model.class_symbols import ClassSymbol
from upgradej_lint.semantics.model.symbols import Symbol
from upgradej_lint.semantics.model.types import ClassType
from upgradej_lint.semantics.typing.body import Body
from upgradej_lint.syntax import tree


def version_around(symbol: Symbol | None) -> Version | None:
    """That of the innermost versioned class that is this declaration, or holds it."""
    classes = (s for s in (symbol.enclosing() if symbol else ()) if isinstance(s, ClassSymbol))
    return next(filter(None, map(version_of, classes)), None)


def is_released(symbol: Symbol | None) -> bool:
    """Checking is incremental: the code of a locked version is not checked again."""
    version = version_around(symbol)
    if symbol is None or version is None:
        return False
    return symbol.outside.program.derived(VersionTable).is_locked(version)


def is_released_code(body: Body) -> bool:
    scope = next(iter(body.bindings.scopes.values()), None)
    return scope is not None and is_released(scope.owner)


def written_types(body: Body) -> Iterator[tuple[tree.NamedTypeRef, ClassType]]:
    """Each class type that it spells, with the marks among its declaration's modifiers."""
    for ref in body.nodes(tree.NamedTypeRef):
        parent = body.parent(ref)
        is_qualifier = isinstance(parent, tree.NamedTypeRef) and parent.qualifier is ref
        if is_qualifier or isinstance(parent, tree.Annotation):
            continue
        type_ = body.scope_of(ref).declared_type(ref, _modifiers(body, ref))
        if type(type_) is ClassType:
            yield ref, type_


def _modifiers(body: Body, ref: tree.Node) -> tuple[tree.Annotation, ...]:
    match body.parent(ref):
        case tree.ArrayTypeRef() as array:
            return _modifiers(body, array)
        case tree.Variable() | tree.FieldDecl() as variable if variable.type is ref:
            return variable.annotations
        case tree.MethodDecl() as method if method.result is ref:
            return method.annotations
    return ()
