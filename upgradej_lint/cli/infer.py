"""`ujlint infer`."""

from pathlib import Path
from typing import Final

import click

from upgradej_lint.checks import built_in
from upgradej_lint.checks.ownership.rules.near_miss import NEAR_MISS
from upgradej_lint.cli import streams
from upgradej_lint.cli.diffs import deliver_diff
from upgradej_lint.cli.project_options import ProjectOptions, Selection, project_options
from upgradej_lint.cli.reporting import Part, report_on
from upgradej_lint.cli.shared_options import deliver, output_option, verify_option, write_option
from upgradej_lint.cli.status import Status
from upgradej_lint.editing.changes import write_changes
from upgradej_lint.reports.inference import summary, warnings
from upgradej_lint.running.outcome import Outcome
from upgradej_lint.tasks.infer.plan import plan_inference

_FORMATS: Final = ("text", "concise", "json", "sarif")


@click.command("infer")
@write_option
@verify_option
@click.option("--signatures", is_flag=True, help="Add @Functional and @ReadOnly too.")
@click.option(
    "--format",
    "format_name",
    type=click.Choice(_FORMATS),
    help="Print the near misses like this, in place of the diff.",
)
@output_option
@project_options
def command(
    options: ProjectOptions,
    write: bool,
    verify: str | None,
    signatures: bool,
    format_name: str | None,
    output: Path | None,
) -> int:
    """Put @Rep on the private fields that never escape, and list those that nearly never do.

    \b
    Example:
      ujlint infer src/main/java --write
      ujlint infer --format sarif --output leaks.sarif
    """
    if verify is not None and not write:
        raise click.UsageError("--verify checks what was written, so it needs --write")
    project, settings = options.load(built_in(), Selection())
    plan = plan_inference(project, settings, with_signatures=signatures)
    if write:
        write_changes(plan.changes, plan.snapshot, project.root, verify)
    misses = plan.near_misses_once_written() if write else plan.near_misses
    part = Part(Outcome(tuple(misses), (NEAR_MISS,), plan.files), project, settings)
    if format_name or output:
        is_coloured = output is None and streams.wants_colour()
        deliver(report_on([part], is_coloured=is_coloured).render(format_name or "text"), output)
    else:
        if not write:
            deliver_diff(plan.changes, settings.encoding_of)
        for line in report_on([part], is_coloured=False).render("text").splitlines():
            streams.remark(line)
    streams.remark(summary(plan, is_written=write))
    for line in warnings(plan):
        streams.warning(line)
    return Status.CLEAN
