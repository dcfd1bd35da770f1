from collections.abc import Iterator

from msgspec.structs import replace

from upgradej_lint.checks.upgrade.hooks.annotated_bodies import on_annotated_body
from upgradej_lint.checks.upgrade.hooks.words import annotation_words
from upgradej_lint.checks.upgrade.lock.histories import Histories
from upgradej_lint.checks.upgrade.model.notation import simple_name
from upgradej_lint.checks.upgrade.model.versions import Number, Version
from upgradej_lint.checks.upgrade.table.declarations import numbers_in, version_of
from upgradej_lint.checks.upgrade.table.enclosing_version import is_released_code, written_types
from upgradej_lint.checks.upgrade.table.rows import VersionTable
from upgradej_lint.checks.upgrade.upgrades.targets import Fault, links_of, partly_read
from upgradej_lint.engine.findings import Finding, Level, Rule
from upgradej_lint.engine.hooks import on_class, on_header
from upgradej_lint.semantics.model.annotations import VERSION_MARKS
from upgradej_lint.semantics.model.class_symbols import OBJECT, ClassSymbol
from upgradej_lint.semantics.typing.body import Body

VERSION_UNKNOWN = Rule(
    "version-unknown", "upgrade", Level.ERROR, "A version is named that the class does not have"
)


def version_unknown(body: Body) -> Iterator[Finding]:
    """Definition 1: every version that is named is in the class table."""
    if is_released_code(body):
        return
    table = body.program.derived(VersionTable)
    for _, type_ in written_types(body):
        marks = [mark for mark in type_.marks if mark.name in VERSION_MARKS]
        name = _name_in_table(type_.symbol) if marks else None
        if name is None:
            continue
        known = table.numbers(name)
        missing = [(m, n) for m in marks for n in numbers_in(m) if n and n not in known]
        absent = [(m, n) for m, n in missing if not table.may_have(Version(name, n))]
        for mark, number in () if absent else missing[:1]:
            if fault := body.program.derived(Histories).faults.get(type_.symbol.package):
                finding = VERSION_UNKNOWN.at(
                    body.file.span(mark.annotation),
                    f"version {number} of `{simple_name(name)}` cannot be checked: {fault}",
                    help="use a build of the library whose lock this ujlint can read",
                )
                yield replace(finding, level=Level.WARNING)
        for mark, number in absent[:1]:
            yield VERSION_UNKNOWN.at(
                body.file.span(mark.annotation),
                f"`{simple_name(name)}` has no version {number}",
                related=[type_.symbol.labelled("declared here")],
                help=_known(known)
                if known
                else "give the class a `@version`, or drop this annotation",
            )


def _name_in_table(symbol: ClassSymbol) -> str | None:
    """None if its versions are not all known. `Object` is outside the table, as in the paper."""
    version = version_of(symbol)
    if version is None and (symbol.mark("version") or symbol.qualified_name == OBJECT):
        return None
    name = version.name if version else symbol.qualified_name
    return None if name in symbol.outside.program.derived(partly_read) else name


def _known(numbers: list[Number]) -> str:
    return f"name one of its versions: {', '.join(map(str, numbers))}"


@on_class(VERSION_UNKNOWN, spelling=annotation_words)
def target_unknown(symbol: ClassSymbol) -> Iterator[Finding]:
    for link in links_of(symbol):
        if link.fault is Fault.UNKNOWN:
            earlier = [n for n in link.table.numbers(link.target.name) if n < link.version.number]
            advice = (
                "record a version with `ujlint release` before editing it in place, "
                'or name the class that this upgrades with `of = "..."`'
            )
            message = f"{link.phrase}, which is not in the sources, the lock or the classpath"
            yield VERSION_UNKNOWN.at(
                link.span, message, help=_known(earlier) if earlier else advice
            )


UNKNOWN_CHECKS = (
    on_header(VERSION_UNKNOWN, spelling=annotation_words)(version_unknown),
    on_annotated_body(VERSION_UNKNOWN, version_unknown),
    target_unknown,
)
