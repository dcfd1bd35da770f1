"""The types of flags' values, which name the nearest right value when they refuse one."""

from collections.abc import Callable
from typing import Any

import click

from upgradej_lint.workspace.config.choices import one_of

Callback = Callable[[click.Context, click.Parameter, Any], Any]


def checked_by(check: Callable[[Any], object]) -> Callback:
    """An option's callback from a function that returns the value or raises `ValueError`."""

    def callback(_context: click.Context, _parameter: click.Parameter, value: Any) -> object:
        try:
            return None if value is None else check(value)
        except ValueError as error:
            raise click.BadParameter(str(error)) from error

    return callback


def rule_ids(_context: click.Context, _parameter: click.Parameter, typed: str) -> list[str]:
    """Completes the last of a list of rules and families."""
    from upgradej_lint.checks import built_in

    earlier, comma, last = typed.rpartition(",")
    names = {*built_in().family_of, *built_in().families}
    return [earlier + comma + name for name in sorted(names) if name.startswith(last)]


class Choice(click.Choice[str]):
    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> str:
        try:
            return one_of(self.choices, value)
        except ValueError as error:
            self.fail(str(error), param, ctx)
