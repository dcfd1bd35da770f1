from collections.abc import Iterator

from upgradej_lint.checks.evolution.transitions.forthcoming import (
    forthcoming_words,
    is_forthcoming,
    is_lasting_implementation,
)
from upgradej_lint.engine.findings import Finding, Level, Rule
from upgradej_lint.engine.hooks import on_class
from upgradej_lint.semantics.lookup.overriding import overridden_by
from upgradej_lint.semantics.model.class_symbols import ClassSymbol

FORTHCOMING_OVERRIDDEN = Rule(
    "forthcoming-overridden",
    "evolution",
    Level.WARNING,
    "A forthcoming or abstract method overrides a forthcoming one",
)


@on_class(FORTHCOMING_OVERRIDDEN, spelling=forthcoming_words)
def forthcoming_overridden(owner: ClassSymbol) -> Iterator[Finding]:
    """T-METHOD: only an implementation may override a method that is free to be promoted."""
    names = owner.outside.program.derived(forthcoming_words)
    for name, methods in owner.methods.items():
        for method in methods if name in names or owner.is_local else ():
            if is_lasting_implementation(method):
                continue
            overridden = overridden_by(method)
            announced = [other for other in overridden if is_forthcoming(other)]
            if is_forthcoming(method) and announced != overridden:
                continue  # That is `forthcoming-overrides-live`.
            if announced and method.span:
                kind = "forthcoming" if is_forthcoming(method) else "abstract"
                yield FORTHCOMING_OVERRIDDEN.at(
                    method.span,
                    f"the {kind} `{method.label}` overrides `{announced[0].label}`, "
                    "and so holds up its promotion",
                    related=[announced[0].labelled("announced here")],
                    help="remove this declaration, or make it an ordinary method with a body",
                )
