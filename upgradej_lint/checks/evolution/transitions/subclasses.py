"""The words by which a local or anonymous class can come to inherit a marked method."""

from upgradej_lint.scanning.marks import Reach
from upgradej_lint.semantics.program.program import Program
from upgradej_lint.syntax.names import NameKind


def subclass_words(program: Program, mark: str) -> set[str]:
    """Code that declares or inherits a marked method of the sources or a jar spells one."""
    if len(program.libraries) > 1:
        # Besides the JDK there are jars, whose subtypes are not indexed: any class body may do.
        return {"{"}
    spellings = program.spellings([mark])
    holders = {
        name
        for outline in (file.outline for file in program.files_marked([mark]))
        if any(
            each.kind is NameKind.METHOD and each.reach is not Reach.FILE
            for spelling in spellings
            for each in outline.marked.get(spelling, ())
        )
        for name in outline.classes + outline.member_classes
    }
    return program.with_subtype_names(holders - {"Object"}) | spellings
