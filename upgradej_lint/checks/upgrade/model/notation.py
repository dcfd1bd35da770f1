"""Version types and signatures as a user would write them, for messages."""

from collections.abc import Sequence
from typing import Final

from upgradej_lint.checks.upgrade.model.versions import VersionType
from upgradej_lint.semantics.model.class_symbols import OBJECT
from upgradej_lint.semantics.model.signatures import (
    Form,
    MemberSignature,
    TypeParameter,
    TypeSignature,
)
from upgradej_lint.syntax.modifiers import ABSTRACT, ACCESS, BY_KEYWORD, FINAL, STATIC
from upgradej_lint.syntax.names import NameKind

_PHRASES_SHOWN: Final = 4


def listed(phrases: Sequence[str]) -> str:
    more = len(phrases[_PHRASES_SHOWN:])
    return "; ".join(phrases[:_PHRASES_SHOWN]) + (f"; and {more} more" if more else "")


def simple_name(name: str) -> str:
    return name.rpartition(".")[2]


def spell_version_type(type_: VersionType) -> str:
    return _annotations(type_.terms) + simple_name(type_.name)


def _annotations(terms: tuple[str, ...]) -> str:
    exact = ", ".join(f'"{term[:-1]}"' for term in terms if term.endswith("="))
    listed = f"@exact({{{exact}}}) " if "," in exact else exact and f"@exact({exact}) "
    return listed + "".join(f'@version("{term[:-1]}") ' for term in terms if term.endswith("+"))


def spell_type(type_: TypeSignature) -> str:
    parts = ", ".join(map(spell_type, type_.parts))
    if type_.form is Form.ARRAY:
        return f"{parts}[]"
    if type_.form in (Form.EXTENDS, Form.SUPER):
        is_unbounded = type_.form is Form.EXTENDS and type_.parts[0].name == OBJECT
        return "?" if is_unbounded else f"? {type_.form} {parts}"
    qualifier = type_.qualifier
    name = type_.label
    if qualifier and qualifier.terms:
        name = _annotations(qualifier.terms) + simple_name(qualifier.subject)
    return name + (parts and f"<{parts}>")


def spell_parameters(parameters: tuple[TypeParameter, ...]) -> str:
    def spell(parameter: TypeParameter) -> str:
        bounds = " & ".join(spell_type(each) for each in parameter.bounds if each.name != OBJECT)
        return parameter.variable.label + (bounds and f" extends {bounds}")

    return f"<{', '.join(map(spell, parameters))}>"


def spell_member(member: MemberSignature) -> str:
    shown = member.modifiers & (ACCESS | ABSTRACT | STATIC | FINAL)
    words = [keyword for keyword, bit in BY_KEYWORD.items() if shown & bit]
    if member.type_parameters:
        words.append(spell_parameters(member.type_parameters))
    if member.type:
        words.append(spell_type(member.type))
    if member.kind in (NameKind.FIELD, NameKind.TYPE):
        return " ".join([*words, member.name])
    name = member.name if member.type else simple_name(member.declared_in)
    parameters = ", ".join(map(spell_type, member.parameters))
    words.append(f"{name}({parameters[:-2] + '...' if member.is_varargs else parameters})")
    if member.throws:
        words.append(f"throws {', '.join(spell_type(each.type) for each in member.throws)}")
    return " ".join(words)
