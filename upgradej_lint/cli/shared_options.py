"""Flags that several commands have, and what they do."""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any, TypeVar

import click
from msgspec import Struct

from upgradej_lint.cli import streams
from upgradej_lint.cli.values import Choice, checked_by, rule_ids
from upgradej_lint.engine.findings import Level
from upgradej_lint.workspace.config.choices import one_of
from upgradej_lint.workspace.disk.writing import write_atomically

Command = TypeVar("Command", bound=Callable[..., Any])


def report_file(path: Path) -> Path | None:
    if path.suffix == ".java":
        raise ValueError(f"{path} is a Java file, which a report would overwrite")
    return None if path == Path("-") else path


def format_option(formats: Sequence[str]) -> Callable[[Command], Command]:
    """The first of `formats` is the default."""
    return click.option(
        "--format",
        "format_name",
        type=Choice(formats),
        default=formats[0],
        show_default=True,
        help="The kind of report.",
    )


output_option = click.option(
    "--output",
    "-o",
    metavar="FILE",
    type=click.Path(path_type=Path, readable=False),
    callback=checked_by(report_file),
    help="Write the report to FILE instead of stdout.",
)


class Destination(Struct, frozen=True):
    """Where one report goes. No `file` means stdout."""

    format_name: str
    file: Path | None


def report_option(formats: Sequence[str]) -> Callable[[Command], Command]:
    def destination(value: str) -> Destination:
        format_name, _, name = value.partition(":")
        file = report_file(Path(name)) if name else None
        if file is None:
            raise ValueError(f"`{value}` is not FORMAT:FILE, such as `sarif:ujlint.sarif`")
        return Destination(one_of(formats, format_name), file)

    return click.option(
        "--report",
        "reports",
        metavar="FORMAT:FILE",
        multiple=True,
        callback=checked_by(lambda values: [destination(value) for value in values]),
        help="Also write this kind of report to FILE. May be repeated.",
    )


plugin_option = click.option(
    "--plugin",
    "plugins",
    metavar="MODULE|FILE.py",
    multiple=True,
    help="Load custom rules, besides those that are installed. May be repeated.",
)


def _rule_names(values: Sequence[str]) -> list[str]:
    names = [name for value in values for name in value.replace(",", " ").split()]
    if values and not names:
        raise ValueError("name at least one rule or family")
    return names


_SELECTION = (
    click.option(
        "--select",
        metavar="RULES",
        multiple=True,
        callback=checked_by(_rule_names),
        shell_complete=rule_ids,
        help="Run only these rules or families, separated by commas.",
    ),
    click.option(
        "--ignore",
        metavar="RULES",
        multiple=True,
        callback=checked_by(_rule_names),
        shell_complete=rule_ids,
        help="Do not run these rules or families.",
    ),
    click.option(
        "--fail-on",
        type=Choice([level.value for level in Level]),
        callback=checked_by(Level),
        help="The lowest level that makes the exit status 1.  [default: error]",
    ),
)


def selection_options(command: Command) -> Command:
    for option in reversed(_SELECTION):
        command = option(command)
    return command


with_tests_option = click.option(
    "--with-tests",
    "removes_tests",
    is_flag=True,
    help="Let the tests that use a declaration go with it.",
)
write_option = click.option(
    "--write", is_flag=True, help="Change the files instead of printing a diff."
)
only_option = click.option(
    "--only",
    metavar="SYMBOL",
    multiple=True,
    help="Only this member, or this class and what is in it. May be repeated.",
)
verify_option = click.option(
    "--verify",
    metavar="COMMAND",
    help="With --write, run COMMAND afterwards, and restore every file if it fails.",
)


def client_option(help: str) -> Callable[[Command], Command]:
    return click.option(
        "--client",
        "clients",
        metavar="DIR|JAR|FILE",
        multiple=True,
        type=click.Path(path_type=Path, readable=False),
        help=help,
    )


def deliver(text: str, output: Path | None) -> None:
    if output:
        write_atomically(output, text.encode(errors="backslashreplace"))
    else:
        streams.result(text)


def baseline_options(command: Command) -> Command:
    options = [
        click.option(
            "--baseline",
            "baseline_file",
            metavar="FILE",
            type=click.Path(path_type=Path, readable=False),
            help="Report only the findings that are not in FILE.",
        ),
        click.option(
            "--update-baseline", is_flag=True, help="Accept today's findings into the baseline."
        ),
        click.option(
            "--no-baseline", is_flag=True, help="Report what the baseline would hide, too."
        ),
    ]
    for option in reversed(options):
        command = option(command)
    return command
