"""Modifier bits. Plain integers, because `enum.IntFlag` is too slow for member lookup.

A node carries the modifiers that were written; `semantics` adds the implied ones.
"""

from typing import Final

PUBLIC: Final = 0x0001
PRIVATE: Final = 0x0002
PROTECTED: Final = 0x0004
STATIC: Final = 0x0008
FINAL: Final = 0x0010
SYNCHRONIZED: Final = 0x0020
VOLATILE: Final = 0x0040
TRANSIENT: Final = 0x0080
NATIVE: Final = 0x0100
DEFAULT: Final = 0x0200
ABSTRACT: Final = 0x0400
STRICTFP: Final = 0x0800
SEALED: Final = 0x1000
NON_SEALED: Final = 0x2000

ACCESS: Final = PUBLIC | PROTECTED | PRIVATE

BY_KEYWORD: Final = {
    "public": PUBLIC,
    "protected": PROTECTED,
    "private": PRIVATE,
    "abstract": ABSTRACT,
    "default": DEFAULT,
    "static": STATIC,
    "final": FINAL,
    "sealed": SEALED,
    "non-sealed": NON_SEALED,
    "transient": TRANSIENT,
    "volatile": VOLATILE,
    "synchronized": SYNCHRONIZED,
    "native": NATIVE,
    "strictfp": STRICTFP,
}
