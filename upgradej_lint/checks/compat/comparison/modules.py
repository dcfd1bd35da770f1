"""Changes to module declarations (JLS 13.3). A package that is not exported loses its types."""

from collections.abc import Callable, Iterator

from upgradej_lint.checks.compat.api.modules import Module, Modules
from upgradej_lint.checks.compat.rules.module_changed import (
    module_gone,
    package_moved,
    requires_lost,
)
from upgradej_lint.checks.compat.rules.module_directive_removed import directives_removed
from upgradej_lint.checks.compat.rules.not_compared import left_out
from upgradej_lint.engine.findings import Finding


def module_changes(
    before: Modules, after: Modules, is_api: Callable[[str], bool], is_kept: Callable[[str], bool]
) -> Iterator[Finding]:
    """A package `is_api` in OLD, and `is_kept` if NEW has it, in a module or in none."""
    for old in before.own.values():
        packages = list(filter(is_api, old.decl.exports))
        if not old.is_named or (old.decl.exports and not packages):
            continue
        if new := after.own.get(old.name):
            yield from _readability(before, after, old, new)
            yield from _moves(after, new, packages)
            yield from directives_removed(old, new, before.own.keys())
        elif holder := next(filter(None, map(after.exporter, packages)), None):
            yield module_gone(old, holder)
        elif not packages:
            yield module_gone(old, None)
        elif not old.is_automatic and any(map(is_kept, packages)):
            message = f"the new version does not declare the module `{old.name}`, but its build may"
            yield left_out(old.span, message, "compare the two jars")


def _readability(before: Modules, after: Modules, old: Module, new: Module) -> Iterator[Finding]:
    read, packages = after.read_through(new.name), after.packages_through(new.name)
    for name in old.decl.requires_transitive:
        had = before.packages_through(name)
        if name in read or name == "java.base" or (had and had <= packages):
            continue
        if other := next((each for each, decl in read.items() if decl is None), None):
            message = f"`{new.name}` no longer passes on `{name}`, unless `{other}` does"
            yield left_out(new.span, message, f"supply `{other}` with `--classpath`")
        else:
            yield requires_lost(new, name)


def _moves(after: Modules, new: Module, packages: list[str]) -> Iterator[Finding]:
    read = after.packages_through(new.name)
    for package in packages:
        holder = None if package in read else after.exporter(package)
        if holder and not (holder.is_automatic and new.is_automatic):
            yield package_moved(new, package, holder)
