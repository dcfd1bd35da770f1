"""Whether the well-placed annotations of one declaration or type make sense together."""

from upgradej_lint.checks.source.annotations.occurrences import Site
from upgradej_lint.checks.source.annotations.placement import Misuse, is_creation
from upgradej_lint.semantics.model.annotations import CLASS_MARKS, OWNERSHIP_MARKS, deprecation_of
from upgradej_lint.semantics.model.types import ClassType, Unknown
from upgradej_lint.syntax import tree


def bad_combinations(site: Site) -> list[Misuse]:
    """At most one for each family of annotations, since a second would follow from the first."""
    found = (
        _conflict(site, *OWNERSHIP_MARKS, advice="keep one: a reference has one ownership"),
        _conflict(site, "exact", "latest", advice="keep one: `@exact` refuses every upgrade")
        or _conflict(site, "revises", "evolves", advice="keep `@evolves` if it adds members")
        or _conflict(site, "revises", "evolves", "replaces", advice="keep `@replaces` for a break")
        or _missing_version(site)
        or _ambiguous_creation(site),
        _coming_and_going(site),
    )
    return [each for each in found if each]


def _conflict(site: Site, *exclusive: str, advice: str) -> Misuse | None:
    marks = site.named(*exclusive)
    for mark in marks[1:]:
        if mark.name != marks[0].name:
            return Misuse(mark, f"contradicts `@{marks[0].name}`", advice, marks[0])
    return None


def _missing_version(site: Site) -> Misuse | None:
    # By spelling, since a `@version` that cannot be resolved may still be ours.
    spellings = site.body.program.spellings(["version"])
    if any(each.type.name in spellings for each in site.annotations):
        return None
    if marks := site.named(*CLASS_MARKS):
        return Misuse(marks[0], "is on a class that has no `@version`", "give the class a version")
    for mark in site.named("exact", "latest"):
        if mark.constants() in ([], [""]) and not _may_imply_version(site):
            advice = f'name one, as in `@{mark.name}("1")`, or write `@version` beside it'
            return Misuse(mark, "names no version", advice)
    return None


def _may_imply_version(site: Site) -> bool:
    """A side-by-side name stands for its version, and a class that is not known may be one."""
    if not isinstance(site.subject, tree.NamedTypeRef):
        return False
    match site.body.scope_of(site.subject).class_of(site.subject):
        case ClassType(symbol):
            marks = filter(None, map(symbol.mark, ("revises", "evolves", "replaces")))
            own = ("", symbol.name, symbol.qualified_name)
            return any(name not in own for mark in marks for name in mark.constants("of"))
        case other:
            return isinstance(other, Unknown)


def _ambiguous_creation(site: Site) -> Misuse | None:
    """A type may admit several versions, but an object is made from one."""
    marks = site.named("version", "exact", "latest") if is_creation(site) else []
    versions = {str(value) for mark in marks for value in mark.constants() if value}
    if len(versions) < 2:
        return None
    return Misuse(marks[-1], "leaves several versions for one new object", "name a single version")


def _coming_and_going(site: Site) -> Misuse | None:
    method = site.subject
    for mark in site.named("Forthcoming"):
        if isinstance(method, tree.MethodDecl) and deprecation_of(
            method.annotations, method.doc, mark.scope
        ):
            advice = "keep one: a method is on its way either in or out"
            return Misuse(mark, "announces a method that is deprecated", advice)
    return None
