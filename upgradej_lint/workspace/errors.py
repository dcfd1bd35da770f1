"""Why a run cannot go on, in words for the user."""

from __future__ import annotations

from typing import TYPE_CHECKING

from upgradej_lint.readers.library import InputError

if TYPE_CHECKING:
    pass


class RunError(InputError):
    """The run itself cannot go on. The message is one line that names the cause."""


def cause(error: OSError) -> str:
    return (error.strerror or str(error)).lower()
