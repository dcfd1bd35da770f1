"""`ujlint rules`."""

import click

from upgradej_lint.checks import built_in
from upgradej_lint.cli import streams
from upgradej_lint.cli.status import Status


@click.command("rules")
def command() -> int:
    """List every rule with its family and level.

    \b
    Example:
      ujlint rules | grep ownership
    """
    rules = sorted(built_in().rules.values(), key=lambda rule: (rule.family, rule.id))
    id_width = max(len(rule.id) for rule in rules)
    family_width = max(len(rule.family) for rule in rules)
    rows = (
        f"{rule.id:{id_width}}  {rule.family:{family_width}}  {rule.level:7}  {rule.summary}\n"
        for rule in rules
    )
    streams.result("".join(rows))
    return Status.CLEAN
