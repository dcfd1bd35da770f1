"""`ujlint completion`."""

import click
from click.shell_completion import BashComplete, FishComplete, ZshComplete

from upgradej_lint.cli import streams
from upgradej_lint.cli.status import Status
from upgradej_lint.cli.values import Choice

_SHELLS = {shell.name: shell for shell in (BashComplete, ZshComplete, FishComplete)}


@click.command("completion")
@click.argument("shell", type=Choice(list(_SHELLS)))
@click.pass_context
def command(context: click.Context, shell: str) -> int:
    """Print the script that makes a shell complete ujlint's arguments.

    \b
    Example:
      ujlint completion bash > ~/.local/share/bash-completion/completions/ujlint
    """
    completion = _SHELLS[shell](context.find_root().command, {}, "ujlint", "_UJLINT_COMPLETE")
    streams.result(completion.source() + "\n")
    return Status.CLEAN
