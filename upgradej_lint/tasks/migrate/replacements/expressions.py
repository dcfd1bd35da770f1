"""Makes a template of an expression's text, and sees that it can be inlined at all."""

import re
from collections.abc import Sequence
from typing import Final

from upgradej_lint.checks.evolution.options import calls_constructor
from upgradej_lint.readers.front_end import JavaSyntaxError
from upgradej_lint.semantics.model.context import SourceFile
from upgradej_lint.semantics.model.member_symbols import FieldSymbol, MethodSymbol
from upgradej_lint.semantics.model.symbols import LocalSymbol
from upgradej_lint.semantics.model.types import VOID, ClassType, Unknown
from upgradej_lint.semantics.program.program import Program
from upgradej_lint.semantics.typing.body import Body
from upgradej_lint.semantics.typing.names import Access
from upgradej_lint.semantics.typing.trial import Place, Trial
from upgradej_lint.syntax import tree
from upgradej_lint.tasks.migrate.inlining.templates import LeftError, Origin, Template, member_at

_STATEMENTS: Final = (tree.Block, tree.ClassDecl, tree.SwitchExpression, tree.RecordPattern)


def template_of(
    member: FieldSymbol | MethodSymbol,
    text: str,
    names: Sequence[str],
    origin: Origin,
    program: Program,
) -> Template:
    """`names` are for its parameters. Raises `LeftError`."""
    file: SourceFile = member.file or next(iter(program.files.values()))
    result = member.type if isinstance(member, FieldSymbol) else member.result
    place = Place(
        Body(file, program.types), member.scope, lambda: None if result is VOID else result
    )
    parameters = []
    for name, type_ in zip(names, getattr(member, "parameter_types", ()), strict=True):
        place = place.with_variable(name, type_)
        found = place.scope.find_variable(name)
        assert found and type(found.symbol) is LocalSymbol
        parameters.append(found.symbol)
    try:
        code = Trial(text.strip().encode(), place, calls_constructor=calls_constructor(text))
    except JavaSyntaxError:
        raise LeftError(f"{origin} is not one expression") from None
    template = Template(member, code, origin, tuple(parameters))
    _refuse_faults(template)
    return template


def _refuse_faults(template: Template) -> None:
    code, origin = template.code, template.origin
    for node in tree.walk(code.root):
        if is_statement_like(node):
            raise LeftError(f"{origin} does more than delegate")
        if _is_unresolved(code, node):
            shown = re.sub(r"\s+", " ", code.text(node).decode())
            raise LeftError(f"{origin} has `{shown}`, which cannot be resolved")


def is_statement_like(node: tree.Node) -> bool:
    """Whether it assigns or declares, which an inlined expression may not."""
    changes = isinstance(node, tree.Assignment) or getattr(node, "operator", "") in ("++", "--")
    return changes or isinstance(node, _STATEMENTS) or getattr(node, "pattern", None) is not None


def _is_unresolved(code: Trial, node: tree.Node) -> bool:
    if isinstance(node, tree.Call | tree.New | tree.ConstructorCall | tree.MethodReference):
        return member_at(code, node) is None and not isinstance(
            getattr(node, "target", None), tree.ArrayTypeRef
        )
    if isinstance(node, tree.Name | tree.Select):
        meaning = code.names.meaning(node)
        if isinstance(meaning, str):
            return not isinstance(code.parent(node), tree.Select)
        return (
            not meaning.is_certain
            if isinstance(meaning, Access)
            else type(meaning) is not ClassType
        )
    is_whole = not isinstance(code.parent(node), tree.NamedTypeRef)
    return (
        isinstance(node, tree.NamedTypeRef)
        and is_whole
        and type(code.scope_of(node).type_of(node)) is Unknown
    )
