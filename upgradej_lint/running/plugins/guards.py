"""Keeps a custom rule's mistakes from spoiling the other rules' findings, or the report."""

from __future__ import annotations

import os
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, redirect_stdout, suppress
from typing import TYPE_CHECKING

import msgspec

from upgradej_lint.engine.findings import Finding

if TYPE_CHECKING:
    from upgradej_lint.engine.hooks import Check, Visitor
    from upgradej_lint.semantics.program.files import JavaFile
    from upgradej_lint.semantics.program.program import Program

_STDOUT, _STDERR = 1, 2


def guarded(check: Check) -> Check:
    """The same check, which raises on a malformed finding while the blame can still be placed."""

    from upgradej_lint.engine.hooks import Check

    def prepare(program: Program) -> Visitor[JavaFile] | None:
        try:
            visit = check.prepare(program)
        except SystemExit as error:
            raise RuntimeError(f"it called sys.exit({error.code!r})") from error
        if visit is None:
            return None
        return lambda file: (_well_formed(each, check) for each in visit(file))

    return Check(check.name, check.rules, prepare)


def _well_formed(finding: object, check: Check) -> Finding:
    if not isinstance(finding, Finding):
        raise TypeError(f"it yielded {finding!r}, which is not a `Finding`")
    if all(rule.id != finding.rule for rule in check.rules):
        raise ValueError(f"it yielded `{finding.rule}`, which its decorator does not name")
    # A struct checks the types of its fields only when it is converted.
    return msgspec.convert(msgspec.to_builtins(finding), Finding)


@contextmanager
def stdout_diverted() -> Iterator[None]:
    """Sends stdout to stderr, as a descriptor too, which workers and child processes inherit."""
    with ExitStack() as undo:
        with suppress(OSError):
            _flush()
            saved = os.dup(_STDOUT)
            undo.callback(os.close, saved)
            undo.callback(os.dup2, saved, _STDOUT)
            undo.callback(_flush)
            os.dup2(_STDERR, _STDOUT)
        with redirect_stdout(sys.stderr):
            yield


def _flush() -> None:
    if sys.__stdout__:
        sys.__stdout__.flush()
