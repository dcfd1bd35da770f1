"""The declarations that `--only` can name."""

from collections.abc import Iterator
from difflib import get_close_matches

from upgradej_lint.workspace.errors import RunError


def names_of(symbol: str, package: str) -> Iterator[str]:
    """The symbol, with and without parameters, and the classes around it."""
    yield symbol
    yield symbol.partition("(")[0]
    name = symbol.partition("#")[0]
    while len(name) > len(package):
        yield name
        name = name.rpartition(".")[0]


def normalized(symbol: str) -> str:
    return "".join(symbol.split()).replace("...", "[]")


def resolved(symbol: str, known: set[str], kind: str) -> str:
    """The package may be left out where that leaves no doubt. `kind` says what `known` are."""
    name = normalized(symbol)
    if name in known:
        return name
    matches = sorted(each for each in known if each.endswith(f".{name}"))
    if len(matches) == 1:
        return matches[0]
    if matches:
        raise RunError(f"--only `{symbol}` could mean `{matches[0]}` or `{matches[1]}`")
    nearest = get_close_matches(name, sorted(known), n=1, cutoff=0)
    advice = f"; the nearest is `{nearest[0]}`" if nearest else ""
    raise RunError(f"--only `{symbol}` names nothing {kind}{advice}")
