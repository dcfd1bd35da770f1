"""What a sealed class with no `permits` needs of the subclasses in its file."""

from collections.abc import Iterator
from typing import Final

from upgradej_lint.checks.evolution.waitset.entries import Subjects
from upgradej_lint.checks.evolution.waitset.model import Cause, Hold
from upgradej_lint.checks.evolution.waitset.places import Site
from upgradej_lint.semantics.model.class_symbols import ClassSymbol
from upgradej_lint.syntax.modifiers import SEALED
from upgradej_lint.syntax.tree import ClassKind

_IMPLIED: Final = {"java.lang.Record", "java.lang.Enum", "java.lang.constant.Constable"}


def sealed_holds(owner: ClassSymbol, site: Site, subjects: Subjects) -> Iterator[Hold]:
    if not owner.modifiers & SEALED or owner.decl.permits or owner.file is None:
        return
    subclasses = [c for c in owner.file.classes() if c is not owner and c.is_subclass_of(owner)]
    # JLS 8.1.6.
    reason = f"the sealed `{owner.label}` would have no subclass left"
    for targets in _one_stays(subclasses, site, subjects):
        yield site.hold(Cause.DECLARATION, reason, *targets)
    # JLS 5.1.6.1: it can be cast only to what one of its subclasses could also be.
    extensible = [each for each in subclasses if _is_extensible(each)]
    others = (
        {key for each in subclasses for key in each.ancestors} - _IMPLIED - owner.ancestors.keys()
    )
    groups = [
        extensible + [each for each in subclasses if key in each.ancestors]
        for key in sorted(others - {each.key for each in subclasses})
    ]
    reason = f"a cast from the sealed `{owner.label}` may be legal only because of it"
    for group in extensible, *groups:
        for targets in _one_stays(group, site, subjects):
            yield site.doubt(Cause.DECLARATION, reason, *targets)


def _is_extensible(subclass: ClassSymbol) -> bool:
    is_closed = subclass.is_final or subclass.modifiers & SEALED
    return not is_closed and subclass.decl.kind in (ClassKind.CLASS, ClassKind.INTERFACE)


def _one_stays(subclasses: list[ClassSymbol], site: Site, subjects: Subjects) -> list[list[str]]:
    """The targets of the holds that keep at least one of these classes."""
    removed_with = [set(subjects.around(subclass)) - set(site.inside) for subclass in subclasses]
    if not subclasses or not all(removed_with):
        return []
    keys = sorted(set().union(*removed_with))
    # Keeping one key is enough only where each key stands for a whole subclass.
    is_choice = all(len(each) == 1 for each in removed_with)
    return [keys] if is_choice else [[key] for key in keys]
