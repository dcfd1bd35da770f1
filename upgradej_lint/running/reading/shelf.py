"""What the programs of one project can share while its files are being edited."""

import os
from typing import Any

from upgradej_lint.readers.library import Library


class Shelf:
    """A worker starts with an empty one, since an open jar cannot be shared with a fork."""

    def __init__(self) -> None:
        self._libraries: dict[int, dict[tuple[str | None, int | None], Library]] = {}

    @property
    def libraries(self) -> dict[tuple[str | None, int | None], Library]:
        """By path and release."""
        return self._libraries.setdefault(os.getpid(), {})

    def __reduce__(self) -> tuple[Any, ...]:
        return Shelf, ()
