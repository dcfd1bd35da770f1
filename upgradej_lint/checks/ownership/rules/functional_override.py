from collections.abc import Iterator

from upgradej_lint.checks.ownership.hooks import (
    Inheritance,
    on_affected_method,
    on_inheritance,
    on_typing,
)
from upgradej_lint.checks.ownership.libraries.effects import effects_of
from upgradej_lint.checks.ownership.messages.wording import quoted, with_description
from upgradej_lint.checks.ownership.purity.side_effects import breaches, could_be_marked, may_change
from upgradej_lint.checks.ownership.typing.body import Typing
from upgradej_lint.engine.findings import Edit, Finding, Fix, Level, Rule
from upgradej_lint.semantics.lookup.overriding import overridden_by
from upgradej_lint.semantics.model.annotations import PACKAGE, Mark
from upgradej_lint.semantics.model.member_symbols import MethodSymbol
from upgradej_lint.semantics.model.scope import Scope
from upgradej_lint.semantics.model.types import ClassType, Unknown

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


@on_typing(FUNCTIONAL_OVERRIDE)
def unmarked_functional_override(typing: Typing) -> Iterator[Finding]:
    """As in the paper, a declared override repeats the annotation even if it changes nothing."""
    reported = {breach.code for breach in typing.derived(breaches)}
    for member in (typing.member, *(m for each in typing.body.classes() for m in each.members)):
        if isinstance(member, MethodSymbol) and member.code and member not in reported:
            yield from _unmarked(member, typing)


@on_affected_method(FUNCTIONAL_OVERRIDE)
def abstract_functional_override(method: MethodSymbol) -> Iterator[Finding]:
    if method.code is None:
        yield from _unmarked(method, None)


def _unmarked(method: MethodSymbol, typing: Typing | None) -> Iterator[Finding]:
    """The purity that an alias such as JML's `@Pure` declares is inherited."""
    if method.is_implicit or not method.span or effects_of(method).promise in (None, method):
        return
    for other in overridden_by(method):
        if (mark := other.mark("Functional")) and not mark.is_alias:
            is_pure = could_be_marked(typing, method) if typing else method.is_abstract
            yield FUNCTIONAL_OVERRIDE.at(
                method.span,
                f"`{method.label}` is not marked `@Functional`, "
                f"but overrides `{other.label}`, which is",
                label="not marked",
                related=[other.labelled("declared `@Functional` here")],
                help="mark it `@Functional`" + ("" if is_pure else ", and the methods it calls"),
                fix=_marking(method, mark) if is_pure else None,
            )
            return


def _marking(method: MethodSymbol, mark: Mark) -> Fix:
    file, start = method.file, method.decl.start
    assert file is not None
    used = mark.scope.class_of(mark.annotation.type)
    name = used.symbol.qualified_name if isinstance(used, ClassType) else f"{PACKAGE}.Functional"
    if _is_imported(name, method.outside):
        name = "Functional"
    # On a line of its own if the method starts one, with that line's ending and indent.
    before = file.source.code[:start]
    lead = before[len(before.rstrip(b" \t").removesuffix(b"\n").removesuffix(b"\r")) :].decode()
    gap = lead if lead.strip(" \t") else " "
    return Fix("add `@Functional`", (Edit(file.span_between(start, start), f"@{name}{gap}"),))


def _is_imported(name: str, scope: Scope) -> bool:
    """The annotations need not be on the classpath."""
    match scope.find_type("Functional"):
        case ClassType(symbol):
            return symbol.qualified_name == name
        case Unknown(imported) if "." in imported:
            return imported == name
    return name.rpartition(".")[0] in scope.unknown_packages


@on_inheritance(FUNCTIONAL_OVERRIDE)
def inherited_functional_override(found: Inheritance) -> Iterator[Finding]:
    method, promise = found.method, found.implemented
    if promise.mark("Functional") and found.subclass.span and may_change(method):
        yield FUNCTIONAL_OVERRIDE.at(
            found.subclass.span,
            f"`{found.subclass.label}` implements the functional `{promise.label}` "
            f"with `{method.label}`, which is not functional",
            related=[promise.labelled("declared `@Functional` here"), method.labelled("inherited")],
            help=with_description(_HELP, method),
        )
