"""The modifiers that `@Value`, `@FieldDefaults` and `@UtilityClass` change."""

from msgspec.structs import replace

from upgradej_lint.readers.lombok.config import is_set
from upgradej_lint.readers.lombok.draft import Draft
from upgradej_lint.syntax import tree
from upgradej_lint.syntax.modifiers import ACCESS, FINAL, PRIVATE, STATIC


def change_modifiers(draft: Draft) -> None:
    on, kind = draft.on, draft.decl.kind
    if "UtilityClass" in on or ("Value" in on and "NonFinal" not in on):
        draft.decl = replace(draft.decl, modifiers=draft.decl.modifiers | FINAL)
    if "UtilityClass" in on:
        # At the top level `static` would say nothing, and is taken off again.
        draft.decl = replace(draft.decl, modifiers=draft.decl.modifiers | STATIC)
        draft.members = list(map(_static, draft.members))
    if kind in (tree.ClassKind.CLASS, tree.ClassKind.ENUM):
        draft.members = [
            _with_defaults(each, draft) if type(each) is tree.FieldDecl else each
            for each in draft.members
        ]


def _static(member: tree.Member) -> tree.Member:
    if isinstance(member, tree.Initializer) or getattr(member, "result", True) is None:
        return member
    return replace(member, modifiers=member.modifiers | STATIC)


def _with_defaults(field: tree.FieldDecl, draft: Draft) -> tree.FieldDecl:
    if field.is_enum_constant or field.modifiers & STATIC or field.name.startswith("$"):
        return field
    is_value, config = "Value" in draft.on, draft.config
    level = PRIVATE if is_value or is_set(config, "fielddefaults.defaultprivate") else None
    is_final = is_value or is_set(config, "fielddefaults.defaultfinal")
    if defaults := draft.on.get("FieldDefaults"):
        level, is_final = defaults.access("level", level), defaults.flag("makeFinal", is_final)
    own, modifiers = draft.on_member(field), field.modifiers
    if not modifiers & ACCESS and "PackagePrivate" not in own:
        modifiers |= level or 0
    if is_final and "NonFinal" not in own:
        modifiers |= FINAL
    return replace(field, modifiers=modifiers)
