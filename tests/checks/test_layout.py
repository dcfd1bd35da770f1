"""A family's `rules/` holds one file for each of its rules, named for its id, and nothing else."""

from importlib import import_module

import pytest

from support.projects import REPOSITORY
from upgradej_lint.checks import built_in
from upgradej_lint.engine.findings import Rule


@pytest.mark.parametrize("family", sorted(built_in().families))
def test_one_file_a_rule(family):
    folder = REPOSITORY / "upgradej_lint/checks" / family / "rules"
    defined = {
        file.stem.replace("_", "-"): [
            value.id
            for value in vars(
                import_module(f"upgradej_lint.checks.{family}.rules.{file.stem}")
            ).values()
            if isinstance(value, Rule)
        ]
        for file in folder.iterdir()
        if not file.name.startswith("__")
    }
    listed = [rule.id for rule in built_in().rules.values() if rule.family == family]
    assert defined == {rule: [rule] for rule in listed}
