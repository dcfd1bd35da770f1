"""Versioned classes (UpgradeJ): is each upgrade legal, and each use right for its version?

`declarations` finds the versions, `table` turns each into a plain row, and the rules ask the table.
`body_types` gives the values in a body their versions. `releases` has what `ujlint.lock` keeps, and
`collection` finds the versions that nothing can reach.
"""

from upgradej_lint.checks.upgrade.evolution_signature import evolution_signature
from upgradej_lint.checks.upgrade.field_shadowing import field_shadowing
from upgradej_lint.checks.upgrade.released_version_changed import (
    released_version_changed,
    released_version_removed,
)
from upgradej_lint.checks.upgrade.revision_signature import revision_signature
from upgradej_lint.checks.upgrade.time_travel import TIME_TRAVEL_CHECKS
from upgradej_lint.checks.upgrade.upgrade_target import upgrade_target
from upgradej_lint.checks.upgrade.upgraded_twice import upgraded_twice
from upgradej_lint.checks.upgrade.version_collectable import version_collectable
from upgradej_lint.checks.upgrade.version_duplicate import version_duplicate
from upgradej_lint.checks.upgrade.version_malformed import MALFORMED_CHECKS
from upgradej_lint.checks.upgrade.version_member import version_member
from upgradej_lint.checks.upgrade.version_mismatch import version_mismatch
from upgradej_lint.checks.upgrade.version_order import version_order
from upgradej_lint.checks.upgrade.version_override import version_override
from upgradej_lint.checks.upgrade.version_unknown import UNKNOWN_CHECKS

CHECKS = (
    released_version_changed,
    released_version_removed,
    *MALFORMED_CHECKS,
    *UNKNOWN_CHECKS,
    *TIME_TRAVEL_CHECKS,
    version_duplicate,
    version_order,
    upgrade_target,
    upgraded_twice,
    field_shadowing,
    version_override,
    version_member,
    revision_signature,
    evolution_signature,
    version_mismatch,
    version_collectable,
)
