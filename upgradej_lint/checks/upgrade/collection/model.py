"""What a survey of the versions finds, as plain data."""

from dataclasses import dataclass
from enum import StrEnum

from upgradej_lint.checks.upgrade.model.versions import Version


class Mode(StrEnum):
    """The three ways of creating: `B[1=]`, `B[1+]` and `B[1++]`."""

    EXACT = "exact"
    UPGRADEABLE = "upgradeable"
    LATEST = "latest"


class Cause(StrEnum):
    NEWEST = "newest"
    LATEST = "latest"
    CREATES = "creates"
    DISPATCHES = "dispatches"
    INHERITS = "inherits"
    NAMES = "names"
    IMPORTS = "imports"
    PERMITS = "permits"
    NESTED = "nested"
    CONTAINS = "contains"
    PROVIDES = "provides"
    REFLECTS = "reflects"
    UNRESOLVED = "unresolved"
    UNREAD = "unread"
    ILL_FORMED = "ill-formed"


UNCERTAIN = frozenset({Cause.REFLECTS, Cause.UNRESOLVED, Cause.UNREAD, Cause.ILL_FORMED})


@dataclass(frozen=True, slots=True)
class Place:
    """`line` is 0 where it is not known."""

    path: str
    line: int = 0


@dataclass(frozen=True, slots=True)
class Providers:
    """The lines of the project's service files. The name is None for a file that is unread."""

    lines: tuple[tuple[Place, str | None], ...] = ()


@dataclass(frozen=True, slots=True)
class Keep:
    """While `holder` is live, so is `version`. With no holder, it comes from a root."""

    holder: Version | None
    version: Version
    cause: Cause
    place: Place | None = None
    client: str = ""

    @property
    def is_certain(self) -> bool:
        return self.cause not in UNCERTAIN


@dataclass(frozen=True, slots=True)
class Creation:
    """`written` is the version that it starts from. That and `yields` are None if not known."""

    place: Place
    column: int
    name: str
    form: str
    mode: Mode
    written: Version | None
    yields: Version | None
    client: str = ""


@dataclass(frozen=True, slots=True)
class MethodBody:
    """`owner` is the Java class that declares it, and `version` that class's, if it has one."""

    owner: str
    version: Version | None
    place: Place | None
    is_abstract: bool


@dataclass(frozen=True, slots=True)
class Dispatch:
    """What a call of `method` runs on an object created from `written`, in one `mode`."""

    method: str
    written: Version | None
    mode: Mode
    yields: Version | None
    body: MethodBody
