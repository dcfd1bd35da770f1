from collections.abc import Iterator

from upgradej_lint.checks.ownership.hooks import Inheritance, on_affected_method, on_inheritance
from upgradej_lint.checks.ownership.libraries.effects import effects_of
from upgradej_lint.checks.ownership.messages.wording import ADJECTIVES
from upgradej_lint.checks.ownership.universes.members import Member, implemented
from upgradej_lint.checks.ownership.universes.subtyping import conform
from upgradej_lint.checks.ownership.universes.types import OwnedType, written_mark
from upgradej_lint.checks.ownership.universes.viewpoints import THIS
from upgradej_lint.engine.findings import Finding, Level, Rule
from upgradej_lint.semantics.lookup.overriding import overridden_by
from upgradej_lint.semantics.model.class_symbols import ClassSymbol
from upgradej_lint.semantics.model.member_symbols import MethodSymbol
from upgradej_lint.syntax.span import Span

OWNERSHIP_OVERRIDE = Rule(
    "ownership-override", "ownership", Level.ERROR, "Override that changes an ownership unsoundly"
)


@on_affected_method(OWNERSHIP_OVERRIDE)
def ownership_override(method: MethodSymbol) -> Iterator[Finding]:
    """It must accept all that the overridden method does, and return only what that may."""
    for other in overridden_by(method):
        if (fault := _fault(method, other, method.owner)) and method.span:
            yield _finding(method.span, method, other, fault)
            return


@on_inheritance(OWNERSHIP_OVERRIDE)
def inherited_ownership_override(found: Inheritance) -> Iterator[Finding]:
    if (fault := _fault(found.method, found.implemented, found.subclass)) and found.subclass.span:
        yield _finding(found.subclass.span, found.method, found.implemented, fault)


def _finding(span: Span, method: MethodSymbol, other: MethodSymbol, fault: str) -> Finding:
    return OWNERSHIP_OVERRIDE.at(
        span,
        f"`{method.label}` {fault}",
        label=f"overrides `{other.label}`",
        related=[other.labelled("overridden method")],
        help="use the same annotations in both; an override may only make a parameter "
        "`@ReadOnly`, or narrow a `@ReadOnly` result",
    )


def _fault(method: MethodSymbol, other: MethodSymbol, subclass: ClassSymbol) -> str | None:
    this = THIS.adapt(subclass.type)
    if subclass.creation and subclass.creation.diamond:
        # Java inferred the type arguments, so they say nothing of ownership.
        this = OwnedType(this.ownership)
    own, promised = (implemented(Member(each, this, is_on_this=True)) for each in (method, other))
    is_functional = effects_of(method).promise is not None
    for index, parameter in enumerate(method.parameters):
        if is_functional and written_mark(method.parameter_types[index]):
            continue  # Read-only accepts anything, and the others are `functional-parameter`.
        if conflict := conform(promised.parameters[index], own.parameters[index]):
            return (
                f"takes {ADJECTIVES[conflict.wanted]} objects in `{parameter.name}`, "
                f"but callers of `{other.label}` pass {ADJECTIVES[conflict.found]} ones"
            )
    if conflict := conform(own.result, promised.result):
        return (
            f"returns {ADJECTIVES[conflict.found]} objects, "
            f"but callers of `{other.label}` expect {ADJECTIVES[conflict.wanted]} ones"
        )
    return None
