"""The plain data of a migration."""

from enum import StrEnum

from msgspec import Struct

from upgradej_lint.engine.findings import Edit
from upgradej_lint.readers.library import InputError
from upgradej_lint.syntax.span import Span
from upgradej_lint.workspace.errors import RunError


class Fate(StrEnum):
    REWRITTEN = "rewritten"
    NO_REPLACEMENT = "with no known replacement"
    ADVISED = "where the Javadoc advises otherwise"
    INACCESSIBLE = "that cannot reach the replacement"
    UNSAFE = "that could behave otherwise"
    OWN_TEST = "in a member's own tests"
    NOT_SELECTED = "not selected"


class Dispatch(Struct, frozen=True, order=True):
    """A method, and the class of the receiver, by their keys. `parameters` are erased.

    It `is_forwarded` if the replacement is one more call on the receiver, and nothing else.
    """

    owner: str
    name: str
    parameters: tuple[str, ...]
    receiver: str
    is_interface: bool
    is_compiled: bool
    is_forwarded: bool


class Move(Struct, frozen=True):
    """What becomes of one use. `span` is that of its finding, and `symbol` as in the wait set.

    `detail` is the text that takes its place, or else why it stays. `edits` are filled in only
    where each use is rewritten on its own.
    """

    span: Span
    symbol: str
    label: str
    fate: Fate
    detail: str = ""
    edits: tuple[Edit, ...] = ()


class FileMigration(Struct, frozen=True):
    """The `edits` hold only if nothing overrides what it `assumes`. A `fault` left it undone."""

    moves: tuple[Move, ...] = ()
    edits: tuple[Edit, ...] = ()
    assumes: tuple[Dispatch, ...] = ()
    unresolved: int = 0
    fault: str = ""


def describe_fault(error: Exception) -> str:
    is_foreseen = isinstance(error, RunError | InputError)
    return str(error) if is_foreseen else f"internal error: {type(error).__name__}: {error}"
