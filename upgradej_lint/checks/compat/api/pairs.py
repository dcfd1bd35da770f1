"""One API class in its old and its new version."""

from collections import defaultdict

from upgradej_lint.checks.compat.api.changes import Change
from upgradej_lint.checks.compat.api.headers import Header
from upgradej_lint.checks.compat.api.surface import Surface, is_public, is_visible
from upgradej_lint.checks.compat.api.translation import Translation
from upgradej_lint.engine.findings import Level, Rule
from upgradej_lint.lazy import lazy
from upgradej_lint.semantics.model.class_symbols import ClassSymbol
from upgradej_lint.semantics.model.member_symbols import FieldSymbol, MemberSymbol, MethodSymbol
from upgradej_lint.semantics.model.signatures import ClassSignature, MemberSignature
from upgradej_lint.semantics.model.substitution import member_type, seen_from
from upgradej_lint.semantics.model.symbols import Symbol
from upgradej_lint.semantics.model.types import ClassType, Type


class Pair:
    """Types of both versions are given in the new program, where `types` can relate them."""

    def __init__(self, before: Surface, after: Surface, old: ClassSymbol, new: ClassSymbol) -> None:
        self.before = before
        self.after = after
        self.old = old
        self.new = new
        self.types = after.side.program.types
        self.translated = Translation(after.side.program)

    def change(
        self,
        rule: Rule,
        breaks: tuple[str, ...],
        message: str,
        help: str,
        old: Symbol | None = None,
        new: Symbol | None = None,
        *,
        announced: bool = False,
    ) -> Change:
        """Without `old` and `new` it is about the class itself."""
        level = Level.WARNING if announced else rule.level
        new = new if old or new else self.new
        return Change(rule, level, message, help, breaks, old or self.old, new, self.old, self.new)

    @property
    def has_other_arity(self) -> bool:
        """Whether old type arguments no longer fit the class, so that only raw uses are left."""
        return len(self.old.type_parameters) not in (0, len(self.new.type_parameters))

    def raw(self) -> "Pair":
        """The same classes, as clients see them that pass no type arguments."""
        pair = Pair(self.before, self.after, self.old, self.new)
        pair.__dict__["old_site"] = self.old.raw_type
        return pair

    @lazy
    def old_site(self) -> ClassType:
        return self.old.raw_type if self.has_other_arity else self.old.type

    @lazy
    def new_site(self) -> Type:
        """The class as old clients write it: raw, if it has only now become generic."""
        return self.translated(self.old_site)

    def old_header(self, method: MethodSymbol) -> Header:
        return Header.of(method, self.old_site, self.translated)

    def new_header(self, method: MethodSymbol) -> Header:
        return Header.of(method, self.new_site)

    def old_type(self, field: FieldSymbol) -> Type:
        return self.translated(_type_in(self.old_site, field))

    def new_type(self, field: FieldSymbol) -> Type:
        return _type_in(self.new_site, field)

    def is_less_accessible(self, old: Symbol, new: Symbol) -> bool:
        """Only subclasses could ever call the constructor of an abstract class."""
        is_constructor = isinstance(old, MethodSymbol) and old.is_constructor
        needs_public = is_public(old) and not (is_constructor and self.old.is_abstract)
        return not (is_public(new) if needs_public else is_visible(new))

    def may_be_unseen(self, old: MemberSymbol) -> bool:
        """Whether a supertype that cannot be resolved, or unknown generated code, may supply it."""
        if isinstance(old, MethodSymbol) and old.is_constructor:
            return self.new.may_declare_more or (self.old.may_declare_more and old.is_implicit)
        return self.new.has_unknown_members

    @lazy
    def changed_names(self) -> set[str]:
        """The names of the members that differ between the two flattened signatures."""
        old = self.before.side.signatures.of(self.old)
        new = self.after.side.signatures.of(self.new)
        was, now = _by_name(old), _by_name(new)
        is_comparable = old and new and old.type_parameters == new.type_parameters
        return {name for name in [*was, *now] if not is_comparable or was[name] != now[name]}


def _type_in(site: Type, field: FieldSymbol) -> Type:
    return field.type if field.is_static else member_type(field.type, seen_from(site, field.owner))


def _by_name(signature: ClassSignature | None) -> dict[str, list[MemberSignature]]:
    members = defaultdict(list)
    for member in signature.members if signature else ():
        members[member.name].append(member)
    return members
