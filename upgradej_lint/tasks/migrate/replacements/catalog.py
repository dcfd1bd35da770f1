"""Asks each source of replacements in turn, and follows a chain of delegates to its end."""

from dataclasses import dataclass, replace
from typing import Final

from upgradej_lint.checks.evolution.transitions.deprecation import advice
from upgradej_lint.editing.names import Names
from upgradej_lint.semantics.model.member_symbols import FieldSymbol, MemberSymbol, MethodSymbol
from upgradej_lint.semantics.model.symbols import Symbol
from upgradej_lint.semantics.model.types import VOID
from upgradej_lint.semantics.program.program import Program
from upgradej_lint.semantics.typing.trial import Trial
from upgradej_lint.syntax import tree
from upgradej_lint.tasks.migrate.inlining.drafts import Draft
from upgradej_lint.tasks.migrate.inlining.inline import inlined
from upgradej_lint.tasks.migrate.inlining.references import inlined_reference
from upgradej_lint.tasks.migrate.inlining.sites import UseNode
from upgradej_lint.tasks.migrate.inlining.templates import LeftError, Origin, Template, member_at
from upgradej_lint.tasks.migrate.replacements.advice import advised_by, advises_otherwise
from upgradej_lint.tasks.migrate.replacements.delegates import delegation_of, refuse_wrapping
from upgradej_lint.tasks.migrate.replacements.inline_me import inline_me_of
from upgradej_lint.tasks.migrate.replacements.libraries import Libraries
from upgradej_lint.tasks.migrate.replacements.rules import goes_with_its_class, ruled
from upgradej_lint.tasks.migrate.replacements.twins import through_twin

_MAX_LINKS: Final = 50


class _DeadEndError(LeftError):
    """A chain of delegates ends in something deprecated that has no replacement."""


@dataclass(frozen=True, slots=True)
class Replacement:
    """With no `templates`, `fault` says why. It `is_known` if there is one, usable or not.

    `advice` is the Javadoc's, where that names something else.
    """

    templates: tuple[Template, ...] = ()
    fault: str = ""
    is_known: bool = True
    advice: str = ""

    def for_use(self, code: Trial, node: tree.Node) -> Template:
        """Raises `LeftError`."""
        arguments, scope = getattr(node, "arguments", ()), code.scope_of(node)
        for template in self.templates:
            given = ((arguments[slot - 1 : slot], value) for slot, value in template.fixed)
            if all(nodes and scope.constant(nodes[0]) == value for nodes, value in given):
                return template
        raise LeftError(self.fault or "no rule is for these arguments")


class Catalog:
    """Ask for it through `Program.derived`."""

    def __init__(self, program: Program) -> None:
        self._program, self._libraries = program, program.derived(Libraries)
        self._known: dict[str, Replacement] = {}

    def of(self, member: FieldSymbol | MethodSymbol) -> Replacement:
        if member.id not in self._known:
            self._known[member.id] = Replacement(fault="its replacement leads back to it")
            try:
                self._known[member.id] = self._find(member)
            except LeftError as error:
                self._known[member.id] = Replacement(fault=str(error))
        return self._known[member.id]

    def _find(self, member: FieldSymbol | MethodSymbol) -> Replacement:
        program = self._program
        if templates := ruled(member, program):
            return Replacement(tuple(self._followed(each, []) for each in templates))
        template = inline_me_of(member, program) if isinstance(member, MethodSymbol) else None
        written = None if template else self._libraries.written(member)
        template = delegation_of(written) if written else template
        if template is None:
            return Replacement(fault=self._why_none(member, written), is_known=False)
        if isinstance(template.member, MethodSymbol):
            refuse_wrapping(template.member)
        used: list[MemberSymbol] = []
        try:
            whole = self._followed(template, used)
            if written:
                whole = through_twin(whole, advised_by(written), program)
                used += whole.members()
            found = Replacement((whole,))
        except _DeadEndError as error:
            found = Replacement(fault=str(error), is_known=False)
        except LeftError as error:
            found = Replacement(fault=str(error))
        if written and advises_otherwise(written, used, self._leads_to):
            told = next(advice(each) for each in written.enclosing() if each.deprecation)
            return replace(found, advice=told)
        return found

    def _leads_to(self, member: Symbol) -> list[MemberSymbol]:
        if not (isinstance(member, FieldSymbol | MethodSymbol) and member.is_leaving):
            return []
        return [each for template in self.of(member).templates for each in template.members()]

    def _why_none(self, member: MemberSymbol, written: MemberSymbol | None) -> str:
        if written and isinstance(written, FieldSymbol):
            return "it is not another name for a constant"
        if written:
            return (
                "its body does more than delegate"
                if written.code and not written.is_implicit
                else "it has no body"
            )
        jar = self._libraries.jar_of(member)
        if jar is None:
            return "no exact equivalent is known"
        return f"its body is not known; it is looked for in {jar.stem}-sources.jar"

    def _followed(self, template: Template, used: list[MemberSymbol]) -> Template:
        """With the deprecated members in it inlined too. Adds all that it meets to `used`."""
        is_void = getattr(template.member, "result", None) is VOID
        draft = Draft(template.code, discarded=is_void, assumes=template.assumes)
        program = self._program
        # A chain ends at what a rename will move, unless the rename would have moved its start too.
        is_carried = goes_with_its_class(template.member, program)
        for _ in range(_MAX_LINKS):
            code = draft.code
            nodes = [(node, member_at(code, node)) for node in reversed(code.bindings.scopes)]
            used += [member for _, member in nodes if member]
            links = ((n, m) for n, m in nodes if m and m.is_leaving)
            kept = ((n, m) for n, m in links if is_carried or not goes_with_its_class(m, program))
            node, link = next(kept, (None, None))
            if node is None or link is None:
                return replace(template, code=code, assumes=draft.assumes)
            try:
                draft = self._with_link_inlined(draft, node, link)
            except LeftError as error:
                if template.origin is Origin.RULE:
                    return replace(template, code=code, assumes=draft.assumes)
                if not self.of(link).is_known:
                    reason = f"it leads to `{link.label}`, which is deprecated with no replacement"
                    raise _DeadEndError(reason) from error
                raise LeftError(f"it leads to the deprecated `{link.label}`: {error}") from error
        raise LeftError("its chain of delegates is too long")

    def _with_link_inlined(
        self, draft: Draft, node: tree.Node, link: FieldSymbol | MethodSymbol
    ) -> Draft:
        found = self.of(link)
        if found.advice:
            raise LeftError(f"its Javadoc advises otherwise: {found.advice}")
        template = found.for_use(draft.code, node)
        if isinstance(node, tree.MethodReference):
            return inlined_reference(draft, node, template, Names())
        assert isinstance(node, UseNode)
        return inlined(draft, node, template, Names())[0]
