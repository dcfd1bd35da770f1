"""The sentences of the summary that say what was not compared."""

from collections.abc import Collection, Sequence
from typing import Final

from upgradej_lint.checks.compat.clients.blame import Reported
from upgradej_lint.checks.compat.rules.not_compared import NOT_COMPARED

_SHOWN: Final = 3


def listed(names: Collection[str]) -> str:
    more = f" and {len(names) - _SHOWN:,} more" if len(names) > _SHOWN else ""
    return ", ".join(sorted(names)[:_SHOWN]) + more


def gap_sentences(changes: Sequence[Reported], skipped: set[str]) -> list[str]:
    """They are said even if `not-compared` is off or suppressed, as the bump depends on them."""
    unsure = [each for each in changes if each.finding.rule == NOT_COMPARED.id]
    gaps = {
        "Not compared, because a file could not be read": skipped,
        "Not compared in full, because a supertype or what Lombok adds is not known": {
            each.through for each in unsure if each.through
        },
    }
    return [f"{reason}: {listed(names)}." for reason, names in gaps.items() if names] + [
        f"Not compared: {each.finding.message}." for each in unsure if not each.through
    ]
