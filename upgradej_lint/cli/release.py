"""`ujlint release`."""

import click

from upgradej_lint.checks import built_in
from upgradej_lint.cli import streams
from upgradej_lint.cli.project_options import ProjectOptions, Selection, project_options
from upgradej_lint.cli.reporting import Part, publish
from upgradej_lint.cli.status import Status
from upgradej_lint.reports.summary import counted
from upgradej_lint.reports.terminal import harmless
from upgradej_lint.tasks.release.release import release
from upgradej_lint.workspace.disk.paths import shown_path


@click.command("release")
@project_options
def command(options: ProjectOptions) -> int:
    """Record today's versions in ujlint.lock, after which their code may not change.

    \b
    Example:
      ujlint release && git add ujlint.lock
    """
    project, settings, file = options.load_with_lock(built_in(), Selection())
    done = release(project, settings, file)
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
    if done.rows:
        streams.remark(f"Released {counted(len(done.rows), 'version')} in {shown_path(file.path)}.")
    else:
        streams.remark("Nothing to release: the paths have no `@version` that is not in the lock.")
    return Status.CLEAN
