"""The synthetic methods that Kotlin clients call, such as those that fill in default arguments."""

from collections.abc import Iterator

from upgradej_lint.checks.compat.api.changes import Change, breaking
from upgradej_lint.checks.compat.api.class_files import compiled_kotlin
from upgradej_lint.checks.compat.api.pairs import Pair
from upgradej_lint.checks.compat.criteria.linking import linked_method
from upgradej_lint.checks.compat.rules.method_removed import defaults_removed, method_removed


def entry_changes(pair: Pair, explained: list[Change]) -> Iterator[Change]:
    """`explained` are the changes to declared methods, whose defaults go with them."""
    was = compiled_kotlin(pair.old)
    if was is None or was.kotlin is None:
        return
    symbols = {id(info): symbol for symbol, info in was.members.items()}
    for old in was.synthetic:
        info = was.members[old]
        if not was.kotlin.is_entry(info) or linked_method(pair.new, old):
            continue
        target = symbols.get(id(was.kotlin.target(info)))
        is_copied = was.kotlin.is_inline(info)
        if target is None:
            if pair.before.offers(pair.old, old):
                yield method_removed(pair, old, breaking(binary=not is_copied, source=True))
        elif pair.before.offers(pair.old, target) and not any(
            each.old is target and "binary" in each.breaks for each in explained
        ):
            yield defaults_removed(pair, old, target, breaking(binary=not is_copied, source=True))
