"""The choice between the two front ends."""

from functools import cache
from typing import Final

from upgradej_lint.readers.front_end import DEFAULT_PARSER, FrontEnd

PARSERS: Final = (DEFAULT_PARSER, "javalang")


@cache
def front_end(name: str = DEFAULT_PARSER) -> FrontEnd:
    """Imports only the parser that is asked for."""
    if name == "javalang":
        from upgradej_lint.readers.javalang_reader import JavalangFrontEnd

        return JavalangFrontEnd()
    from upgradej_lint.readers.treesitter import TreeSitterFrontEnd

    return TreeSitterFrontEnd()
