from collections.abc import Iterator

from upgradej_lint.checks.evolution.transitions.deprecation import advice, is_warned, status
from upgradej_lint.checks.evolution.transitions.reading_order import ReadingOrder, qualifiers
from upgradej_lint.engine.findings import Finding, Level, Rule
from upgradej_lint.engine.hooks import on_file, on_use
from upgradej_lint.semantics.model.class_symbols import ClassSymbol
from upgradej_lint.semantics.model.member_symbols import FieldSymbol
from upgradej_lint.semantics.program.files import JavaFile
from upgradej_lint.semantics.program.program import Program
from upgradej_lint.semantics.uses.declarations import Use
from upgradej_lint.syntax import tree
from upgradej_lint.syntax.names import NameKind

DEPRECATED_USE = Rule(
    "deprecated-use",
    "evolution",
    Level.WARNING,
    "Use of a deprecated type, method, constructor or field",
)


@on_use(DEPRECATED_USE, marked="Deprecated")
def deprecated_use(use: Use) -> Iterator[Finding]:
    """T-INVK: while this use stands, its target cannot be removed."""
    target = use.target
    if target is None or not is_warned(target, use.scope.owner, use.file, use.node.start):
        return
    if use.is_bare_case_label and isinstance(target, FieldSymbol) and target.decl.is_enum_constant:
        return  # As in javac: a switch over an enum may have to cover the constant.
    message = f"`{target.label}` is {status(target)}"
    if use.is_implicit:
        message = f"this calls `{target.label}` implicitly, which is {status(target)}"
    elif isinstance(use.node, tree.Variable):
        message = f"the type of `{use.node.name}` has `{target.label}`, which is {status(target)}"
    instead = advice(target)
    yield DEPRECATED_USE.at(
        use.span,
        f"{message}: {instead}" if instead else message,
        related=[target.labelled("deprecated here")],
        help="" if instead else "move to its replacement, so that it can be removed",
    )


@on_file(DEPRECATED_USE)
def deprecated_import(file: JavaFile) -> Iterator[Finding]:
    """JLS 9.6.4.6 exempts what is imported, but not what qualifies it. Java 8 exempts no class."""
    names = file.program.derived(_deprecated_class_names)
    for imported in file.unit.imports:
        is_itself = (
            not imported.is_static and not imported.on_demand and file.program.java_release <= 8
        )
        for qualifier in qualifiers(imported) + [imported.name] * is_itself:
            target = qualifier.rpartition(".")[2] in names and file.scope.class_named(qualifier)
            if target and target.deprecation and _is_known_first(target, file):
                name, instead = target.name.encode(), advice(target)
                is_last = qualifier == imported.name
                end = imported.end if is_last else imported.name_at
                start = file.source.code.rfind(name, imported.start, end)
                verb = "imports" if is_last and is_itself else "imports from"
                message = f"this {verb} `{target.label}`, which is {status(target)}"
                yield DEPRECATED_USE.at(
                    file.span_between(start, start + len(name)),
                    f"{message}: {instead}" if instead else message,
                    related=[target.labelled("deprecated here")],
                )


def _deprecated_class_names(program: Program) -> set[str]:
    return {name for kind, name in program.marked(["Deprecated"]) if kind is NameKind.TYPE}


def _is_known_first(target: ClassSymbol, file: JavaFile) -> bool:
    """javac knows at once what a class file or a Javadoc tag says, but not an annotation."""
    other, doc = target.file, target.decl.doc
    is_tagged = doc is not None and doc.deprecated is not None
    if is_tagged or other is None or other.source_root != file.source_root:
        return True
    return file.program.surveyed(ReadingOrder).is_seen_before(target, file)
