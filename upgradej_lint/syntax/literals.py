"""The values that Java's literals spell (JLS 3.10), and the spelling of a value."""

import re
import struct
import textwrap
from typing import TypeAlias

from upgradej_lint.syntax.tree import Literal

Constant: TypeAlias = bool | int | float | str

_ESCAPE = re.compile(r"\\(u+[0-9a-fA-F]{4}|[0-3][0-7]{2}|[0-7]{1,2}|\n|.)")
_ESCAPED = {"b": "\b", "s": " ", "t": "\t", "n": "\n", "f": "\f", "r": "\r", "\n": ""}


def value_of(literal: Literal) -> Constant | None:
    """None for `null` and for a malformed literal. A `char` is its code unit, an integer."""
    try:
        match literal.kind:
            case "boolean":
                return literal.text == "true"
            case "String":
                return _string(literal.text)
            case "char":
                return ord(_ESCAPE.sub(_unescape, literal.text[1:-1]))
            case "float":
                return to_float32(_floating(literal.text))
            case "double":
                return _floating(literal.text)
            case "null":
                return None
        return _integer(literal.text, 64 if literal.kind == "long" else 32)
    except (ValueError, TypeError, OverflowError):
        return None


def literal_of(kind: str, value: Constant) -> Literal:
    """A literal with no place, for a constant from a class file. It may be negative or NaN."""
    if isinstance(value, str):
        text = f'"{_escape(value)}"'
    elif kind == "char":
        text = f"'{_escape(chr(int(value)))}'"
    elif kind == "boolean":
        text = "true" if value else "false"
    else:
        text = repr(value) + {"long": "L", "float": "f", "double": "d"}.get(kind, "")
    return Literal(0, 0, kind, text)


def wrap(value: int, bits: int) -> int:
    """Two's complement."""
    half = 1 << (bits - 1)
    return (value + half) % (half * 2) - half


def to_float32(value: float) -> float:
    try:
        return float(struct.unpack("f", struct.pack("f", value))[0])
    except OverflowError:
        return value * float("inf")


def _integer(text: str, bits: int) -> int:
    digits = text.replace("_", "").rstrip("lL")
    is_octal = len(digits) > 1 and digits[0] == "0" and digits[1].isdigit()
    return wrap(int(digits, 8 if is_octal else 0), bits)


def _floating(text: str) -> float:
    digits = text.replace("_", "")
    if digits[-1] in "fFdD":
        digits = digits[:-1]
    return float.fromhex(digits) if digits[:2] in ("0x", "0X") else float(digits)


def _string(text: str) -> str:
    if text.startswith('"""') and len(text) >= 6:
        # JLS 3.10.6: the closing delimiter's line counts towards the indentation.
        content = textwrap.dedent(text.replace("\r\n", "\n").partition("\n")[2])[:-3]
        content = "\n".join(line.rstrip() for line in content.split("\n"))
    else:
        content = text[1:-1]
    units = _ESCAPE.sub(_unescape, content).encode("utf-16", "surrogatepass")
    return units.decode("utf-16", "surrogatepass")


def _unescape(match: re.Match[str]) -> str:
    escape = match[1]
    if escape[0] == "u":
        return chr(int(escape[-4:], 16))
    return chr(int(escape, 8)) if escape.isdigit() else _ESCAPED.get(escape, escape)


def _escape(value: str) -> str:
    def escaped(match: re.Match[str]) -> str:
        return f"\\{ord(match[0]):03o}" if match[0].isascii() else f"\\u{ord(match[0]):04x}"

    return re.sub("[\\x00-\\x1f\\x7f\"'\\\\\\ud800-\\udfff]", escaped, value)
