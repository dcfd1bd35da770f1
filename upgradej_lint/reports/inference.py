"""What `ujlint infer` says beside its diff."""

from collections.abc import Iterator

from upgradej_lint.reports.summary import counted
from upgradej_lint.tasks.infer.plan import Inference
from upgradej_lint.tasks.infer.sites import Role
from upgradej_lint.workspace.disk.paths import shown_path


def summary(plan: Inference, *, is_written: bool) -> str:
    fields = plan.annotated[Role.FIELD]
    others = sum(plan.annotated.values()) - fields
    misses = len(plan.near_misses)
    return (
        f"{'Annotated' if is_written else 'Would annotate'} {counted(fields, 'field')}"
        f"{' and ' + counted(others, 'other declaration') if others else ''}"
        f" in {counted(len(plan.changes), 'file')}."
        f" {misses:,} near {'miss' if misses == 1 else 'misses'}."
    )


def warnings(plan: Inference) -> Iterator[str]:
    for fault in plan.faults:
        yield f"{shown_path(fault.span.path)}:{fault.span.line} is left as it is: {fault.message}"
    if plan.errors:
        yield f"`ujlint check` had {counted(plan.errors, 'ownership error')} before, and still has"
    if plan.lacking:
        roots = ", ".join(map(shown_path, plan.lacking))
        yield (
            f"the annotations are not on the classpath of {roots}:"
            f" `ujlint annotations {shown_path(plan.lacking[0])}` writes their sources,"
            " and `ujlint jars DIR` builds them as a jar"
        )
