"""What serialization needs of a class, beyond its fields and its own hooks."""

from collections.abc import Iterator

from upgradej_lint.checks.evolution.waitset.entries import Subjects
from upgradej_lint.checks.evolution.waitset.model import Cause, Hold, State
from upgradej_lint.checks.evolution.waitset.places import Site
from upgradej_lint.semantics.lookup.serialization import (
    EXTERNALIZABLE,
    SERIALIZABLE,
    is_hashed,
    is_versioned,
    needs_static_initializer,
    version_field,
)
from upgradej_lint.semantics.model.class_symbols import ClassSymbol


def constructor_for_serialization(
    owner: ClassSymbol, site: Site, subjects: Subjects
) -> Iterator[Hold]:
    """Reading an object back runs its own constructor, or that of its first plain superclass."""
    if SERIALIZABLE not in owner.ancestors:
        return
    base: ClassSymbol | None = owner
    while base and SERIALIZABLE in base.ancestors and EXTERNALIZABLE not in base.ancestors:
        base = base.superclass
    for constructor in base.constructors if base else ():
        if constructor.arity == 0 and (key := subjects.removable(constructor)):
            yield site.hold(Cause.DECLARATION, f"deserializing `{owner.label}` calls it", key)


def serial_version_holds(owner: ClassSymbol, site: Site, subjects: Subjects) -> Iterator[Hold]:
    """With no `serialVersionUID`, a class's version is a hash of its members.

    The Serialization Specification, section 4.6, lists those that count.
    """
    is_known = SERIALIZABLE in owner.ancestors
    if not (is_known or owner.has_unknown_supertype):
        return
    if not is_versioned(owner) or version_field(owner):
        return
    reason = f"stored `{owner.label}` objects would no longer load; declare its `serialVersionUID`"
    if not is_known:
        reason = f"`{owner.label}` may be serializable, and has no `serialVersionUID`"
    for member in owner.members:
        entry = subjects.entry(member)
        is_changed = entry and (entry.state is State.DEPRECATED or entry.needs_implementing)
        if entry and is_changed and (is_hashed(member) or needs_static_initializer(member)):
            here = Site(site.path, site.at(member).line, subjects.around(owner))
            yield (here.hold if is_known else here.doubt)(Cause.DECLARATION, reason, entry.key)
