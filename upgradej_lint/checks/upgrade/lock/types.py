"""How `ujlint.lock` spells a type. This is part of the lock's format.

`int`, `p.A<p.B[]>`, `? super p.A`, a type variable with its position `T#0`, a versioned class
`p.B2@p.B(1=,3+)`, and what could not be resolved `!Name`.
"""

import re
from typing import Final
from urllib.parse import quote, unquote

from upgradej_lint.semantics.model.signatures import Form, Qualifier, TypeSignature

_PRIMITIVES: Final = ("boolean", "byte", "char", "double", "float", "int", "long", "short", "void")
_WILDCARDS: Final = {Form.EXTENDS: "? extends ", Form.SUPER: "? super "}
_NAME: Final = r"[^\s<>\[\](),@#!?]"
_HEAD: Final = re.compile(
    rf"!(?P<unknown>{_NAME}*)|(?P<label>{_NAME}*)#(?P<position>{_NAME}+)"
    rf"|(?P<name>{_NAME}+)(?:@(?P<subject>{_NAME}+)\((?P<terms>[^)]*)\))?"
)


def write_type(type_: TypeSignature) -> str:
    parts = ",".join(map(write_type, type_.parts))
    match type_.form:
        case Form.ARRAY:
            return f"{parts}[]"
        case Form.EXTENDS | Form.SUPER:
            return _WILDCARDS[type_.form] + parts
        case Form.VARIABLE:
            return f"{type_.label}#{type_.name}"
        case Form.UNKNOWN:
            return f"!{quote(type_.name, safe='$')}"
    qualifier = type_.qualifier
    versions = f"@{qualifier.subject}({','.join(qualifier.terms)})" if qualifier else ""
    return type_.name + versions + (parts and f"<{parts}>")


def read_type(text: str) -> TypeSignature:
    """Raises `ValueError`."""
    type_, rest = _first_type(text)
    if rest:
        raise ValueError(f"`{text}` is not a type")
    return type_


def _first_type(text: str) -> tuple[TypeSignature, str]:
    for form, prefix in _WILDCARDS.items():
        if text.startswith(prefix):
            bound, rest = _first_type(text.removeprefix(prefix))
            return TypeSignature(form, parts=(bound,)), rest
    head = _HEAD.match(text)
    if head is None:
        raise ValueError(f"`{text}` is not a type")
    parts, rest = _arguments(text[head.end() :])
    type_ = _named(head, parts)
    while rest.startswith("[]"):
        type_, rest = TypeSignature(Form.ARRAY, parts=(type_,)), rest[2:]
    return type_, rest


def _arguments(text: str) -> tuple[tuple[TypeSignature, ...], str]:
    parts: list[TypeSignature] = []
    while text.startswith("," if parts else "<"):
        part, text = _first_type(text[1:])
        parts.append(part)
    if parts and not text.startswith(">"):
        raise ValueError("a list of type arguments is not closed")
    return tuple(parts), text[1:] if parts else text


def _named(head: re.Match[str], parts: tuple[TypeSignature, ...]) -> TypeSignature:
    if head["position"]:
        return TypeSignature(Form.VARIABLE, head["position"], label=head["label"])
    if (name := head["name"]) is None:
        return TypeSignature(Form.UNKNOWN, unquote(head["unknown"]), label=unquote(head["unknown"]))
    if name in _PRIMITIVES:
        return TypeSignature(Form.PRIMITIVE, name, label=name)
    terms = tuple(head["terms"].split(",")) if head["terms"] else ()
    qualifier = Qualifier(head["subject"], terms) if head["subject"] else None
    # Only messages use the label, so the convention that packages are in lower case will do.
    return TypeSignature(Form.CLASS, name, parts, qualifier, re.sub(r"^([a-z]\w*\.)+", "", name))
