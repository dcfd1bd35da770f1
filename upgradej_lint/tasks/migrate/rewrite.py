"""Moves the uses in one file, an expression at a time and from the inside out."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial

from msgspec.structs import replace

from upgradej_lint.editing.names import Names
from upgradej_lint.engine.findings import Edit
from upgradej_lint.semantics.model.class_symbols import ClassSymbol
from upgradej_lint.semantics.model.member_symbols import FieldSymbol, MethodSymbol
from upgradej_lint.semantics.model.types import BOOLEAN
from upgradej_lint.semantics.program.files import JavaFile
from upgradej_lint.semantics.typing.body import Body
from upgradej_lint.semantics.typing.trial import START, Place, Trial
from upgradej_lint.syntax import tree
from upgradej_lint.tasks.migrate.edits import Rewritten, edits_of, orphans_of, statement_of
from upgradej_lint.tasks.migrate.inlining.drafts import Draft
from upgradej_lint.tasks.migrate.inlining.inline import inlined
from upgradej_lint.tasks.migrate.inlining.references import inlined_reference
from upgradej_lint.tasks.migrate.inlining.sites import UseNode
from upgradej_lint.tasks.migrate.inlining.templates import InaccessibleError, LeftError
from upgradej_lint.tasks.migrate.model import Dispatch, Fate, FileMigration, Move
from upgradej_lint.tasks.migrate.own_tests import is_own_test
from upgradej_lint.tasks.migrate.replacements.catalog import Catalog
from upgradej_lint.tasks.migrate.selection import Choice
from upgradej_lint.tasks.migrate.uses import Found, found_in, whole_expression


@dataclass(frozen=True, slots=True)
class Terms:
    """`tests` are the project's test sources. `overridden` says by what, for each call that is."""

    choice: Choice = field(default_factory=Choice)
    tests: frozenset[str] = frozenset()
    overridden: Mapping[Dispatch, str] = field(default_factory=dict)


