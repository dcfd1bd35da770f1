"""Flags that several commands have, and what they do."""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any, TypeVar

import click

from upgradej_lint.cli import streams
from upgradej_lint.cli.values import Choice, checked_by
from upgradej_lint.project.files import write_atomically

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
