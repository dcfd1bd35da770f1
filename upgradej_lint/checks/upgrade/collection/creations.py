"""R-New2 to R-New4: what a `new` or a constructor reference asks for, and what that yields."""

from dataclasses import dataclass
from typing import Final

from upgradej_lint.checks.upgrade.collection.graph import VersionGraph
from upgradej_lint.checks.upgrade.collection.model import Mode
from upgradej_lint.checks.upgrade.model.options import UpgradeOptions
from upgradej_lint.checks.upgrade.model.versions import Version
from upgradej_lint.checks.upgrade.table.declarations import version_of, version_type_of
from upgradej_lint.semantics.model.types import ClassType, Type
from upgradej_lint.semantics.typing import calls
from upgradej_lint.semantics.typing.body import Body
from upgradej_lint.syntax import tree

# A `@version` beside one of the others only lends it a number.
MODE_MARKS: Final = {Mode.EXACT: "exact", Mode.LATEST: "latest", Mode.UPGRADEABLE: "version"}
_SIGNS: Final = {"=": Mode.EXACT, "+": Mode.UPGRADEABLE, "++": Mode.LATEST}


@dataclass(frozen=True, slots=True)
class Order:
    """Java creates `type`, which declares `named`. `written` and `yields` are None if not known.

    It `is_stated` if an annotation or a package's default gives its mode.
    """

    type: ClassType
    named: Version
    mode: Mode
    is_stated: bool
    written: Version | None
    yields: Version | None


def order_of(
    graph: VersionGraph, body: Body, node: tree.New | tree.MethodReference
) -> Order | None:
    """None unless it creates a versioned class. With no mode stated, it is `@latest`."""
    type_ = _created(body, node)
    if type(type_) is not ClassType or not (named := version_of(type_.symbol)):
        return None
    admitted, marks = version_type_of(type_), {mark.name for mark in type_.marks}
    stated = next((mode for mode, name in MODE_MARKS.items() if name in marks), None)
    if stated is None and admitted and admitted.is_gradual:
        default = body.program.options(UpgradeOptions).default_for(admitted.name)
        stated = _SIGNS[default.sign] if default else None
    mode = stated or Mode.LATEST
    written = graph.start(admitted) if admitted and not admitted.numbers[1:] else None
    yields = written and graph.yielded(written, mode)
    return Order(type_, named, mode, stated is not None, written, yields)


def _created(body: Body, node: tree.New | tree.MethodReference) -> Type | None:
    if isinstance(node, tree.New):
        return None if calls.is_enum_constant(body, node) else calls.created_type(body, node)
    if node.name != "new":
        return None
    if isinstance(node.target, tree.NamedTypeRef):
        return body.scope_of(node).type_of(node.target)
    meaning = (
        body.names.meaning(node.target)
        if isinstance(node.target, tree.Name | tree.Select)
        else None
    )
    return meaning if type(meaning) is ClassType else None
