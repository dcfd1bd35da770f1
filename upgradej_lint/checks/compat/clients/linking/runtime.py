"""A client's old class files together with the new version."""

from collections.abc import Callable, Collection, Iterable

from upgradej_lint.checks.compat.api.sides import Side
from upgradej_lint.checks.compat.clients.linking.calls import Call, dotted
from upgradej_lint.checks.compat.clients.linking.descriptors import Descriptor, are_same
from upgradej_lint.semantics.model.class_symbols import ClassSymbol


class Runtime:
    """`calls` gives those of one name that the client or the new version makes."""

    def __init__(
        self,
        new: Side,
        is_client: Callable[[ClassSymbol], bool],
        calls: Callable[[str], Iterable[Call]],
    ) -> None:
        self._new, self.is_client, self._find_calls = new, is_client, calls
        self._calls: dict[str, dict[str, set[Descriptor]]] = {}

    def now(self, was: ClassSymbol) -> ClassSymbol | None:
        """The class that its name means in the new program."""
        return self._new.program.class_named(was.qualified_name)

    def loaded(self, was: ClassSymbol) -> ClassSymbol | None:
        """A client's class stays as it was compiled."""
        return was if self.is_client(was) else self.now(was)

    def lineage(self, loaded: ClassSymbol) -> list[ClassSymbol]:
        """It and its supertypes, with the classes in order from the lowest."""
        if not self.is_client(loaded):
            return [each.symbol for each in loaded.ancestors.values()]
        parents = (getattr(each, "symbol", None) for each in loaded.supertypes)
        above = (self.loaded(each) for each in parents if isinstance(each, ClassSymbol))
        found = [loaded, *(each for parent in above if parent for each in self.lineage(parent))]
        return list({each.key: each for each in found}.values())

    def is_foreign(self, symbol: ClassSymbol) -> bool:
        """Whether it is of the JDK or the classpath, whose code is not read."""
        top = symbol.outermost
        is_own = isinstance(top, ClassSymbol) and self._new.declares(top.qualified_name)
        return not is_own and not self.is_client(symbol)

    def is_called(
        self, name: str, descriptor: Descriptor, through: Collection[ClassSymbol]
    ) -> bool:
        if name not in self._calls:
            found: dict[str, set[Descriptor]] = {}
            for call in self._find_calls(name):
                found.setdefault(call.through, set()).add(call.descriptor)
            self._calls[name] = found
        calls = self._calls[name]
        return "" in calls or any(
            are_same(descriptor, each)
            for owner in through
            for each in calls.get(dotted(owner.qualified_name), ())
        )
