"""`ujlint explain`."""

import click

from upgradej_lint.cli import streams
from upgradej_lint.cli.shared_options import plugin_option
from upgradej_lint.cli.status import Status
from upgradej_lint.cli.values import rule_ids
from upgradej_lint.engine.pages import page_of
from upgradej_lint.engine.registry import UnknownRuleError
from upgradej_lint.running.plugins.loading import plugin_names, registry_with
from upgradej_lint.workspace.errors import RunError


@click.command("explain")
@click.argument("name", metavar="RULE", shell_complete=rule_ids)
@plugin_option
def command(name: str, plugins: tuple[str, ...]) -> int:
    """Say what a rule finds, why, and what to write instead.

    The name of a family explains each of its rules.

    \b
    Example:
      ujlint explain deprecated-use
    """
    registry = registry_with(plugin_names(plugins))
    try:
        ids = sorted(registry.expand(name))
    except UnknownRuleError as error:
        raise RunError(str(error)) from error
    markdown = "\n".join(page_of(registry.rules[rule_id]).markdown for rule_id in ids)
    streams.result(_typeset(markdown) if streams.wants_colour() else markdown)
    return Status.CLEAN


def _typeset(markdown: str) -> str:
    from rich.console import Console
    from rich.markdown import Markdown

    console = Console(force_terminal=True)
    with console.capture() as capture:
        console.print(Markdown(markdown, code_theme="ansi_dark"), width=min(console.width, 100))
    return capture.get()
