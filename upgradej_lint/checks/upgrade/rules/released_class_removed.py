import re
from collections.abc import Iterator

from upgradej_lint.checks.upgrade.lock.entries import Lock
from upgradej_lint.checks.upgrade.model.notation import simple_name
from upgradej_lint.checks.upgrade.releases.missing import Missing, missing_classes
from upgradej_lint.checks.upgrade.releases.package_uses import means_nothing
from upgradej_lint.checks.upgrade.table.declarations import versioned_name
from upgradej_lint.engine.findings import Finding, Level, Rule
from upgradej_lint.engine.hooks import Check, Visitor
from upgradej_lint.semantics.program.files import JavaFile
from upgradej_lint.semantics.program.program import Program
from upgradej_lint.syntax import tree
from upgradej_lint.syntax.span import Span

RELEASED_CLASS_REMOVED = Rule(
    "released-class-removed",
    "upgrade",
    Level.ERROR,
    "A released class was moved, renamed or deleted while in use, or without deprecation",
)


def _prepare(program: Program) -> Visitor[JavaFile] | None:
    missing = program.whole.derived(missing_classes) if program.options(Lock).entries else []

    def visit(file: JavaFile) -> Iterator[Finding]:
        for each in missing:
            yield from _successor(file, each)
            if span := _first_use(file, each):
                yield RELEASED_CLASS_REMOVED.at(
                    span,
                    f"{_released(each)}, and is gone though it is still used here",
                    help="restore it, or change this code first",
                )

    return visit if missing else None


released_class_removed = Check("released_class_removed", (RELEASED_CLASS_REMOVED,), _prepare)


def deleted_classes(program: Program) -> Iterator[Finding]:
    """Those that have left no Java to report them in. Each finding is on the lock's own line."""
    lock = program.options(Lock)
    for each in program.derived(missing_classes):
        if each.is_unannounced and each.successor is None:
            line = lock.entries[each.released.row.version].line
            yield RELEASED_CLASS_REMOVED.at(
                Span(lock.path, line, 1, line, 1 + len(each.released.row.version.name)),
                f"{_released(each)}, and is gone, though the lock does not show it as deprecated",
                help=_advice(each),
            )


def _released(missing: Missing) -> str:
    return f"`{missing.name}` was released as version {missing.released.row.version.number}"


def _advice(missing: Missing, first: str = "") -> str:
    command = f"`ujlint release --retire {missing.released.row.version.name}`"
    return f"restore it and release it as deprecated; or, to break on purpose, {first}run {command}"


def _successor(file: JavaFile, missing: Missing) -> Iterator[Finding]:
    path, name = missing.successor or ("", "")
    for symbol in file.classes() if file.path == path else ():
        if symbol.qualified_name != name or symbol.span is None:
            continue
        if versioned_name(symbol) == missing.released.row.version.name:
            fault = f"`{name}` cannot take its place: a rename is no upgrade"
        else:
            verb = "moved" if symbol.name == simple_name(missing.name) else "been renamed"
            fault = f"seems to have {verb} to `{name}`"
        advice = _advice(missing, "keep only `@version` on this class, and ")
        yield RELEASED_CLASS_REMOVED.at(
            symbol.span, f"{_released(missing)}, and {fault}", help=advice
        )


def _first_use(file: JavaFile, missing: Missing) -> Span | None:
    """Its qualified name, or its simple one where that would mean it and means nothing else."""
    name, simple = missing.name, simple_name(missing.name)
    if not file.spells({simple.encode()}):
        return None
    container = name.rpartition(".")[0]
    if container and (
        found := re.search(rb"(?<![\w.$])%b(?![\w$])" % re.escape(name.encode()), file.source.bare)
    ):
        return file.span_between(*found.span())
    imports = [each for each in file.unit.imports if not each.on_demand]
    packages = {file.outline.package, *(each.name for each in file.unit.imports if each.on_demand)}
    if container not in packages or any(simple_name(each.name) == simple for each in imports):
        return None
    bodies = [file.header(each) for owner in file.classes() for each in owner.with_members()]
    for body in [*bodies, *map(file.body, file.members_spelling({simple.encode()}))]:
        for node in list(body.bindings.parents):
            is_named = isinstance(node, tree.NamedTypeRef | tree.Name) and node.name == simple
            if is_named and not getattr(node, "qualifier", None) and means_nothing(body, node):
                return file.span(node)
    return None
