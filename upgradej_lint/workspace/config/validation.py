"""Turns a table that a user wrote into a `Struct`, or says in one line what is wrong with it."""

from enum import Enum
from typing import Any, Final, TypeVar, cast, get_args, get_origin, get_type_hints

from msgspec import Struct

from upgradej_lint.workspace.config.choices import suggestion

Shape = TypeVar("Shape")

_EXPECTED: Final = {
    bool: "true or false",
    dict: "a table",
    int: "a whole number",
    str: "a string in quotes",
    list: "a list in square brackets",
}


def validated(shape: type[Shape], table: dict[str, Any]) -> Shape:
    """Keys are the fields' names in kebab-case, and no value is converted. Raises `ValueError`."""
    return cast(Shape, _value(shape, table, ""))


def _value(shape: Any, value: Any, name: str, subject: str = "") -> Any:
    """`subject` is put before the key's `name` in a message."""
    if type(None) in get_args(shape):
        return _value(get_args(shape)[0], value, name, subject)
    if isinstance(shape, type) and issubclass(shape, Enum):
        if value not in list(shape):
            hint = suggestion(str(value), [each.value for each in shape])
            raise ValueError(f"`{name}`: `{value}` is not a valid value; {hint}")
        return shape(value)
    is_struct = isinstance(shape, type) and issubclass(shape, Struct)
    kind = dict if is_struct else get_origin(shape) or shape
    written = list if kind is tuple else kind
    if not _is_exactly(value, written):
        import json

        found = json.dumps(value, default=str)
        raise ValueError(f"{subject}`{name}` must be {_EXPECTED[written]}, not {found}")
    if is_struct:
        return shape(**_fields(shape, value, f"{name}." if name else ""))
    if kind is dict:
        return {k: _value(get_args(shape)[1], v, f"{name}.{k}") for k, v in value.items()}
    if kind is tuple:
        return tuple(_value(get_args(shape)[0], each, name, "each item of ") for each in value)
    return value


def _fields(shape: type, table: dict[str, Any], prefix: str) -> dict[str, Any]:
    keys = {field.replace("_", "-"): hint for field, hint in get_type_hints(shape).items()}
    for key in (each for each in table if each not in keys):
        raise ValueError(f"unknown key `{prefix}{key}`; {suggestion(key, keys)}")
    return {k.replace("-", "_"): _value(keys[k], v, prefix + k) for k, v in table.items()}


def _is_exactly(value: object, kind: type) -> bool:
    """`true` is no number."""
    return type(value) is kind
