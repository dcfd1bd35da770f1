"""The fields that Lombok adds: loggers, and the names of `@FieldNameConstants`."""

from typing import Final

from msgspec.structs import replace

from upgradej_lint.readers.lombok import nodes
from upgradej_lint.readers.lombok.config import is_set
from upgradej_lint.readers.lombok.draft import Draft
from upgradej_lint.syntax import tree
from upgradej_lint.syntax.literals import literal_of
from upgradej_lint.syntax.modifiers import FINAL, PRIVATE, PUBLIC, STATIC

_LOGGERS: Final = {
    "CommonsLog": "org.apache.commons.logging.Log",
    "Flogger": "com.google.common.flogger.FluentLogger",
    "JBossLog": "org.jboss.logging.Logger",
    "Log": "java.util.logging.Logger",
    "Log4j": "org.apache.log4j.Logger",
    "Log4j2": "org.apache.logging.log4j.Logger",
    "Slf4j": "org.slf4j.Logger",
    "XSlf4j": "org.slf4j.ext.XLogger",
}


def add_logger(draft: Draft) -> None:
    config = draft.config
    # The declaration is `[TYPE] FACTORY.method(...)`; with no type, the factory is the logger.
    words = config.get("log.custom.declaration", "?.?").partition("(")[0].split()
    custom = words[0] if words[1:] else "".join(words).rpartition(".")[0]
    modifiers = PRIVATE | FINAL | STATIC * is_set(config, "log.fieldisstatic", default=True)
    for name, logger in (_LOGGERS | {"CustomLog": custom}).items():
        if written := draft.on.get(name):
            called = config.get("log.fieldname", "log")
            access = (written.access("access", PRIVATE) or 0) | modifiers & ~PRIVATE
            draft.add_field(nodes.field(written.node, access, nodes.named(logger), called))


def add_field_names(draft: Draft) -> None:
    written = draft.on.get("FieldNameConstants")
    if written is None or (access := written.access("level")) is None:
        return
    default = draft.config.get("fieldnameconstants.innertypename", "Fields")
    name, is_enum = written.text("innerTypeName") or default, written.flag("asEnum")
    made = nodes.nested_class(written.node, access | STATIC | FINAL * (not is_enum), name)
    holder = draft.nested(replace(made, kind=tree.ClassKind.ENUM) if is_enum else made)
    state = {each.name for each in draft.state()}
    for field in draft.fields():
        on = draft.on_member(field)
        is_default = field.name in state and not written.flag("onlyExplicitlyIncluded")
        if "FieldNameConstants.Include" in on or (
            is_default and "FieldNameConstants.Exclude" not in on
        ):
            holder.add_field(_constant(field, holder, is_enum=is_enum))
    draft.put(holder)


def _constant(field: tree.FieldDecl, holder: Draft, *, is_enum: bool) -> tree.FieldDecl:
    name = field.name
    if is_set(holder.config, "fieldnameconstants.uppercase"):
        name = "".join(f"_{c}" if c.isupper() and i else c for i, c in enumerate(name)).upper()
    if is_enum:
        return replace(nodes.field(field, 0, holder.type, name), is_enum_constant=True)
    value = tree.Code(*nodes.place_of(field), tree.CodeKind.VALUE, literal_of("String", field.name))
    made = nodes.field(field, PUBLIC | STATIC | FINAL, nodes.STRING, name)
    return replace(made, initializer=value)
