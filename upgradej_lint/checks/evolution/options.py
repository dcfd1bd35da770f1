"""The `[waitset]` table of `ujlint.toml`."""

from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class WaitSetOptions:
    """`holds_nothing` are patterns for the files, other than Java sources, that use no code."""

    holds_nothing: tuple[str, ...] = ()
