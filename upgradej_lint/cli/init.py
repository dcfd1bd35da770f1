"""`ujlint init`."""

from __future__ import annotations

import os
import re
import shlex
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Final

import click

from upgradej_lint.cli import streams
from upgradej_lint.cli.status import Status
from upgradej_lint.reports.summary import counted
from upgradej_lint.reports.terminal import harmless
from upgradej_lint.workspace.config.keys import CONFIG_NAME
from upgradej_lint.workspace.disk.paths import shown_path
from upgradej_lint.workspace.errors import RunError, cause
from upgradej_lint.workspace.files.listings import git_root

if TYPE_CHECKING:
    from upgradej_lint.tasks.init.proposal import Proposal

_ROOTS_SHOWN: Final = 20
_HOOK: Final = """\
To check each commit, put this in .pre-commit-config.yaml and run `pre-commit install`:

repos:
  - repo: local
    hooks:
      - id: ujlint
        name: ujlint
        entry: ujlint check
        language: system
        types: [java]
        require_serial: true"""
_WORKFLOW: Final = """\
For GitHub code scanning, put this in .github/workflows/ujlint.yml, with the URL filled in:

on: [push, pull_request]
jobs:
  ujlint:
    runs-on: ubuntu-latest
    permissions:
      actions: read
      contents: read
      security-events: write
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.12"
      - run: pip install "git+<URL of ujlint's repository>"
      # With Maven or Gradle, run `ujlint sync{folder}` first, so that every dependency is there.
      - run: |
          ujlint check{folder} --format sarif --output ujlint.sarif
      - if: always() && hashFiles('ujlint.sarif') != ''
        uses: github/codeql-action/upload-sarif@v4
        with:
          sarif_file: ujlint.sarif"""


@click.command("init")
@click.argument(
    "folder",
    metavar="[DIR]",
    default=".",
    type=click.Path(exists=True, file_okay=False, resolve_path=True, path_type=Path),
)
@click.option("--dry-run", is_flag=True, help="Print what was found, and write nothing.")
def command(folder: Path, dry_run: bool) -> int:
    """Write ujlint.toml for a Maven, Gradle or plain project.

    It also prints a pre-commit hook and a CI job. It runs no build and overwrites nothing.

    \b
    Example:
      ujlint init
    """
    from upgradej_lint.tasks.init.proposal import propose

    path = folder / CONFIG_NAME
    if not dry_run and os.path.lexists(path):
        raise RunError(
            f"{shown_path(path)} already exists, and init overwrites nothing; "
            "--dry-run shows what it would write"
        )
    proposal = propose(folder)
    for line in proposal.dependencies.passed_over():
        streams.warning(line)
    if not proposal.source_roots:
        streams.warning(f"no Java files in {shown_path(folder)}")
    if dry_run:
        outcome = f"Would write {shown_path(path)}:\n\n{proposal.config().rstrip()}"
    else:
        _create(path, proposal.config())
        outcome = f"Wrote {shown_path(path)}."
    found = "\n".join(map(harmless, _findings(proposal)))
    lines = "\n\n".join((found, outcome, *_snippets(folder))).split("\n")
    streams.result("".join(f"{harmless(line)}\n" for line in lines))
    return Status.CLEAN


def _create(path: Path, text: str) -> None:
    try:
        with path.open("x", encoding="utf-8") as file:
            file.write(text)
    except OSError as error:
        raise RunError(f"cannot write {shown_path(path)}: {cause(error)}") from error


def _findings(proposal: Proposal) -> Iterator[str]:
    builds = [f"{each.tool}, {counted(len(each.modules), 'module')}" for each in proposal.builds]
    yield f"Layout: {'; '.join(builds) or 'plain'}"
    stated = ", ".join(map(str, sorted(filter(None, proposal.releases))))
    aside = f" (the build states {stated})" if stated not in ("", str(proposal.release)) else ""
    unset = "each module's own" if stated else "not stated, so the newest"
    yield f"Java release: {proposal.release or unset}{aside}"
    yield f"Source roots: {len(proposal.source_roots):,}"
    yield from (f"  {root}" for root in proposal.source_roots[:_ROOTS_SHOWN])
    if more := len(proposal.source_roots[_ROOTS_SHOWN:]):
        yield f"  and {more:,} more"
    yield from (f"Excluded as resources: {folder}" for folder in proposal.templates)
    if proposal.builds:
        jars, missing = proposal.dependencies.jars, proposal.dependencies.missing
        yield f"Dependencies: {len(jars):,} in the local caches, {len(missing):,} missing"
        yield from (f"  {label}" for label in missing)


def _snippets(folder: Path) -> tuple[str, str]:
    """Both run at the top of the repository, which may be above the project."""
    inner = folder.relative_to(git_root(folder) or folder).as_posix()
    if inner == ".":
        return _HOOK, _WORKFLOW.format(folder="")
    pattern = f"^{re.escape(inner)}/".replace("'", "''")
    hook = f"{_HOOK}\n        files: '{pattern}'"
    return hook, _WORKFLOW.format(folder=" " + shlex.quote(f"./{inner}"))
