"""The code of a member, which may belong to a local class and is then typed on its own."""

from typing import cast

from upgradej_lint.semantics.model.member_symbols import MemberSymbol
from upgradej_lint.semantics.model.symbols import LocalSymbol
from upgradej_lint.semantics.model.types import Type
from upgradej_lint.semantics.program.files import file_of
from upgradej_lint.semantics.typing.body import Body


class _CapturingBody(Body):
    def variable_type(self, variable: LocalSymbol) -> Type:
        """Only the body that declares a variable knows what Java inferred for it."""
        member = variable.outside.owner
        is_own = variable.declared_type or variable.decl in self.bindings.variables
        if is_own or not isinstance(member, MemberSymbol):
            return super().variable_type(variable)
        declaring = body_of(member)
        return declaring.variable_type(declaring.local(variable.decl))


def body_of(member: MemberSymbol) -> Body:
    file = file_of(member)
    if not any(isinstance(each, MemberSymbol) for each in member.owner.enclosing()):
        return file.body(member)
    memo, key = member.owner.memo, (body_of, member)
    if key not in memo:
        file.program.opened.add(file)
        body = memo[key] = _CapturingBody(file, file.program.types)
        body.bindings.code(member)
    return cast(Body, memo[key])
