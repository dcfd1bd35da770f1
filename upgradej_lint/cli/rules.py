"""`ujlint rules`."""

import click

from upgradej_lint.cli import streams
from upgradej_lint.cli.shared_options import plugin_option
from upgradej_lint.cli.status import Status
from upgradej_lint.running.plugins.loading import plugin_names, registry_with


@click.command("rules")
@plugin_option
def command(plugins: tuple[str, ...]) -> int:
    """List every rule with its family and level.

    \b
    Example:
      ujlint rules | grep ownership
    """
    registry = registry_with(plugin_names(plugins))
    rules = sorted(registry.rules.values(), key=lambda rule: (rule.family, rule.id))
    id_width = max(len(rule.id) for rule in rules)
    family_width = max(len(rule.family) for rule in rules)
    rows = (
        f"{rule.id:{id_width}}  {rule.family:{family_width}}  {rule.level:7}  {rule.summary}\n"
        for rule in rules
    )
    streams.result("".join(rows))
    return Status.CLEAN
