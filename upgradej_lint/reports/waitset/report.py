"""What every format of the wait set is rendered from."""

from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence, Set
from dataclasses import dataclass, field
from importlib import import_module
from pathlib import Path
from typing import Final

from upgradej_lint.checks.evolution.waitset.model import Entry, Hold, Status, Verdict
from upgradej_lint.checks.evolution.waitset.suites import TestCode
from upgradej_lint.engine.findings import Finding
from upgradej_lint.reports.summary import counted
from upgradej_lint.reports.waitset.removed_tests import more_with_tests, removed_tests
from upgradej_lint.workspace.disk.paths import shown_path

FORMATS: Final = ("text", "json", "markdown", "html")
THIS_PROJECT: Final = "this project"
CLEARABLE: Final = "migrate clears this"


@dataclass(frozen=True, slots=True)
class ClientTotal:
    """`entries` are the symbols that it has at least one blocker on."""

    name: str
    entries: tuple[str, ...]
    blockers: int


@dataclass(frozen=True, slots=True)
class WaitSetReport:
    """`unread` has a warning for each fault that kept a file from being read.

    `tests` go with what is ready, and `exercising` has the live code that some of them call.
    `more_with_tests` counts what `--with-tests` would add, and `searched` the files besides Java's.
    `clearable` are the blockers that `migrate` clears, after which `ready_after_migrate` are ready.
    """

    verdicts: Sequence[Verdict]
    clients: Sequence[str]
    colour: bool = False
    unread: Sequence[str] = ()
    tests: Sequence[TestCode] = ()
    exercising: Mapping[str, str] = field(default_factory=dict)
    more_with_tests: int = 0
    searched: int = 0
    clearable: Set[Hold] = frozenset()
    ready_after_migrate: int | None = None

    def render(self, format_name: str) -> str:
        module = import_module(f"{__package__}.{format_name}")
        render: Callable[[WaitSetReport], str] = module.render
        return render(self)

    def by_status(self) -> dict[Status, list[Verdict]]:
        return {status: [v for v in self.verdicts if v.status is status] for status in Status}

    def totals(self) -> str:
        return ", ".join(f"{len(each):,} {status}" for status, each in self.by_status().items())

    def by_client(self) -> list[ClientTotal]:
        """The project first, then the clients that hold the most."""
        held: dict[str, dict[str, None]] = {name: {} for name in ("", *self.clients)}
        blockers: Counter[str] = Counter()
        for verdict in self.verdicts:
            for hold in verdict.blockers:
                held[hold.client][verdict.entry.symbol] = None
                blockers[hold.client] += 1
        names = sorted(held, key=lambda name: (name != "", -len(held[name]), name))
        return [ClientTotal(name, tuple(held[name]), blockers[name]) for name in names]

    def clearable_blockers(self) -> int:
        return sum(hold in self.clearable for each in self.verdicts for hold in each.blockers)

    def forecast(self) -> Iterator[str]:
        """A sentence, if `migrate` would make a difference."""
        cleared, ready = self.clearable_blockers(), self.ready_after_migrate
        if ready is not None and (cleared or ready != len(self.by_status()[Status.READY])):
            yield (
                f"`ujlint migrate` can clear {counted(cleared, 'blocker')}, "
                f"and {counted(ready, 'declaration')} would then be ready."
            )

    def caveats(self) -> Iterator[str]:
        yield from removed_tests(self.tests, self.exercising)
        if self.more_with_tests:
            yield more_with_tests(self.more_with_tests)
        if self.searched:
            files = counted(self.searched, "file")
            yield f"Searched by name only: {files} in other languages, or of resources."
        if not self.clients:
            yield (
                "No clients were given: public API may have users that this report cannot see. "
                "Add them with --client."
            )
        yield "Reflection is out of sight, except where a string names the declaration in the call."


def unread_warnings(faults: Sequence[Finding]) -> list[str]:
    return [
        f"what the file may use is not ready while {shown_path(each.span.path)}:{each.span.line} "
        f"is unread: {each.message}"
        for each in faults
    ]


def transition(entry: Entry) -> str:
    """Such as `deprecated since 2.1, for removal`."""
    since = f" since {entry.since}" if entry.since else ""
    return f"{entry.state}{since}{', for removal' if entry.for_removal else ''}"


def path_of(subject: Entry | Hold) -> str:
    """A path in an export is relative to a root on another machine, and stays as it is."""
    return shown_path(subject.path) if Path(subject.path).is_absolute() else subject.path


def place_of(subject: Entry | Hold) -> str:
    return f"{path_of(subject)}:{subject.line}" if subject.line else path_of(subject)


def kept_by(hold: Hold) -> str:
    """What a link of a chain keeps alive."""
    return " or ".join(key.partition("@")[0] for key in hold.targets) or "everything"
