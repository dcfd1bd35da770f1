"""Refuses a rule or an `--only` that names nothing, since a slip there would pass in silence."""

from collections.abc import Sequence

from upgradej_lint.checks.evolution.options import MigrationRule
from upgradej_lint.checks.evolution.waitset.entries import declarations_in
from upgradej_lint.running.reading.sources import Sources
from upgradej_lint.semantics.model.member_symbols import FieldSymbol, MethodSymbol
from upgradej_lint.semantics.program.program import Program
from upgradej_lint.tasks.migrate.inlining.templates import LeftError
from upgradej_lint.tasks.migrate.model import Move
from upgradej_lint.tasks.migrate.replacements.rules import configured_rules, is_for, ruled
from upgradej_lint.tasks.migrate.selection import Choice
from upgradej_lint.tasks.symbols import names_of, normalized, resolved
from upgradej_lint.workspace.errors import RunError


def check_rules(sources: Sources) -> None:
    """A rule for a class that is not there may be for another module, or for what has gone."""
    if not any(getattr(each, "rules", None) for each in sources.settings.options):
        return
    program = sources.program()
    for rule in program.derived(configured_rules):
        if fault := (_fault if rule.member else _rename_fault)(rule, program):
            raise RunError(f'ujlint.toml: `migrate.rules."{rule.key}"`: {fault}')


def _rename_fault(rule: MigrationRule, program: Program) -> str:
    old, new = program.class_named(rule.holder), program.class_named(rule.replacement)
    if old and new is None:
        return f"there is no class `{rule.replacement}` in the sources or on the classpath"
    return "it renames the class to itself" if old and old is new else ""


def _fault(rule: MigrationRule, program: Program) -> str:
    owner = program.class_named(rule.holder)
    members = [
        m for m in (owner.members if owner else ()) if isinstance(m, FieldSymbol | MethodSymbol)
    ]
    namesakes = [each for each in members if each.name == rule.member]
    meant = [each for each in namesakes if is_for(rule, each)]
    if leaving := [each for each in namesakes if not meant and each.deprecation]:
        return f"no member has these parameters; the nearest is `{leaving[0].label}`"
    try:
        for each in meant:
            ruled(each, program)
    except LeftError as error:
        return str(error)
    return ""


def check_only(choice: Choice, moves: Sequence[Move], sources: Sources) -> None:
    """What is deprecated but no longer used is no slip."""
    if not choice.only:
        return
    program = sources.program()
    symbols = {each.symbol for each in moves}
    symbols.update(each.holder for each in program.derived(configured_rules) if not each.member)
    files = (each for each in program.files_marked(["Deprecated"]) if not each.outline.is_damaged)
    symbols.update(each.id for file in files for each in declarations_in(file))
    for owner in filter(
        None, (program.class_named(normalized(e).partition("#")[0]) for e in choice.only)
    ):
        members = (m for m in owner.members if isinstance(m, FieldSymbol | MethodSymbol))
        symbols.update(each.id for each in members if each.is_leaving)
    known: set[str] = set()
    for symbol in symbols:
        holder = program.class_named(symbol.partition("#")[0])
        known.update(names_of(symbol, holder.package if holder else ""))
    for each in choice.only:
        resolved(each, known, "deprecated")
