"""A typed grammar of Java expressions, for the bodies of delegates and for their callers.

`@Api` and `@Tools` stand for the names of a case's classes, and `<@>` for the type arguments of
the first. The file that holds the text fills them in.
"""

import re
from dataclasses import dataclass, replace
from typing import NamedTuple

from tasks.migrate.signatures import (
    BOXES,
    SCALARS,
    SUPPLIER,
    TYPES,
    chosen,
    converts,
    is_primitive,
    spread,
    substituted,
)

# Library and client draw on the same few names, so that they clash.
NAMES = ["a", "b", "c", "x", "y", "it", "value", "arg", "item", "other", "first", "last", "each"]
LAMBDA, CONDITIONAL, OR, AND, EQUALITY, ORDER, SHIFT, SUM, PRODUCT, UNARY, PRIMARY = range(11)

_LITERALS = {
    "char": ["'a'", "'z'"],
    "int": ["0", "1", "2", "7", "-3", "1000", "2147483647"],
    "long": ["5L", "-2L", "4000000000L"],
    "double": ["0.5", "-1.25", "3.0"],
    "boolean": ["true", "false"],
    "Integer": ["Integer.valueOf(4)", "Integer.valueOf(1000)"],
    "Long": ["Long.valueOf(6)"],
    "String": ['"s"', '"text"', '""', '"a, b)"'],
    "Object": ['(Object) "o"', "(Object) 8"],
    "List<String>": ['List.of("l")', "List.<String>of()"],
    "List<T>": ["List.<T>of()"],
    "String[]": ['new String[] {"u", "v"}'],
    "Object[]": ['new Object[] {"w", 9}'],
    "int[]": ["new int[] {1, 2}"],
    "long[]": ["new long[] {3}"],
    SUPPLIER: ['Trace.supply("given")'],
    "Api": ["new @Api<@>()"],
    "T": ["(T) null"],
    "E": ["(E) null"],
}


def _binary(operator, level, left, right):
    return level, f"{{{left}:{level}}} {operator} {{{right}:{level + 1}}}"


def _arithmetic(*pairs):
    levels = {"+": SUM, "-": SUM, "*": PRODUCT, "/": PRODUCT, "%": PRODUCT}
    return [_binary(sign, level, *pair) for sign, level in levels.items() for pair in pairs]


# A production is its precedence and its text. `{int:7}` is an int of at least that precedence.
_PRODUCTIONS = {
    "char": [(UNARY, f"(char) {{int:{UNARY}}}")],
    "int": [
        *_arithmetic(("int", "int"), ("Integer", "char")),
        _binary("<<", SHIFT, "int", "long"),
        (UNARY, f"-{{int:{PRIMARY}}}"),
        (UNARY, f"(int) {{long:{UNARY}}}"),
        (UNARY, f"(int) {{double:{UNARY}}}"),
        (PRIMARY, f"{{String:{PRIMARY}}}.length()"),
        (PRIMARY, f"{{List<String>:{PRIMARY}}}.size()"),
        (PRIMARY, f"{{Integer:{PRIMARY}}}.intValue()"),
        (PRIMARY, f"{{String[]:{PRIMARY}}}.length"),
        (PRIMARY, "Math.max({int:0}, {int:0})"),
    ],
    "long": [
        *_arithmetic(("long", "int"), ("int", "Long")),
        _binary("<<", SHIFT, "long", "int"),
        (UNARY, f"(long) {{int:{UNARY}}}"),
    ],
    "double": [*_arithmetic(("double", "int")), (UNARY, f"(double) {{long:{UNARY}}}")],
    "boolean": [
        _binary("&&", AND, "boolean", "boolean"),
        _binary("||", OR, "boolean", "boolean"),
        _binary("<", ORDER, "int", "long"),
        _binary("==", EQUALITY, "int", "int"),
        _binary("==", EQUALITY, "Integer", "Integer"),
        (UNARY, f"!{{boolean:{UNARY}}}"),
        (EQUALITY, f"{{Object:{EQUALITY}}} != null"),
        (ORDER, f"{{Object:{ORDER}}} instanceof Long"),
    ],
    "Integer": [(UNARY, f"(Integer) {{int:{PRIMARY}}}"), (PRIMARY, "Integer.valueOf({int:0})")],
    "Long": [(UNARY, f"(Long) {{long:{PRIMARY}}}")],
    "String": [
        *(_binary("+", SUM, "String", kind) for kind in ("String", "int", "char", "double")),
        *(_binary("+", SUM, kind, "String") for kind in ("int", "Long", "boolean")),
        *((PRIMARY, f"String.valueOf({{{kind}:0}})") for kind in ("int", "long", "double")),
        (PRIMARY, "Trace.show({Object:0})"),
        (PRIMARY, f"{{String:{PRIMARY}}}.trim()"),
        (PRIMARY, f"{{{SUPPLIER}:{PRIMARY}}}.get()"),
    ],
    "Object": [(UNARY, f"(Object) {{{kind}:{PRIMARY}}}") for kind in TYPES if kind != "Object"],
    "List<String>": [(PRIMARY, "Collections.singletonList({String:0})")],
    "List<T>": [(PRIMARY, "Collections.singletonList({T:0})")],
    "String[]": [(PRIMARY, "new String[] {{String:0}, {String:0}}")],
    "Object[]": [(PRIMARY, "new Object[] {{Object:0}}")],
    "Api": [(PRIMARY, f"{{Api:{PRIMARY}}}.touch()")],
}
_HOLE = re.compile(r"\{([\w<>\[\]]+):(\d+)\}")


