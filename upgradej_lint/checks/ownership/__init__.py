"""Universes: what `this` owns stays inside it, and nothing changes through a read-only reference.

`reach` picks the bodies that an annotation can affect, `typing` gives each expression and place in
one an ownership type and solves its flows, and each rule reports from that.
`ages` and `changes` find what functional code does to objects older than its call.
"""

from upgradej_lint.checks.ownership.functional_call import functional_call
from upgradej_lint.checks.ownership.functional_override import (
    abstract_functional_override,
    functional_override,
    inherited_functional_override,
    unmarked_functional_override,
)
from upgradej_lint.checks.ownership.functional_parameter import functional_parameter
from upgradej_lint.checks.ownership.functional_write import functional_write
from upgradej_lint.checks.ownership.ownership_cast import ownership_cast
from upgradej_lint.checks.ownership.ownership_mismatch import ownership_mismatch
from upgradej_lint.checks.ownership.ownership_override import (
    inherited_ownership_override,
    ownership_override,
)
from upgradej_lint.checks.ownership.readonly_call import readonly_call
from upgradej_lint.checks.ownership.readonly_new import readonly_new
from upgradej_lint.checks.ownership.readonly_write import readonly_write
from upgradej_lint.checks.ownership.rep_access import rep_access
from upgradej_lint.checks.ownership.rep_static import rep_static
from upgradej_lint.checks.ownership.unchecked_ownership_cast import unchecked_ownership_cast

CHECKS = (
    ownership_mismatch,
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
)
