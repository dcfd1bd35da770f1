"""The types and members of generated programs, and as much of JLS 15.12.2 as keeps them valid.

A type is its Java text. `Api` is the class of a case, `E` its type variable, and `T` a method's.
"""

import re
from dataclasses import dataclass

SUPPLIER = "Supplier<String>"
NUMBERS = ["char", "int", "long", "double"]
BOXES = {"int": "Integer", "long": "Long"}
SCALARS = [*NUMBERS, "boolean", *BOXES.values(), "String", "Object"]
TYPES = [*SCALARS, "List<String>", "String[]", SUPPLIER, "Api"]
# Each is a subclass of the next, so that an index says how much a member or a place may throw.
THROWN = ["", "FileNotFoundException", "IOException"]
_UNBOXED = {box: primitive for primitive, box in BOXES.items()}


def is_primitive(kind):
    return kind in (*NUMBERS, "boolean")


def is_subtype(kind, of):
    """JLS 4.10. `null` and `lambda` are the types of those expressions."""
    if kind in NUMBERS and of in NUMBERS:
        return NUMBERS.index(kind) <= NUMBERS.index(of)
    if kind == "lambda":
        return of == SUPPLIER
    if is_primitive(kind) or is_primitive(of):
        return kind == of
    return kind in (of, "null") or of == "Object" or (kind, of) == ("String[]", "Object[]")


def converts(kind, to):
    """JLS 5.3, in a loose invocation context."""
    if is_primitive(kind) and not is_primitive(to):
        return to in ("Object", BOXES.get(kind))
    return is_subtype(kind, to) or is_subtype(_UNBOXED.get(kind, kind), to)


def substituted(kind, bindings):
    return re.sub(r"\b[TE]\b", lambda found: bindings.get(found[0], found[0]), kind)


@dataclass(eq=False)
class Member:
    """`form` is static, instance, new or constant. `owner` is Api or Tools."""

    form: str
    owner: str
    name: str
    parameters: list
    result: str
    is_varargs: bool = False
    throws: int = 0
    access: str = "public"
    is_deprecated: bool = False

    def mentions(self, variable):
        return any(re.search(rf"\b{variable}\b", each) for each in (*self.parameters, self.result))

    @property
    def is_generic(self):
        return self.mentions("T") or self.mentions("E")

    def header(self, names, bindings):
        """Its declaration between the modifiers and the body."""
        kinds = [substituted(each, bindings) for each in self.parameters]
        if self.is_varargs:
            kinds[-1] = kinds[-1].replace("[]", "...")
        listed = ", ".join(f"{kind} {name}" for kind, name in zip(kinds, names, strict=True))
        result = "<T> " * self.mentions("T") + substituted(self.result, bindings)
        start = "@Api" if self.form == "new" else f"{result} {self.name}"
        return f"{start}({listed})" + f" throws {THROWN[self.throws]}" * bool(self.throws)


def chosen(overloads, arguments):
    """The overload that these argument types select, or None if it may be ambiguous."""
    if len(overloads) == 1:
        return overloads[0]
    for relation in is_subtype, converts:
        fitting = [each for each in overloads if _each(relation, arguments, each.parameters)]
        for best in fitting:
            if all(_each(is_subtype, best.parameters, each.parameters) for each in fitting):
                return best
        if fitting:
            return None
    fitting = [
        each
        for each in overloads
        if each.is_varargs and _each(converts, arguments, spread(each.parameters, len(arguments)))
    ]
    return fitting[0] if len(fitting) == 1 else None


def spread(parameters, count):
    """The parameters of a method of variable arity, for a call with so many arguments."""
    return parameters[:-1] + [parameters[-1].removesuffix("[]")] * (count + 1 - len(parameters))


def _each(relation, kinds, targets):
    return len(kinds) == len(targets) and all(map(relation, kinds, targets))
