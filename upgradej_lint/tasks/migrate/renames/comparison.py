"""Types a file before and after the renames, and finds the first thing that is not alike."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import permutations, zip_longest

from upgradej_lint.editing.names import is_visible
from upgradej_lint.semantics.lookup.members import is_accessible
from upgradej_lint.semantics.lookup.type_names import resolve_bare
from upgradej_lint.semantics.model.class_symbols import ClassSymbol
from upgradej_lint.semantics.model.member_symbols import FieldSymbol, MemberSymbol, MethodSymbol
from upgradej_lint.semantics.model.substitution import bindings, erasure, substitute
from upgradej_lint.semantics.model.types import ClassType, Type, Unknown, Wildcard
from upgradej_lint.semantics.program.files import JavaFile
from upgradej_lint.semantics.typing.body import Body
from upgradej_lint.semantics.uses.exceptions import caught_by, guards_around, is_checked, throwers
from upgradej_lint.semantics.uses.flows import Destination, flows
from upgradej_lint.semantics.uses.imports import importable
from upgradej_lint.syntax import tree
from upgradej_lint.syntax.modifiers import PROTECTED
from upgradej_lint.tasks.migrate.inlining.templates import member_at
from upgradej_lint.tasks.migrate.renames.declarations import (
    class_mismatch,
    declaration_faults,
    member_mismatch,
    shown,
)
from upgradej_lint.tasks.migrate.renames.mentions import bodies_of
from upgradej_lint.tasks.migrate.renames.model import Fault
from upgradej_lint.tasks.migrate.renames.rules import Renames, differ

_CALLS = tree.Call | tree.New | tree.ConstructorCall | tree.MethodReference


def first_fault(before: JavaFile, after: JavaFile) -> Fault | None:
    return next(_faults(before, after), None)


def _faults(before: JavaFile, after: JavaFile) -> Iterator[Fault]:
    renames = before.program.derived(Renames)
    classes = list(zip(before.classes(), after.classes(), strict=True))
    for old, new in zip(bodies_of(before), bodies_of(after), strict=True):
        yield from _Comparison(before, old, new).faults()
        classes += zip(old.classes(), new.classes(), strict=True)
    for was, now in classes:
        for symbol, reason, members in declaration_faults(renames, was, now):
            types = [*was.ancestors.values(), *(t for each in members for t in _signature(each))]
            owners = [each.symbol for each in was.ancestors.values()]
            assert symbol.span
            yield Fault(symbol.span, reason, frozenset(renames.rules_in(*types)), _files(owners))
    written = {each.name for each in after.unit.imports if _is_dead(after, each)}
    for each in before.unit.imports:
        for name in written & {each.name, renames.image(each.name)}:
            if not _is_dead(before, each):
                rules = frozenset({renames.rule_of(each.name)} - {""})
                yield Fault(before.span(each), f"there is no `{name}` to import", rules)


def _is_dead(file: JavaFile, imported: tree.Import) -> bool:
    return not any(
        is_visible(each, file.scope)
        if isinstance(each, ClassSymbol)
        else isinstance(each, MemberSymbol) and is_accessible(each, file.scope)
        for each in importable(file, imported)
    )


def _signature(member: MemberSymbol) -> list[Type]:
    if isinstance(member, MethodSymbol):
        return [member.owner.type, member.result, *member.parameter_types, *member.throws]
    return [member.owner.type, *([member.type] if isinstance(member, FieldSymbol) else [])]


def _files(symbols: Iterable[ClassSymbol | MemberSymbol]) -> frozenset[str]:
    return frozenset(each.file.path for each in symbols if each.file)


def _is_name(body: Body, node: tree.Node | None) -> bool:
    """Of a type or a package."""
    return isinstance(node, tree.NamedTypeRef) or (
        isinstance(node, tree.Name | tree.Select) and body.names.is_type(node)
    )


def _nodes(body: Body) -> list[tree.Node]:
    """A qualified name counts as one, so that the two bodies have the same nodes."""

    def is_qualifier(node: tree.Node) -> bool:
        parent = body.parent(node)
        inner = getattr(parent, "qualifier", None) or getattr(parent, "target", None)
        return inner is node and _is_name(body, parent)

    return [each for each in body.bindings.scopes if not is_qualifier(each)]


def _named(body: Body, node: tree.Node) -> Type:
    if isinstance(node, tree.NamedTypeRef):
        return resolve_bare(node, body.scope_of(node))
    assert isinstance(node, tree.Name | tree.Select)
    return body.receiver_type(node)


def _type(body: Body, node: tree.Node) -> Type | None:
    if _is_name(body, node):
        return _named(body, node)
    has_none = tree.Annotation | tree.ConstructorCall | tree.Lambda | tree.MethodReference
    if isinstance(node, tree.Lambda | tree.MethodReference):
        function = body.function_type(node)
        return function.interface if function else Unknown()
    is_typed = isinstance(node, tree.Expression) and not isinstance(node, has_none)
    return body.type_of(node) if is_typed and isinstance(node, tree.Expression) else None


class _Comparison:
    def __init__(self, file: JavaFile, old: Body, new: Body) -> None:
        self._file, self._old, self._new = file, old, new
        self._renames = file.program.derived(Renames)
        self._after: dict[tree.Node, tree.Node] = {}

    def faults(self) -> Iterator[Fault]:
        old, new = self._old, self._new
        for was, now in zip(_nodes(old), _nodes(new), strict=False):
            are_names = _is_name(old, was) and _is_name(new, now)
            if not are_names and (type(was) is not type(now) or _is_name(old, was)):
                yield self._fault(was, "a name would mean something else here")
                return
            self._after[was] = now
        # From the inside out, so that a fault is found where it starts.
        for was in sorted(self._after, key=lambda node: (node.end, -node.start)):
            check = self._name if _is_name(old, was) else self._expression
            if reason := check(was, self._after[was]):
                yield self._fault(was, reason)
        yield from self._flows()
        yield from self._exceptions()

    def _fault(self, node: tree.Node, reason: str, *involved: Type) -> Fault:
        old = self._old
        inside = [each for each in tree.walk(node) if each in self._after]
        near = [each for each in (node, *tree.children(node)) if each in self._after]
        members = [m for each in inside if (m := member_at(old, each))]
        types = [*involved, *filter(None, (_type(old, each) for each in near))]
        types += [t for each in near if (m := member_at(old, each)) for t in _signature(m)]
        above = [a for t in types if type(t) is ClassType for a in t.symbol.ancestors.values()]
        rules = self._renames.rules_in(*types) or self._renames.rules_in(*above)
        sources = _files([*members, *(each.symbol for each in above)])
        return Fault(self._file.report_span(node), reason, frozenset(rules), sources)

    def _name(self, was: tree.Node, now: tree.Node) -> str:
        one, other = _named(self._old, was), _named(self._new, now)
        if type(one) is not ClassType:
            return f"this name would come to mean {shown(other)}" if differ(one, other) else ""
        if type(other) is not ClassType or not self._renames.are_alike([one], [other]):
            return f"`{self._renames.image(one.symbol.id)}` would not be found"
        if differ(one, other):
            if not is_visible(other.symbol, self._new.scope_of(now)):
                return f"`{other.symbol.id}` is not accessible here"
            is_type = isinstance(was, tree.NamedTypeRef)
            if is_type and (reason := class_mismatch(self._renames, one.symbol, other.symbol)):
                return reason
        if _is_within_bounds(self._old, was) and not _is_within_bounds(self._new, now):
            return f"a type argument would not be within the bounds of `{other.symbol.id}`"
        return ""

    def _expression(self, was: tree.Node, now: tree.Node) -> str:
        if reason := self._member(was, now) or self._element(was, now):
            return reason
        one, other = _type(self._old, was), _type(self._new, now)
        if one is None or other is None:
            return ""
        if not self._renames.are_alike([one], [other]):
            is_lost = type(other) is Unknown
            return (
                f"this {shown(one)} would no longer compile"
                if is_lost
                else f"this would be a {shown(other)}, and not a {shown(one)}"
            )
        if type(one) is ClassType and type(other) is ClassType and one.symbol.id != other.symbol.id:
            is_instance = not isinstance(was, tree.Super)
            if is_instance and (reason := class_mismatch(self._renames, one.symbol, other.symbol)):
                return reason
        if isinstance(was, tree.Lambda | tree.MethodReference):
            return self._function(was, now)
        sides = [_sides(self._old, was), _sides(self._new, now)]
        return self._comparable(*sides) if sides[0] else ""

    def _function(self, was: tree.Lambda | tree.MethodReference, now: tree.Node) -> str:
        assert isinstance(now, tree.Lambda | tree.MethodReference)
        one, other = self._old.function_type(was), self._new.function_type(now)
        if one and other:
            signatures = ([*each.parameters, each.result] for each in (one, other))
            if not self._renames.are_alike(*signatures):
                return f"`{other.method.id}` has another signature than `{one.method.label}`"
            declared = zip(getattr(now, "parameters", ()), other.parameters, strict=False)
            for variable, passed in declared:
                written = self._new.local(variable).declared_type
                if written and differ(erasure(written), erasure(passed)):
                    return f"`{other.method.id}` would still pass a {shown(passed)}"
        return ""

    def _member(self, was: tree.Node, now: tree.Node) -> str:
        old, new = self._old, self._new
        before, after = member_at(old, was), member_at(new, now)
        if before is None:
            is_open = isinstance(was, _CALLS) and not isinstance(
                getattr(was, "target", None), tree.ArrayTypeRef
            )
            if is_open and self._changed_part(was):
                return "this call is not resolved, so the new class may not fit it"
            return f"`{after.id}` would be chosen here" if after else ""
        if after is None:
            if self._renames.rule_of(before.owner.id) or self._changed_part(was, only_target=True):
                return f"the new class has no `{before.label}` that fits here"
            return f"the arguments would no longer fit `{before.id}`"
        if reason := member_mismatch(self._renames, before, after):
            return reason
        if before.owner.id != after.owner.id:
            if _spreads(old, was) != _spreads(new, now):
                return f"`{after.id}` would take its arguments otherwise"
            is_plain = isinstance(now, tree.New | tree.MethodReference) and not getattr(
                now, "body", None
            )
            is_made = is_plain and getattr(after, "is_constructor", False)
            if is_made and after.owner.is_abstract:
                return f"`{after.owner.id}` is abstract"
            if not _is_reachable(new, now, after, is_made=is_made):
                return f"`{after.id}` is not accessible here"
        return ""

    def _changed_part(self, node: tree.Node, *, only_target: bool = False) -> bool:
        parts = [getattr(node, "target", None)] if only_target else tree.children(node)
        pairs = (
            (_type(self._old, each), _type(self._new, self._after[each]))
            for each in parts
            if each in self._after and each is not None
        )
        return any(one and other and differ(one, other) for one, other in pairs)

    def _element(self, was: tree.Node, now: tree.Node) -> str:
        if not (isinstance(was, tree.ElementValue) and isinstance(now, tree.ElementValue)):
            return ""
        one, other = _element_type(self._old, was), _element_type(self._new, now)
        if one is None:
            return ""
        if other is None or not self._renames.are_alike([one], [other]):
            return f"the new class has no element `{was.name}` of the type {shown(one)}"
        values = [getattr(each.value, "elements", (each.value,)) for each in (was, now)]
        for a, b in zip(*values, strict=True):
            if _fits_element(self._old, a, one) and not _fits_element(self._new, b, other):
                return f"the element `{was.name}` would take only a {shown(other)}"
        return ""

    def _comparable(self, before: Sequence[Type], after: Sequence[Type]) -> str:
        """Of the two sides of a cast or a test, which must stay as closely related as they were."""
        if not any(map(differ, before, after)):
            return ""
        was, now = _relation(self._old, before), _relation(self._new, after)
        is_half = differ(before[0], after[0]) != differ(before[1], after[1])
        are_classes = all(
            type(each) is ClassType and not each.symbol.is_interface for each in map(erasure, after)
        )
        if (any(was) or (is_half and are_classes)) and not any(now):
            return f"a {shown(after[0])} would be tested against a {shown(after[1])}"
        return ""

    def _flows(self) -> Iterator[Fault]:
        old, new = self._old, self._new
        for was, now in zip(flows(old), flows(new), strict=False):
            before, after = (was.value.type, was.place.type), (now.value.type, now.place.type)
            if not any(map(differ, before, after)) or was.place.destination is Destination.THROWN:
                continue
            node, reason = was.place.node, ""
            is_pattern = isinstance(old.parent(node), tree.InstanceOf | tree.Case)
            if was.place.destination is Destination.CAST or is_pattern:
                reason = self._comparable(before, after)
            elif Unknown in map(type, after):
                reason = "a type here is not resolved, so the new class may not fit it"
            elif old.types.is_convertible(*before) and not new.types.is_convertible(*after):
                reason = f"a {shown(after[0])} would be given where a {shown(after[1])} is needed"
            if reason:
                fault = self._fault(was.value.node, reason, *before)
                declared = was.place.symbol.file if was.place.symbol else None
                sources = fault.sources | ({declared.path} if declared else set())
                yield Fault(fault.span, reason, fault.rules, sources)

    def _exceptions(self) -> Iterator[Fault]:
        old, new = self._old, self._new
        for one, other in zip_longest(throwers(old), throwers(new)):
            if one is None or other is None:
                break
            (was, method, before), (now, later, after) = one, other
            if method and not later:
                yield self._fault(was, f"the new class has no `{method.label}`", method.owner.type)
            thrown = [sorted(filter(is_checked, each), key=shown) for each in (before, after)]
            images = {self._renames.image(shown(each)[1:-1]) for each in thrown[0]}
            allowed = images | {shown(each)[1:-1] for each in thrown[0]}
            if len(thrown[0]) != len(thrown[1]) or any(
                shown(each)[1:-1] not in allowed for each in thrown[1]
            ):
                yield self._fault(was, "this would throw other checked exceptions", *before)
            for a, b in zip(before, after, strict=False):
                if self._renames.are_alike([a], [b]):
                    guards = _handlers(old, was), _handlers(new, now)
                    for x, y in zip(*guards, strict=False):
                        if _relation(old, (a, x)) != _relation(new, (b, y)):
                            reason = f"{shown(b)} would be thrown where {shown(y)} is expected"
                            yield self._fault(was, reason, a, x)
        for a_try, b_try in zip(old.nodes(tree.Try), new.nodes(tree.Try), strict=True):
            caught = (
                permutations([t for each in node.catches for t in caught_by(body, each)], 2)
                for body, node in ((old, a_try), (new, b_try))
            )
            for pair, later_pair in zip(*caught, strict=True):
                if _relation(old, pair) != _relation(new, later_pair):
                    yield self._fault(a_try.catches[0], "two catches would overlap", *pair)
            for a_held, b_held in zip(a_try.resources, b_try.resources, strict=True):
                if _is_closeable(old, a_held) and not _is_closeable(new, b_held):
                    yield self._fault(a_held, "the new class is not `AutoCloseable`")


def _spreads(body: Body, node: tree.Node) -> bool:
    return isinstance(node, _CALLS) and body.selection(node).by_variable_arity


def _is_closeable(body: Body, held: tree.Variable | tree.Expression) -> bool:
    type_ = (
        body.variable_type(body.local(held))
        if isinstance(held, tree.Variable)
        else body.type_of(held)
    )
    return body.types.is_subtype(type_, body.program.type_named("java.lang.AutoCloseable"))


def _handlers(body: Body, node: tree.Node) -> list[Type]:
    guards, declared = guards_around(body, node)
    return [*(t for g in guards for each in g.catches for t in caught_by(body, each)), *declared]


def _relation(body: Body, pair: Sequence[Type]) -> tuple[bool, bool]:
    one, other = (erasure(body.types.boxed(each)) for each in pair)
    return body.types.is_subtype(one, other), body.types.is_subtype(other, one)


def _sides(body: Body, node: tree.Node) -> list[Type]:
    if isinstance(node, tree.InstanceOf) and node.type:
        return [body.type_of(node.operand), body.scope_of(node).type_of(node.type)]
    if isinstance(node, tree.Binary) and node.operator in ("==", "!="):
        return [body.type_of(each) for each in node.operands[:2]]
    return []


def _is_within_bounds(body: Body, ref: tree.Node) -> bool:
    """JLS 4.5."""
    if not isinstance(ref, tree.NamedTypeRef) or not ref.arguments:
        return True
    type_ = body.scope_of(ref).type_of(ref)
    return type(type_) is not ClassType or all(
        type(argument) is Wildcard
        or body.types.is_subtype(argument, substitute(bound, bindings(type_)))
        for parameter, argument in zip(type_.symbol.type_parameters, type_.arguments, strict=False)
        for bound in parameter.bounds
    )


def _element_type(body: Body, node: tree.ElementValue) -> Type | None:
    annotation = body.parent(node)
    assert isinstance(annotation, tree.Annotation)
    found = body.scope_of(node).class_of(annotation.type)
    methods = found.symbol.methods.get(node.name) if type(found) is ClassType else None
    return methods[0].result if methods else None


def _fits_element(body: Body, value: tree.Expression, wanted: Type) -> bool:
    given = _named(body, value.type) if isinstance(value, tree.Annotation) else body.type_of(value)
    return body.types.is_convertible(given, getattr(wanted, "element", wanted))


def _is_reachable(body: Body, node: tree.Node, member: MemberSymbol, *, is_made: bool) -> bool:
    """JLS 6.6.2: what is protected is reached only through the subclass itself."""
    target = getattr(node, "target", None)
    is_other = isinstance(target, tree.Expression) and not isinstance(target, tree.Super)
    site = erasure(body.receiver_type(target)) if target and is_other else None
    holder = member.owner if is_made else site.symbol if type(site) is ClassType else None
    is_extended = isinstance(node, tree.New) and node.body and not member.is_private
    return bool(is_extended and member.modifiers & PROTECTED) or is_accessible(
        member, body.scope_of(node), holder
    )
