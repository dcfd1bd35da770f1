"""Makes a subclass extend the class of the version whose code it inherits."""

from upgradej_lint.checks.upgrade.collection.departures import Departure
from upgradej_lint.checks.upgrade.renaming.creations import passed_types
from upgradej_lint.checks.upgrade.renaming.names import BlockedError, Renaming
from upgradej_lint.checks.upgrade.renaming.released import has_exact_objects, require_editable
from upgradej_lint.checks.upgrade.renaming.substitutes import (
    extends,
    require_constructor,
    require_extensible,
    require_same_shape,
)
from upgradej_lint.checks.upgrade.table.rows import VersionTable
from upgradej_lint.checks.upgrade.typing.version_variables import own_versions
from upgradej_lint.engine.findings import Edit
from upgradej_lint.semantics.model.class_symbols import ClassSymbol
from upgradej_lint.semantics.model.types import ClassType
from upgradej_lint.semantics.program.files import file_of
from upgradej_lint.syntax import tree


def clause_of(subclass: ClassSymbol, parent: ClassSymbol) -> tree.TypeRef | None:
    for ref in filter(None, (subclass.decl.superclass, *subclass.decl.interfaces)):
        found = subclass.header_scope.class_of(ref)
        if type(found) is ClassType and found.symbol is parent:
            return ref
    return None


def subclass_edits(departure: Departure, new: ClassSymbol) -> list[Edit]:
    """Raises `BlockedError`."""
    subclass, old, written = departure.subclass, departure.supertype.symbol, departure.written
    ref = clause_of(subclass, old)
    if subclass.file is None or ref is None:
        raise BlockedError(f"`{subclass.label}` has no source")
    file, admitted = file_of(subclass), own_versions(departure.supertype)
    renaming = Renaming(file, subclass.header_scope, departure.supertype)
    renaming.rename(ref, new, "exact" if admitted and admitted.exact else "version", written.number)
    require_same_shape(old, new)
    # Its users may take it for the version that its clause asks for, and for no later one.
    start = file.program.derived(VersionTable).declaration(written)
    base = start if start and extends(old, start) else old
    if not extends(new, base):
        raise BlockedError(f"`{new.label}` does not extend `{base.label}`")
    require_extensible(subclass, old, new)
    if not new.is_interface:
        _require_constructors(subclass, old, new)
    if departure.wanted != written and has_exact_objects(subclass):
        raise BlockedError(
            f"`{subclass.label}` also has exact objects, which must keep version {written.number}"
        )
    require_editable(subclass)
    return renaming.edits


def _require_constructors(subclass: ClassSymbol, old: ClassSymbol, new: ClassSymbol) -> None:
    """JLS 8.8.7: a constructor that calls no other calls `super()`."""
    for constructor in subclass.constructors:
        body = file_of(subclass).body(constructor)
        nodes = body.nodes(tree.ConstructorCall)
        call = next((each for each in nodes if body.scope_of(each).this_class is subclass), None)
        if call is None:
            fitting = [each for each in old.constructors if each.accepts_count(0)]
            chosen = min(fitting, key=lambda each: each.arity, default=None)
            require_constructor(body, chosen, [], new, constructor.scope, by_subclass=True)
        elif call.name == "super":
            chosen, passed = body.invocation(call).method, passed_types(body, call)
            require_constructor(body, chosen, passed, new, constructor.scope, by_subclass=True)
