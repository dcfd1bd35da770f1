"""What checking one file gives."""

from msgspec import Struct

from upgradej_lint.engine.findings import Finding


class FileResult(Struct, frozen=True):
    """`failures` are the checks that raised, a line each."""

    findings: tuple[Finding, ...] = ()
    suppressed: int = 0
    unresolved_imports: tuple[str, ...] = ()
    unresolved_uses: int = 0
    failures: tuple[str, ...] = ()


def describe_failure(path: str, what: str, error: BaseException) -> str:
    return f"internal error in {what} on {path}: {type(error).__name__}: {error}"
