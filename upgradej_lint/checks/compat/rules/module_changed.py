from upgradej_lint.checks.compat.api.changes import BOTH
from upgradej_lint.checks.compat.api.modules import Module
from upgradej_lint.engine.findings import Finding, Level, Rule
from upgradej_lint.syntax.span import Span

MODULE_CHANGED = Rule(
    "module-changed", "compat", Level.ERROR, "Requiring a module no longer gives what it did"
)


def module_gone(old: Module, new: Module | None) -> Finding:
    """JLS 13.3. `new` is the module that has its packages now."""
    if new and new.is_named:
        message = f"the module `{old.name}` is now called `{new.name}`"
    else:
        message = f"the module `{old.name}` is no longer declared"
    return _broken((new or old).span, message, "keep the name, which clients have in `requires`")


def requires_lost(new: Module, required: str) -> Finding:
    """JLS 7.7.1: a client that relied on it can neither name nor access that module's classes."""
    message = f"a module that requires `{new.name}` no longer reads `{required}`"
    return _broken(new.span, message, f"keep `requires transitive {required};`")


def package_moved(new: Module, package: str, holder: Module) -> Finding:
    message = f"the package `{package}` has moved from the module `{new.name}` to `{holder.name}`"
    return _broken(new.span, message, f"add `requires transitive {holder.name};`")


def _broken(span: Span, message: str, help: str) -> Finding:
    return Finding(MODULE_CHANGED.id, MODULE_CHANGED.level, span, message, help=help, breaks=BOTH)
