"""The traces that reflection leaves in source. Each makes an entry unknown, never waiting."""

from collections.abc import Iterator
from typing import Final

from upgradej_lint.checks.evolution.waitset.entries import Subjects
from upgradej_lint.checks.evolution.waitset.model import Cause, Entry, Hold
from upgradej_lint.checks.evolution.waitset.places import Site
from upgradej_lint.readers.lombok.annotations import Annotations
from upgradej_lint.semantics.model.annotations import element_values, java_annotation
from upgradej_lint.semantics.model.class_symbols import ClassSymbol
from upgradej_lint.semantics.model.context import SourceFile
from upgradej_lint.semantics.model.member_symbols import MethodSymbol
from upgradej_lint.semantics.model.substitution import erasure
from upgradej_lint.semantics.model.symbols import Symbol
from upgradej_lint.semantics.model.types import ClassType, Unknown, spell
from upgradej_lint.semantics.program.files import file_of
from upgradej_lint.semantics.typing.body import Body
from upgradej_lint.syntax import tree
from upgradej_lint.syntax.modifiers import PUBLIC
from upgradej_lint.syntax.names import NameKind

# Methods that find a declaration by its name: the JDK's, and those of common libraries.
_LOOKUPS: Final = {
    name: kind
    for kind, names in {
        NameKind.TYPE: "forName loadClass findClass resolveClassName",
        NameKind.METHOD: "getMethod getDeclaredMethod findVirtual findStatic findSpecial bind "
        "findMethod invokeMethod invokeStaticMethod invokeExactMethod getAccessibleMethod",
        NameKind.FIELD: "getField getDeclaredField findGetter findSetter findStaticGetter "
        "findStaticSetter findVarHandle findStaticVarHandle newUpdater objectFieldOffset "
        "findField setField readField writeField readDeclaredField writeDeclaredField",
    }.items()
    for name in names.split()
}
_CONSTRUCTOR_LOOKUPS: Final = {
    "getConstructor", "getDeclaredConstructor", "findConstructor", "newInstance",
    "getConstructors", "getDeclaredConstructors",
}  # fmt: skip
FIELD_LISTS: Final = {"getFields", "getDeclaredFields"}
_METHOD_LISTS: Final = {"getMethods", "getDeclaredMethods"}
REFLECTIVE_WORDS: Final = frozenset(
    name.encode() for name in (*_LOOKUPS, *_CONSTRUCTOR_LOOKUPS, *FIELD_LISTS, *_METHOD_LISTS)
)

# Annotations that only describe a declaration, whichever library they come from.
_DESCRIPTIVE: Final = frozenset(
    [
        "Nullable",
        "NonNull",
        "Nonnull",
        "NotNull",
        "CheckForNull",
        "NullMarked",
        "NullUnmarked",
        "Contract",
        "Pure",
        "CheckReturnValue",
        "CanIgnoreReturnValue",
        "InlineMe",
        "DoNotCall",
        "Immutable",
        "ThreadSafe",
        "NotThreadSafe",
        "GuardedBy",
        "Beta",
        "VisibleForTesting",
        "SuppressFBWarnings",
        "SuppressLint",
        "Generated",
        "API",
        "Internal",
        "Experimental",
        "ScheduledForRemoval",
        "GwtCompatible",
        "GwtIncompatible",
    ]
)


def reflective_holds(body: Body, call: tree.Call, site: Site, subjects: Subjects) -> Iterator[Hold]:
    scope, reason = body.scope_of(call), f"`{call.name}` may look it up by reflection"
    found: list[Entry] = []
    if kind := _LOOKUPS.get(call.name):
        for text in map(scope.constant, call.arguments):
            found += named_by(text, kind, subjects) if isinstance(text, str) else ()
    if call.name in _CONSTRUCTOR_LOOKUPS:
        for operand in filter(None, (call.target, *call.arguments[:1])):
            match body.type_of(operand):
                case ClassType(symbol, [ClassType(named)]) if symbol.key == "java.lang.Class":
                    meant = [c for c in named.constructors if _may_construct(body, call, c)]
                    found += filter(None, map(subjects.entry, meant))
    is_computed = call.arguments and scope.constant(call.arguments[0]) is None
    if (f"{call.name}s" if is_computed else call.name) in {*FIELD_LISTS, *_METHOD_LISTS}:
        found += filter(None, map(subjects.entry, _listed(body, call)))
    for entry in found:
        yield site.doubt(Cause.REFLECTION, reason, entry.key)


