"""Compares every call, creation, method reference and field access with what javac resolves.

    python benchmarks/resolution.py SOURCES [JAVAC_OPTION...]

Needs a JDK of release 21 or later, in JAVA_HOME or on PATH. For a JDK module's sources, pass
`--patch-module NAME=SOURCES`.
"""

import os
import sys
from collections import Counter, defaultdict
from collections.abc import Iterator
from pathlib import Path

from agreement import Copy, default_jdk

from upgradej_lint.running.reading.sources import Sources
from upgradej_lint.running.settings import Settings
from upgradej_lint.running.workers.pool import with_deep_stack
from upgradej_lint.semantics.model.member_symbols import FieldSymbol, MethodSymbol
from upgradej_lint.semantics.typing.body import Body
from upgradej_lint.syntax import tree
from upgradej_lint.syntax.modifiers import NATIVE

SHOWN = 20
# The member that javac chose, by the offset just past the expression and whether it is a call.
Truth = dict[tuple[int, bool], str]


def ask_javac(copy: Copy) -> str:
    return copy.java("Resolved.java", copy.root, *copy.options).replace(f"{copy.root}{os.sep}", "")


def _truth(root: Path, rows: str) -> dict[str, Truth]:
    truth: dict[str, Truth] = defaultdict(dict)
    for row in rows.splitlines():
        path, end, member = row.split("\t")
        truth[str(root / path)][int(end), "(" in member] = member
    return truth


def spelling(member: object) -> str | None:
    if isinstance(member, FieldSymbol):
        return f"{member.owner.name}#{member.name}"
    if not isinstance(member, MethodSymbol):
        return None
    parameters = ",".join(each.rpartition(".")[2] for each in member.erased_parameters)
    return f"{member.owner.name}#{'<init>' if member.is_constructor else member.name}({parameters})"


def compare(body: Body, truth: Truth) -> Iterator[tuple[tree.Node, str, str | None]]:
    """Innermost first, the order that is hardest on typing by demand."""
    for node in sorted(body.bindings.scopes, key=lambda node: node.end):
        end = body.file.source.index(node.end)
        if isinstance(node, tree.Call | tree.New | tree.ConstructorCall | tree.MethodReference):
            if wanted := truth.get((end, True)):
                method = body.selection(node).method
                if (
                    method
                    and method.modifiers & NATIVE
                    and method.owner.package == "java.lang.invoke"
                ):
                    # javac makes up a signature for each signature-polymorphic call.
                    wanted = f"{wanted.partition('(')[0]}({str(spelling(method)).partition('(')[2]}"
                yield node, wanted, spelling(method)
        elif isinstance(node, tree.Name | tree.Select) and (wanted := truth.get((end, False))):
            access = body.access(node)
            yield node, wanted, spelling(access and access.symbol)


def count_verdicts(root: Path, rows: str, settings: Settings) -> Counter[str]:
    """How many uses are the `same` as in javac's `rows`, `different` or `unresolved`."""
    truth = _truth(root, rows)
    program = Sources.read(sorted(root.rglob("*.java")), settings).program()
    counts: Counter[str] = Counter()
    for file in program.files.values():
        for member in (member for owner in file.classes() for member in owner.members):
            for node, wanted, found in compare(file.body(member), truth[file.path]):
                verdict = "same" if found == wanted else "different" if found else "unresolved"
                counts[verdict] += 1
                if verdict != "same" and counts[verdict] <= SHOWN:
                    print(f"{file.path}:{file.span(node).end_line}: javac {wanted}, ujlint {found}")
        file.release()
    return counts


def main() -> int:
    root = Path(sys.argv[1]).resolve()
    rows = ask_javac(Copy(root, default_jdk(), tuple(sys.argv[2:])))
    counts = count_verdicts(root, rows, Settings(frozenset()))
    print(f"{root.name}: " + ", ".join(f"{count} {verdict}" for verdict, count in counts.items()))
    return 0 if counts.keys() == {"same"} else 1


if __name__ == "__main__":
    sys.exit(with_deep_stack(main))
