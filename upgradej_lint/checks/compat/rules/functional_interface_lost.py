from collections.abc import Iterator

from upgradej_lint.checks.compat.api.changes import SOURCE, Change
from upgradej_lint.checks.compat.api.pairs import Pair
from upgradej_lint.checks.compat.api.surface import is_extensible, methods_of
from upgradej_lint.engine.findings import Level, Rule
from upgradej_lint.semantics.typing.functions import abstract_methods, functional_method

FUNCTIONAL_INTERFACE_LOST = Rule(
    "functional-interface-lost",
    "compat",
    Level.ERROR,
    "A lambda can no longer implement an interface",
)


def lambda_changes(pair: Pair, explained: list[Change]) -> Iterator[Change]:
    """JLS 9.8 and 15.27.3. A second abstract method is reported as an addition."""
    old = functional_method(pair.old) if is_extensible(pair.old) else None
    if old is None or old.type_parameters or pair.old.has_unknown_members:
        return
    if pair.new.has_unknown_members or pair.before.options.excludes(old):
        return
    if any(each.old is old and "source" in each.breaks for each in explained):
        return
    new = functional_method(pair.new)
    if not abstract_methods(pair.new):
        fault = "has no abstract method left"
    elif new and new.name == old.name and pair.new_header(new).variables:
        fault = "now has a generic method"
    else:
        return
    message = f"`{pair.old.label}` {fault}, so a lambda cannot implement it"
    help = f"keep `{old.label}` as it was"
    now = new or next(iter(methods_of(pair.new, old.name)), None)
    yield pair.change(FUNCTIONAL_INTERFACE_LOST, SOURCE, message, help, old, now)
