"""Turns a table that a user wrote into a dataclass, or says in one line what is wrong with it."""

import json
from dataclasses import is_dataclass
from typing import Any, Final, TypeVar, get_type_hints

from pydantic import ConfigDict, TypeAdapter, ValidationError
from pydantic_core import ErrorDetails

from upgradej_lint.workspace.config.choices import suggestion

Shape = TypeVar("Shape")

_EXPECTED: Final = {
    "bool_type": "true or false",
    "dataclass_type": "a table",
    "dict_type": "a table",
    "int_type": "a whole number",
    "string_type": "a string in quotes",
    "tuple_type": "a list in square brackets",
}


def validated(shape: type[Shape], table: dict[str, Any]) -> Shape:
    """Keys are the fields' names in kebab-case, and no value is converted. Raises `ValueError`."""
    _check_keys(shape, table)
    # Pydantic takes a config only for a type that cannot have its own, hence the list. From JSON,
    # its strict mode still makes tuples, enums and dataclasses.
    config = ConfigDict(strict=True, alias_generator=_key)
    adapter = TypeAdapter(list[shape], config=config)  # type: ignore[valid-type]
    try:
        return adapter.validate_json(json.dumps([table], default=str))[0]
    except ValidationError as error:
        raise ValueError(_explain(shape, error.errors()[0])) from error


def _key(field: str) -> str:
    return field.replace("_", "-")


def _keys(shape: type) -> dict[str, Any]:
    return {_key(field): hint for field, hint in get_type_hints(shape).items()}


def _check_keys(shape: type, table: dict[str, Any], prefix: str = "") -> None:
    keys = _keys(shape)
    for key, value in table.items():
        if key not in keys:
            raise ValueError(f"unknown key `{prefix}{key}`; {suggestion(key, keys)}")
        if is_dataclass(keys[key]) and isinstance(value, dict):
            _check_keys(keys[key], value, f"{prefix}{key}.")


def _explain(shape: Any, error: ErrorDetails) -> str:
    keys = [key for key in error["loc"] if isinstance(key, str)]
    name, value = ".".join(keys), error["input"]
    if error["type"] == "enum":
        for key in keys:
            shape = _keys(shape)[key]
        return f"`{name}`: `{value}` is not a valid value; {suggestion(str(value), list(shape))}"
    if expected := _EXPECTED.get(error["type"]):
        subject = "each item of " if isinstance(error["loc"][-1], int) else ""
        return f"{subject}`{name}` must be {expected}, not {json.dumps(value)}"
    return f"`{name}`: {error['msg']}"
