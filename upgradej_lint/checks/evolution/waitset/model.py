"""The plain data of the wait set."""

from enum import StrEnum

from msgspec import Struct

from upgradej_lint.syntax.names import NameKind


class State(StrEnum):
    DEPRECATED = "deprecated"
    FORTHCOMING = "forthcoming"


class Status(StrEnum):
    READY = "ready"
    WAITING = "waiting"
    UNKNOWN = "unknown"


class Visibility(StrEnum):
    FILE = "file"
    PACKAGE = "package"
    PUBLIC = "public"


class Entry(Struct, frozen=True):
    """A declaration in transition. `path` is absolute, and "" for one from a jar.

    `key` is its `symbol`, with its place added if it is in a local class. `arity` is the least
    number of arguments that it takes. `needs_implementing` marks a method that will be abstract,
    and `is_functional` one that a lambda might implement or lack. A subclass can depend on one that
    `may_implement` without naming it. A constructor that `stays_private` is not removed if it is
    the last of its class. `numbered_in` is the class whose local and anonymous classes may get
    other numbers when this one ends, or "".
    """

    key: str
    symbol: str
    state: State
    kind: NameKind
    name: str
    package: str
    visibility: Visibility
    path: str = ""
    line: int = 0
    column: int = 0
    arity: int = 0
    is_varargs: bool = False
    is_overridable: bool = False
    needs_implementing: bool = False
    is_in_interface: bool = False
    is_functional: bool = False
    since: str = ""
    for_removal: bool = False
    advice: str = ""
    is_static: bool = False
    may_implement: bool = False
    stays_private: bool = False
    numbered_in: str = ""

    @property
    def holder(self) -> str:
        """The qualified name of the class that it is, or is a member of."""
        return self.symbol.partition("#")[0]

    @property
    def class_name(self) -> str:
        return self.holder.rpartition(".")[2]


class Cause(StrEnum):
    """The kinds of blocker."""

    USE = "use"
    IMPORT = "import"
    OVERRIDE = "override"
    DISPATCH = "dispatch"
    BECOMES_ABSTRACT = "becomes-abstract"
    UNIMPLEMENTED = "unimplemented"
    LAMBDA = "lambda"
    DECLARATION = "declaration"
    UNRESOLVED = "unresolved"
    REFLECTION = "reflection"
    UNREAD = "unread"


class Hold(Struct, frozen=True, order=True):
    """One thing that keeps a transition from ending.

    It needs at least one of `targets` to stay as it is; with none, it may concern any entry. It
    counts only while all the entries in `while_kept` stay too, such as those that it is inside.
    If it `is_certain` its target is waiting, and else unknown. `reason` is a phrase for people,
    with code between backticks. `client` is "" for the project itself, and `line` 0 in a jar.
    """

    client: str
    path: str
    line: int
    cause: Cause
    reason: str
    targets: tuple[str, ...]
    while_kept: tuple[str, ...] = ()
    is_certain: bool = True


class Verdict(Struct, frozen=True):
    """`chain` leads from live code to the entry: each hold is in force because of the last."""

    entry: Entry
    status: Status
    blockers: tuple[Hold, ...] = ()
    chain: tuple[Hold, ...] = ()
