from collections.abc import Iterator
from typing import Final

from upgradej_lint.checks.upgrade.hooks.annotated_bodies import on_annotated_body
from upgradej_lint.checks.upgrade.hooks.words import annotation_words
from upgradej_lint.checks.upgrade.model.versions import UpgradeKind
from upgradej_lint.checks.upgrade.table.declarations import number_of, numbers_in
from upgradej_lint.checks.upgrade.table.enclosing_version import is_released_code
from upgradej_lint.engine.findings import Finding, Level, Rule
from upgradej_lint.engine.hooks import on_header
from upgradej_lint.semantics.model.annotations import (
    VERSION_MARKS,
    Mark,
    element_values,
    marks_among,
)
from upgradej_lint.semantics.typing.body import Body
from upgradej_lint.syntax import tree

VERSION_MALFORMED = Rule(
    "version-malformed", "upgrade", Level.ERROR, "An annotation does not give a version"
)
_NUMBERED: Final = VERSION_MARKS | set(UpgradeKind)
_ADVICE: Final = 'write dotted numbers, such as `"2"` or `"2.1"`'


def version_malformed(body: Body) -> Iterator[Finding]:
    """A bare `@exact` or `@latest` with nothing beside it is an `annotation-misuse`."""
    if is_released_code(body):
        return
    for annotation in body.nodes(tree.Annotation):
        for mark in marks_among((annotation,), body.scope_of(annotation)):
            if mark.name in _NUMBERED and (fault := _fault(body, mark)):
                yield VERSION_MALFORMED.at(body.file.span(annotation), fault, help=_ADVICE)


def _fault(body: Body, mark: Mark) -> str | None:
    """A constant whose value is not known may be a version."""
    values, numbers = element_values(mark.annotation, "value"), numbers_in(mark)
    constants = mark.constants()
    for value, constant in zip(values, constants, strict=True):
        is_known = constant is not None or isinstance(value, tree.Literal)
        if is_known and constant != "" and not number_of(value, mark):
            return f"`{body.file.text(value)}` is not a version"
    if not numbers and mark.name not in ("exact", "latest"):
        return f"`@{mark.name}` has no version"
    if numbers[1:] and mark.name != "exact":
        return f"`@{mark.name}` takes one version; only `@exact` takes a list"
    return None


MALFORMED_CHECKS = (
    on_header(VERSION_MALFORMED, spelling=annotation_words)(version_malformed),
    on_annotated_body(VERSION_MALFORMED, version_malformed),
)
