"""The switches and patterns of a client that javac would refuse (JLS 14.11.1, 14.30)."""

from collections.abc import Iterator, Sequence
from typing import Final

from upgradej_lint.checks.compat.api.surface import is_sealed, permitted
from upgradej_lint.checks.compat.clients.blame import Fault
from upgradej_lint.checks.compat.clients.causes import RETYPED
from upgradej_lint.checks.compat.clients.compiling.casts import is_castable, is_testable
from upgradej_lint.checks.compat.clients.compiling.typing import is_assignable
from upgradej_lint.checks.compat.clients.readings import class_of, source_of
from upgradej_lint.checks.compat.rules.constant_changed import CONSTANT_CHANGED
from upgradej_lint.checks.compat.rules.record_components_changed import RECORD_COMPONENTS_CHANGED
from upgradej_lint.checks.compat.rules.switch_case_added import SWITCH_CASE_ADDED
from upgradej_lint.checks.compat.rules.type_kind_changed import TYPE_KIND_CHANGED
from upgradej_lint.semantics.model.class_symbols import ClassSymbol
from upgradej_lint.semantics.model.member_symbols import FieldSymbol
from upgradej_lint.semantics.model.substitution import erasure, upper_bounds
from upgradej_lint.semantics.model.types import (
    INT,
    NULL,
    ClassType,
    Primitive,
    Type,
    Unknown,
    spell,
)
from upgradej_lint.semantics.typing.body import Body
from upgradej_lint.semantics.typing.expression_types import matched_type
from upgradej_lint.syntax import tree
from upgradej_lint.syntax.tree import ClassKind

_RESHAPED: Final = (RECORD_COMPONENTS_CHANGED, TYPE_KIND_CHANGED, *RETYPED)
_Switch = tree.Switch | tree.SwitchExpression
# What one case asks of each of several values. None asks nothing.
_Row = Sequence[tree.Pattern | FieldSymbol | None]


def switch_faults(body: Body) -> Iterator[Fault]:
    for node, parent in list(body.bindings.parents.items()):
        if isinstance(node, _Switch):
            yield from _label_faults(body, node)
            yield from _coverage_faults(body, node)
        if isinstance(node, tree.RecordPattern):
            record = class_of(body.scope_of(node).class_of(node.type))
            if record and not _takes_apart(node, record):
                problem = f"`{record.label}` no longer has these components"
                yield Fault(body.file.report_span(node.type), problem, _RESHAPED, (record,))
        if isinstance(node, tree.Pattern) and isinstance(parent, tree.Case | tree.RecordPattern):
            yield from _pattern_faults(body, node, parent)


def _takes_apart(pattern: tree.RecordPattern, record: ClassSymbol) -> bool:
    count = len(record.decl.components)
    return record.decl.kind is ClassKind.RECORD and count == len(pattern.components)


def _pattern_faults(
    body: Body, node: tree.Pattern, parent: tree.Case | tree.RecordPattern
) -> Iterator[Fault]:
    if node.type is None:
        return
    value, tested = matched_type(body, node), body.scope_of(node).type_of(node.type)
    is_plain = Primitive in (type(value), type(tested)) and type(value) is not Unknown
    if not (value is tested if is_plain else is_testable(body.types, value, tested)):
        around = body.scope_of(parent).class_of(parent.type) if hasattr(parent, "type") else None
        suspects = class_of(around), class_of(tested), class_of(value)
        problem = f"`{spell(value)}` cannot match `{spell(tested)}`"
        yield Fault(body.file.report_span(node.type), problem, _RESHAPED, suspects)


def _label_faults(body: Body, node: _Switch) -> Iterator[Fault]:
    selector, seen = body.type_of(node.selector), set()
    for label in (each for case in node.cases for each in case.labels):
        value = None if isinstance(label, tree.Pattern) else body.scope_of(label).constant(label)
        if value is None or isinstance(label, tree.Pattern) or type(selector) is Unknown:
            continue
        span, field = body.file.report_span(label), source_of(body, label)
        if not (_is_classic(body, selector) and is_assignable(body, label, selector)):
            problem = f"is no case of a switch on `{spell(selector)}`"
            yield Fault(span, problem, RETYPED, (source_of(body, node.selector), field))
        elif value in seen:
            others = (source_of(body, each) for case in node.cases for each in case.labels)
            yield Fault(span, "is now a duplicate", (CONSTANT_CHANGED,), (field, *others))
        seen.add(value)