def _listed(body: Body, call: tree.Call) -> list[Symbol]:
    """The members that it may give, where it is asked of a known class and spells no name.

    Code that lists fields reads them all. In a list of methods it looks for a name or annotation.
    """
    holder = body.type_of(call.target) if call.target else None
    if type(holder) is not ClassType or holder.symbol.key != "java.lang.Class":
        return []
    owners = [each.symbol for each in map(erasure, holder.arguments) if type(each) is ClassType]
    if "Declared" not in call.name:
        owners = [above for each in owners for above in each.lineage()]
    members = [
        m for c in owners for m in c.members if "Declared" in call.name or m.modifiers & PUBLIC
    ]
    if "Field" in call.name:
        return [each for each in members if each.kind is NameKind.FIELD]
    code, methods = file_of(body).source.code, (m for m in members if m.kind is NameKind.METHOD)
    if call.name in _METHOD_LISTS:
        return [each for each in methods if f'"{each.name}"'.encode() in code]
    # The classes of the parameters follow the name, unless they come as an array.
    count = len(call.arguments) - 1
    is_spelled = all(isinstance(each, tree.ClassLiteral) for each in call.arguments[1:])
    return [m for m in methods if not is_spelled or getattr(m, "arity", 0) == count]


def _may_construct(body: Body, call: tree.Call, constructor: MethodSymbol) -> bool:
    """False only where the call spells out another parameter list."""
    literals = [each for each in call.arguments if isinstance(each, tree.ClassLiteral)]
    is_any = call.name.endswith("s") or constructor.owner.is_inner
    if is_any or len(literals) < len(call.arguments):
        return True
    if literals and call.name not in ("getConstructor", "getDeclaredConstructor"):
        return True
    written = [erasure(body.scope_of(call).type_of(each.type)) for each in literals]
    declared = list(map(erasure, constructor.parameter_types))
    return len(written) == len(declared) and all(
        Unknown in (type(one), type(other)) or spell(one) == spell(other)
        for one, other in zip(written, declared, strict=True)
    )


def named_by(text: str, kind: NameKind, subjects: Subjects) -> list[Entry]:
    """The entries that a string may name. Whoever loads a class by name may also construct it."""
    if kind is not NameKind.TYPE:
        return subjects.by_name.get((kind, text), [])
    dotted = text.replace("$", ".").replace("/", ".")
    return [
        entry
        for name in dotted.split(".")
        for each in (NameKind.TYPE, NameKind.CONSTRUCTOR)
        for entry in subjects.by_name.get((each, name), ())
        if entry.symbol.partition("#")[0] == dotted or dotted.startswith(f"{entry.symbol}.")
    ]


def framework_annotation(symbol: Symbol) -> str | None:
    """An annotation on it, such as `@Inject` or `@Test`, by which something may find it."""
    annotations = symbol.decl.annotations
    if isinstance(symbol, MethodSymbol):
        annotations += tuple(a for each in symbol.decl.parameters for a in each.annotations)
    found = (a for a in annotations if is_for_framework(a, symbol) and not lombok_name(a, symbol))
    return next((each.type.name for each in found), None)


def lombok_name(annotation: tree.Annotation, symbol: Symbol) -> str | None:
    """None unless the annotation is one of Lombok's whose effect is modelled."""
    file = symbol.file
    if file is None or not file.outline.uses_lombok:
        return None
    return file.derived(_lombok_annotations).name_of(annotation.type)


def _lombok_annotations(file: SourceFile) -> Annotations:
    return Annotations(file.unit)


def is_for_framework(annotation: tree.Annotation, symbol: Symbol) -> bool:
    name = annotation.type.name
    if name in _DESCRIPTIVE or name in symbol.outside.program.mark_spellings:
        return False
    found = symbol.outside.class_of(annotation.type)
    return type(found) is not ClassType or _is_seen_at_run_time(found.symbol)


def _is_seen_at_run_time(annotation: ClassSymbol) -> bool:
    """A library's annotation may also feed a processor, whose generated code is out of sight."""
    if annotation.package.startswith(("java.lang", "jdk.internal.")):
        return False
    if annotation.file is None:
        return True
    declared = annotation.decl.annotations
    retention = java_annotation(declared, "java.lang.annotation.Retention", annotation.outside)
    policies = element_values(retention, "value") if retention else ()
    return any(
        isinstance(each, tree.Name | tree.Select) and each.name == "RUNTIME" for each in policies
    )
