"""Lowers types, annotations, modifiers and variables: the parts of a declaration's header."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from itertools import takewhile

from msgspec.structs import replace

from upgradej_lint.readers.javalang_reader.derivation import Phrase, refusal, separated
from upgradej_lint.syntax import tree
from upgradej_lint.syntax.modifiers import BY_KEYWORD

Modifiers = tuple[int, tuple[tree.Annotation, ...]]


def type_ref(parts: Sequence[Phrase]) -> tree.TypeRef:
    """From the parts that spell one type, a wildcard or `void`."""
    first = parts[0]
    element: tree.TypeRef
    if first.kind == "?":
        return _wildcard(parts)
    if first.kind == "type":
        element = type_ref(first.parts)
    elif first.kind in ("primitive", "void"):
        element = tree.PrimitiveTypeRef(first.start, first.end, first.text)
    else:
        element = named_type(list(takewhile(lambda part: part.kind not in ("[", "..."), parts)))
    return with_dimensions(element, parts)


def named_type(parts: Sequence[Phrase]) -> tree.NamedTypeRef:
    first, *rest = parts
    if first.kind != "identifier":
        raise refusal(first)
    ref = tree.NamedTypeRef(first.start, first.end, first.text, first.start)
    for part in rest:
        if part.kind == "identifier":
            ref = tree.NamedTypeRef(first.start, part.end, part.text, part.start, ref)
        elif part.kind == "type_arguments":
            ref = replace(ref, end=part.end, arguments=type_list(part.inside))
        elif part.kind != ".":
            raise refusal(part)
    return ref


def type_list(parts: Sequence[Phrase], separator: str = ",") -> tuple[tree.TypeRef, ...]:
    return tuple([type_ref(each.parts) for each in separated(parts, separator)])


def with_dimensions(element: tree.TypeRef, parts: Sequence[Phrase]) -> tree.TypeRef:
    """Wraps `element` once for each pair of brackets among `parts`, and for a `...`."""
    closers = [part for part in parts if part.kind in ("]", "...")]
    for _ in closers:
        element = tree.ArrayTypeRef(element.start, closers[-1].end, element)
    return element


def type_parameters(declaration: Phrase) -> tuple[tree.TypeParameter, ...]:
    header = declaration.find("type_parameters")
    return tuple(map(_type_parameter, separated(header.inside))) if header else ()


def _type_parameter(phrase: Phrase) -> tree.TypeParameter:
    bounds = type_list(phrase.between("extends"), "&")
    return tree.TypeParameter(phrase.start, phrase.end, phrase.parts[0].text, bounds)


def _wildcard(parts: Sequence[Phrase]) -> tree.WildcardRef:
    start, end = parts[0].start, parts[-1].end
    if len(parts) == 1:
        return tree.WildcardRef(start, end)
    if parts[1].kind == "extends":
        return tree.WildcardRef(start, end, upper=type_ref(parts[2:]))
    return tree.WildcardRef(start, end, lower=type_ref(parts[2:]))


def is_modifier(part: Phrase) -> bool:
    return part.kind == "annotation" or part.kind in BY_KEYWORD


def untyped_variable(name: Phrase) -> tree.Variable:
    return tree.Variable(name.start, name.end, name.text, name.start)


class HeaderLowering(ABC):
    """The parts of a header that can hold an expression."""

    @abstractmethod
    def expression(self, phrase: Phrase) -> tree.Expression: ...

    def optional(self, phrase: Phrase | None) -> tree.Expression | None:
        return self.expression(phrase) if phrase else None

    def annotation(self, phrase: Phrase) -> tree.Annotation:
        values = [self._element(each.parts[0]) for each in separated(phrase.between("(", ")"))]
        name = named_type(phrase.between("@", "("))
        return tree.Annotation(phrase.start, phrase.end, name, tuple(values))

    def _element(self, phrase: Phrase) -> tree.ElementValue:
        name, value = "value", phrase
        if phrase.kind == "element_value_pair":
            name, value = phrase.parts[0].text, phrase.parts[-1]
        return tree.ElementValue(phrase.start, phrase.end, name, self.expression(value))

    def modifiers(self, parts: Sequence[Phrase]) -> Modifiers:
        """The modifiers that open `parts`."""
        written = list(takewhile(is_modifier, parts))
        flags = sum({BY_KEYWORD.get(part.kind, 0) for part in written})
        return flags, tuple([self.annotation(part) for part in written if part.parts])

    def variable(
        self, declarator: Phrase, base: tree.TypeRef, modifiers: Modifiers
    ) -> tree.Variable:
        """`declarator` holds the name, and any brackets and initializer that follow it."""
        name = declarator.one("identifier")
        declared = with_dimensions(base, declarator.all("]"))
        is_var = isinstance(declared, tree.NamedTypeRef) and tree.dotted_name(declared) == "var"
        return tree.Variable(
            declarator.start,
            declarator.end,
            name.text,
            name.start,
            None if is_var else declared,
            *modifiers,
            self.optional(declarator.after("=")),
        )

    def typed_variable(self, phrase: Phrase) -> tree.Variable:
        """A variable with its own modifiers and type: a parameter, say, or a resource."""
        base = type_ref([*phrase.one("type").parts, *phrase.all("...")])
        return self.variable(phrase, base, self.modifiers(phrase.parts))

    def parameters(self, header: Phrase) -> tuple[tree.Variable, ...]:
        return tuple(map(self.typed_variable, separated(header.inside)))