class FileRewriter:
    def __init__(self, file: JavaFile, terms: Terms) -> None:
        self._file, self._terms = file, terms
        self._catalog = file.program.derived(Catalog)
        self._names = Names(file)
        self._assumes: set[Dispatch] = set()
        self._moves: dict[tree.Node, Move] = {}

    def together(self) -> FileMigration:
        wanted = [each for each in self._file.derived(found_in) if self._is_wanted(each)]
        return self._result(self._edits_for(wanted))

    def _edits_for(self, wanted: Sequence[Found]) -> tuple[Edit, ...]:
        """An import that loses its last use may free the very name that its successor has."""
        done = self._all_rewritten(wanted, ())
        if not self._names.wanted:
            return edits_of(self._file, done)
        orphans = orphans_of(self._file, done)
        going = [each for each in orphans if each.name.rpartition(".")[2] in self._names.wanted]
        if not going:
            return edits_of(self._file, done)
        again = self._all_rewritten(wanted, going)
        if [each.moved for each in again] == [each.moved for each in done]:
            return edits_of(self._file, again, going)
        return edits_of(self._file, self._all_rewritten(wanted, ()))

    def _all_rewritten(
        self, wanted: Sequence[Found], going: Sequence[tree.Import]
    ) -> list[Rewritten]:
        self._names, done = Names(self._file, going), list[Rewritten]()
        for body, whole, uses in _by_expression(wanted):
            if done and done[-1].body is not body:
                self._names.variables.clear()
            done.append(self._rewritten(body, whole, uses))
        return [each for each in done if each.moved]

    def one_by_one(self, lines: set[int]) -> FileMigration:
        """Each use on these lines, with edits that hold if it alone is moved."""
        for found in self._file.derived(found_in):
            if any(each.span.line in lines for each in found.named) and self._is_wanted(found):
                edits, node = self._edits_for([found]), found.use.node
                self._moves[node] = replace(self._moves[node], edits=edits)
        return self._result(())

    def _result(self, edits: tuple[Edit, ...]) -> FileMigration:
        moves = sorted(self._moves.values(), key=lambda move: move.span)
        return FileMigration(
            tuple(moves), edits, tuple(sorted(self._assumes)), len(self._file.unresolved)
        )

    def _note(self, found: Found, fate: Fate, detail: str = "") -> None:
        target = found.use.target
        assert isinstance(target, ClassSymbol | FieldSymbol | MethodSymbol)
        self._moves[found.use.node] = Move(found.span, target.id, target.label, fate, detail)

    def _is_wanted(self, found: Found) -> bool:
        """Notes why, if it is not."""
        target, terms = found.use.target, self._terms
        assert isinstance(target, ClassSymbol | FieldSymbol | MethodSymbol)
        if not terms.choice.admits(target.id, target.outside.package):
            self._note(found, Fate.NOT_SELECTED)
        elif isinstance(target, ClassSymbol):
            self._note(found, Fate.NO_REPLACEMENT, found.obstacle)
        elif not (replacement := self._catalog.of(target)).is_known:
            told = f"; its Javadoc says: {replacement.advice}" * bool(replacement.advice)
            self._note(found, Fate.NO_REPLACEMENT, replacement.fault + told)
        elif not terms.choice.own_tests and self._is_own_test(found, target):
            self._note(found, Fate.OWN_TEST)
        elif replacement.advice and not terms.choice.insists_on(target.id):
            self._note(found, Fate.ADVISED, replacement.advice)
        elif fault := replacement.fault or found.obstacle:
            self._note(found, Fate.UNSAFE, fault)
        return found.use.node not in self._moves

    def _is_own_test(self, found: Found, target: FieldSymbol | MethodSymbol) -> bool:
        return (
            self._file.path in self._terms.tests
            and target.file is not None
            and is_own_test(found.use, target)
        )

    def _rewritten(self, body: Body, whole: tree.Expression, uses: Sequence[Found]) -> Rewritten:
        text, parent = self._file.source.code[whole.start : whole.end], body.parent(whole)
        is_call = isinstance(whole, tree.ConstructorCall)
        draft = Draft(
            Trial(text, Place.of(body, whole), calls_constructor=is_call),
            whole,
            discarded=isinstance(parent, tree.ExpressionStatement)
            or whole in getattr(parent, "updates", ()),
            words=partial(self._words, body) if _has_room(body, whole) else None,
        )
        shift = START - whole.start
        spans = [(each.use.node.start + shift, each.use.node.end + shift) for each in uses]
        moved: list[Found] = []
        for index, found in enumerate(uses):
            start, end = spans[index]
            try:
                later, dropped = self._moved(draft, draft.code.at(start, end), found)
            except LeftError as error:
                is_hidden = isinstance(error, InaccessibleError)
                self._note(found, Fate.INACCESSIBLE if is_hidden else Fate.UNSAFE, str(error))
                continue
            grown = draft.end_in(later, end) - end
            spans = [(s + grown * (s >= end), e + grown * (e >= end)) for s, e in spans]
            shown = Names.finished(later.code.code[start : end + grown])[0].decode()
            self._note(found, Fate.REWRITTEN, shown)
            moved += [found, *self._dropped_with(found, dropped)]
            draft = later
        # `return!x` would lose the sign that parts its words.
        if (
            moved
            and b"!!" not in text
            and not self._file.source.code[whole.start - 1 : whole.start].isalnum()
        ):
            draft = draft.with_code(_without_double_negations(draft.code))
        return Rewritten(body, whole, draft, tuple(moved))

    def _moved(self, draft: Draft, node: tree.Node | None, found: Found) -> tuple[Draft, set[int]]:
        target = found.use.target
        assert isinstance(target, FieldSymbol | MethodSymbol)
        if not isinstance(node, UseNode | tree.MethodReference):
            raise LeftError("it is not written as an expression")
        template = self._catalog.of(target).for_use(draft.code, node)
        if isinstance(node, tree.MethodReference):
            later, dropped = inlined_reference(draft, node, template, self._names), set[int]()
        else:
            later, dropped = inlined(draft, node, template, self._names)
        root = template.code.root
        is_forwarded = isinstance(root, tree.Call) and isinstance(root.target, tree.This | None)
        calls = [_dispatch(*each, is_forwarded) for each in later.assumes[len(draft.assumes) :]]
        self._assumes.update(calls)
        for reason in filter(None, map(self._terms.overridden.get, calls)):
            raise LeftError(reason)
        return later, dropped

    def _dropped_with(self, found: Found, slots: set[int]) -> Iterator[Found]:
        """The uses in arguments that the replacement has no need of."""
        arguments = getattr(found.use.node, "arguments", ())
        gone = [each for slot, each in enumerate(arguments, start=1) if slot in slots]
        for other in self._file.derived(found_in) if gone else ():
            node = other.use.node
            if any(each.start <= node.start < each.end for each in gone):
                self._note(other, Fate.REWRITTEN)
                yield other

    def _words(self, body: Body) -> set[str]:
        nodes = body.bindings.scopes
        words = self._file.words(min(n.start for n in nodes), max(n.end for n in nodes))
        return {each.decode() for each in words} | {each.name for each in body.bindings.variables}


def _without_double_negations(code: Trial) -> Trial:
    for node in list(code.bindings.scopes):
        match node:
            case tree.Unary(operator="!", operand=tree.Unary(operator="!", operand=plain)):
                if code.type_of(plain) is BOOLEAN:
                    return _without_double_negations(code.with_text(node, code.text(plain)))
    return code


def _has_room(body: Body, whole: tree.Expression) -> bool:
    """For a statement before it. A deprecated delegate must stay one, for its own callers' sake."""
    statement, owner = statement_of(body, whole), body.scope_of(whole).owner
    is_alone = statement and getattr(body.parent(statement), "statements", ()) == (statement,)
    return statement is not None and not (is_alone and owner and owner.is_leaving)


def _dispatch(method: MethodSymbol, receiver: ClassSymbol, is_forwarded: bool) -> Dispatch:
    is_compiled = method.file is None or "!/" in method.file.path
    return Dispatch(
        method.owner.key,
        method.name,
        method.erased_parameters,
        receiver.key,
        receiver.is_interface,
        is_compiled,
        is_forwarded,
    )


def _by_expression(uses: Sequence[Found]) -> list[tuple[Body, tree.Expression, list[Found]]]:
    """Expressions that do not overlap, each with its uses in the order of their ends."""
    wholes = []
    for found in uses:
        assert isinstance(found.use.node, tree.Expression)
        wholes.append((whole_expression(found.use.body, found.use.node), found))
    groups: list[tuple[Body, tree.Expression, list[Found]]] = []
    for whole, found in sorted(wholes, key=lambda pair: (pair[0].start, -pair[0].end)):
        if not groups or whole.start >= groups[-1][1].end:
            groups.append((found.use.body, whole, []))
        groups[-1][2].append(found)
    for _, _, inside in groups:
        inside.sort(key=lambda each: (each.use.node.end, -each.use.node.start))
    return groups
