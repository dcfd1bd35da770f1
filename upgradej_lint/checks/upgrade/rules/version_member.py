from collections.abc import Iterator

from upgradej_lint.checks.upgrade.hooks.words import changing_members, member_words
from upgradej_lint.checks.upgrade.model.notation import (
    simple_name,
    spell_member,
    spell_version_type,
)
from upgradej_lint.checks.upgrade.model.row import Row
from upgradej_lint.checks.upgrade.model.versions import Number, Version, VersionType
from upgradej_lint.checks.upgrade.table.enclosing_version import is_released_code
from upgradej_lint.checks.upgrade.table.rows import VersionTable
from upgradej_lint.checks.upgrade.table.subtyping import history, with_parents
from upgradej_lint.checks.upgrade.typing.body import BodyTypes
from upgradej_lint.checks.upgrade.typing.member_requests import Request, requests
from upgradej_lint.checks.upgrade.typing.version_variables import (
    alternatives,
    nearest_versions,
    own_versions,
)
from upgradej_lint.checks.upgrade.upgrades.targets import declared_at
from upgradej_lint.engine.findings import Finding, Level, Rule
from upgradej_lint.engine.hooks import on_body
from upgradej_lint.semantics.model.substitution import upper_bounds
from upgradej_lint.semantics.model.types import ClassType, Type
from upgradej_lint.semantics.typing.body import Body
from upgradej_lint.syntax.names import NameKind

VERSION_MEMBER = Rule(
    "version-member",
    "upgrade",
    Level.ERROR,
    "A member is not in every version that its receiver's type admits",
)


@on_body(VERSION_MEMBER, spelling=member_words)
def version_member(body: Body) -> Iterator[Finding]:
    """T-Invoke and field access. Upgrades only add, unless they drop what was deprecated."""
    if is_released_code(body):
        return
    table = body.program.derived(VersionTable)
    for request in requests(body, BodyTypes(body, table), body.program.derived(changing_members)):
        lacking = (each for each in alternatives(request.receiver) if _lacks(table, each, request))
        if finding := next((f for each in lacking for f in _findings(table, each, request)), None):
            yield finding


def _lacks(table: VersionTable, receiver: Type, request: Request) -> bool:
    if own := own_versions(receiver):
        return any(_lacking(table, own, request))
    if not nearest_versions(receiver):
        return False
    if type(receiver) is not ClassType:
        return all(_lacks(table, each, request) for each in upper_bounds(receiver))
    signature = table.of(receiver.symbol)
    return signature is not None and signature.is_complete and not request.answer_in(signature)


def _lacking(table: VersionTable, type_: VersionType, request: Request) -> Iterator[Row]:
    for number in (*type_.numbers, *_in_place_of(table, type_)):
        row = table.row(Version(type_.name, number))
        if row and row.signature.is_complete and not request.answer_in(row.signature):
            # Rows leave private methods out.
            declared = table.declaration(row.version)
            overloads = declared.methods.get(request.name, []) if declared else []
            if not any(each.is_private for each in overloads):
                yield row


def _in_place_of(table: VersionTable, type_: VersionType) -> list[Number]:
    """The upgrades that have taken the place of the version that it names."""
    since = type_.since
    if since is None or table.declarations(Version(type_.name, since)):
        return []
    later = (Version(type_.name, each) for each in table.numbers(type_.name) if each > since)
    return [
        v.number
        for v in later
        if table.declarations(v) and since in history(table, v) and _may_drop(table, v)
    ]


def _may_drop(table: VersionTable, version: Version) -> bool:
    """Otherwise the lack of a member is the upgrade's own fault, and reported there."""
    earlier = (table.released(Version(version.name, each)) for each in history(table, version))
    return any(each and each.announced for each in earlier)


def _findings(table: VersionTable, receiver: Type, request: Request) -> Iterator[Finding]:
    """None for a member that no version has: that is javac's to report."""
    nearest = nearest_versions(receiver)
    for type_ in nearest if request.kind is NameKind.CONSTRUCTOR else with_parents(table, nearest):
        lacking = next(_lacking(table, type_, request), None)
        for number in table.numbers(type_.name) if lacking else ():
            row = table.row(Version(type_.name, number))
            if lacking and row and (member := request.answer_in(row.signature)):
                name, needed = simple_name(type_.name), VersionType(type_.name, since=number)
                if type_.since and number <= type_.since < lacking.version.number:
                    yield VERSION_MEMBER.at(
                        request.body.file.report_span(request.node),
                        f"{member.kind} `{spell_member(member)}` is gone from version "
                        f"{lacking.version.number} of `{name}`, which "
                        f"`{spell_version_type(type_)}` admits",
                        related=declared_at(table, lacking.version),
                        help="use what has taken its place",
                    )
                yield VERSION_MEMBER.at(
                    request.body.file.report_span(request.node),
                    f"{member.kind} `{spell_member(member)}` needs version {number} of `{name}`, "
                    f"but `{spell_version_type(type_)}` admits version {lacking.version.number}",
                    related=declared_at(table, row.version),
                    help=f"use `{spell_version_type(needed)}` here, or test for it and cast",
                )
