"""From what the user calls a side to that side, its version and the releases before it."""

from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING

from upgradej_lint.lazy import lazy
from upgradej_lint.syntax.span import Span
from upgradej_lint.tasks.compat.arguments import (
    Argument,
    Jars,
    Ref,
    coordinates,
    existing,
    listed_jars,
    ref_named,
)
from upgradej_lint.tasks.compat.gate import Numbers
from upgradej_lint.tasks.compat.releases.artifacts import LATEST
from upgradej_lint.tasks.compat.releases.numbers import Release
from upgradej_lint.workspace.errors import RunError

if TYPE_CHECKING:
    from upgradej_lint.tasks.compat.published import Published


class Naming:
    """`project` is the folder that a ref or `latest` stands for."""

    def __init__(self, project: Path, git_root: Path | None, tell: Callable[[str], None]) -> None:
        self._project, self._git_root, self._tell = project, git_root, tell

    @lazy
    def _published(self) -> "Published":
        from upgradej_lint.tasks.compat.published import Published

        return Published(self._project, self._tell)

    def side(self, name: str, other: Path | None = None) -> Argument:
        """A path or a ref that is called `latest` wins. `other` is what it is compared with."""
        if path := existing(name):
            return path
        if artifacts := coordinates(name):
            return self._published.named(artifacts)
        try:
            return listed_jars(name) or ref_named(name, self._git_root)
        except RunError:
            if name != LATEST:
                raise
        return self._published.latest(other)

    def earlier(self, side: Argument, count: int) -> Argument | None:
        """The release that is `count` releases older. None if there were not so many."""
        from upgradej_lint.tasks.compat.history import tag_before

        if isinstance(side, Ref):
            return tag_before(side, count)
        if isinstance(side, Jars) and side.artifacts:
            return self._published.before(side, count)
        raise RunError("the releases before OLD are not known; name the first with --earliest")

    def numbers(
        self,
        sides: tuple[Argument, Argument],
        given: tuple[Release | None, Release | None],
        fallback: str,
    ) -> Numbers:
        """`fallback` is the place of a version that no build file states."""
        from upgradej_lint.tasks.compat.history import version_of

        releases, place = [], Span(fallback, 1, 1, 1, 1)
        for name, side, own in zip(("old", "new"), sides, given, strict=True):
            declared = None if own else version_of(side, self._project)
            if (release := own or (declared and declared.release)) is None:
                raise RunError(
                    f"{name.upper()} declares no version that can be read; "
                    f"give it with --{name}-version"
                )
            releases.append(release)
            if name == "new" and declared and declared.file:
                place = Span(declared.file, declared.line, 1, declared.line, 1)
        return Numbers(releases[0], releases[1], place)
