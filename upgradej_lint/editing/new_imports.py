"""Where new imports go, so that the file's order and groups are kept."""

import os
import re
from collections.abc import Collection, Iterable, Sequence
from typing import Final

from upgradej_lint.editing.names import NewImport
from upgradej_lint.editing.tokens import Splice
from upgradej_lint.semantics.program.files import JavaFile
from upgradej_lint.syntax import tree

_PACKAGE: Final = re.compile(rb"\bpackage\b[^;]*;")
_REST_OF_LINE: Final = re.compile(rb"[ \t]*(?://[^\r\n]*)?(?=\r?\n)")


def import_splices(
    file: JavaFile, added: Iterable[NewImport], dropped: Collection[tree.Import] = ()
) -> list[Splice]:
    """With no text for those that are `dropped`. A new import takes the place of one if it can."""
    imports = [each for each in file.unit.imports if not each.is_module]
    gaps: dict[tuple[tree.Import | None, bool], list[str]] = {}
    apart: dict[bool, list[str]] = {}
    for new in sorted(added):
        line = f"import {'static ' * new.is_static}{new.name};"
        if alike := [each for each in imports if each.is_static == new.is_static]:
            gaps.setdefault(_neighbour(file, new, alike), []).append(line)
        else:
            apart.setdefault(new.is_static, []).append(line)
    splices = []
    for each in file.unit.imports:
        above, below = gaps.get((each, False), []), gaps.get((each, True), [])
        lines = [*above, *([] if each in dropped else [file.text(each)]), *below]
        rest = _REST_OF_LINE.match(file.source.code, each.end)
        if each not in dropped and rest:
            lines[len(above)] += rest[0].decode()
        text = "\n".join(lines)
        # A kind of import that the file did not have gets a group of its own; static ones lead.
        if each is file.unit.imports[0] and True in apart:
            text = "\n\n".join(filter(None, ["\n".join(apart[True]), text]))
        if each is file.unit.imports[-1] and False in apart:
            text = "\n\n".join(filter(None, [text, "\n".join(apart[False])]))
        end = rest.end() if rest else each.end
        if text != file.source.excerpt(each.start, end):
            splices.append(Splice(each.start, end if text else each.end, text))
    if apart and not file.unit.imports:
        groups = ("\n".join(apart[kind]) for kind in (True, False) if kind in apart)
        splices.append(_first_imports(file, "\n\n".join(groups)))
    return splices


def _neighbour(
    file: JavaFile, new: NewImport, alike: Sequence[tree.Import]
) -> tuple[tree.Import, bool]:
    """The import to stand beside, and whether below it: within the group that is most like it."""
    groups: list[list[tree.Import]] = []
    for each in alike:
        if groups and file.source.code.count(b"\n", groups[-1][-1].end, each.start) <= 1:
            groups[-1].append(each)
        else:
            groups.append([each])

    def likeness(group: list[tree.Import]) -> tuple[int, bool, bool]:
        parts = new.name.split(".")
        shared = max(len(os.path.commonprefix([parts, e.name.split(".")])) for e in group)  # noqa: RUF071
        is_as_standard = group[0].name.startswith("java") == new.name.startswith("java")
        return shared, is_as_standard, group[0].name < new.name

    group = max(groups, key=likeness)
    later = next((each for each in group if each.name > new.name), None)
    return (later, False) if later else (group[-1], True)


def _first_imports(file: JavaFile, text: str) -> Splice:
    code, classes = file.source.code, file.unit.classes
    if file.unit.package and (package := _PACKAGE.search(file.source.bare)):
        rest = _REST_OF_LINE.match(code, package.end())
        at = rest.end() if rest else package.end()
        return Splice(at, at, f"\n\n{text}")
    first = (classes[0].doc or classes[0]).start if classes and classes[0].name else 0
    return Splice(first, first, f"{text}\n\n")
