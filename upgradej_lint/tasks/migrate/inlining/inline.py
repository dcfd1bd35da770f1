"""Tries the wordings of a replacement at one use, from the plainest on."""

from collections.abc import Iterator
from dataclasses import replace

from upgradej_lint.editing.names import Names, UnwritableError
from upgradej_lint.readers.front_end import JavaSyntaxError
from upgradej_lint.semantics.model.class_symbols import ClassSymbol
from upgradej_lint.semantics.model.member_symbols import MethodSymbol
from upgradej_lint.semantics.model.substitution import erasure
from upgradej_lint.semantics.model.types import VOID, ClassType, TypeVariable
from upgradej_lint.semantics.typing.trial import Trial
from upgradej_lint.syntax import tree
from upgradej_lint.tasks.migrate.inlining.contexts import Contexts, is_discarded
from upgradej_lint.tasks.migrate.inlining.drafts import Draft
from upgradej_lint.tasks.migrate.inlining.effects import Impact, own_impact
from upgradej_lint.tasks.migrate.inlining.exceptions import refuse_exceptions
from upgradej_lint.tasks.migrate.inlining.hazards import refuse_hazards
from upgradej_lint.tasks.migrate.inlining.meaning import misreading, needed_casts, possible_casts
from upgradej_lint.tasks.migrate.inlining.order import disorder, dropped_slots
from upgradej_lint.tasks.migrate.inlining.printing import Printer, Wording
from upgradej_lint.tasks.migrate.inlining.sites import Site, UseNode
from upgradej_lint.tasks.migrate.inlining.templates import LeftError, Origin, Template, member_at
from upgradej_lint.tasks.migrate.inlining.temporaries import with_temporaries


def inlined(
    draft: Draft, node: UseNode, template: Template, names: Names
) -> tuple[Draft, set[int]]:
    """Also gives the slots that the replacement drops. Raises `LeftError`."""
    try:
        site = _site(draft, node, template, names)
        refuse_hazards(site)
        if fault := disorder(site):
            settled = with_temporaries(draft, site)
            if settled is None:
                raise LeftError(fault)
            draft, site = settled[0], _site(*settled, template, names)
            if fault := disorder(site):
                raise LeftError(fault)
        code = _worded(draft, site)
    except UnwritableError as error:
        raise LeftError(str(error)) from error
    assumes = (*draft.assumes, *_assumptions(site))
    return replace(draft, code=code, assumes=assumes), dropped_slots(site)


def _site(draft: Draft, node: UseNode, template: Template, names: Names) -> Site:
    target = member_at(draft.code, node)
    if target is None:
        raise LeftError("it is not resolved once the uses inside it are rewritten")
    return Site(draft.code, node, target, template, names)


def _assumptions(site: Site) -> Iterator[tuple[MethodSymbol, ClassSymbol]]:
    """A rule for an abstract method is meant for every implementation."""
    yield from site.template.assumes
    target, receiver = site.target, site.call.site and erasure(site.call.site)
    is_direct = isinstance(getattr(site.node, "target", None), tree.Super)
    if (
        isinstance(target, MethodSymbol)
        and target.is_virtual
        and not target.is_final
        and not is_direct
    ):
        holder = receiver.symbol if type(receiver) is ClassType else target.owner
        if not (target.is_abstract and site.template.origin is Origin.RULE):
            yield target, holder if holder.is_subclass_of(target.owner) else target.owner


def _worded(draft: Draft, site: Site) -> Trial:
    discards = is_discarded(site.code, site.node, draft.discarded)
    root = _statement_of(site) if discards else site.template.code.root
    faults = []
    for wording in _wordings(site):
        if wording.casts_result and (discards or site.code.type_of(site.node) is VOID):
            continue
        printer = Printer(site, wording)
        try:
            text = printer.printed(root)
            trial = site.code.with_text(site.node, text.data)
        except UnwritableError as error:
            faults.append(str(error))
            continue
        except JavaSyntaxError:
            faults.append("its replacement cannot stand here")
            continue
        after = trial.at(site.node.start, site.node.start + len(text.data))
        if fault := misreading(site, text, printer.spread, trial):
            faults.append(fault)
        elif after and _fits_in(draft, site.node, trial, after):
            refuse_exceptions(draft, site.node, trial, after)
            return trial
        else:
            faults.append("the code around it would be typed or evaluated otherwise")
    raise LeftError(faults[0])


def _fits_in(draft: Draft, node: UseNode, trial: Trial, after: tree.Expression) -> bool:
    contexts = Contexts(draft.code, trial, discarded=draft.discarded)
    statement = draft.original and draft.code.place.body.parent(draft.original)
    is_looped = isinstance(statement, tree.While | tree.DoWhile | tree.For)
    if not (
        contexts.agree(node, after) and contexts.bears_constant(node, after, is_looped=is_looped)
    ):
        return False
    # JLS 5.5: a cast is no target for a generic call, whose type may then be one that it forbids.
    cast = tree.unparenthesized(after)
    if isinstance(cast, tree.Cast) and trial.poly.is_poly(cast.operand):
        source, target = trial.type_of(cast.operand), trial.cast_type(cast)
        is_generic = type(source) is ClassType and source.is_parameterized
        if is_generic and not trial.types.is_convertible(source, target):
            return False
    return not trial.poly.misfits or trial.poly.misfits <= draft.code.poly.misfits


def _statement_of(site: Site) -> tree.Expression:
    """JLS 14.8: only a call can stand alone, so what is done to its result must not matter."""
    code = site.template.code
    node = code.root
    while not isinstance(node, tree.Call | tree.New | tree.ConstructorCall | tree.Assignment):
        is_unchecked = isinstance(node, tree.Cast) and type(code.cast_type(node)) is TypeVariable
        if isinstance(node, tree.Parenthesized):
            node = node.inner
        elif isinstance(node, tree.Cast | tree.Unary) and (
            is_unchecked or own_impact(code, node) is Impact.NONE
        ):
            node = node.operand
        else:
            raise LeftError("its replacement cannot stand as a statement")
    return node


def _wordings(site: Site) -> Iterator[Wording]:
    needed = frozenset(needed_casts(site))
    # What the use spells out, its author thought worth spelling.
    spells = bool(getattr(site.node, "type_arguments", ())) and isinstance(
        site.template.core, tree.Call
    )
    yield Wording(needed, has_type_arguments=spells)
    spare = [slot for slot in possible_casts(site) if slot not in needed]
    casts = [needed, *(needed | {slot} for slot in spare), needed.union(spare)]
    is_packed = any(each.is_packed for each in site.actuals)
    core = member_at(site.template.code, site.template.core)
    is_generic = isinstance(core, MethodSymbol) and bool(
        core.type_parameters or (core.is_constructor and core.owner.type_parameters)
    )
    wordings = [
        Wording(each, spreads, has_type_arguments, casts_result)
        for casts_result in (False, True)
        for spreads in [True, *[False] * is_packed]
        for each in dict.fromkeys(casts)
        for has_type_arguments in [False, *[True] * is_generic]
    ]
    yield from wordings[not spells :]
