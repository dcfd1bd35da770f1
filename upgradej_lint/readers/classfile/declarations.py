"""One class file as the declaration that it was compiled from."""

from collections.abc import Iterator
from typing import Final

from msgspec.structs import replace

from upgradej_lint.readers.classfile import structure
from upgradej_lint.readers.classfile.annotations import AnnotationReader
from upgradej_lint.readers.classfile.names import ClassNames
from upgradej_lint.readers.classfile.signatures import (
    PRIMITIVES,
    ClassSignature,
    MethodSignature,
    SignatureParser,
    TypeParameterSignature,
)
from upgradej_lint.readers.classfile.structure import Attributes, ClassFile, Cursor, MemberInfo
from upgradej_lint.readers.classfile.type_annotations import (
    SUPERCLASS_INDEX,
    Target,
    TypeAnnotations,
    bound_index,
)
from upgradej_lint.syntax import modifiers, tree
from upgradej_lint.syntax.literals import literal_of

# These modifier bits have the values of the JVM's access flags.
_COMMON: Final = modifiers.ACCESS | modifiers.STATIC | modifiers.FINAL
_CLASS_MODIFIERS: Final = _COMMON | modifiers.ABSTRACT
_FIELD_MODIFIERS: Final = _COMMON | modifiers.VOLATILE | modifiers.TRANSIENT
_METHOD_MODIFIERS: Final = (
    _CLASS_MODIFIERS | modifiers.SYNCHRONIZED | modifiers.NATIVE | modifiers.STRICTFP
)
_NOT_DEFAULT: Final = modifiers.ABSTRACT | modifiers.STATIC | modifiers.PRIVATE

_CONSTANT_KINDS: Final = {**PRIMITIVES, "Ljava/lang/String;": "String"}
_CONSTRUCTOR: Final = "<init>"


def is_synthetic(item: ClassFile | MemberInfo) -> bool:
    return bool(item.flags & structure.ACC_SYNTHETIC) or "Synthetic" in item.attributes


def declared_members(file: ClassFile) -> list[MemberInfo]:
    """The fields and methods of its declaration, in that order."""
    return [*(f for f in file.fields if not is_synthetic(f)), *filter(_is_declared, file.methods)]


