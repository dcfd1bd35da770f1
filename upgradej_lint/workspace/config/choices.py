"""Checks of the values that flags and `ujlint.toml` share. Each may raise `ValueError`."""

import codecs
from collections.abc import Collection


def nearest(word: str, choices: Collection[str]) -> str | None:
    """The choice that `word` is most likely a slip for."""
    from difflib import get_close_matches

    by_lower_case = {choice.lower(): choice for choice in choices}
    matches = get_close_matches(word.lower(), by_lower_case, n=1)
    return by_lower_case[matches[0]] if matches else None


def suggestion(word: str, choices: Collection[str]) -> str:
    if choice := nearest(word, choices):
        return f"did you mean `{choice}`?"
    return "choose from " + ", ".join(f"`{choice}`" for choice in choices)


def one_of(choices: Collection[str], word: str) -> str:
    if word not in choices:
        raise ValueError(f"`{word}` is not a valid value; {suggestion(word, choices)}")
    return word


def java_release(release: int) -> int:
    from upgradej_lint.readers.jdk_index import NEWEST_RELEASE, OLDEST_RELEASE

    if not OLDEST_RELEASE <= release <= NEWEST_RELEASE:
        raise ValueError(
            f"{release} is not a Java release from {OLDEST_RELEASE} to {NEWEST_RELEASE}"
        )
    return release


def text_encoding(name: str) -> str:
    try:
        # Unlike a lookup, this refuses the codecs that are not for text, such as base64.
        "a".encode(name)
    except (LookupError, ValueError):
        from encodings.aliases import aliases

        known = {"windows-1252", "iso-8859-1", *(n.replace("_", "-") for n in aliases.values())}
        other = nearest(name, known - {name})
        hint = f"did you mean `{other}`?" if other else "name one such as `utf-8` or `windows-1252`"
        raise ValueError(f"`{name}` is not a text encoding; {hint}") from None
    return codecs.lookup(name).name
