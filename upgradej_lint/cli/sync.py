"""`ujlint sync`."""

import shlex
import sys
from pathlib import Path

import click

from upgradej_lint.cli import streams
from upgradej_lint.cli.project_options import cache_dir_option
from upgradej_lint.cli.status import Status
from upgradej_lint.cli.values import Choice
from upgradej_lint.reports.summary import counted
from upgradej_lint.reports.terminal import harmless
from upgradej_lint.workspace.builds.answers import Answer, Answers
from upgradej_lint.workspace.disk.paths import shown_path
from upgradej_lint.workspace.disk.store import default_folder
from upgradej_lint.workspace.errors import RunError


class _WithBuildArguments(click.Command):
    """Click would take the first word after `--` for DIR."""

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        end = args.index("--") if "--" in args else len(args)
        rest = super().parse_args(ctx, args[:end])
        ctx.params["arguments"] = args[end + 1 :]
        return rest


@click.command("sync", cls=_WithBuildArguments)
@click.argument(
    "folder",
    metavar="[DIR] [-- ARGUMENT...]",
    default=".",
    type=click.Path(exists=True, file_okay=False, resolve_path=True, path_type=Path),
)
@click.option("--tool", type=Choice(("maven", "gradle")), help="For a project that has both.")
@click.option("--forget", is_flag=True, help="Drop the kept answer, and run nothing.")
@cache_dir_option
def command(
    folder: Path, tool: str | None, forget: bool, cache_dir: Path | None, arguments: list[str]
) -> int:
    """Run Maven or Gradle to learn each module's sources and classpath.

    This runs the project's build, and so its code, and may download. Later runs use the answer.
    What follows -- goes to the build tool.

    \b
    Example:
      ujlint sync backend -- --offline -Pall
    """
    from upgradej_lint.tasks.sync.processes import BuildError
    from upgradej_lint.tasks.sync.run import jobs_in

    cache = cache_dir or default_folder()
    if not cache:
        raise RunError("there is no cache folder to keep the answer in; name one with --cache-dir")
    answers = Answers(cache)
    if forget:
        streams.result(f"Forgot {counted(answers.forget(folder), 'build')}.\n")
        return Status.CLEAN
    # A build can take minutes, so whoever waits for it sees it go.
    is_watched = bool(sys.stderr) and sys.stderr.isatty()
    for job in jobs_in(folder, tool):
        shown = shlex.join([*job.launcher(), *arguments])
        streams.remark(
            f"Running {job.tool} in {shown_path(job.folder)} ({shown}). "
            "It runs the project's build code, compiles, and may download."
        )
        try:
            answer = job.run(arguments, streams.remark if is_watched else lambda _: None)
        except BuildError as error:
            for line in error.lines:
                streams.remark(line)
            raise RunError(f"{error}; any earlier answer is kept") from error
        answers.keep(answer)
        streams.result(harmless(_summary(answer)) + "\n")
    return Status.CLEAN


def _summary(answer: Answer) -> str:
    used = [each for each in answer.sets if any(Path(root).is_dir() for root in each.roots)]
    jars = {jar for each in answer.sets for jar in each.classpath}
    return (
        f"Synced {shown_path(answer.folder)}: {counted(len(used), 'source set')}, "
        f"{counted(len(jars), 'jar')}, {counted(len(answer.generated), 'generated root')}."
    )
