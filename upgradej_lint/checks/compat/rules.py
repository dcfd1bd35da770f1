"""The kinds of change. They are apart from the comparison, which `check` never has to load."""

from upgradej_lint.engine.findings import Level, Rule


def _rule(name: str, summary: str, level: Level = Level.ERROR) -> Rule:
    return Rule(name, "compat", level, summary)


TYPE_REMOVED = _rule("type-removed", "A class or interface is gone from the API")
TYPE_KIND_CHANGED = _rule("type-kind-changed", "A type is now another kind of type")
TYPE_NOW_ABSTRACT = _rule(
    "type-now-abstract", "A class that clients could instantiate is now abstract"
)
TYPE_NOW_FINAL = _rule("type-now-final", "A type that clients could extend is now final or sealed")
SUPERTYPE_REMOVED = _rule("supertype-removed", "A type has lost a supertype")
SUPERTYPE_CHANGED = _rule("supertype-changed", "A supertype has other type arguments")
TYPE_PARAMETERS_CHANGED = _rule(
    "type-parameters-changed", "Type parameters or their bounds have changed"
)
ACCESS_REDUCED = _rule("access-reduced", "A declaration is less accessible than it was")
STATIC_CHANGED = _rule("static-changed", "A member has become static, or is no longer static")
FIELD_REMOVED = _rule("field-removed", "A field or enum constant is gone")
FIELD_TYPE_CHANGED = _rule("field-type-changed", "A field has another type")
FIELD_NOW_FINAL = _rule("field-now-final", "A field that clients could assign is now final")
FIELD_HIDDEN = _rule("field-hidden", "A new field hides an inherited one, or makes it ambiguous")
CONSTANT_CHANGED = _rule(
    "constant-changed", "A constant that clients have inlined has another value", Level.WARNING
)
CONSTANT_LOST = _rule("constant-lost", "A field is no longer a constant")
METHOD_REMOVED = _rule("method-removed", "A method or constructor is gone")
PARAMETERS_CHANGED = _rule("parameters-changed", "A method or constructor takes other parameters")
RESULT_CHANGED = _rule("result-changed", "A method has another result type")
THROWS_CHANGED = _rule("throws-changed", "A method or constructor throws other checked exceptions")
METHOD_NOW_FINAL = _rule("method-now-final", "A method that clients could override is now final")
METHOD_NOW_ABSTRACT = _rule(
    "method-now-abstract", "A method that clients could inherit is now abstract"
)
METHOD_NOW_PUBLIC = _rule(
    "method-now-public", "A protected method that clients could override is now public"
)
ABSTRACT_METHOD_ADDED = _rule(
    "abstract-method-added", "A type that clients implement has a new abstract method"
)
FUNCTIONAL_INTERFACE_LOST = _rule(
    "functional-interface-lost", "A lambda can no longer implement an interface"
)
SWITCH_CASE_ADDED = _rule(
    "switch-case-added", "An enum or sealed type has a case that old switches lack"
)
RECORD_COMPONENTS_CHANGED = _rule("record-components-changed", "A record has other components")
ANNOTATION_CHANGED = _rule(
    "annotation-changed", "An annotation type no longer allows all its old uses"
)

RULES = tuple(each for each in list(globals().values()) if isinstance(each, Rule))
