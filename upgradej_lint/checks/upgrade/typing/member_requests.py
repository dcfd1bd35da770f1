"""The member that an expression asks its receiver for, and whether a signature has it.

Java resolves a name in one declaration of a class. A request can be put to every version.
"""

from collections.abc import Iterator, Set
from dataclasses import dataclass

from upgradej_lint.checks.upgrade.typing.body import BodyTypes
from upgradej_lint.checks.upgrade.typing.version_variables import nearest_versions
from upgradej_lint.semantics.model.member_symbols import FieldSymbol
from upgradej_lint.semantics.model.signatures import (
    CONSTRUCTOR,
    ClassSignature,
    Form,
    MemberSignature,
    TypeSignature,
)
from upgradej_lint.semantics.model.substitution import erasure
from upgradej_lint.semantics.model.types import PRIMITIVES, UNKNOWN, ArrayType, Type, Unknown
from upgradej_lint.semantics.typing.body import Body
from upgradej_lint.syntax import tree
from upgradej_lint.syntax.names import NameKind


@dataclass(frozen=True, slots=True)
class Request:
    """`arguments` is None where any will do: for a field, or a method reference."""

    body: Body
    node: tree.Node
    receiver: Type
    kind: NameKind
    name: str
    arguments: tuple[tree.Expression, ...] | None = None

    def answer_in(self, signature: ClassSignature) -> MemberSignature | None:
        """Any overload that applies will do, so one that is added later breaks no caller."""
        for member in signature.members:
            if (member.kind, member.name) == (self.kind, self.name) and self._applies(
                member, signature
            ):
                return member
        return None

    def _applies(self, member: MemberSignature, owner: ClassSignature) -> bool:
        if self.arguments is None:
            return True
        count, parameters = len(self.arguments), member.erased_parameters(owner.type_parameters)
        forms = [parameters]
        if member.is_varargs:
            forms.append(parameters[:-1] + parameters[-1].parts * (count - len(parameters) + 1))
        return any(
            len(form) == count and all(map(self._fits, self.arguments, form)) for form in forms
        )

    def _fits(self, argument: tree.Expression, parameter: TypeSignature) -> bool:
        if isinstance(tree.unparenthesized(argument), tree.Lambda | tree.MethodReference):
            return parameter.form not in (Form.PRIMITIVE, Form.ARRAY)
        held, wanted = self.body.type_of(argument), self._type(parameter)
        if isinstance(held, Unknown) or isinstance(wanted, Unknown):
            return True
        # Java may see another declaration of a versioned class, with other supertypes.
        if nearest_versions(held) and nearest_versions(wanted):
            return True
        return self.body.types.is_convertible(erasure(held), wanted)

    def _type(self, erased: TypeSignature) -> Type:
        if erased.form is Form.ARRAY:
            return ArrayType(self._type(erased.parts[0]))
        if erased.form is Form.PRIMITIVE:
            return PRIMITIVES[erased.name]
        symbol = self.body.program.class_named(erased.name, self.body.file)
        return symbol.raw_type if symbol else UNKNOWN


def requests(body: Body, types: BodyTypes, names: Set[str]) -> Iterator[Request]:
    """Those for members of these names, and for constructors."""
    for node in list(body.bindings.parents):
        match node:
            case tree.Name() | tree.Select() if node.name in names:
                access = body.access(node)
                if access and (
                    isinstance(node, tree.Select) or isinstance(access.symbol, FieldSymbol)
                ):
                    yield Request(body, node, types.receiver(node), NameKind.FIELD, node.name)
            case tree.Call() | tree.MethodReference() if node.name in names:
                method = body.invocation(node).method
                arguments = node.arguments if isinstance(node, tree.Call) else None
                if not (method and method.is_private):
                    yield Request(
                        body, node, types.receiver(node), NameKind.METHOD, node.name, arguments
                    )
            case tree.New() | tree.ConstructorCall(name="super") if CONSTRUCTOR in names:
                method = body.invocation(node).method
                if not (method and method.is_private):
                    yield Request(
                        body,
                        node,
                        types.receiver(node),
                        NameKind.CONSTRUCTOR,
                        CONSTRUCTOR,
                        node.arguments,
                    )
