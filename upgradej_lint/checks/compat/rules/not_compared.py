from collections.abc import Iterator

from upgradej_lint.checks.compat.api.changes import Change
from upgradej_lint.checks.compat.api.pairs import Pair
from upgradej_lint.checks.compat.api.surface import is_extensible
from upgradej_lint.engine.findings import Finding, Level, Rule
from upgradej_lint.semantics.model.class_symbols import ClassSymbol
from upgradej_lint.semantics.model.symbols import Symbol
from upgradej_lint.semantics.model.types import ClassType, spell
from upgradej_lint.semantics.program.files import file_of
from upgradej_lint.syntax.span import Span

NOT_COMPARED = Rule(
    "not-compared", "compat", Level.WARNING, "Something that may have changed could not be compared"
)

_CLASSPATH = "supply the missing classes with `--classpath`"
_JARS = "compare the two jars, which have every member"


def left_out(span: Span, message: str, help: str) -> Finding:
    """For a part of the library that is no class."""
    return Finding(NOT_COMPARED.id, NOT_COMPARED.level, span, message, help=help, breaks=())


def maybe_gone(old: Symbol, through: ClassSymbol, new: ClassSymbol) -> Change:
    """`old` is a member or a supertype of `through`, and is not among what is known of `new`."""
    source = "a supertype that cannot be resolved" if new.has_unknown_supertype else "Lombok"
    message = f"`{through.label}` has lost `{old.label}`, unless it gets that from {source}"
    help = _CLASSPATH if new.has_unknown_supertype else _JARS
    subject = through if isinstance(old, ClassSymbol) and not old.outer else old
    return Change(NOT_COMPARED, NOT_COMPARED.level, message, help, (), subject, None, through, new)


def maybe_abstract(pair: Pair, new: Symbol) -> Change:
    message = f"`{new.label}` is abstract, and old subtypes may lack it"
    is_unresolved = pair.old.has_unknown_supertype or pair.new.has_unknown_supertype
    return pair.change(NOT_COMPARED, (), message, _CLASSPATH if is_unresolved else _JARS, new=new)


def unknowns_changed(pair: Pair) -> Iterator[Change]:
    """What is unknown on both sides, and is written the same on both, is taken to be the same."""
    old, new = pair.old, pair.new
    was, now = _unresolved(old), _unresolved(new)
    for name in sorted(was - now - {each.symbol.name for each in new.ancestors.values()}):
        message = f"`{old.label}` no longer names the supertype `{name}`, which cannot be resolved"
        yield pair.change(NOT_COMPARED, (), message, _CLASSPATH)
    if old.is_abstract and is_extensible(old):
        for name in sorted(now - was - {each.symbol.name for each in old.ancestors.values()}):
            message = (
                f"`{old.label}` has the new supertype `{name}`, which may have abstract methods"
            )
            yield pair.change(NOT_COMPARED, (), message, _CLASSPATH)
    is_same = old.file and new.file and _outline(old) == _outline(new)
    if (old.may_declare_more or new.may_declare_more) and not is_same:
        message = f"some members that Lombok adds to `{old.label}` are not known"
        yield pair.change(NOT_COMPARED, (), message, _JARS)


def _unresolved(symbol: ClassSymbol) -> set[str]:
    """The simple names of its supertypes that cannot be resolved, at any depth."""
    ancestors = (each.symbol for each in symbol.ancestors.values())
    return {
        spell(parent).replace("$", ".").rpartition(".")[2]
        for each in (ancestors if symbol.has_unknown_supertype else ())
        for parent in each.supertypes
        if type(parent) is not ClassType
    }


def _outline(symbol: ClassSymbol) -> bytes:
    return file_of(symbol).outline.shape
