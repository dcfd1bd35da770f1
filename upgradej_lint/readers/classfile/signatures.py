"""Generic signatures (JVMS 4.7.9.1), and descriptors (4.3), whose grammar is a subset."""

import re
from dataclasses import dataclass
from typing import Final

from msgspec.structs import replace

from upgradej_lint.readers.classfile.names import ClassNames, check_nesting
from upgradej_lint.readers.classfile.structure import MalformedClassError
from upgradej_lint.syntax import tree

PRIMITIVES: Final = {
    "B": "byte", "C": "char", "D": "double", "F": "float", "I": "int", "J": "long", "S": "short",
    "Z": "boolean", "V": "void",
}  # fmt: skip

_NAME: Final = re.compile(r"[^.;\[<>:]+")


@dataclass(frozen=True, slots=True)
class TypeParameterSignature:
    """The first bound is the class bound, which is None if all bounds are interfaces."""

    name: str
    bounds: list[tree.TypeRef | None]


@dataclass(frozen=True, slots=True)
class ClassSignature:
    type_parameters: list[TypeParameterSignature]
    superclass: tree.TypeRef | None
    interfaces: list[tree.TypeRef]


@dataclass(frozen=True, slots=True)
class MethodSignature:
    type_parameters: list[TypeParameterSignature]
    parameters: list[tree.TypeRef]
    result: tree.TypeRef
    throws: list[tree.TypeRef]


class SignatureParser:
    """Parses one signature: call one of the public methods, once."""

    def __init__(self, text: str, names: ClassNames) -> None:
        self._text = text
        self._names = names
        self._at = 0

    def class_signature(self) -> ClassSignature:
        type_parameters, superclass = self._type_parameters(), self._type()
        interfaces = []
        while self._at < len(self._text):
            interfaces.append(self._type())
        return ClassSignature(type_parameters, superclass, interfaces)

    def method_signature(self) -> MethodSignature:
        type_parameters = self._type_parameters()
        self._expect("(")
        parameters, throws = [], []
        while not self._accept(")"):
            parameters.append(self._type())
        result = self._type()
        while self._accept("^"):
            throws.append(self._type())
        return MethodSignature(type_parameters, parameters, result, throws)

    def field_signature(self) -> tree.TypeRef:
        return self._type()

    def _type_parameters(self) -> list[TypeParameterSignature]:
        parameters = []
        if self._accept("<"):
            while not self._accept(">"):
                parameters.append(self._type_parameter())
        return parameters

    def _type_parameter(self) -> TypeParameterSignature:
        name = self._name()
        self._expect(":")
        bounds = [self._type() if self._text.startswith(("L", "T", "["), self._at) else None]
        while self._accept(":"):
            bounds.append(self._type())
        return TypeParameterSignature(name, bounds)

    def _type(self, depth: int = 0) -> tree.TypeRef:
        check_nesting(depth)
        letter = self._text[self._at : self._at + 1]
        self._at += 1
        if letter == "L":
            return self._class_type(depth)
        if letter in PRIMITIVES:
            return tree.PrimitiveTypeRef(0, 0, PRIMITIVES[letter])
        if letter == "[":
            return tree.ArrayTypeRef(0, 0, self._type(depth + 1))
        if letter != "T":
            raise self._malformed()
        variable = tree.NamedTypeRef(0, 0, self._name(), 0)
        self._expect(";")
        return variable

    def _class_type(self, depth: int) -> tree.NamedTypeRef:
        ref = self._names.reference(self._name())
        while not self._accept(";"):
            check_nesting(depth)
            if self._accept("."):
                ref, depth = tree.NamedTypeRef(0, 0, self._name(), 0, ref), depth + 1
                continue
            self._expect("<")
            arguments = []
            while not self._accept(">"):
                arguments.append(self._type_argument(depth + 1))
            ref = replace(ref, arguments=tuple(arguments))
        return ref

    def _type_argument(self, depth: int) -> tree.TypeRef:
        if self._accept("*"):
            return tree.WildcardRef(0, 0)
        if self._accept("+"):
            return tree.WildcardRef(0, 0, upper=self._type(depth))
        if self._accept("-"):
            return tree.WildcardRef(0, 0, lower=self._type(depth))
        return self._type(depth)

    def _name(self) -> str:
        match = _NAME.match(self._text, self._at)
        if not match:
            raise self._malformed()
        self._at = match.end()
        return match[0]

    def _accept(self, character: str) -> bool:
        found = self._text.startswith(character, self._at)
        self._at += found
        return found

    def _expect(self, character: str) -> None:
        if not self._accept(character):
            raise self._malformed()

    def _malformed(self) -> MalformedClassError:
        return MalformedClassError(f"the signature {self._text[:80]!a} is malformed")
