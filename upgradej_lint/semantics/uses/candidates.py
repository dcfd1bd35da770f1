"""Rules out a body whose marked names the declarations around it resolve to something unmarked."""

from __future__ import annotations

from collections.abc import Iterator

from upgradej_lint.scanning.calls import may_be_qualified
from upgradej_lint.scanning.marks import Marked, marks_on
from upgradej_lint.scanning.sieve import Sifted
from upgradej_lint.semantics.lookup.members import member_class, member_field, member_methods
from upgradej_lint.semantics.model.class_symbols import ClassSymbol
from upgradej_lint.semantics.model.member_symbols import FieldSymbol, MemberSymbol, MethodSymbol
from upgradej_lint.semantics.model.types import ClassType
from upgradej_lint.semantics.program.files import JavaFile
from upgradej_lint.semantics.uses.receivers import Receivers
from upgradej_lint.syntax.names import NameKind


class Candidates:
    """For one file, and the places in it that a sieve has found."""

    def __init__(self, file: JavaFile, sifted: Sifted) -> None:
        self._file, self._sifted = file, sifted
        self._by_name: dict[str, list[Marked]] = {}
        for each in sifted.declarations:
            self._by_name.setdefault(each.name, []).append(each)
        self._verdicts: dict[tuple[ClassSymbol, str], bool] = {}
        self._receivers = Receivers(file)

    def includes(self, member: MemberSymbol) -> bool:
        """A name with nothing or only names before it can be looked up with the body unread."""
        file, code = self._file, member.code
        if code is None or not self._sifted.touches(code):
            return False
        places = self._sifted.offsets_in(code)
        is_named = any(self._may_be_marked(file, member, at) for at in places)
        return is_named or file.may_hold_class(member)

    def _may_be_marked(self, file: JavaFile, member: MemberSymbol, at: int) -> bool:
        source, name, owner = file.source, self._sifted.offsets[at], member.owner
        if not may_be_qualified(source.bare, at):
            return self._is_in_scope(owner, name)
        holders = self._receivers.holders(member, at)
        return holders is None or any(self._has_marked(each, name) for each in holders)

    def _has_marked(self, holder: ClassSymbol, name: str) -> bool:
        nested = member_class(holder, name)
        meant = [nested, member_field(holder, name), *member_methods(holder, name)]
        return any(
            each and not self._sifted.spellings.isdisjoint(marks_on(each.decl))
            for each in (*meant, *(nested.constructors if nested else ()))
        )

    def _is_in_scope(self, owner: ClassSymbol, name: str) -> bool:
        if (owner, name) not in self._verdicts:
            named = self._by_name[name]
            kinds = {each.kind for each in named}
            self._verdicts[owner, name] = any(each.arity < 0 for each in named) or any(
                meant is None or not self._sifted.spellings.isdisjoint(marks_on(meant.decl))
                for kind in kinds
                for meant in _meanings(owner, kind, name)
            )
        return self._verdicts[owner, name]


def _meanings(
    owner: ClassSymbol, kind: NameKind, name: str
) -> Iterator[ClassSymbol | FieldSymbol | MethodSymbol | None]:
    """What a simple name may mean inside a class. None stands for something that is not known."""
    scope = owner.scope
    if kind is NameKind.FIELD:
        variable = scope.find_variable(name)
        if variable and type(variable.symbol) is FieldSymbol:
            yield variable.symbol if variable.is_certain else None
        elif any(isinstance(c, ClassSymbol) and c.has_unknown_members for c in owner.enclosing()):
            yield None
    elif kind is NameKind.METHOD:
        found = scope.find_methods(name)
        yield from found.methods + found.fallback if found.is_certain and found.methods else [None]
    elif type(named := scope.find_type(name)) is not ClassType:
        yield None
    else:
        yield from [named.symbol] if kind is NameKind.TYPE else named.symbol.constructors
