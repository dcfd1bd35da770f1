from collections.abc import Iterator

from upgradej_lint.checks.evolution.transitions.forthcoming import (
    forthcoming_names,
    will_be_abstract,
)
from upgradej_lint.checks.evolution.transitions.subclasses import subclass_words
from upgradej_lint.engine.findings import Finding, Level, Rule
from upgradej_lint.engine.hooks import on_body, on_class
from upgradej_lint.scanning.words import FUNCTION
from upgradej_lint.semantics.lookup.members import member_methods
from upgradej_lint.semantics.model.class_symbols import ClassSymbol
from upgradej_lint.semantics.model.member_symbols import MethodSymbol
from upgradej_lint.semantics.program.program import Program
from upgradej_lint.semantics.typing.body import Body
from upgradej_lint.syntax import tree
from upgradej_lint.syntax.span import Span

FORTHCOMING_UNIMPLEMENTED = Rule(
    "forthcoming-unimplemented",
    "evolution",
    Level.WARNING,
    "A class or lambda lacks a method that will become abstract",
)


def missing_methods(owner: ClassSymbol) -> list[MethodSymbol]:
    """PN-FORTH, PN-INHER: the members of `owner` that promotion would make abstract."""
    announced = owner.outside.program.derived(forthcoming_names)
    names = sorted(
        {
            n
            for each in owner.ancestors.values()
            for n in announced.intersection(each.symbol.methods)
        }
    )
    return [m for name in names for m in member_methods(owner, name) if will_be_abstract(m)]


def subclasses_of_forthcoming(program: Program) -> set[str]:
    if not program.derived(forthcoming_names):
        return set()
    return subclass_words(program, "Forthcoming")


def any_function(program: Program) -> list[str]:
    return [FUNCTION.decode()] if program.derived(forthcoming_names) else []


@on_class(FORTHCOMING_UNIMPLEMENTED, spelling=subclasses_of_forthcoming)
def unimplemented_by_class(owner: ClassSymbol) -> Iterator[Finding]:
    """T-NEW: javac rejects any concrete class that lacks a method, instantiated or not."""
    if not owner.must_be_complete or owner.has_unknown_members or owner.span is None:
        return
    if missing := missing_methods(owner):
        subject = "this anonymous class" if owner.is_anonymous else f"`{owner.label}`"
        yield _finding(owner.span, subject, missing, "implement it now, so that it can be promoted")


@on_body(FORTHCOMING_UNIMPLEMENTED, spelling=any_function)
def unimplemented_by_function(body: Body) -> Iterator[Finding]:
    """A second abstract method makes the interface no longer functional (JLS 9.8)."""
    for node in body.functions():
        function = body.function_type(node)
        if function is None:
            continue
        missing = [
            m for m in missing_methods(function.interface.symbol) if m is not function.method
        ]
        if missing:
            subject = "this lambda" if isinstance(node, tree.Lambda) else "this method reference"
            advice = "replace it with a class that implements both methods"
            yield _finding(body.file.span(node), subject, missing, advice)


def _finding(span: Span, subject: str, missing: list[MethodSymbol], advice: str) -> Finding:
    labels = " and ".join(f"`{method.label}`" for method in missing)
    return FORTHCOMING_UNIMPLEMENTED.at(
        span,
        f"{subject} does not implement {labels}, which will become abstract",
        related=[method.labelled("announced here") for method in missing],
        help=advice,
    )
