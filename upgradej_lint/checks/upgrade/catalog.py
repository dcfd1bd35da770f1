"""Every check of the family. It is imported only when one of them has work to do."""

from upgradej_lint.checks.upgrade.rules.creation_differs import creation_differs
from upgradej_lint.checks.upgrade.rules.dispatch_differs import dispatch_differs
from upgradej_lint.checks.upgrade.rules.evolution_signature import evolution_signature
from upgradej_lint.checks.upgrade.rules.evolved_twice import evolved_twice
from upgradej_lint.checks.upgrade.rules.field_shadowing import field_shadowing
from upgradej_lint.checks.upgrade.rules.released_class_removed import released_class_removed
from upgradej_lint.checks.upgrade.rules.released_version_changed import (
    released_version_changed,
    released_version_removed,
)
from upgradej_lint.checks.upgrade.rules.revised_twice import revised_twice
from upgradej_lint.checks.upgrade.rules.revision_signature import revision_signature
from upgradej_lint.checks.upgrade.rules.time_travel import TIME_TRAVEL_CHECKS
from upgradej_lint.checks.upgrade.rules.upgrade_breaks_clients import upgrade_breaks_clients
from upgradej_lint.checks.upgrade.rules.upgrade_target import upgrade_target
from upgradej_lint.checks.upgrade.rules.upgrade_undeclared import upgrade_undeclared
from upgradej_lint.checks.upgrade.rules.version_collectable import version_collectable
from upgradej_lint.checks.upgrade.rules.version_duplicate import version_duplicate
from upgradej_lint.checks.upgrade.rules.version_malformed import MALFORMED_CHECKS
from upgradej_lint.checks.upgrade.rules.version_member import version_member
from upgradej_lint.checks.upgrade.rules.version_mismatch import version_mismatch
from upgradej_lint.checks.upgrade.rules.version_order import version_order
from upgradej_lint.checks.upgrade.rules.version_override import version_override
from upgradej_lint.checks.upgrade.rules.version_unknown import UNKNOWN_CHECKS

CHECKS = (
    released_version_changed,
    released_version_removed,
    released_class_removed,
    upgrade_undeclared,
    upgrade_breaks_clients,
    *MALFORMED_CHECKS,
    *UNKNOWN_CHECKS,
    *TIME_TRAVEL_CHECKS,
    version_duplicate,
    version_order,
    upgrade_target,
    revised_twice,
    evolved_twice,
    field_shadowing,
    version_override,
    version_member,
    revision_signature,
    evolution_signature,
    version_mismatch,
    creation_differs,
    dispatch_differs,
    version_collectable,
)
