"""The replacements that `ujlint.toml` gives, and those that ship for the JDK."""

import tomllib
from dataclasses import replace
from functools import cache
from pathlib import Path

from upgradej_lint import data
from upgradej_lint.checks.evolution.options import MigrateOptions, MigrationRule
from upgradej_lint.semantics.lookup.members import member_field, member_methods
from upgradej_lint.semantics.model.member_symbols import FieldSymbol, MethodSymbol
from upgradej_lint.semantics.program.program import Program
from upgradej_lint.tasks.migrate.inlining.templates import Origin, Template
from upgradej_lint.tasks.migrate.replacements.expressions import template_of


def configured_rules(program: Program) -> list[MigrationRule]:
    """Ask for it through `Program.derived`."""
    return [MigrationRule.parse(*each) for each in program.options(MigrateOptions).rules.items()]


@cache
def _shipped() -> dict[str, str]:
    return tomllib.loads(Path(data.__file__).with_name("migrations.toml").read_text("utf-8"))


def ruled(member: FieldSymbol | MethodSymbol, program: Program) -> list[Template]:
    """Those for particular constants come first. Raises `LeftError`."""
    rules = [each for each in program.derived(configured_rules) if is_for(each, member)]
    if not rules and member.deprecation:
        prefix = f"{member.owner.qualified_name}#{member.name}"
        shipped = (MigrationRule.parse(k, v) for k, v in _shipped().items() if k.startswith(prefix))
        rules = [each for each in shipped if is_for(each, member)]
    templates = [_template(each, member, program) for each in rules]
    return sorted(templates, key=lambda each: not each.fixed)


def goes_with_its_class(member: FieldSymbol | MethodSymbol, program: Program) -> bool:
    """Whether a rule renames its class to one with its name, and it has no fate of its own."""
    rules = program.derived(configured_rules)
    if member.deprecation or any(is_for(each, member) for each in rules):
        return False
    names = (e.replacement for e in rules if not e.member and e.holder == member.owner.id)
    return any(
        member.name == member.owner.name
        or member_methods(new, member.name)
        or member_field(new, member.name)
        for new in filter(None, map(program.class_named, names))
    )


def is_for(rule: MigrationRule, member: FieldSymbol | MethodSymbol) -> bool:
    """A parameter's type may be written with any part of its package."""
    if (rule.holder, rule.member) != (member.owner.qualified_name, member.name):
        return False
    if isinstance(member, FieldSymbol) or rule.parameters is None:
        return isinstance(member, FieldSymbol) and rule.parameters is None
    return len(rule.parameters) == member.arity and all(
        f".{erased}".endswith(f".{each.type}")
        for each, erased in zip(rule.parameters, member.erased_parameters, strict=True)
    )


def _template(
    rule: MigrationRule, member: FieldSymbol | MethodSymbol, program: Program
) -> Template:
    parameters = rule.parameters or ()
    names = [each.name for each in parameters]
    template = template_of(member, rule.replacement, names, Origin.RULE, program)
    fixed = [(slot, p.value) for slot, p in enumerate(parameters, start=1) if p.value is not None]
    return replace(template, fixed=tuple(fixed))
