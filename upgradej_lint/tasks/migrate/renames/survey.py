"""Sorts a file's mentions into those that may move, and those that stay in any case."""

from collections.abc import Iterator
from dataclasses import dataclass

from upgradej_lint.semantics.lookup.members import all_member_methods
from upgradej_lint.semantics.model.class_symbols import ClassSymbol
from upgradej_lint.semantics.model.member_symbols import FieldSymbol, MemberSymbol, MethodSymbol
from upgradej_lint.semantics.model.symbols import Symbol
from upgradej_lint.semantics.model.types import ClassType
from upgradej_lint.semantics.program.files import JavaFile, file_of
from upgradej_lint.semantics.program.program import Program
from upgradej_lint.semantics.uses.declarations import Use
from upgradej_lint.syntax import tree
from upgradej_lint.tasks.migrate.inlining.templates import member_at
from upgradej_lint.tasks.migrate.model import Fate
from upgradej_lint.tasks.migrate.own_tests import is_own_test
from upgradej_lint.tasks.migrate.renames.mentions import Mention, imports_of, mentions_in
from upgradej_lint.tasks.migrate.renames.model import Sighting
from upgradej_lint.tasks.migrate.renames.rules import Renames


@dataclass(frozen=True, slots=True)
class Survey:
    """`tests` are the test sources whose own tests stay, and `reached` is as `reached_from`."""

    tests: frozenset[str]
    reached: dict[str, frozenset[str]]

    def sightings(self, file: JavaFile) -> dict[str, list[Sighting]]:
        """By rule. The old class's own declaration is no use of it."""
        renames = file.program.derived(Renames)
        found: dict[str, list[Sighting]] = {}
        for each in file.derived(mentions_in):
            if not _is_inside(each, each.rule):
                is_own = _is_inside(each, renames.targets[each.rule])
                use = None if is_own else each.use
                found.setdefault(each.rule, []).append(
                    Sighting(
                        file.span_between(each.start, each.end),
                        each.use is not None,
                        *self._fate(file, each),
                        is_exposed=use is not None and _is_exposed(use),
                        makes=use is not None and _makes(use),
                        tests=use is not None and _tests(use),
                    )
                )
        for rule in renames.old:
            for imported in () if self.holds_on(file, rule) else imports_of(file, rule):
                is_member = imported.on_demand or imported.name != rule
                # What it brings in is named where no mention shows, perhaps in a signature.
                holder = file.program.class_named(imported.name)
                is_type = is_member and holder is not None and (holder.id != rule or holder.classes)
                found.setdefault(rule, []).append(
                    Sighting(file.span(imported), is_member, is_exposed=bool(is_type))
                )
        return found

    def stays(self, file: JavaFile, mention: Mention) -> bool:
        return _is_inside(mention, mention.rule) or self._fate(file, mention)[0] is not None

    def holds_on(self, file: JavaFile, rule: str) -> bool:
        """Whether the file goes on using the old class, and so keeps its imports of it."""
        renames = file.program.derived(Renames)
        if any(each.id in (rule, renames.targets[rule]) for each in file.classes()):
            return True
        has_members = any(each.on_demand or each.name != rule for each in imports_of(file, rule))
        if has_members and (file.path in self.reached[rule] or self._is_suite(file, rule)):
            return True
        return any(m.rule == rule and self.stays(file, m) for m in file.derived(mentions_in))

    def _is_suite(self, file: JavaFile, rule: str) -> bool:
        old = file.program.derived(Renames).old[rule]
        is_named = any(old.name in each for each in file.outline.classes)
        return file.path in self.tests and old.file is not None and is_named

    def _fate(self, file: JavaFile, mention: Mention) -> tuple[Fate | None, str]:
        renames, use = file.program.derived(Renames), mention.use
        old, new = renames.old[mention.rule], renames.targets[mention.rule]
        if _is_inside(mention, new):
            return Fate.UNSAFE, f"it is inside `{new}`, which would come to use itself"
        if use and any(_id_of(each) in self.reached[mention.rule] for each in _around(mention)[:1]):
            return Fate.UNSAFE, f"`{new}` is built on this code, and would come to use itself"
        if use and file.path in self.tests and old.file and is_own_test(use, old):
            return Fate.OWN_TEST, ""
        return None, ""


