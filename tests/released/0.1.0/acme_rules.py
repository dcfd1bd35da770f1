"""A team's own rules for ujlint."""

from collections.abc import Iterator

from upgradej_lint.api import Finding, Level, MethodSymbol, Rule, Use, on_name

NO_EXIT = Rule(
    "no-exit",
    "acme",
    Level.ERROR,
    "Code outside `main` ends the JVM",
    page="""
    ## What it does

    Finds `System.exit` anywhere but in a method named `main`.

    ## Why

    It ends the whole process, so no caller can recover and no test can run the code.

    ## Write instead

    Throw an exception, and let `main` choose the exit status.
    """,
)


@on_name(NO_EXIT, names=["exit"])
def no_exit(use: Use) -> Iterator[Finding]:
    target, owner = use.target, use.scope.owner
    if not isinstance(target, MethodSymbol) or target.id != "java.lang.System#exit(int)":
        return
    around = owner.enclosing() if owner else ()
    if not any(isinstance(each, MethodSymbol) and each.name == "main" for each in around):
        yield NO_EXIT.at(use.span, "`System.exit` ends the JVM", help="throw an exception")


CHECKS = (no_exit,)
