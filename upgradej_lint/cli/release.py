"""`ujlint release`."""

from pathlib import Path

import click

from upgradej_lint.checks import built_in
from upgradej_lint.cli import streams
from upgradej_lint.cli.project_options import ProjectOptions, Selection, project_options
from upgradej_lint.cli.reporting import Part, publish
from upgradej_lint.cli.status import Status
from upgradej_lint.reports.summary import counted
from upgradej_lint.reports.terminal import harmless
from upgradej_lint.tasks.release.release import release, settle
from upgradej_lint.tasks.release.retirement import retire
from upgradej_lint.workspace.disk.paths import shown_path
from upgradej_lint.workspace.lock.file import locked_apart


@click.command("release")
@click.option("--adopt", is_flag=True, help="First give each public class in the paths a @version.")
@click.option(
    "--retire",
    "retired",
    metavar="CLASS",
    multiple=True,
    help="Stop versioning a class, or accept that it is gone. May be repeated.",
)
@click.option("--settle", "settles", is_flag=True, help="Mend the lock after a merge.")
@project_options
def command(options: ProjectOptions, adopt: bool, retired: tuple[str, ...], settles: bool) -> int:
    """Record today's versions in ujlint.lock, after which their code may not change.

    \b
    Example:
      ujlint release && git add ujlint.lock
      ujlint release --adopt src/main/java
    """
    if adopt + bool(retired) + settles > 1:
        raise click.UsageError("give only one of --adopt, --retire and --settle")
    if settles:
        return _settle(options.lock_path(built_in()))
    project, settings, file = options.load_with_lock(built_in(), Selection())
    if retired:
        for each in retire(project, settings, file, retired):
            streams.result(harmless(f"{each.name} {each.number}, retired") + "\n")
        return Status.CLEAN
    apart = locked_apart(project)
    for name in map(shown_path, apart):
        streams.remark(
            f"{name} has a lock of its own, and is left out: run `ujlint release {name}`."
        )
    done = release(project, settings, file, apart=apart, adopts=adopt)
    if done.outcome.findings or done.outcome.failures:
        status = publish([Part(done.outcome, project, settings)], "text", None)
        streams.remark("Nothing was released.")
        return status
    for row in done.rows:
        name = f"{row.version.name} {row.version.number}"
        upgrades = "".join(f", {each.kind} {each.target}" for each in row.upgrades)
        upgrades += f", replaces {row.replaces}" if row.replaces else ""
        streams.result(harmless(name + upgrades) + "\n")
        if not row.signature.is_complete:
            streams.warning(
                f"{name} has members that cannot be seen (such as those of a supertype that "
                "is not on the classpath), so its upgrades will not be compared with it"
            )
    for finding in done.warnings:
        place = f"{shown_path(finding.span.path)}:{finding.span.line}"
        streams.warning(f"{place}: {finding.message} [{finding.rule}]")
    if done.lacks_annotations:
        streams.remark("javac now needs the annotations: `ujlint annotations DIR` writes them.")
    if done.rows:
        streams.remark(f"Released {counted(len(done.rows), 'version')} in {shown_path(file.path)}.")
    else:
        streams.remark("Nothing to release: the paths have no `@version` that is not in the lock.")
    return Status.CLEAN


def _settle(path: Path) -> int:
    contested = settle(path)
    if contested is None:
        streams.remark(f"Nothing to settle in {shown_path(path)}.")
        return Status.CLEAN
    for each in contested:
        streams.result(harmless(f"{each.name} {each.number}, released on both branches") + "\n")
    streams.remark(
        f"Settled {shown_path(path)}. Once the sources are merged, "
        "run `ujlint --fix` and `ujlint release`."
    )
    return Status.CLEAN
