"""What the methods for a field are called, under `@Accessors` and the config."""

from dataclasses import dataclass
from typing import Self

from upgradej_lint.readers.lombok.config import is_set
from upgradej_lint.readers.lombok.draft import Draft
from upgradej_lint.syntax import tree


@dataclass(frozen=True, slots=True)
class Naming:
    """`base` is the field's name less its prefix; None if it lacks the prefix that it needs."""

    base: str | None
    is_boolean: bool
    is_fluent: bool
    is_chained: bool
    is_final: bool
    has_is_prefix: bool
    follows_beans: bool

    @classmethod
    def of(cls, field: tree.FieldDecl, draft: Draft) -> Self:
        """Each option comes from the nearest `@Accessors` that sets it."""
        places = draft.on_member(field), draft.on, draft.around
        written, config = [on["Accessors"] for on in places if "Accessors" in on], draft.config

        def option(name: str, default: bool = False) -> bool:
            default = is_set(config, f"accessors.{name.lower()}", default)
            return next((each.flag(name) for each in written if each.has(name)), default)

        configured = config["accessors.prefix"].split("\n") if "accessors.prefix" in config else []
        prefixes = next(
            (each.texts("prefix") for each in written if each.has("prefix")), configured
        )
        return cls(
            _without_prefix(field.name, prefixes),
            isinstance(field.type, tree.PrimitiveTypeRef) and field.type.name == "boolean",
            option("fluent"),
            option("chain", option("fluent")),
            option("makeFinal"),
            not is_set(config, "getter.noisprefix"),
            config.get("accessors.capitalization", "").lower() == "beanspec",
        )

    def getters(self) -> list[str]:
        """The name to generate, and then those that also count as having one."""
        if self.is_boolean and self.has_is_prefix:
            return self._names("is") + self._names("get")
        return self._names("get")

    def setters(self) -> list[str]:
        return self._names("set")

    def withers(self) -> list[str]:
        return self._names("with", is_always_prefixed=True)

    def prefixed(self, prefix: str, name: str) -> str:
        keeps_case = self.follows_beans and name[1:2].isupper()
        return prefix + (name if keeps_case or not prefix else name[:1].upper() + name[1:])

    def _names(self, prefix: str, *, is_always_prefixed: bool = False) -> list[str]:
        base = self.base
        if base is None:
            return []
        if self.is_fluent and not is_always_prefixed:
            return [base]
        says_is = base.startswith("is") and len(base) > 2 and not base[2].islower()
        if self.is_boolean and self.has_is_prefix and says_is:
            return [prefix + base[2:], self.prefixed(prefix, base)]
        return [self.prefixed(prefix, base)]


def _without_prefix(name: str, prefixes: list[str]) -> str | None:
    """After a prefix that ends in a letter, the name must start anew: `mSize`, not `mode`."""
    for prefix in prefixes:
        rest = name.removeprefix(prefix)
        if not prefix:
            return name
        if rest and rest != name and not (prefix[-1].isalpha() and rest[0].islower()):
            return rest[0].lower() + rest[1:]
    return None if prefixes else name
