"""`ujlint server`."""

import os
import sys
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING

import click

from upgradej_lint.cli.project_options import ProjectOptions, Selection, project_flags
from upgradej_lint.cli.status import Status
from upgradej_lint.running.plugins.loading import plugin_names, registry_with
from upgradej_lint.running.settings import Settings
from upgradej_lint.workspace.project import Project

if TYPE_CHECKING:
    from upgradej_lint.server.roots import Roots


@click.command("server")
@click.option("--stdio", is_flag=True, hidden=True, help="Some clients pass this.")
@project_flags
def command(options: ProjectOptions, stdio: bool) -> int:
    """Run a language server on stdin and stdout.

    \b
    Example:
      ujlint server --classpath 'lib/*'
    """
    import multiprocessing

    from upgradej_lint.server.protocol import Editor

    # A fork would copy the locks that other threads hold.
    multiprocessing.set_start_method("spawn", force=True)
    # The protocol gets streams of its own, which no rule, worker or git can read or write.
    requests, responses = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    editor = Editor(partial(_load, options))
    editor.serve(requests, responses)
    sys.stderr.flush()
    # A survey may still be running, and its process ends with this one.
    os._exit(Status.CLEAN if editor.was_shut_down else Status.FINDINGS)


def _load(options: ProjectOptions, roots: "Roots") -> tuple[Project, Settings]:
    """Only installed plugins run, as a repository can name none."""
    plugins = plugin_names()
    rules = registry_with(plugins), Selection(plugins=plugins)
    groups = (
        replace(options, paths=(roots.outer,)).load_each(*rules) if roots.outer != roots.own else []
    )
    for each in groups:
        if each.project.root == roots.own:
            return each.project, each.settings
    return replace(options, paths=(roots.own,)).load(*rules)
