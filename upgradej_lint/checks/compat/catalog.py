"""Every check of the family. It is imported only when one of them has work to do."""

from upgradej_lint.checks.compat.rules.abstract_method_added import ABSTRACT_METHOD_ADDED
from upgradej_lint.checks.compat.rules.access_reduced import ACCESS_REDUCED
from upgradej_lint.checks.compat.rules.annotation_changed import ANNOTATION_CHANGED
from upgradej_lint.checks.compat.rules.bump_too_small import BUMP_TOO_SMALL
from upgradej_lint.checks.compat.rules.class_version_raised import CLASS_VERSION_RAISED
from upgradej_lint.checks.compat.rules.constant_changed import CONSTANT_CHANGED
from upgradej_lint.checks.compat.rules.constant_lost import CONSTANT_LOST
from upgradej_lint.checks.compat.rules.enum_reordered import ENUM_REORDERED
from upgradej_lint.checks.compat.rules.field_hidden import FIELD_HIDDEN
from upgradej_lint.checks.compat.rules.field_now_final import FIELD_NOW_FINAL
from upgradej_lint.checks.compat.rules.field_removed import FIELD_REMOVED
from upgradej_lint.checks.compat.rules.field_type_changed import FIELD_TYPE_CHANGED
from upgradej_lint.checks.compat.rules.functional_interface_lost import FUNCTIONAL_INTERFACE_LOST
from upgradej_lint.checks.compat.rules.method_now_abstract import METHOD_NOW_ABSTRACT
from upgradej_lint.checks.compat.rules.method_now_final import METHOD_NOW_FINAL
from upgradej_lint.checks.compat.rules.method_now_public import METHOD_NOW_PUBLIC
from upgradej_lint.checks.compat.rules.method_removed import METHOD_REMOVED
from upgradej_lint.checks.compat.rules.module_changed import MODULE_CHANGED
from upgradej_lint.checks.compat.rules.module_directive_removed import MODULE_DIRECTIVE_REMOVED
from upgradej_lint.checks.compat.rules.not_compared import NOT_COMPARED
from upgradej_lint.checks.compat.rules.parameters_changed import PARAMETERS_CHANGED
from upgradej_lint.checks.compat.rules.record_components_changed import RECORD_COMPONENTS_CHANGED
from upgradej_lint.checks.compat.rules.removed_too_soon import REMOVED_TOO_SOON
from upgradej_lint.checks.compat.rules.result_changed import RESULT_CHANGED
from upgradej_lint.checks.compat.rules.retention_reduced import RETENTION_REDUCED
from upgradej_lint.checks.compat.rules.serial_form_changed import SERIAL_FORM_CHANGED
from upgradej_lint.checks.compat.rules.static_changed import STATIC_CHANGED
from upgradej_lint.checks.compat.rules.supertype_changed import SUPERTYPE_CHANGED
from upgradej_lint.checks.compat.rules.supertype_removed import SUPERTYPE_REMOVED
from upgradej_lint.checks.compat.rules.switch_case_added import SWITCH_CASE_ADDED
from upgradej_lint.checks.compat.rules.throws_changed import THROWS_CHANGED
from upgradej_lint.checks.compat.rules.type_kind_changed import TYPE_KIND_CHANGED
from upgradej_lint.checks.compat.rules.type_now_abstract import TYPE_NOW_ABSTRACT
from upgradej_lint.checks.compat.rules.type_now_final import TYPE_NOW_FINAL
from upgradej_lint.checks.compat.rules.type_parameters_changed import TYPE_PARAMETERS_CHANGED
from upgradej_lint.checks.compat.rules.type_removed import TYPE_REMOVED
from upgradej_lint.engine.hooks import reported_elsewhere

RULES = (
    ABSTRACT_METHOD_ADDED,
    ACCESS_REDUCED,
    ANNOTATION_CHANGED,
    BUMP_TOO_SMALL,
    CLASS_VERSION_RAISED,
    CONSTANT_CHANGED,
    CONSTANT_LOST,
    ENUM_REORDERED,
    FIELD_HIDDEN,
    FIELD_NOW_FINAL,
    FIELD_REMOVED,
    FIELD_TYPE_CHANGED,
    FUNCTIONAL_INTERFACE_LOST,
    METHOD_NOW_ABSTRACT,
    METHOD_NOW_FINAL,
    METHOD_NOW_PUBLIC,
    METHOD_REMOVED,
    MODULE_CHANGED,
    MODULE_DIRECTIVE_REMOVED,
    NOT_COMPARED,
    PARAMETERS_CHANGED,
    RECORD_COMPONENTS_CHANGED,
    REMOVED_TOO_SOON,
    RESULT_CHANGED,
    RETENTION_REDUCED,
    SERIAL_FORM_CHANGED,
    STATIC_CHANGED,
    SUPERTYPE_CHANGED,
    SUPERTYPE_REMOVED,
    SWITCH_CASE_ADDED,
    THROWS_CHANGED,
    TYPE_KIND_CHANGED,
    TYPE_NOW_ABSTRACT,
    TYPE_NOW_FINAL,
    TYPE_PARAMETERS_CHANGED,
    TYPE_REMOVED,
)
CHECKS = (reported_elsewhere("compat", *RULES),)
