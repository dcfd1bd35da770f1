"""One source file of a client: what would stop compiling."""

from collections.abc import Iterator
from dataclasses import replace

from upgradej_lint.checks.compat.clients.blame import Fault
from upgradej_lint.checks.compat.clients.causes import FIELD_GONE, GONE, TYPE_GONE
from upgradej_lint.checks.compat.clients.compiling import subclasses
from upgradej_lint.checks.compat.clients.compiling.annotations import annotation_faults
from upgradej_lint.checks.compat.clients.compiling.exceptions import exception_faults
from upgradej_lint.checks.compat.clients.compiling.functions import function_faults
from upgradej_lint.checks.compat.clients.compiling.operands import operand_faults
from upgradej_lint.checks.compat.clients.compiling.switches import switch_faults
from upgradej_lint.checks.compat.clients.compiling.typing import typing_faults
from upgradej_lint.checks.compat.clients.compiling.uses import use_fault
from upgradej_lint.checks.compat.clients.readings import Reading
from upgradej_lint.checks.compat.rules.constant_changed import CONSTANT_CHANGED
from upgradej_lint.semantics.lookup.constants import constant_of
from upgradej_lint.semantics.lookup.overriding import overridden_by
from upgradej_lint.semantics.model.member_symbols import FieldSymbol
from upgradej_lint.semantics.uses.imports import imported_by

_OF_A_BODY = (
    function_faults, typing_faults, operand_faults,
    switch_faults, annotation_faults, exception_faults,
)  # fmt: skip


def compile_faults(old: Reading, new: Reading) -> Iterator[Fault]:
    """What already seemed wrong with the old version is our misreading, or not this change."""
    yield from _import_faults(old, new)
    for key, use in old.uses.items():
        if fault := use_fault(use, new.uses.get(key)):
            yield fault
    known = {(each.span, each.rules) for each in _faults(old)}
    relied_on = {
        method.span: tuple(overridden_by(method))
        for owner in old.classes
        for overloads in owner.methods.values()
        for method in overloads
    }
    relied_on |= {owner.span: (called,) for owner, called in old.default_super_calls() if called}
    for fault in _faults(new):
        if (fault.span, fault.rules) not in known:
            yield replace(fault, suspects=(*relied_on.get(fault.span, ()), *fault.suspects))


def inlined_constants(old: Reading) -> Iterator[Fault]:
    """Each is at fault only if its value has changed."""
    for use in old.uses.values():
        if isinstance(use.target, FieldSymbol) and constant_of(use.target) is not None:
            yield Fault(use.span, "has the old value", (CONSTANT_CHANGED,), (use.target,))


def _faults(reading: Reading) -> Iterator[Fault]:
    for owner in reading.classes:
        if span := owner.span:
            yield from subclasses.class_faults(owner, span)
            yield from subclasses.override_faults(owner, span)
    for owner, called in reading.default_super_calls():
        if span := owner.span:
            yield from subclasses.default_constructor_faults(owner, called, span)
    for body in reading.bodies:
        for faults_of in _OF_A_BODY:
            yield from faults_of(body)


def _import_faults(old: Reading, new: Reading) -> Iterator[Fault]:
    for each in old.file.unit.imports:
        was = imported_by(old.file, each)
        if was and not imported_by(new.file, each):
            span = old.file.span_between(each.name_at, each.end - 1)
            causes = (*TYPE_GONE, *FIELD_GONE, *GONE)
            yield Fault(span, "cannot be imported", causes, (*was, *was[0].enclosing()))
