"""The `[upgrade]` table of `ujlint.toml`, which says what an unannotated type means."""

from collections.abc import Iterator
from typing import Final

from msgspec import Struct

from upgradej_lint.checks.upgrade.model.versions import Number

_SIGNS: Final = ("++", "+", "=")


class Default(Struct, frozen=True):
    """`3++`, `2.2+` or `2.1=`, as on the imports of the paper's section 5.1."""

    number: Number
    sign: str

    @classmethod
    def parse(cls, text: str) -> "Default | None":
        sign = next(filter(text.endswith, _SIGNS), "")
        number = Number.parse(text.removesuffix(sign))
        return cls(number, sign or "+") if number else None


class UpgradeOptions(Struct, frozen=True):
    """`defaults` maps a package, with those below it, to the text of a `Default`."""

    strict: bool = False
    defaults: dict[str, str] = {}

    def default_for(self, class_name: str) -> Default | None:
        """That of the nearest package around the class."""
        packages = {key.removesuffix(".*"): text for key, text in self.defaults.items()}
        around = [each for each in packages if class_name.startswith(f"{each}.")]
        return Default.parse(packages[max(around, key=len)]) if around else None

    def faults(self) -> Iterator[tuple[str, str]]:
        """The key of each malformed entry, and what is wrong with it."""
        for package, text in self.defaults.items():
            parts = package.removesuffix(".*").replace("$", "_").split(".")
            if not all(map(str.isidentifier, parts)):
                yield "defaults", f"`{package}` is not a package such as `com.acme`"
            elif Default.parse(text) is None:
                yield (
                    f"defaults.{package}",
                    f"`{text}` is not a version such as `2+`, `2=` or `2++`",
                )