def _is_classic(body: Body, selector: Type) -> bool:
    """Whether it could be switched on before patterns."""
    owner = class_of(selector)
    is_named = owner and (owner.key == "java.lang.String" or owner.decl.kind is ClassKind.ENUM)
    return bool(is_named) or body.types.is_convertible(selector, INT)


def _coverage_faults(body: Body, node: _Switch) -> Iterator[Fault]:
    """JLS 14.11.2, 15.28.1."""
    selector = body.type_of(node.selector)
    labels = [each for case in node.cases for each in case.labels]
    is_enhanced = any(isinstance(e, tree.Pattern) or body.type_of(e) is NULL for e in labels)
    if any(case.is_default for case in node.cases) or not (
        is_enhanced or isinstance(node, tree.SwitchExpression)
    ):
        return
    heads = (
        each if isinstance(each, tree.Pattern) else source_of(body, each)
        for case in node.cases
        if case.guard is None
        for each in case.labels
    )
    rows = [[each] for each in heads if isinstance(each, tree.Pattern | FieldSymbol)]
    if not _covers(body, [selector], rows):
        patterns = (each for label in labels for each in tree.walk(label))
        tested = [_tested(body, each) for each in patterns if isinstance(each, tree.Pattern)]
        problem = "this switch no longer covers every case"
        suspects = source_of(body, node.selector), class_of(selector), *map(class_of, tested)
        causes = SWITCH_CASE_ADDED, *_RESHAPED
        yield Fault(body.file.span(node.selector), problem, causes, suspects)


def _tested(body: Body, pattern: tree.Pattern) -> Type | None:
    return erasure(body.scope_of(pattern).type_of(pattern.type)) if pattern.type else None


def _covers(body: Body, values: Sequence[Type], rows: Sequence[_Row]) -> bool:
    """JLS 14.11.1.1: whether some row matches each choice of these values."""
    if not values or not rows:
        return bool(rows)
    first, *rest = values
    if _covers(body, rest, [row[1:] for row in rows if _is_total(body, row[0], first)]):
        return True
    return any(
        _cases_cover(body, each, rest, rows) if type(each) is ClassType else type(each) is Unknown
        for each in upper_bounds(first)
    )


def _is_total(body: Body, head: tree.Pattern | FieldSymbol | None, value: Type) -> bool:
    if not isinstance(head, tree.Variable):
        return head is None
    tested = _tested(body, head)
    return tested is None or body.types.is_subtype(value, tested)


def _cases_cover(body: Body, value: ClassType, rest: list[Type], rows: Sequence[_Row]) -> bool:
    owner = value.symbol
    if owner.decl.kind is ClassKind.ENUM:
        return all(
            _covers(body, rest, [r[1:] for r in rows if r[0] is f or _is_total(body, r[0], value)])
            for f in owner.fields.values()
            if f.decl.is_enum_constant
        )
    if is_sealed(owner) and owner.is_abstract:
        return all(
            each is None
            or owner.is_subclass_of(each)
            or not is_castable(body.types, value, each.type)
            or _covers(body, [each.raw_type, *rest], rows)
            for each in permitted(owner)
        )
    opened = [
        (head, row[1:])
        for row in rows
        if isinstance(head := row[0], tree.RecordPattern) and class_of(_tested(body, head)) is owner
    ]
    if not opened or not all(_takes_apart(head, owner) for head, _ in opened):
        return bool(opened)
    components = [matched_type(body, each) for each in opened[0][0].components]
    wider: list[_Row] = [[*head.components, *others] for head, others in opened]
    wider += [[*[None] * len(components), *r[1:]] for r in rows if _is_total(body, r[0], value)]
    return _covers(body, [*components, *rest], wider)
