"""Universes: what `this` owns stays inside it, and nothing changes through a read-only reference.

`reach` picks the bodies that an annotation can affect, `typing` gives each expression and place in
one an ownership type and solves its flows, and each rule reports from that.
"""

from upgradej_lint.checks.ownership.ownership_mismatch import ownership_mismatch
from upgradej_lint.checks.ownership.readonly_call import readonly_call
from upgradej_lint.checks.ownership.readonly_write import readonly_write
from upgradej_lint.checks.ownership.rep_access import rep_access

CHECKS = (ownership_mismatch, rep_access, readonly_write, readonly_call)
