from upgradej_lint.checks.compat.api.changes import SOURCE, Change
from upgradej_lint.checks.compat.api.pairs import Pair
from upgradej_lint.engine.findings import Level, Rule
from upgradej_lint.semantics.lookup.constants import constant_of
from upgradej_lint.semantics.model.member_symbols import FieldSymbol
from upgradej_lint.semantics.model.types import Primitive, spell
from upgradej_lint.syntax import tree

CONSTANT_LOST = Rule("constant-lost", "compat", Level.ERROR, "A field is no longer a constant")


def constant_lost(pair: Pair, old: FieldSymbol, new: FieldSymbol) -> Change | None:
    """JLS 14.11.1 and 9.7.1."""
    is_lost = (
        constant_of(old) is not None
        and constant_of(new) is None
        and old.is_static
        and _cannot_be_constant(new)
    )
    if not is_lost and (new.decl.is_enum_constant or not old.decl.is_enum_constant):
        return None
    message = f"`{old.label}` is no longer a constant, as `case` labels and annotations need"
    return pair.change(CONSTANT_LOST, SOURCE, message, "keep it a constant", old, new)


def _cannot_be_constant(field: FieldSymbol) -> bool:
    """Its value may also be a constant that is only unknown to us."""
    has_constant_type = type(field.type) is Primitive or spell(field.type) == "String"
    if not field.is_final or not has_constant_type or field.code is None:
        return True
    nodes = tree.walk(field.file.lower(field.code)) if field.file else ()
    return any(isinstance(node, tree.Call | tree.New) for node in nodes)
