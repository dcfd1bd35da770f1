"""A lambda's parameter gets the same warning whether it is typed before the search or after."""

import pytest

from support.cases import FIXTURES, Case
from upgradej_lint.semantics.uses import inferred_types


@pytest.mark.parametrize("allowance", [0, 100, 1_000_000])
def test_the_allowance_changes_no_finding(allowance, tmp_path, ujlint, monkeypatch):
    case = Case(FIXTURES / "evolution/inferred-types")
    case.copy_to(tmp_path)
    monkeypatch.setattr(inferred_types, "_BYTES_PER_FILE", allowance)
    assert sorted(ujlint("--format", "json", "--no-cache").findings) == sorted(case.expected())