class Expression(NamedTuple):
    text: str
    kind: str
    level: int = PRIMARY

    def at(self, level):
        return self.text if self.level >= level else f"({self.text})"


class Variable(NamedTuple):
    """`life` is final or changing for a local, and else field."""

    name: str
    kind: str
    life: str = "final"


@dataclass(frozen=True)
class Scope:
    """`inside` names the library class around it, and `selves` the ways to write `this.`."""

    variables: tuple = ()
    members: tuple = ()
    inside: str = ""
    selves: tuple = ()
    may_throw: int = 0
    taken: tuple = ()

    def declaring(self, *variables):
        taken = (*self.taken, *(each.name for each in variables))
        return replace(self, variables=(*self.variables, *variables), taken=taken)

    def in_lambda(self):
        kept = tuple(each for each in self.variables if each.life != "changing")
        return replace(self, variables=kept, may_throw=0)


class Grammar:
    """Writes the expressions of one case, whose `members` grow as its library is written."""

    def __init__(self, source):
        self.random = source
        self.members = []
        self.imported = set()
        self.overridable = []
        self._calls = []

    def chance(self, share):
        return self.random.random() < share

    def pick(self, options):
        return self.random.choice(list(options))

    def fresh_name(self, scope):
        return self.pick([n for n in NAMES if n not in scope.taken] or [f"v{len(scope.taken)}"])

    def declare(self, member):
        """Adds it, unless it would clash with an overload or capture a call already written."""
        others = self._overloads(member)
        if any(
            member.is_generic or each.is_generic or each.parameters == member.parameters
            for each in others
        ):
            return False
        calls = [(callee, kinds) for callee, kinds in self._calls if callee in others]
        if any(chosen([*others, member], kinds) is not callee for callee, kinds in calls):
            return False
        self.members.append(member)
        return True

    def _overloads(self, member):
        return [each for each in self.members if each.name == member.name]

    def selects(self, member, kinds):
        return chosen(self._overloads(member), kinds) is member

    def narrower(self, kind):
        """A type that converts to this one."""
        return self.pick(dict.fromkeys(each for each in (*TYPES, kind) if converts(each, kind)))

    def loose(self, kind, scope, depth):
        """An expression that can be passed or assigned as this type."""
        if kind == SUPPLIER and self.chance(0.7):
            return self._supplier(scope, depth)
        if not is_primitive(kind) and kind != "Api" and self.chance(0.04):
            return Expression("null", "null")
        return self.exact(self.narrower(kind) if self.chance(0.45) else kind, scope, depth)

    def exact(self, kind, scope, depth):
        """An expression of just this type."""
        options = [self._leaf] * 2
        if depth > 0:
            options += [self._effect] * 4 * (kind in SCALARS)
            options += [self._operation] * 4 * (kind in _PRODUCTIONS)
            options += [self._conditional, self._nested_use, self._nested_use]
            options += [self._through_lambda] * (kind in ("int", "String"))
        return self.pick(options)(kind, scope, depth - 1)

    def _leaf(self, kind, scope, _depth):
        variables = [each for each in scope.variables if each.kind == kind]
        if variables and (kind in ("T", "E") or self.chance(0.8 if scope.inside else 0.55)):
            # Those declared last are the parameters and locals, which matter most.
            return Expression(self.pick(variables + variables[-1:] * 2).name, kind)
        text = self.pick(_LITERALS[kind])
        return Expression(text, kind, UNARY if text.startswith(("(", "-")) else PRIMARY)

    def _effect(self, kind, scope, depth):
        changing = [v.name for v in scope.variables if v.kind == kind and v.life != "final"]
        if not changing or self.chance(0.65):
            return Expression(f"Trace.say({self.exact(kind, scope, depth).text})", kind)
        name = self.pick(changing)
        if kind == "int" and self.chance(0.6):
            return Expression(self.pick([f"{name}++", f"--{name}"]), kind, UNARY)
        return Expression(f"{name} = {self.exact(kind, scope, depth).text}", kind, LAMBDA)

    def _operation(self, kind, scope, depth):
        # Without this, most operators in a delegate would have no parameter among their operands.
        known = {each.kind for each in scope.variables if each.life != "field"}
        options = _PRODUCTIONS[kind]
        apt = [each for each in options if known & {hole[0] for hole in _HOLE.findall(each[1])}]
        level, text = self.pick(options + apt * 3)
        filled = _HOLE.sub(lambda hole: self.exact(hole[1], scope, depth).at(int(hole[2])), text)
        return Expression(filled, kind, level)

    def _conditional(self, kind, scope, depth):
        test = self.exact("boolean", scope, depth).at(OR)
        branches = [self.exact(kind, scope, depth), self.exact(kind, scope, depth)]
        if kind in BOXES and self.chance(0.4):
            branches[self.pick([0, 1])] = self._leaf(BOXES[kind], scope, 0)
        text = f"{test} ? {branches[0].at(OR)} : {branches[1].at(CONDITIONAL)}"
        return Expression(text, kind, CONDITIONAL)

    def _through_lambda(self, kind, scope, depth):
        if kind == "String":
            return Expression(f"Trace.twice({self._supplier(scope, depth).text})", kind)
        name = self.fresh_name(scope)
        body = self.exact(kind, scope.in_lambda().declaring(Variable(name, kind)), depth + 1)
        return Expression(f"Trace.sum({name} -> {body.text})", kind)

    def _supplier(self, scope, depth):
        body = self.exact("String", scope.in_lambda(), depth)
        return Expression(f"() -> {body.text}", "lambda", LAMBDA)

    def _nested_use(self, kind, scope, depth):
        fitting = [m for m in scope.members if m.result == kind and m.throws <= scope.may_throw]
        fitting = [each for each in fitting if not each.is_generic]
        if not fitting:
            return self._leaf(kind, scope, depth)
        return self.use(self.pick(fitting), scope, depth)

    def bindings(self, member):
        """What a client takes the member's type variables to be."""
        has_list = "List<T>" in (*member.parameters, member.result)
        options = ["String"] if has_list else ["String", "Integer", "Object"]
        return {"E": "String", "T": self.pick(options)}

    def use(self, member, scope, depth):
        """A use of the member, with a receiver and arguments of its own making."""
        bindings = self.bindings(member)
        prefix = self.prefix(member, scope, depth)
        has_witness = member.mentions("T") and ("T" not in member.parameters or self.chance(0.3))
        is_inferred = member.mentions("T") and not has_witness
        arguments = self.arguments(member, bindings, scope, depth, is_inferred=is_inferred)
        made = self.call(member, prefix, arguments, bindings, has_witness)
        if member.form == "new" and not scope.inside and self.chance(0.3):
            return made._replace(text=f"{made.text} {{ {' '.join(self.overrides())} }}")
        return made

    def call(self, member, prefix, arguments, bindings, has_witness):
        if member.form == "constant":
            return Expression(prefix + member.name, member.result)
        if member.form == "new":
            return Expression(f"new @Api<@>({arguments})", "Api")
        if has_witness:
            prefix = prefix or ("this." if member.form == "instance" else f"@{member.owner}.")
            prefix += f"<{bindings['T']}>"
        text = f"{prefix}{member.name}({arguments})"
        return Expression(text, substituted(member.result, bindings))

    def prefix(self, member, scope, depth):
        """What stands before its name, with the dot."""
        if member.form == "new":
            return ""
        if member.form == "instance":
            if scope.selves and self.chance(0.75):
                return self.pick(scope.selves)
        elif member.name in self.imported or (scope.inside == member.owner and self.chance(0.8)):
            return ""
        elif member.owner == "Tools" or scope.inside or self.chance(0.9):
            return f"@{member.owner}."
        return self.exact("Api", scope, depth).at(PRIMARY) + "."

    def arguments(self, member, bindings, scope, depth, offered=None, is_inferred=False):
        """A list that selects the member. `offered` maps positions to expressions to prefer."""
        offered = offered or {}
        for _ in range(6):
            declared = member.parameters
            if member.is_varargs and len(declared) - 1 not in offered and self.chance(0.8):
                declared = spread(declared, len(declared) - 1 + self.pick([0, 1, 1, 2, 3]))
            made = []
            for position, kind in enumerate(declared):
                # A narrower argument would change what is inferred, and so the call's type.
                write = self.exact if is_inferred and kind == "T" else self.loose
                given = offered.get(position)
                made.append(given or write(substituted(kind, bindings), scope, depth))
            if self.selects(member, [each.kind for each in made]):
                break
        else:
            made = [
                self._cast(offered.get(position) or self.exact(kind, scope, depth), kind)
                for position, kind in enumerate(member.parameters)
            ]
        self._calls.append((member, [each.kind for each in made]))
        return ", ".join(each.text for each in made)

    def _cast(self, value, kind):
        if value.kind == kind:
            return value
        if kind.endswith("[]") and not converts(value.kind, kind):
            return Expression(f"new {kind} {{{value.text}}}", kind)
        return Expression(f"({kind}) {value.at(PRIMARY)}", kind, UNARY)

    def overrides(self):
        """Methods for a subclass, each of which prints and then may call the one above."""
        made = []
        for member in self.overridable:
            if self.chance(0.3):
                continue
            names = [f"p{number}" for number in range(len(member.parameters))]
            result = substituted(member.result, {"E": "String"})
            value = f"super.{member.name}({', '.join(names)})"
            if result != "void" and self.chance(0.5):
                value = self.exact(result, Scope(), 0).text
            value = "return " * (result != "void") + value
            body = f'Trace.log("overriding {member.name}"); {value};'
            made.append(f"@Override public {member.header(names, {'E': 'String'})} {{ {body} }}")
        return made
