"""The classes that the rules rename, and what it means for two types to differ only by them."""

import re
from collections.abc import Iterator, Sequence
from typing import Final

from upgradej_lint.semantics.lookup.members import member_field, member_methods
from upgradej_lint.semantics.model.class_symbols import OBJECT, ClassSymbol
from upgradej_lint.semantics.model.member_symbols import FieldSymbol, MethodSymbol
from upgradej_lint.semantics.model.substitution import erasure
from upgradej_lint.semantics.model.types import ClassType, Type, spell
from upgradej_lint.semantics.program.program import Program
from upgradej_lint.tasks.migrate.replacements.rules import configured_rules, is_for

_PART: Final = re.compile(r"[\w$]+(?:\.[\w$]+)*|\S")
_ANY_ARGUMENTS: Final = re.compile(r"<\?(?:, \?)*>")


class Renames:
    """Ask for it through `Program.derived`. A rule goes by the qualified name of its old class."""

    def __init__(self, program: Program) -> None:
        self._program = program
        rules = [each for each in program.derived(configured_rules) if not each.member]
        found = {each.holder: program.class_named(each.holder) for each in rules}
        self.old = {name: each for name, each in found.items() if each and each.id == name}
        self.targets = {each.holder: each.replacement for each in rules if each.holder in self.old}

    def new(self, rule: str) -> ClassSymbol | None:
        return self._program.class_named(self.targets[rule])

    def rule_of(self, name: str) -> str:
        """That of the class, or else of the nearest class around it; empty if there is none."""
        while name and name not in self.targets:
            name = name.rpartition(".")[0]
        return name

    def image(self, name: str) -> str:
        rule = self.rule_of(name)
        return self.targets[rule] + name[len(rule) :] if rule else name

    def rules_in(self, *types: Type) -> set[str]:
        """Those for the classes that the types spell."""
        return {self.rule_of(part) for each in types for part in _parts(each)} - {""}

    def are_alike(self, before: Sequence[Type], after: Sequence[Type]) -> bool:
        """Each class is the same or renamed. By spelling, since they are of two programs."""
        was, now = ([p for each in types for p in _parts(each)] for types in (before, after))
        return len(was) == len(now) and all(
            b in (a, self.image(a)) for a, b in zip(was, now, strict=True)
        )

    def take_alike(self, before: MethodSymbol, after: MethodSymbol) -> bool:
        was, now = ([erasure(each) for each in m.parameter_types] for m in (before, after))
        return self.are_alike(was, now)

    def only_widens(self, before: MethodSymbol, after: MethodSymbol) -> bool:
        """As from `String` to `CharSequence`. What takes any object is more likely a fallback."""
        siblings = member_methods(before.owner, before.name)
        if before.arity != after.arity or any(self.take_alike(each, after) for each in siblings):
            return False
        pairs = zip(*(map(erasure, each.parameter_types) for each in (before, after)), strict=True)
        return before.is_static and all(
            self.are_alike([was], [now])
            or (
                type(was) is ClassType
                and type(now) is ClassType
                and now.symbol.key != OBJECT
                and was.symbol.is_subclass_of(now.symbol)
            )
            for was, now in pairs
        )

    def carried_members(self, rule: str) -> Iterator[str]:
        """The ids of those that the rename moves, so that their bodies need not be inlined."""
        own_rules = self._program.derived(configured_rules)
        for old in self.old[rule].with_nested():
            new = self._program.class_named(self.image(old.id))
            for each in old.members if new else ():
                assert new
                assert isinstance(each, FieldSymbol | MethodSymbol)
                is_there = any(not other.deprecation for other in self._counterparts(each, new))
                if is_there and not any(is_for(own, each) for own in own_rules):
                    yield each.id

    def _counterparts(
        self, member: FieldSymbol | MethodSymbol, new: ClassSymbol
    ) -> Sequence[FieldSymbol | MethodSymbol]:
        if isinstance(member, FieldSymbol):
            return list(filter(None, [member_field(new, member.name)]))
        named = new.constructors if member.is_constructor else member_methods(new, member.name)
        return [
            each
            for each in named
            if self.take_alike(member, each) or self.only_widens(member, each)
        ]


def _parts(type_: Type) -> list[str]:
    """`Class<?>` counts as the raw `Class`; where that matters, a flow shows it."""
    return _PART.findall(_ANY_ARGUMENTS.sub("", spell(type_, qualified=True)))


def differ(before: Type, after: Type) -> bool:
    return spell(before, qualified=True) != spell(after, qualified=True)
