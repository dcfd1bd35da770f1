"""Versioned classes (UpgradeJ): is each upgrade legal, and each use right for its version?

`declarations` finds the versions, `table` turns each into a plain row, and the rules ask the table.
"""

from upgradej_lint.checks.upgrade.evolution_signature import evolution_signature
from upgradej_lint.checks.upgrade.revision_signature import revision_signature
from upgradej_lint.checks.upgrade.version_mismatch import version_mismatch

CHECKS = (revision_signature, evolution_signature, version_mismatch)
