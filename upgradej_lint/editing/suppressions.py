"""The keys of `@SuppressWarnings` that only code which is being changed needed."""

from collections.abc import Iterator, Sequence
from itertools import chain, pairwise

from upgradej_lint.editing.tokens import Splice
from upgradej_lint.semantics.lookup.overriding import hidden_by, overridden_by
from upgradej_lint.semantics.model.annotations import element_values
from upgradej_lint.semantics.model.symbols import Symbol
from upgradej_lint.semantics.program.files import JavaFile
from upgradej_lint.semantics.program.program import Program
from upgradej_lint.semantics.uses.declarations import marked_methods, marked_uses
from upgradej_lint.semantics.uses.inferred_types import Carriers, inferred_uses
from upgradej_lint.semantics.uses.suppressed_warnings import SuppressedWarning, suppressed_warnings
from upgradej_lint.syntax import tree

_KEYS = "deprecation", "removal"


def spent_suppressions(file: JavaFile, splices: Sequence[Splice]) -> Iterator[Splice]:
    """Each covered a deprecated use in the splices, and covers none outside them."""

    def is_changed(at: int) -> bool:
        return any(each.start <= at < each.end for each in splices)

    staying = [
        each
        for each in suppressed_warnings(file)
        if each.key in _KEYS and not is_changed(each.value.start)
        if any(each.start <= splice.start < each.end for splice in splices)
    ]
    places = list(_warned_at(file)) if staying else []
    spent: dict[tree.Annotation, list[SuppressedWarning]] = {}
    for each in staying:
        covered = [at for at in places if each.start <= at < each.end]
        if covered and all(map(is_changed, covered)):
            spent.setdefault(each.annotation, []).append(each)
    for annotation, keys in spent.items():
        yield from _without(annotation, [each.value for each in keys])


def suppressions_spent_since(before: JavaFile, after: JavaFile) -> Iterator[Splice]:
    """Splices of `after`, an edit of `before` with the same keys, for those now idle."""
    was, now = ([e for e in suppressed_warnings(f) if e.key in _KEYS] for f in (before, after))
    old, new = (list(_warned_at(each)) if now else [] for each in (before, after))
    spent: dict[tree.Annotation, list[tree.Expression]] = {}
    for one, other in zip(was, now, strict=True):
        was_needed = any(one.start <= at < one.end for at in old)
        if was_needed and not any(other.start <= at < other.end for at in new):
            spent.setdefault(other.annotation, []).append(other.value)
    for annotation, values in spent.items():
        yield from _without(annotation, values)


def _warned_at(file: JavaFile) -> Iterator[int]:
    """Where javac may warn. What is not resolved counts."""
    carriers = file.program.derived(_carriers)
    for use in chain(marked_uses(file, "Deprecated"), inferred_uses(file, carriers)):
        if use.target is None or use.target.deprecation:
            yield getattr(use.node, "name_at", use.node.start)
    for method in marked_methods(file, "Deprecated"):
        if _any_deprecated(overridden_by(method) + hidden_by(method)):
            yield method.decl.name_at
    for owner in file.classes():
        # It may be warned of for a method that it inherits, or for what cannot be seen.
        above = [each.symbol for each in owner.ancestors.values()][1:]
        interfaces = (m for each in above if each.is_interface for m in each.members)
        inherits = (
            owner.decl.superclass and owner.decl.interfaces and _any_deprecated(list(interfaces))
        )
        if inherits or owner.has_unknown_members:
            yield owner.decl.name_at
    # A class that is missing may be deprecated, and so may its members.
    missing = (
        each.name.rpartition(".")[2]
        for each in file.unit.imports
        if not file.scope.is_resolved(each)
    )
    for name in missing:
        yield from file.source.places_of(name.encode())


def _carriers(program: Program) -> Carriers:
    return Carriers(program, "Deprecated")


def _any_deprecated(symbols: Sequence[Symbol]) -> bool:
    return any(each.deprecation for each in symbols)


def _without(annotation: tree.Annotation, values: list[tree.Expression]) -> Iterator[Splice]:
    listed = element_values(annotation, "value")
    kept = [each for each in listed if each not in values]
    if not kept:
        yield Splice(annotation.start, annotation.end)
        return
    # Each goes with the comma after it or, past the last that stays, with the one before it.
    for each, following in pairwise(listed):
        if each in values and each.start < kept[-1].start:
            yield Splice(each.start, following.start)
    if listed[-1] in values:
        yield Splice(kept[-1].end, listed[-1].end)
