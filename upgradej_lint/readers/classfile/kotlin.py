"""Which members of a class that Kotlin compiled are meant for other modules."""

from collections.abc import Callable
from typing import Final

from upgradej_lint.readers.classfile.declarations import is_synthetic
from upgradej_lint.readers.classfile.kotlin_metadata import (
    Declared,
    Kind,
    Metadata,
    annotation_in,
    metadata_of,
)
from upgradej_lint.readers.classfile.structure import ACC_BRIDGE, Attributes, ClassFile, MemberInfo
from upgradej_lint.readers.classfile.symbolic_references import parameters_of
from upgradej_lint.syntax.modifiers import PROTECTED, PUBLIC, STATIC

_DEFAULT: Final = "$default"
_MARKER: Final = "Lkotlin/jvm/internal/DefaultConstructorMarker;"
_VISIBLE: Final = PUBLIC | PROTECTED


class KotlinClass:
    """What is `@PublishedApi` does not count as internal: inline functions hand it to clients."""

    def __init__(
        self, file: ClassFile, metadata: Metadata, load: Callable[[str], ClassFile | None]
    ) -> None:
        self._file, self._metadata = file, metadata
        self._others = [
            KotlinClass(other, its, lambda _: None)
            for other in filter(None, map(load, metadata.others))
            if (its := metadata_of(other))
        ]
        self._declared: dict[str, list[Declared]] = {}
        for each in metadata.members:
            self._declared.setdefault(each.name, []).append(each)

    @property
    def is_internal(self) -> bool:
        """The class of a file's functions is, if they all are."""
        if self._metadata.kind in (Kind.FILE, Kind.FACADE):
            members = [*self._file.fields, *self._file.methods]
            visible = [m for m in members if m.flags & _VISIBLE and not is_synthetic(m)]
            return (
                self._file.superclass == "java/lang/Object"
                and all(map(self.hides, visible))
                and not any(map(self.is_entry, self._file.methods))
            )
        return self._metadata.is_internal and not self._is_published(self._file.attributes)

    def hides(self, member: MemberInfo) -> bool:
        """Whether it is compiled from a declaration that is internal."""
        return self._hides(member) and not self._is_published(member.attributes)

    def _hides(self, member: MemberInfo) -> bool:
        """The member may be another class's copy of one of its own."""
        if found := self._declarations(member):
            holders = {each.annotated for each in found}
            annotated = (each for each in self._file.methods if each.name in holders)
            return all(each.is_internal for each in found) and not any(
                self._is_published(each.attributes) for each in annotated
            )
        return bool(member.flags & STATIC) and any(
            other._hides(member) or (other._metadata.is_internal and other.is_internal)
            for other in self._others
            if other._declarations(member) or member.descriptor == f"L{other._file.name};"
        )

    def is_entry(self, method: MemberInfo) -> bool:
        """Whether it is synthetic, and yet called by Kotlin code in other modules.

        Such are the method that fills in default arguments, and a function hidden from Java.
        """
        if not is_synthetic(method) or not method.flags & _VISIBLE or method.flags & ACC_BRIDGE:
            return False
        if target := self.target(method):
            return bool(target.flags & _VISIBLE) and not self.hides(target)
        if method.name.endswith(_DEFAULT):
            # That of an interface's method is in a class of its own.
            return self._file.name.endswith("$DefaultImpls")
        is_declared = any(each._matching(method) for each in (self, *self._others))
        return is_declared and not self.hides(method)

    def is_inline(self, method: MemberInfo) -> bool:
        """Whether callers hold a copy of its code, and no reference to it."""
        target = self.target(method) or method
        return any(d.is_inline for each in (self, *self._others) for d in each._matching(target))

    def target(self, method: MemberInfo) -> MemberInfo | None:
        """The method whose default arguments it fills in.

        It takes that one's receiver and parameters, a mask for every 32 of those, and a marker.
        """
        parameters = list(parameters_of(method.descriptor))
        if not method.name.endswith(_DEFAULT) and parameters[-1:] != [_MARKER]:
            return None
        for each in self._file.methods:
            if each is not method and each.name == method.name.removesuffix(_DEFAULT):
                own = list(parameters_of(each.descriptor))
                has_receiver = not each.flags & STATIC and each.name != "<init>"
                receiver = [f"L{self._file.name};"] * has_receiver
                if parameters[:-1] == receiver + own + ["I"] * ((len(own) + 31) // 32):
                    return each
        return None

    def _declarations(self, member: MemberInfo) -> list[Declared]:
        """What matches none goes with those of its name.

        So it is with an overload from `@JvmOverloads`, and a copy that a plugin gives a suffix.
        """
        is_field = not member.descriptor.startswith("(")
        name = member.name
        while name and name not in self._declared:
            name = name.rpartition("$")[0]
        named = [each for each in self._declared.get(name, ()) if each.is_field == is_field]
        return named if is_field else self._matching(member) or named

    def _matching(self, method: MemberInfo) -> list[Declared]:
        named = [each for each in self._declared.get(method.name, ()) if not each.is_field]
        parameters = parameters_of(method.descriptor) if named else ()
        return [each for each in named if each.descriptor == method.descriptor] or [
            each
            for each in named
            if each.descriptor is None and len(each.parameters) == len(parameters)
            if all(
                mine == theirs or (mine is None and len(theirs) > 1)
                for mine, theirs in zip(each.parameters, parameters, strict=True)
            )
        ]

    def _is_published(self, attributes: Attributes) -> bool:
        return annotation_in(self._file, attributes, "kotlin.PublishedApi") is not None
