"""One source file of a client: what would stop compiling, and what would stop linking."""

from collections.abc import Iterator
from dataclasses import replace

from upgradej_lint.checks.compat.clients import linkage, subclasses
from upgradej_lint.checks.compat.clients.blame import Fault
from upgradej_lint.checks.compat.clients.exceptions import exception_faults
from upgradej_lint.checks.compat.clients.typing import class_of, typing_faults
from upgradej_lint.checks.compat.clients.uses import link_of, use_fault
from upgradej_lint.checks.compat.rules.abstract_method_added import ABSTRACT_METHOD_ADDED
from upgradej_lint.checks.compat.rules.annotation_changed import ANNOTATION_CHANGED
from upgradej_lint.checks.compat.rules.constant_changed import CONSTANT_CHANGED
from upgradej_lint.checks.compat.rules.functional_interface_lost import FUNCTIONAL_INTERFACE_LOST
from upgradej_lint.checks.compat.rules.method_now_abstract import METHOD_NOW_ABSTRACT
from upgradej_lint.checks.compat.rules.parameters_changed import PARAMETERS_CHANGED
from upgradej_lint.checks.compat.rules.record_components_changed import RECORD_COMPONENTS_CHANGED
from upgradej_lint.checks.compat.rules.switch_case_added import SWITCH_CASE_ADDED
from upgradej_lint.checks.compat.rules.type_kind_changed import TYPE_KIND_CHANGED
from upgradej_lint.checks.compat.rules.type_now_final import TYPE_NOW_FINAL
from upgradej_lint.lazy import lazy
from upgradej_lint.semantics.lookup.overriding import overridden_by
from upgradej_lint.semantics.model.class_symbols import ClassSymbol
from upgradej_lint.semantics.model.member_symbols import FieldSymbol
from upgradej_lint.semantics.program.files import JavaFile
from upgradej_lint.semantics.typing.body import Body
from upgradej_lint.semantics.uses.declarations import Use, Wanted, uses_in
from upgradej_lint.semantics.uses.imports import imported_by
from upgradej_lint.syntax import tree
from upgradej_lint.syntax.names import NameKind
from upgradej_lint.syntax.span import Span

_NOT_FUNCTIONAL = (
    FUNCTIONAL_INTERFACE_LOST, ABSTRACT_METHOD_ADDED, METHOD_NOW_ABSTRACT,
    PARAMETERS_CHANGED, TYPE_KIND_CHANGED, TYPE_NOW_FINAL,
)  # fmt: skip


class _Reading:
    """The file as one version of the library has it. Nodes are matched by their places."""

    def __init__(self, file: JavaFile) -> None:
        self.file = file

    @lazy
    def bodies(self) -> list[Body]:
        file, classes = self.file, list(self.file.classes())
        members = [member for owner in classes for member in owner.members]
        headers = [*map(file.header, classes), *map(file.header, members)]
        return headers + [file.body(member) for member in members if member.code]

    @lazy
    def classes(self) -> list[ClassSymbol]:
        return [*self.file.classes(), *(each for body in self.bodies for each in body.classes())]

    @lazy
    def uses(self) -> dict[tuple[Span, type], Use]:
        words = {
            "Object",
            "value",
            *(each.decode(errors="replace") for each in self.file.all_words),
        }
        wanted = Wanted([(kind, word) for kind in NameKind for word in words])
        return {(use.span, type(use.node)): use for use in uses_in(self.file, wanted)}

    @lazy
    def functions(self) -> dict[Span, tuple[ClassSymbol, int] | None]:
        """The interface and the arity that each lambda and method reference implements."""
        return {
            self.file.report_span(node): (function.interface.symbol, len(function.parameters))
            if function
            else None
            for body in self.bodies
            for node in body.functions()
            for function in [body.function_type(node)]
        }

    def faults(self) -> Iterator[Fault]:
        for owner in self.classes:
            if span := owner.span:
                yield from subclasses.class_faults(owner, span)
                yield from subclasses.override_faults(owner, span)
        for body in self.bodies:
            yield from typing_faults(body)
            yield from exception_faults(body)


class SourceClient:
    def __init__(self, old: JavaFile, new: JavaFile) -> None:
        self._old, self._new = _Reading(old), _Reading(new)

    def compile_faults(self) -> Iterator[Fault]:
        """What already seemed wrong with the old version is our misreading, or not this change."""
        old, new = self._old, self._new
        yield from self._import_faults()
        for key, use in old.uses.items():
            if fault := use_fault(use, new.uses.get(key)):
                yield fault
        known = {(each.span, each.rules) for each in old.faults()}
        overridden = {
            method.span: tuple(overridden_by(method))
            for owner in old.classes
            for overloads in owner.methods.values()
            for method in overloads
        }
        for fault in new.faults():
            if (fault.span, fault.rules) not in known:
                yield replace(fault, suspects=(*overridden.get(fault.span, ()), *fault.suspects))

    def link_faults(self) -> Iterator[Fault]:
        program = self._new.file.program
        for use in self._old.uses.values():
            if isinstance(use.target, ClassSymbol):
                yield from linkage.class_faults(use.span, use.target, use.scope.package, program)
            elif link := link_of(use):
                yield from linkage.link_faults(link, program)

    def exposures(self) -> Iterator[Fault]:
        """Places that are at fault only if the API has a change of one of these kinds."""
        old, file = self._old, self._old.file
        for span, was in old.functions.items():
            now = self._new.functions.get(span)
            if was and (now is None or now[1] != was[1]):
                yield Fault(
                    span,
                    "no longer implements its interface",
                    _NOT_FUNCTIONAL,
                    (was[0], *(m for o in was[0].methods.values() for m in o)),
                )
        for use in old.uses.values():
            parent = use.body.parent(use.node)
            if isinstance(use.target, FieldSymbol):
                yield Fault(use.span, "has the old value", (CONSTANT_CHANGED,), (use.target,))
            elif isinstance(parent, tree.Annotation):
                yield Fault(use.span, "is used here", (ANNOTATION_CHANGED,), (use.target,))
            elif isinstance(parent, tree.RecordPattern):
                yield Fault(
                    use.span,
                    "is taken apart here",
                    (RECORD_COMPONENTS_CHANGED,),
                    (use.target,),
                )
        for body in old.bodies:
            for node in _exhaustive_switches(body):
                owner = class_of(body.type_of(node.selector))
                yield Fault(
                    file.span(node.selector),
                    "this switch has no `default`",
                    (SWITCH_CASE_ADDED,),
                    (owner,),
                )

    def _import_faults(self) -> Iterator[Fault]:
        old, new = self._old.file, self._new.file
        for each in old.unit.imports:
            was = imported_by(old, each)
            if was and not imported_by(new, each):
                causes = (*linkage.TYPE_GONE, *linkage.FIELD_GONE, *linkage.GONE)
                span = old.span_between(each.name_at, each.end - 1)
                yield Fault(span, "cannot be imported", causes, (*was, *was[0].enclosing()))


def _exhaustive_switches(body: Body) -> Iterator[tree.Switch | tree.SwitchExpression]:
    """Those with no `default` that must cover every case (JLS 14.11.2, 15.28.1)."""
    for node in body.bindings.parents:
        if isinstance(node, tree.Switch | tree.SwitchExpression):
            labels = (label for case in node.cases for label in case.labels)
            is_plain = isinstance(node, tree.Switch) and all(
                isinstance(each, tree.Name | tree.Select) for each in labels
            )
            if not is_plain and not any(case.is_default for case in node.cases):
                yield node
