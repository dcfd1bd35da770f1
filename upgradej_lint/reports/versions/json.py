"""The versions for programs."""

import json
from typing import Final

from upgradej_lint.checks.upgrade.collection.model import Creation, Dispatch, Keep, Place
from upgradej_lint.checks.upgrade.model.versions import Number, Version
from upgradej_lint.reports.versions.report import VersionsReport, reason, status_of
from upgradej_lint.tasks.versions.survey import VersionEntry
from upgradej_lint.workspace.disk.paths import shown_path

FORMAT_VERSION: Final = 1


def render(report: VersionsReport) -> str:
    return json.dumps(document(report), indent=2) + "\n"


def document(report: VersionsReport) -> dict[str, object]:
    survey, explained = report.survey, report.survey.explanation
    return {
        "version": FORMAT_VERSION,
        "classes": [
            {"name": name, "versions": list(map(_entry, entries))}
            for name, entries in survey.classes.items()
        ],
        "creations": list(map(_creation, survey.creations)),
        "explain": explained
        and {
            "class": explained.name,
            "method": explained.method,
            "dispatches": list(map(_dispatch, explained.dispatches)),
        },
        "summary": {
            "classes": len(survey.classes),
            "versions": len(report.entries),
            "deletable": len(report.deletable),
            "clients": list(survey.clients),
            "caveats": list(report.caveats()),
        },
    }


def _entry(entry: VersionEntry) -> dict[str, object]:
    return {
        "version": _number(entry.version),
        "revises": _number(entry.revises),
        "evolves": _number(entry.evolves),
        "replaces": _number(entry.replaces),
        "newest_revision": _number(entry.newest_revision),
        "latest": _number(entry.latest),
        "collectable": entry.is_collectable,
        "status": status_of(entry),
        "extends": list(map(_version, entry.extends)),
        "declared_as": entry.declared_as,
        "origin": entry.origin,
        "locked": entry.is_locked,
        **_place(entry.place),
        "kept_by": list(map(_keep, entry.kept_by)),
    }


def _keep(keep: Keep) -> dict[str, object]:
    return {
        "holder": _version(keep.holder),
        "keeps": _version(keep.version),
        "cause": keep.cause,
        "reason": reason(keep),
        "certain": keep.is_certain,
        "client": keep.client or None,
        **_place(keep.place),
    }


def _creation(creation: Creation) -> dict[str, object]:
    return {
        **_place(creation.place),
        "column": creation.column,
        "class": creation.name,
        "form": creation.form,
        "mode": creation.mode,
        "version": _number(creation.written),
        "yields": _number(creation.yields),
        "client": creation.client or None,
    }


def _dispatch(dispatch: Dispatch) -> dict[str, object]:
    body = dispatch.body
    return {
        "method": dispatch.method,
        "version": _number(dispatch.written),
        "mode": dispatch.mode,
        "yields": _number(dispatch.yields),
        "body": {
            "class": body.version.name if body.version else body.owner,
            "version": _number(body.version),
            "declared_as": body.owner,
            "abstract": body.is_abstract,
            **_place(body.place),
        },
    }


def _number(subject: Version | Number | None) -> str | None:
    number = subject.number if isinstance(subject, Version) else subject
    return number.text if number else None


def _version(version: Version | None) -> dict[str, object] | None:
    return {"name": version.name, "version": _number(version)} if version else None


def _place(place: Place | None) -> dict[str, object]:
    return {"path": place and shown_path(place.path), "line": (place and place.line) or None}
