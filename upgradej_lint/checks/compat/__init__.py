"""Will old clients still link and compile? (JLS 13, and the binary-compatibility paper.)

Two `sides.Side`s go in, and `comparison.compare` gives the `changes.Change`s of one top-level
class. `check` has only one side, so there the family has rules and nothing to run.
"""

from upgradej_lint.checks.compat.rules import RULES
from upgradej_lint.engine.hooks import Check

CHECKS = (Check("compat", RULES, lambda program: None),)
