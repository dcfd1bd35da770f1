"""Every check of the family. It is imported only when one of them has work to do."""

from upgradej_lint.checks.ownership.rules.functional_call import functional_call
from upgradej_lint.checks.ownership.rules.functional_override import (
    abstract_functional_override,
    functional_override,
    inherited_functional_override,
    unmarked_functional_override,
)
from upgradej_lint.checks.ownership.rules.functional_parameter import functional_parameter
from upgradej_lint.checks.ownership.rules.functional_write import functional_write
from upgradej_lint.checks.ownership.rules.near_miss import NEAR_MISS
from upgradej_lint.checks.ownership.rules.ownership_cast import ownership_cast
from upgradej_lint.checks.ownership.rules.ownership_mismatch import (
    inherited_clone_mismatch,
    ownership_mismatch,
)
from upgradej_lint.checks.ownership.rules.ownership_override import (
    inherited_ownership_override,
    ownership_override,
)
from upgradej_lint.checks.ownership.rules.readonly_call import readonly_call
from upgradej_lint.checks.ownership.rules.readonly_new import readonly_new
from upgradej_lint.checks.ownership.rules.readonly_write import readonly_write
from upgradej_lint.checks.ownership.rules.rep_access import rep_access
from upgradej_lint.checks.ownership.rules.rep_static import rep_static
from upgradej_lint.checks.ownership.rules.unchecked_ownership_cast import unchecked_ownership_cast
from upgradej_lint.engine.hooks import reported_elsewhere

CHECKS = (
    ownership_mismatch,
    inherited_clone_mismatch,
    rep_access,
    readonly_write,
    readonly_call,
    readonly_new,
    rep_static,
    ownership_cast,
    unchecked_ownership_cast,
    ownership_override,
    inherited_ownership_override,
    functional_write,
    functional_call,
    functional_override,
    unmarked_functional_override,
    abstract_functional_override,
    inherited_functional_override,
    functional_parameter,
    reported_elsewhere("infer", NEAR_MISS),
)