class DeclarationReader:
    def __init__(self, file: ClassFile, names: ClassNames) -> None:
        self._file = file
        self._pool = file.pool
        self._names = names
        self._annotations = AnnotationReader(file.pool, names)
        self._flags = file.nesting.flags if file.nesting else file.flags
        self._name = file.nesting.name if file.nesting else file.name.rpartition("/")[2]
        self._kind = _kind(file)

    def declaration(self, member_classes: list[tree.ClassDecl]) -> tree.ClassDecl:
        file, signature = self._file, self._class_signature()
        on_types = self._type_annotations(file.attributes)
        superclass = None if file.flags & structure.ACC_INTERFACE else signature.superclass
        fields = [self._field(field) for field in file.fields if not is_synthetic(field)]
        methods = [self._method(method) for method in file.methods if _is_declared(method)]
        components, permits = self._components(), self._permits()
        return tree.ClassDecl(
            0,
            0,
            self._name,
            0,
            self._kind,
            members=(*fields, *methods, *member_classes),
            modifiers=self._flags & _CLASS_MODIFIERS | (modifiers.SEALED if permits else 0),
            superclass=superclass
            and on_types.apply(superclass, Target.SUPERTYPE, SUPERCLASS_INDEX),
            interfaces=_annotated(signature.interfaces, on_types, Target.SUPERTYPE),
            type_parameters=_type_parameters(
                signature.type_parameters, on_types, Target.CLASS_TYPE_PARAMETER, Target.CLASS_BOUND
            ),
            annotations=self._annotations.on_declaration(file.attributes),
            doc=_doc(file.attributes),
            permits=permits,
            components=tuple(map(self._component, components)),
            is_varargs=self._has_varargs_constructor(components),
        )

    def synthetic_methods(self) -> list[tuple[MemberInfo, tree.MethodDecl]]:
        """Those that the declaration leaves out, and that another package could link to."""
        visible = modifiers.PUBLIC | modifiers.PROTECTED
        methods = (m for m in self._file.methods if m.flags & visible and m.name != "<clinit>")
        return [(each, self._method(each)) for each in methods if not _is_declared(each)]

    def _class_signature(self) -> ClassSignature:
        if parser := self._signature(self._file.attributes):
            return parser.class_signature()
        superclass = self._file.superclass
        return ClassSignature(
            [],
            self._names.reference(superclass) if superclass else None,
            [self._names.reference(name) for name in self._file.interfaces],
        )

    def _permits(self) -> tuple[tree.TypeRef, ...]:
        if self._kind is tree.ClassKind.ENUM:  # It permits only the bodies of its constants.
            return ()
        return tuple(self._classes(self._file.attributes, "PermittedSubclasses"))

    def _components(self) -> list[MemberInfo]:
        cursor = self._file.attribute("Record")
        return [structure.member_info(0, cursor, self._pool) for _ in cursor.table()]

    def _component(self, component: MemberInfo) -> tree.Variable:
        field = self._field(component)
        return tree.Variable(0, 0, field.name, 0, field.type, annotations=field.annotations)

    def _has_varargs_constructor(self, components: list[MemberInfo]) -> bool:
        """Whether a record's canonical constructor has variable arity."""
        canonical = f"({''.join(component.descriptor for component in components)})V"
        return any(
            method.flags & structure.ACC_VARARGS
            for method in self._file.methods
            if method.name == _CONSTRUCTOR and method.descriptor == canonical
        )

    def _field(self, field: MemberInfo) -> tree.FieldDecl:
        parser = self._signature(field.attributes) or SignatureParser(field.descriptor, self._names)
        annotations = self._annotations.on_declaration(field.attributes)
        on_types = self._type_annotations(field.attributes)
        return tree.FieldDecl(
            0,
            0,
            field.name,
            0,
            on_types.apply(parser.field_signature(), Target.FIELD, declared=annotations),
            modifiers=field.flags & _FIELD_MODIFIERS,
            annotations=annotations,
            doc=_doc(field.attributes),
            initializer=self._constant(field),
            is_enum_constant=bool(field.flags & structure.ACC_ENUM),
        )

    def _constant(self, field: MemberInfo) -> tree.Code | None:
        value, kind = field.attributes.get("ConstantValue"), _CONSTANT_KINDS.get(field.descriptor)
        if value is None or kind is None:
            return None
        literal = literal_of(kind, self._pool.constant(Cursor(value).u2(), kind))
        return tree.Code(0, 0, tree.CodeKind.VALUE, literal)

    def _method(self, method: MemberInfo) -> tree.MethodDecl:
        signature = self._method_signature(method)
        on_types = self._type_annotations(method.attributes)
        annotations = self._annotations.on_declaration(method.attributes)
        if method.name == _CONSTRUCTOR:
            name, result = self._name, None
            annotations += on_types.at(Target.RESULT, declared=annotations)
        else:
            name = method.name
            result = on_types.apply(signature.result, Target.RESULT, declared=annotations)
        throws = signature.throws or self._classes(method.attributes, "Exceptions")
        return tree.MethodDecl(
            0,
            0,
            name,
            0,
            result,
            parameters=tuple(self._parameters(method, signature.parameters, on_types)),
            modifiers=self._method_modifiers(method),
            annotations=annotations,
            doc=_doc(method.attributes),
            throws=_annotated(throws, on_types, Target.THROWS),
            type_parameters=_type_parameters(
                signature.type_parameters,
                on_types,
                Target.METHOD_TYPE_PARAMETER,
                Target.METHOD_BOUND,
            ),
            is_varargs=_is_varargs(method, signature),
            default=self._annotations.default(method.attributes),
            receiver=self._receiver(method, on_types),
        )

    def _method_signature(self, method: MemberInfo) -> MethodSignature:
        """Without the parameters that the compiler put in front of a constructor's own."""
        generic = self._signature(method.attributes)
        signature = (generic or SignatureParser(method.descriptor, self._names)).method_signature()
        if method.name == _CONSTRUCTOR and (implicit := self._implicit_parameter_count()):
            # javac leaves them out of a generic signature; other compilers do not.
            erased = SignatureParser(method.descriptor, self._names).method_signature()
            if len(signature.parameters) == len(erased.parameters):
                del signature.parameters[:implicit]
        return signature

    def _implicit_parameter_count(self) -> int:
        """An enum constant's name and ordinal, or an inner class's enclosing instance."""
        if self._kind is tree.ClassKind.ENUM:
            return 2
        return 1 if self._file.nesting and not self._flags & modifiers.STATIC else 0

    def _method_modifiers(self, method: MemberInfo) -> int:
        is_default = self._file.flags & structure.ACC_INTERFACE and not method.flags & _NOT_DEFAULT
        return method.flags & _METHOD_MODIFIERS | (modifiers.DEFAULT if is_default else 0)

    def _parameters(
        self, method: MemberInfo, types: list[tree.TypeRef], on_types: TypeAnnotations
    ) -> Iterator[tree.Variable]:
        annotations = self._annotations.on_parameters(method.attributes, len(types))
        for index, (ref, declared) in enumerate(zip(types, annotations, strict=True)):
            annotated = on_types.apply(ref, Target.PARAMETER, index, declared)
            yield tree.Variable(0, 0, f"arg{index}", 0, annotated, annotations=declared)

    def _receiver(self, method: MemberInfo, on_types: TypeAnnotations) -> tree.Variable | None:
        """A receiver parameter leaves a trace only if it is annotated."""
        if not on_types.at(Target.RECEIVER):
            return None
        ref = self._names.reference(self._file.name)
        if method.name == _CONSTRUCTOR:
            ref = ref.qualifier or ref
        elif own := self._class_signature().type_parameters:
            ref = replace(ref, arguments=tuple(tree.NamedTypeRef(0, 0, p.name, 0) for p in own))
        return tree.Variable(0, 0, "this", 0, on_types.apply(ref, Target.RECEIVER))

    def _signature(self, attributes: Attributes) -> SignatureParser | None:
        if "Signature" not in attributes:
            return None
        return SignatureParser(self._pool.text(Cursor(attributes["Signature"]).u2()), self._names)

    def _classes(self, attributes: Attributes, name: str) -> list[tree.TypeRef]:
        indices = structure.table_attribute(attributes, name).indices()
        return [self._names.reference(self._pool.class_name(index)) for index in indices]

    def _type_annotations(self, attributes: Attributes) -> TypeAnnotations:
        return TypeAnnotations(attributes, self._annotations, self._names)