def reached_from(program: Program, rule: str) -> frozenset[str]:
    """The ids and files of the sources' declarations that the new class extends or may run."""
    new = program.derived(Renames).new(rule)
    pending: list[ClassSymbol | MemberSymbol] = [*new.with_nested()] if new else []
    seen: set[ClassSymbol | MemberSymbol] = set()
    while pending:
        symbol = pending.pop()
        if symbol.file and not file_of(symbol).outline.is_damaged and symbol not in seen:
            seen.add(symbol)
            pending += _needed_by(symbol)
    return frozenset(name for each in seen for name in (_id_of(each), file_of(each).path))


def _needed_by(symbol: ClassSymbol | MemberSymbol) -> Iterator[ClassSymbol | MemberSymbol]:
    if isinstance(symbol, ClassSymbol):
        yield from (each.symbol for each in symbol.supertypes if type(each) is ClassType)
        yield from symbol.members
        return
    body = file_of(symbol).body(symbol)
    for member in filter(None, (member_at(body, node) for node in list(body.bindings.scopes))):
        if member.owner.is_local:
            continue
        yield member
        yield from (each for each in member.owner.members if each.code and not _is_method(each))
        if getattr(member, "is_constructor", False):
            # Whoever makes an object may call any method of it through a supertype.
            yield from (each for each in all_member_methods(member.owner) if each.is_virtual)


def _is_method(member: MemberSymbol) -> bool:
    return isinstance(member.decl, tree.MethodDecl) and bool(member.name)


def _id_of(symbol: Symbol) -> str:
    return symbol.id if isinstance(symbol, ClassSymbol | FieldSymbol | MethodSymbol) else ""


def _around(mention: Mention) -> list[Symbol]:
    """From the inside out, without what is local to a body."""
    owner = mention.scope.owner
    around = owner.enclosing() if owner else ()
    return [each for each in around if not getattr(getattr(each, "owner", each), "is_local", False)]


def _is_inside(mention: Mention, name: str) -> bool:
    return any(_id_of(each) == name for each in _around(mention))


def _is_exposed(use: Use) -> bool:
    owner = use.scope.owner
    code = owner.code if isinstance(owner, MemberSymbol) else None
    if code and code.start <= use.node.start < code.end:
        return False
    is_local = getattr(getattr(owner, "owner", owner), "is_local", False)
    is_hidden = isinstance(owner, MemberSymbol) and owner.is_private
    is_component = isinstance(owner, MemberSymbol) and owner.is_implicit
    return not is_local and (not is_hidden or is_component or use.file.outline.uses_lombok)


def _context(use: Use) -> tuple[tree.Node | None, tree.Node | None]:
    """The two nodes above the whole name."""
    node, parent = use.node, use.body.parent(use.node)
    while isinstance(parent, tree.ArrayTypeRef) or getattr(parent, "qualifier", None) is node:
        assert parent
        node, parent = parent, use.body.parent(parent)
    return parent, parent and use.body.parent(parent)


def _makes(use: Use) -> bool:
    """A static member that gives an instance counts, and so does a lambda's target."""
    parent, _ = _context(use)
    if isinstance(parent, tree.Call | tree.Select) and parent.target is use.node:
        member = member_at(use.body, parent)
        given = getattr(member, "result", None) or getattr(member, "type", None)
        return given is None or bool(use.file.program.derived(Renames).rules_in(given))
    is_function = isinstance(use.target, ClassSymbol) and use.target.is_interface
    kinds = tree.New, tree.NewArray, tree.MethodReference, tree.ClassDecl, tree.Annotation
    return is_function or isinstance(parent, (*kinds, tree.ClassLiteral))


def _tests(use: Use) -> bool:
    parent, above = _context(use)
    if isinstance(parent, tree.Variable):
        return isinstance(above, tree.Catch | tree.InstanceOf | tree.Case | tree.RecordPattern)
    # An unchecked cast to `List<Old>` puts off the test until an element is read.
    while isinstance(parent, tree.TypeRef):
        parent = use.body.parent(parent)
    return isinstance(parent, tree.Cast | tree.InstanceOf | tree.RecordPattern | tree.ClassLiteral)
