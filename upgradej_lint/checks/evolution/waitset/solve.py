"""Marks from the live code and sweeps, so that chains and cycles of dead members go together."""

from collections import deque
from collections.abc import Callable, Iterable, Sequence

from upgradej_lint.checks.evolution.waitset.model import Entry, Hold, Status, Verdict


def solve(
    entries: Sequence[Entry], holds: Iterable[Hold], advances: Callable[[Entry], bool] | None = None
) -> list[Verdict]:
    """A verdict for each entry that `advances` admits. The others block like live code.

    The order of `holds` does not matter, so merged surveys give the same result as a joint one.
    """
    chosen = [entry for entry in entries if advances is None or advances(entry)]
    # Two source roots may declare the same symbol; if one of them stays, so does the other.
    left_out = {entry.key for entry in entries if advances and not advances(entry)}
    marking = _Marking({entry.key for entry in chosen} - left_out)
    ordered = sorted(set(holds))
    marking.add(hold for hold in ordered if hold.is_certain)
    waiting = left_out.union(marking.first_hold)
    marking.add(hold for hold in ordered if not hold.is_certain)
    verdicts = []
    for entry in sorted(
        chosen, key=lambda entry: (entry.path, entry.line, entry.column, entry.key)
    ):
        if entry.key in marking.free:
            verdicts.append(Verdict(entry, Status.READY))
            continue
        status = Status.WAITING if entry.key in waiting else Status.UNKNOWN
        blockers = sorted(marking.blockers.get(entry.key, ()), key=lambda h: (not h.is_certain, h))
        verdicts.append(Verdict(entry, status, tuple(blockers), marking.chain(entry.key)))
    return verdicts


class _Marking:
    """`free` shrinks as holds come into force. A key that was never in it stays by definition."""

    def __init__(self, free: set[str]) -> None:
        self.free = free
        self.first_hold: dict[str, Hold] = {}
        self.blockers: dict[str, list[Hold]] = {}
        self._all = sorted(free)
        self._marked_at: dict[str, int] = {}
        self._dormant: dict[str, list[Hold]] = {}

    def add(self, holds: Iterable[Hold]) -> None:
        pending = deque(holds)
        while pending:
            choices = self._propagate(pending)
            # Any one target would do, so these wait until nothing else can keep one of them.
            for hold in [each for each in choices if self.free.issuperset(each.targets)]:
                pending += self._enforce(hold)

    def _propagate(self, pending: deque[Hold]) -> list[Hold]:
        choices = []
        while pending:
            hold = pending.popleft()
            awaited = next((key for key in hold.while_kept if key in self.free), None)
            if awaited is not None:
                self._dormant.setdefault(awaited, []).append(hold)
            elif len(hold.targets) > 1:
                choices.append(hold)
            else:
                pending += self._enforce(hold)
        return choices

    def _enforce(self, hold: Hold) -> list[Hold]:
        """Returns the holds that were waiting for one of its targets to be kept."""
        woken: list[Hold] = []
        for key in hold.targets or self._all:
            if key not in hold.while_kept:
                self.blockers.setdefault(key, []).append(hold)
            if key in self.free:
                self.free.remove(key)
                self.first_hold[key] = hold
                self._marked_at[key] = len(self._marked_at)
                woken += self._dormant.pop(key, ())
        return woken

    def chain(self, key: str) -> tuple[Hold, ...]:
        chain: list[Hold] = []
        current: str | None = key
        while current in self.first_hold:
            chain.append(hold := self.first_hold[current or ""])
            marked = [each for each in hold.while_kept if each in self._marked_at]
            current = max(marked, key=self._marked_at.__getitem__, default=None)
        return tuple(reversed(chain))
