"""The words by which a local or anonymous class can come to inherit a marked method."""

from collections.abc import Callable, Iterator

from upgradej_lint.semantics.program import Program
from upgradej_lint.semantics.symbols import MethodSymbol


def heir_words(program: Program, mark: str, wanted: Callable[[MethodSymbol], bool]) -> set[str]:
    """Code that declares or inherits a `wanted` method of the sources or a jar spells one."""
    if len(program.libraries) > 1:
        # Besides the JDK there are jars, whose subtypes are not indexed: any class body may do.
        return {"{"}
    holders = program.with_subtype_names(
        owner.name
        for file in program.files_marked([mark])
        for owner in file.classes()
        if any(wanted(method) for methods in owner.methods.values() for method in methods)
    )
    return holders.union(program.spellings([mark]), _enum_constants(program, mark, holders))


def _enum_constants(program: Program, mark: str, enums: set[str]) -> Iterator[str]:
    """A constant's body extends its enum without naming it."""
    files = program.files_marked([mark]) + [
        file
        for file in program.files.values()
        if any(heir in enums for heir, _ in file.outline.extends)
    ]
    for owner in (owner for file in files for owner in file.classes() if owner.name in enums):
        yield from (name for name, field in owner.fields.items() if field.decl.is_enum_constant)
