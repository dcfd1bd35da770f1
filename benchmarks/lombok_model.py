"""Compares the members that ujlint gives each class with those that real Lombok compiled.

    python benchmarks/lombok_model.py SOURCES CLASSES [CLASSPATH]

CLASSES is a jar or a folder. Private members and those with `$` in their name are left out.
Exits 1 if any differs in its name, types, modifiers, exceptions or deprecation.
"""

import sys
from collections.abc import Iterator
from pathlib import Path

from upgradej_lint.readers.classpath import expand_classpath
from upgradej_lint.running.reading.sources import Sources
from upgradej_lint.running.settings import Settings
from upgradej_lint.running.workers.pool import with_deep_stack
from upgradej_lint.semantics.model.class_symbols import ClassSymbol
from upgradej_lint.semantics.model.member_symbols import FieldSymbol, MethodSymbol
from upgradej_lint.semantics.model.types import spell
from upgradej_lint.syntax import modifiers
from upgradej_lint.syntax.tree import ClassKind

COMPARED = "public", "protected", "static", "final", "abstract"


def described(top: ClassSymbol) -> Iterator[str]:
    for owner in top.with_nested():
        if any(each.is_private for each in owner.enclosing()):
            continue
        for each in owner.with_members():
            if each.is_private or "$" in each.name or not each.name:
                continue
            # javac makes an enum final or abstract by its constants.
            is_enum = each is owner and owner.decl.kind is ClassKind.ENUM
            words = [
                w
                for w in COMPARED[: 3 if is_enum else 5]
                if each.modifiers & modifiers.BY_KEYWORD[w]
            ]
            words += ["deprecated"] if each.deprecation else []
            if isinstance(each, MethodSymbol):
                types = [
                    *(v.type for v in each.type_parameters),
                    *each.parameter_types,
                    each.result,
                    *each.throws,
                ]
            elif isinstance(each, FieldSymbol):
                types = [each.type]
            else:
                types = [*(b for v in owner.type_parameters for b in v.bounds), *owner.supertypes]
            yield f"{' '.join(words)} {owner.key} {each.name}: {', '.join(map(spell, types))}"


def main() -> int:
    root, classes, *listed = sys.argv[1:]
    classpath = tuple(expand_classpath(listed, Path.cwd()))
    files = sorted(Path(root).resolve().rglob("*.java"))
    program = Sources.read(files, Settings(frozenset(), classpath=classpath)).program()
    compiled = Sources.read(
        [], Settings(frozenset(), classpath=(Path(classes), *classpath))
    ).program()
    ours, theirs, generated = set(), set(), 0
    for file in (each for each in program.files.values() if each.outline.uses_lombok):
        for top in file.scope.classes:
            ours.update(described(top))
            generated += sum(m.is_generated for c in top.with_nested() for m in c.members)
            real = compiled.class_named(top.key)
            theirs.update(described(real) if real else ())
    for label, lines in ("only ujlint", ours - theirs), ("only Lombok", theirs - ours):
        for line in sorted(lines):
            print(f"{label}: {line}")
    print(f"{len(ours & theirs)} alike, {len(ours ^ theirs)} different, {generated} generated")
    return int(ours != theirs)


if __name__ == "__main__":
    sys.exit(with_deep_stack(main))