def _kind(file: ClassFile) -> tree.ClassKind:
    if file.flags & structure.ACC_ANNOTATION:
        return tree.ClassKind.ANNOTATION
    if file.flags & structure.ACC_INTERFACE:
        return tree.ClassKind.INTERFACE
    if file.flags & structure.ACC_ENUM:
        return tree.ClassKind.ENUM
    return tree.ClassKind.RECORD if file.superclass == "java/lang/Record" else tree.ClassKind.CLASS


def _is_declared(method: MemberInfo) -> bool:
    is_generated = is_synthetic(method) or method.flags & structure.ACC_BRIDGE
    return not is_generated and method.name != "<clinit>"


def _is_varargs(method: MemberInfo, signature: MethodSignature) -> bool:
    last = signature.parameters[-1] if signature.parameters else None
    return bool(method.flags & structure.ACC_VARARGS) and isinstance(last, tree.ArrayTypeRef)


def _doc(attributes: Attributes) -> tree.Doc | None:
    return tree.Doc(0, 0, "") if "Deprecated" in attributes else None


def _annotated(
    refs: list[tree.TypeRef], on_types: TypeAnnotations, target: Target
) -> tuple[tree.TypeRef, ...]:
    return tuple(on_types.apply(ref, target, index) for index, ref in enumerate(refs))


def _type_parameters(
    signatures: list[TypeParameterSignature],
    on_types: TypeAnnotations,
    parameter_target: Target,
    bound_target: Target,
) -> tuple[tree.TypeParameter, ...]:
    parameters = []
    for index, signature in enumerate(signatures):
        bounds = tuple(
            on_types.apply(bound, bound_target, bound_index(index, position))
            for position, bound in enumerate(signature.bounds)
            if bound
        )
        written = () if len(bounds) == 1 and _is_plain_object(bounds[0]) else bounds
        annotations = on_types.at(parameter_target, index)
        parameters.append(tree.TypeParameter(0, 0, signature.name, written, annotations))
    return tuple(parameters)


def _is_plain_object(ref: tree.TypeRef) -> bool:
    is_object = isinstance(ref, tree.NamedTypeRef) and tree.dotted_name(ref) == "java.lang.Object"
    return is_object and not ref.annotations
