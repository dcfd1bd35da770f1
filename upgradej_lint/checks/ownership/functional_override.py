from collections.abc import Iterator

from upgradej_lint.checks.ownership.changes import breaches, may_change
from upgradej_lint.checks.ownership.reach import (
    Inheritance,
    on_inheritance,
    on_typing,
)
from upgradej_lint.checks.ownership.typing import Typing
from upgradej_lint.checks.ownership.wording import quoted, with_description
from upgradej_lint.engine.findings import Finding, Level, Rule
from upgradej_lint.semantics.symbols import MethodSymbol

FUNCTIONAL_OVERRIDE = Rule(
    "functional-override",
    "ownership",
    Level.ERROR,
    "Override of a functional method that is not functional",
)


_HELP = "leave older objects as they are, or drop `@Functional` from the overridden method"


@on_typing(FUNCTIONAL_OVERRIDE)
def functional_override(typing: Typing) -> Iterator[Finding]:
    """An unmarked override or lambda inherits the promise, and is at fault if it breaks it."""
    file = typing.body.file
    for breach in typing.derived(breaches):
        if breach.is_marked:
            continue
        code = breach.code
        node = code.decl if isinstance(code, MethodSymbol) else code
        name = f"`{code.label}`" if isinstance(code, MethodSymbol) else quoted(typing.body, code)
        yield FUNCTIONAL_OVERRIDE.at(
            file.report_span(node),
            f"{name} is not functional, but overrides `{breach.promise.label}`, which is",
            label="may change an object older than the call",
            related=[
                breach.promise.labelled("declared `@Functional` here"),
                *(file.report_span(each.node).labelled("changed here") for each in breach.changes),
            ],
            help=_HELP,
        )


@on_inheritance(FUNCTIONAL_OVERRIDE)
def inherited_functional_override(found: Inheritance) -> Iterator[Finding]:
    method, promise = found.method, found.implemented
    if promise.mark("Functional") and found.heir.span and may_change(method):
        yield FUNCTIONAL_OVERRIDE.at(
            found.heir.span,
            f"`{found.heir.label}` implements the functional `{promise.label}` "
            f"with `{method.label}`, which is not functional",
            related=[promise.labelled("declared `@Functional` here"), method.labelled("inherited")],
            help=with_description(_HELP, method),
        )
