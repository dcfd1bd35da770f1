"""The `[waitset]` table of `ujlint.toml`."""

from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class WaitSetOptions:
    """`holds_nothing` are patterns for the files that use no code, but for the project's Java."""

    holds_nothing: tuple[str, ...] = ()
