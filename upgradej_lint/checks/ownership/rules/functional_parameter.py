from collections.abc import Iterator

from upgradej_lint.checks.ownership.hooks import on_affected_method
from upgradej_lint.checks.ownership.libraries.effects import effects_of
from upgradej_lint.checks.ownership.universes.types import written_mark
from upgradej_lint.engine.findings import Finding, Level, Rule
from upgradej_lint.semantics.model.member_symbols import MethodSymbol

FUNCTIONAL_PARAMETER = Rule(
    "functional-parameter", "ownership", Level.ERROR, "Writable parameter on a functional method"
)


@on_affected_method(FUNCTIONAL_PARAMETER)
def functional_parameter(method: MethodSymbol) -> Iterator[Finding]:
    """On a read-only receiver no argument could be shown to be its peer or its rep."""
    for parameter, type_ in zip(method.parameters, method.parameter_types, strict=True):
        mark = written_mark(type_)
        if mark in ("Rep", "Peer") and parameter.span and (promise := effects_of(method).promise):
            yield FUNCTIONAL_PARAMETER.at(
                parameter.span,
                f"`{parameter.name}` is `@{mark}`, but a functional method may only read it",
                label="writable",
                related=[promise.labelled("declared `@Functional` here")],
                help=f"drop `@{mark}`: with no annotation the parameter is read-only",
            )
