"""API transitions (FJ-ADF): `@Deprecated` on the way out, `@Forthcoming` on the way in."""

from upgradej_lint.checks.evolution.deprecated_override import deprecated_override
from upgradej_lint.checks.evolution.deprecated_use import deprecated_use
from upgradej_lint.checks.evolution.forthcoming_call import forthcoming_call
from upgradej_lint.checks.evolution.forthcoming_unimplemented import (
    unimplemented_by_class,
    unimplemented_by_function,
)

CHECKS = (
    deprecated_use,
    deprecated_override,
    forthcoming_call,
    unimplemented_by_class,
    unimplemented_by_function,
)
