from collections.abc import Iterator
from typing import cast

from upgradej_lint.checks.evolution.transitions.fallbacks import (
    fallback,
    is_deprecated_implementation,
    only_throws,
)
from upgradej_lint.checks.evolution.transitions.subclasses import subclass_words
from upgradej_lint.engine.findings import Finding, Level, Rule
from upgradej_lint.engine.hooks import on_class
from upgradej_lint.semantics.lookup.members import member_methods
from upgradej_lint.semantics.model.class_symbols import OBJECT, ClassSymbol
from upgradej_lint.semantics.model.member_symbols import MethodSymbol
from upgradej_lint.semantics.program.program import Program

BECOMES_ABSTRACT = Rule(
    "becomes-abstract",
    "evolution",
    Level.WARNING,
    "A class's only implementation of an abstract method is deprecated",
)


def subclasses_of_deprecated(program: Program) -> set[str]:
    return {"deprecated", *subclass_words(program, "Deprecated")}


@on_class(BECOMES_ABSTRACT, spelling=subclasses_of_deprecated)
def becomes_abstract(owner: ClassSymbol) -> Iterator[Finding]:
    """T-NEW, figure 15: the class is post-abstract, so the method can never be removed."""
    if owner.is_abstract:
        return
    names = {name for each in owner.ancestors.values() for name in _deprecated_names(each.symbol)}
    if not names or not owner.must_be_complete or owner.has_unknown_members or owner.is_leaving:
        return
    gaps = [
        (method, abstract)
        for name in sorted(names)
        for method in member_methods(owner, name)
        if _may_implement(method)
        and (abstract := _uncovered(method, owner))
        and not _is_gap_of_library(method, owner)
        and not only_throws(method)
    ]
    if gaps and owner.span:
        subject = "this anonymous class" if owner.is_anonymous else f"`{owner.label}`"
        clauses = (f"`{a.label}` only with the deprecated `{m.label}`" for m, a in gaps)
        yield BECOMES_ABSTRACT.at(
            owner.span,
            f"{subject} implements {', and '.join(clauses)}",
            related=[
                place
                for m, a in gaps
                for place in (m.labelled("deprecated here"), a.labelled("required here"))
            ],
            help="deprecate the abstract method too, or give this class a lasting implementation",
        )


def _may_implement(method: MethodSymbol) -> bool:
    return method.owner.key != OBJECT and is_deprecated_implementation(method)


def _deprecated_names(holder: ClassSymbol) -> list[str]:
    if holder.file and not holder.is_local and "Deprecated" not in holder.file.outline.marked:
        return []
    if _deprecated_names not in holder.memo:
        holder.memo[_deprecated_names] = [
            name for name, methods in holder.methods.items() if any(map(_may_implement, methods))
        ]
    return cast(list[str], holder.memo[_deprecated_names])


def _uncovered(method: MethodSymbol, owner: ClassSymbol) -> MethodSymbol | None:
    inherited = fallback(method, owner)
    return inherited if inherited and inherited.is_abstract else None


def _is_gap_of_library(method: MethodSymbol, owner: ClassSymbol) -> bool:
    """A library with the same gap in a concrete class must fill it before it removes the method."""
    return any(
        parent.file is None
        and not parent.is_abstract
        and parent.is_subclass_of(method.owner)
        and _uncovered(method, parent)
        for parent in owner.lineage()
    )
