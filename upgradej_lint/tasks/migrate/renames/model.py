"""The plain data of a rename."""

from typing import NamedTuple

from msgspec import Struct

from upgradej_lint.syntax.span import Span
from upgradej_lint.tasks.migrate.model import Fate


class Unit(NamedTuple):
    """One rule's uses in one file. They share their imports, so they move or stay together."""

    path: str
    rule: str


class Sighting(Struct, frozen=True):
    """One mention of an old class. With a `fate` it stays, whatever becomes of the others.

    It `is_exposed` in a signature that other files see. It `makes` instances or marks something
    as an annotation, and it `tests` for the class at run time.
    """

    span: Span
    is_code: bool
    fate: Fate | None = None
    detail: str = ""
    is_exposed: bool = False
    makes: bool = False
    tests: bool = False


class Fault(Struct, frozen=True):
    """Why the rewritten sources are wrong at `span`.

    `rules` are those that it comes of, and `sources` the files that declare what is used there.
    Either is empty if it is not known.
    """

    span: Span
    reason: str
    rules: frozenset[str] = frozenset()
    sources: frozenset[str] = frozenset()
