"""Every check of the family. It is imported only when one of them has work to do."""

from upgradej_lint.checks.evolution.rules.becomes_abstract import becomes_abstract
from upgradej_lint.checks.evolution.rules.deprecated_dispatch import deprecated_dispatch
from upgradej_lint.checks.evolution.rules.deprecated_override import (
    deprecated_override,
    inherited_override,
)
from upgradej_lint.checks.evolution.rules.deprecated_use import deprecated_import, deprecated_use
from upgradej_lint.checks.evolution.rules.forthcoming_call import forthcoming_call
from upgradej_lint.checks.evolution.rules.forthcoming_overridden import forthcoming_overridden
from upgradej_lint.checks.evolution.rules.forthcoming_overrides_live import (
    forthcoming_overrides_live,
)
from upgradej_lint.checks.evolution.rules.forthcoming_unimplemented import (
    unimplemented_by_class,
    unimplemented_by_function,
)

CHECKS = (
    deprecated_use,
    deprecated_import,
    deprecated_override,
    becomes_abstract,
    deprecated_dispatch,
    inherited_override,
    forthcoming_call,
    forthcoming_overrides_live,
    forthcoming_overridden,
    unimplemented_by_class,
    unimplemented_by_function,
)
