from collections.abc import Collection, Iterator, Sequence

from upgradej_lint.checks.compat.api.modules import Module
from upgradej_lint.engine.findings import Finding, Level, Rule
from upgradej_lint.syntax import tree

MODULE_DIRECTIVE_REMOVED = Rule(
    "module-directive-removed",
    "compat",
    Level.WARNING,
    "A module opens, provides or shares less than it did",
)


def directives_removed(old: Module, new: Module, own: Collection[str]) -> Iterator[Finding]:
    """JLS 7.7.2 and 7.7.4. The modules in `own` are released with it, so they are no clients."""
    rule = MODULE_DIRECTIVE_REMOVED
    for loss, directive in () if new.is_automatic else _losses(old, new, own):
        message, help = f"the module `{new.name}` {loss}", f"keep `{directive}`"
        yield Finding(rule.id, rule.level, new.span, message, help=help, breaks=())


def _losses(old: Module, new: Module, own: Collection[str]) -> Iterator[tuple[str, str]]:
    was, now = old.decl, new.decl
    if was.is_open and not now.is_open:
        yield "is no longer open to reflection", "open module"
    exported = [*now.qualified_exports, *(tree.Grant(0, 0, each) for each in now.exports)]
    for verb, grants, kept in [
        ("opens", () if now.is_open else was.opens, now.opens),
        ("exports", was.qualified_exports, exported),
    ]:
        for grant in grants:
            for module in _refused(grant, kept):
                directive = f"{verb} {grant.package}{f' to {module}' if module else ''};"
                whom = f"`{module}`" if module else "every module"
                if module not in own:
                    yield f"no longer {verb} `{grant.package}` to {whom}", directive
    for service in sorted(old.provided):
        if not any(_may_be_same(service, each) for each in new.provided):
            yield f"no longer provides `{service}`", f"provides {service} with ...;"


def _refused(grant: tree.Grant, kept: Sequence[tree.Grant]) -> list[str]:
    """The modules that have lost it, with "" for all of them."""
    now = next((each for each in kept if each.package == grant.package), None)
    if now and not now.modules:
        return []
    return [each for each in grant.modules or [""] if not now or each not in now.modules]


def _may_be_same(one: str, other: str) -> bool:
    """A name that could not be resolved may lack its package."""
    return f".{one}".endswith(f".{other}") or f".{other}".endswith(f".{one}")
