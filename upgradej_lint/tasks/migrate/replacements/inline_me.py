"""The replacement that Error Prone's `@InlineMe` gives."""

from typing import Final

from upgradej_lint.editing.tokens import Splice, spliced, tokens_between
from upgradej_lint.semantics.model.annotations import element_constants
from upgradej_lint.semantics.model.member_symbols import MethodSymbol
from upgradej_lint.semantics.program.program import Program
from upgradej_lint.tasks.migrate.inlining.templates import LeftError, Origin, Template
from upgradej_lint.tasks.migrate.replacements.expressions import template_of
from upgradej_lint.tasks.migrate.replacements.libraries import Libraries

# As for Error Prone, any annotation of this name will do, so a library need not depend on it.
_NAME: Final = "InlineMe"


def inline_me_of(method: MethodSymbol, program: Program) -> Template | None:
    """Raises `LeftError`."""
    annotation = next((each for each in method.decl.annotations if each.type.name == _NAME), None)
    if annotation is None:
        return None

    def strings(element: str) -> list[str]:
        values = element_constants(annotation, element, method.outside)
        return [each for each in values if isinstance(each, str)]

    if not (texts := strings("replacement")):
        return None
    names = program.derived(Libraries).parameter_names(method)
    if names is None:
        raise LeftError("its jar does not say which parameter `@InlineMe` means by which name")
    imported = {
        each.rpartition(".")[2]: each for each in strings("imports") + strings("staticImports")
    }
    code = texts[0].strip().removesuffix(";").encode()
    splices, previous = [], b""
    for token in tokens_between(code, 0, len(code)):
        word = token.text.decode(errors="replace")
        is_variable = word in names and not code[token.end :].lstrip().startswith(b"(")
        if word in imported and not is_variable and previous not in (b".", b":"):
            splices.append(Splice(token.start, token.end, imported[word]))
        # One colon belongs to a conditional, and two to a method reference.
        previous = b"" if token.text == b":" != code[token.start - 1 : token.start] else token.text
    return template_of(method, spliced(code, splices).decode(), names, Origin.INLINE_ME, program)
