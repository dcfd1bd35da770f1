from collections.abc import Iterator

from upgradej_lint.checks.upgrade.hooks.words import annotation_words
from upgradej_lint.checks.upgrade.model.notation import simple_name
from upgradej_lint.checks.upgrade.table.declarations import targets_of, version_of
from upgradej_lint.checks.upgrade.table.rows import VersionTable
from upgradej_lint.engine.findings import Finding, Level, Rule
from upgradej_lint.engine.hooks import on_class
from upgradej_lint.semantics.model.class_symbols import ClassSymbol

VERSION_DUPLICATE = Rule(
    "version-duplicate", "upgrade", Level.ERROR, "A version of a class is declared twice"
)


@on_class(VERSION_DUPLICATE, spelling=annotation_words)
def version_duplicate(symbol: ClassSymbol) -> Iterator[Finding]:
    """Section 4.2: the class table maps each version to one definition."""
    version, span = version_of(symbol), symbol.span
    if version is None or span is None:
        return
    declared = symbol.outside.program.derived(VersionTable).declarations(version)
    # One that upgrades its own number is a `version-order`.
    rivals = [s for s in declared if all(u.target != version.number for u in targets_of(s))]
    rivals.sort(key=lambda s: (s.file.path if s.file else "", s.decl.start))
    if symbol in rivals[1:]:
        yield VERSION_DUPLICATE.at(
            span,
            f"version {version.number} of `{simple_name(version.name)}` is declared twice",
            related=[rivals[0].labelled("also declared here")],
            help="give one a new number and say what it `@revises` or `@evolves`, or delete it",
        )
