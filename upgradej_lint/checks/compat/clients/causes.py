"""The kinds of change that can lie behind each kind of fault, the likeliest first."""

from upgradej_lint.checks.compat.rules.abstract_method_added import ABSTRACT_METHOD_ADDED
from upgradej_lint.checks.compat.rules.access_reduced import ACCESS_REDUCED
from upgradej_lint.checks.compat.rules.field_hidden import FIELD_HIDDEN
from upgradej_lint.checks.compat.rules.field_removed import FIELD_REMOVED
from upgradej_lint.checks.compat.rules.field_type_changed import FIELD_TYPE_CHANGED
from upgradej_lint.checks.compat.rules.method_now_abstract import METHOD_NOW_ABSTRACT
from upgradej_lint.checks.compat.rules.method_removed import METHOD_REMOVED
from upgradej_lint.checks.compat.rules.parameters_changed import PARAMETERS_CHANGED
from upgradej_lint.checks.compat.rules.record_components_changed import RECORD_COMPONENTS_CHANGED
from upgradej_lint.checks.compat.rules.result_changed import RESULT_CHANGED
from upgradej_lint.checks.compat.rules.static_changed import STATIC_CHANGED
from upgradej_lint.checks.compat.rules.supertype_changed import SUPERTYPE_CHANGED
from upgradej_lint.checks.compat.rules.supertype_removed import SUPERTYPE_REMOVED
from upgradej_lint.checks.compat.rules.type_kind_changed import TYPE_KIND_CHANGED
from upgradej_lint.checks.compat.rules.type_parameters_changed import TYPE_PARAMETERS_CHANGED
from upgradej_lint.checks.compat.rules.type_removed import TYPE_REMOVED

GONE = (
    METHOD_REMOVED, PARAMETERS_CHANGED, RESULT_CHANGED, ACCESS_REDUCED,
    STATIC_CHANGED, SUPERTYPE_REMOVED, TYPE_KIND_CHANGED,
)  # fmt: skip
FIELD_GONE = (FIELD_REMOVED, FIELD_TYPE_CHANGED, FIELD_HIDDEN, ACCESS_REDUCED, SUPERTYPE_REMOVED)
TYPE_GONE = (TYPE_REMOVED, ACCESS_REDUCED)
RETYPED = (
    RESULT_CHANGED, FIELD_TYPE_CHANGED, FIELD_HIDDEN, SUPERTYPE_REMOVED,
    SUPERTYPE_CHANGED, TYPE_PARAMETERS_CHANGED, RECORD_COMPONENTS_CHANGED,
)  # fmt: skip
UNIMPLEMENTED = (
    ABSTRACT_METHOD_ADDED, METHOD_NOW_ABSTRACT, PARAMETERS_CHANGED, RESULT_CHANGED,
    TYPE_PARAMETERS_CHANGED, SUPERTYPE_CHANGED, METHOD_REMOVED,
)  # fmt: skip
