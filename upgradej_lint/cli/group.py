"""`ujlint` itself: finds the command, runs it, and says in one line why it failed."""

from collections.abc import Sequence
from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING, Final

import click

from upgradej_lint import __version__
from upgradej_lint.cli import streams
from upgradej_lint.cli.status import Status
from upgradej_lint.readers.library import InputError

if TYPE_CHECKING:
    from click.shell_completion import CompletionItem

# Each is a module of this package that defines `command`.
COMMANDS: Final = (
    "check",
    "waitset",
    "migrate",
    "advance",
    "infer",
    "versions",
    "release",
    "compat",
    "rules",
    "explain",
    "annotations",
    "jars",
    "init",
    "sync",
    "server",
    "completion",
)
_HELP_FLAGS: Final = ("-h", "--help")


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in COMMANDS:
            return None
        command: click.Command = import_module(f"{__package__}.{cmd_name}").command
        return command

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        # While completing, no arguments means that the command is still being typed.
        is_named = (
            args[0] in (*COMMANDS, *_HELP_FLAGS, "--version") if args else ctx.resilient_parsing
        )
        return super().parse_args(ctx, args if is_named else ["check", *args])

    def shell_complete(self, ctx: click.Context, incomplete: str) -> "list[CompletionItem]":
        """The first word may also be a flag or a path of `check`."""
        from click.shell_completion import CompletionItem

        items = super().shell_complete(ctx, incomplete)
        if check := self.get_command(ctx, "check"):
            items += check.shell_complete(click.Context(check), incomplete)
        unique = {item.value: item for item in items}
        return list(unique.values()) or [CompletionItem(incomplete, type="file")]


@click.group(cls=_Commands, context_settings={"help_option_names": _HELP_FLAGS})
@click.version_option(__version__, message="ujlint %(version)s")
def _ujlint() -> None:
    """Change a Java class without breaking those who use it.

    With no command, ujlint runs `check`: `ujlint src` checks the Java files under src.
    """


def run(args: Sequence[str]) -> int:
    try:
        return int(_ujlint.main(args, prog_name="ujlint", standalone_mode=False))
    except click.Abort as abort:
        # Click wraps both Ctrl-C and an EOFError in this.
        if not isinstance(abort.__cause__, EOFError):
            raise KeyboardInterrupt from None
        streams.error(_internal_error(abort.__cause__))
    except click.ClickException as error:
        streams.error(error.format_message())
    except InputError as error:
        streams.error(str(error))
    except Exception as error:
        streams.error(_internal_error(error))
    return Status.FAILED


def _internal_error(error: BaseException) -> str:
    """Enough for a bug report, in place of a traceback."""
    import traceback

    frame = traceback.extract_tb(error.__traceback__)[-1]
    place = f"{Path(frame.filename).name}:{frame.lineno}"
    return f"internal error in ujlint {__version__} at {place}: {type(error).__name__}: {error}"
