"""Which breaks a release is held to account for."""

from enum import StrEnum


class Strictness(StrEnum):
    STRICT = "strict"
    CONVENTIONAL = "conventional"
    BINARY = "binary"

    def counts(self, breaks: tuple[str, ...] | None, *, is_contrived: bool = False) -> bool:
        """A source break `is_contrived` if libraries commonly make it in minor releases."""
        if not breaks or "binary" in breaks:
            return bool(breaks)
        return self is Strictness.STRICT or (self is Strictness.CONVENTIONAL and not is_contrived)
