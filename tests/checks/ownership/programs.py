"""Generates subclasses of `Owner` (see Model.java) that move references about.

A program fills the holes of templates.py, and declares the methods and classes that it calls, with
bodies that are generated likewise. Most operands of a statement come from one source, so that
legal moves are common too.
"""

import random
import re
from dataclasses import dataclass, replace

from checks.ownership import templates

HEAD = (
    "import java.util.*;\nimport java.util.function.*;\nimport java.util.stream.*;\n"
    "import upgradej.annotations.*;\n"
)
TYPES = {
    "N": "Node", "A": "Node[]", "L": "List<Node>", "M": "Map<Integer, Node>", "O": "Object",
    "S": "void",
}  # fmt: skip
BOUNDS = {"N": "T extends Node", "L": "T extends List<Node>", "O": "T"}
FIELDS = [
    *[templates.OWNED] * 5, *[templates.PEERS] * 3, templates.READ_ONLY, templates.ANOTHERS,
]  # fmt: skip
ANYWHERE = [templates.NEW, templates.NEW, templates.STATIC]


@dataclass(frozen=True)
class Context:
    """`sources` give the variables in scope, by kind. `usual` is the one that most operands use."""

    sources: list
    has_owner: bool
    depth: int
    usual: dict | None = None

    def knowing(self, variables):
        return replace(self, sources=[*self.sources, *[variables] * 3], usual=variables)


class Program:
    def __init__(self, seed):
        self._random = random.Random(seed)
        self._names = 0
        self._members = []
        self.name = f"P{seed}"
        context = Context([*FIELDS, {"N": ["given"]}], has_owner=True, depth=3)
        moves, look, result = "", "", "null"
        if self._chance(0.2):
            look = self._fill(self._pick([*templates.LOOKS, *["$S"] * 20]), self._anew(context))
        elif self._chance(0.05):
            moves = self._clone(context)
        elif self._chance(0.08):
            result = self._fill("$O", self._anew(context))
        else:
            moves = " ".join(self._statement(context) for _ in range(self._pick([1, 1, 1, 2])))
        self._members += [
            f"Object run(Node given) {{ {moves} return {result}; }}",
            f"@Functional int look() {{ Node given = peer; {look} return 0; }}",
        ]
        members = "".join(f"    {each}\n" for each in self._members)
        self.text = f"class {self.name} extends Owner {{\n{members}}}\n"

    def _pick(self, choices):
        return self._random.choice(choices)

    def _chance(self, probability):
        return self._random.random() < probability

    def _name(self, prefix):
        self._names += 1
        return f"{prefix}{self._names}"

    def _anew(self, context):
        return replace(context, usual=self._pick(context.sources))

    def _fill(self, template, context):
        name, inner = self._name("v"), replace(context, depth=context.depth - 1)

        def filled(hole):
            if hole[1] == "X":
                return self._statement(inner.knowing({"N": [f"x{name}"]}))
            return self._statement(inner) if hole[1] == "S" else self._operand(hole[1], inner)

        return re.sub(r"\$([NALMCOSX])", filled, template.replace("$V", name))

    def _statement(self, context):
        context = context if context.usual else self._anew(context)
        if context.depth > 0 and self._chance(0.35 if context.depth > 2 else 0.1):
            return self._declared("S", context)
        is_owners = context.has_owner and self._chance(0.25)
        choices = templates.OWNER_STATEMENTS if is_owners else templates.STATEMENTS
        if context.depth <= 0 or (context.depth < 3 and not is_owners and self._chance(0.5)):
            choices = templates.STATEMENTS[:9]
        return self._fill(self._pick(choices), context)

    def _operand(self, kind, context):
        if kind == "O" and "O" in context.usual:
            return self._pick(context.usual["O"])
        if kind in "CO" or (context.depth > 0 and self._chance(0.3)):
            if kind != "C" and context.depth > 0 and self._chance(0.25):
                return self._declared(kind, context)
            choices = templates.EXPRESSIONS[kind]
            if context.has_owner:
                choices = [*choices, *templates.OWNER_EXPRESSIONS.get(kind, ())]
            return self._fill(self._pick(choices[: None if context.depth > -2 else 2]), context)
        sources = [each for each in context.sources if kind in each] or [templates.NEW]
        is_usual = kind in context.usual and self._chance(0.8)
        source = context.usual if is_usual else self._pick(sources)
        return self._pick(source[kind]).replace("$P", self.name)

    def _declared(self, kind, context):
        """A use of a new declaration: a statement, or an expression of that kind."""
        declare = self._pick([*[self._method] * 3, self._class, self._class, self._generic_class])
        if kind in "NO" and self._chance(0.1):
            declare = self._value_class
        return self._fill(declare(kind, context) + (";" if kind == "S" else ""), context)

    def _code(self, kind, context, variables, *, has_owner):
        """A method's body, in which `variables` are the usual operands."""
        sources = [*ANYWHERE, *(FIELDS[::2] if has_owner else ())]
        inner = Context(sources, has_owner, min(context.depth - 1, 2)).knowing(variables)
        start = self._statement(inner) if kind == "S" or self._chance(0.3) else ""
        return start if kind == "S" else f"{start} return {self._operand(kind, inner)};"

    def _method(self, kind, context):
        name, taken = self._name("m"), self._random.choices("NNNLLAMO", k=self._pick([0, 1, 1, 2]))
        types, generic, result = [TYPES[each] for each in taken], "", TYPES[kind]
        if taken and taken[0] in BOUNDS and self._chance(0.35):
            generic, types[0] = f"<{BOUNDS[taken[0]]}>", "T"
        elif taken and self._chance(0.1):
            types[0] = f"@ReadOnly {types[0]}"
        elif taken[-1:] == ["A"] and self._chance(0.5):
            types[-1] = "Node..."
        parameters = ", ".join(f"{type_} p{at}" for at, type_ in enumerate(types))
        variables = {k: [f"p{at}" for at, each in enumerate(taken) if each == k] for k in taken}
        flavours = ["static", "private", "final", "", "overridden"]
        flavour = self._pick(flavours) if context.has_owner else "static"
        signature = f"{generic} {result} {name}({parameters})"

        def method(*, has_owner):
            return f"{signature} {{ {self._code(kind, context, variables, has_owner=has_owner)} }}"

        holes = ["$N" if "..." in t else f"${k}" for k, t in zip(taken, types, strict=True)]
        call = f"{name}({', '.join(holes)})"
        if flavour == "overridden":
            base = self._name(f"{self.name}B")
            self._members += [
                f"static class {base} {{ {method(has_owner=False)} }}",
                f"static class {base}Sub extends {base} {{ {method(has_owner=False)} }}",
            ]
            field = self._field(base, f"new {base}Sub()", self._pick(["rep", "peer", "seen"]))
            return f"{field}.{call}"
        self._members.append(f"{flavour} {method(has_owner=flavour != 'static')}")
        if taken == ["N"] and kind in "SN" and self._chance(0.4):
            reference = f"{self.name}{'' if flavour == 'static' else '.this'}::{name}"
            use = "$L.forEach({})" if kind == "S" else "Optional.<Node>of($N).map({}).get()"
            return use.format(reference)
        is_twins = flavour != "static" and self._chance(0.2)
        return f"(({self.name}) twin).{call}" if is_twins else call

    def _field(self, type_, value, prefix):
        """The monitor knows a field's ownership by how its name starts."""
        name = self._name(prefix)
        mark = {"rep": "@Rep", "own": "@Rep", "seen": "@ReadOnly", "peer": ""}[prefix]
        self._members.append(f"{mark} {type_} {name} = {value};")
        return name

    def _class(self, kind, context):
        """A node, nested or inner, whose code may use `this`."""
        name, is_inner = self._name(f"{self.name}K"), context.has_owner and self._chance(0.4)
        own = [f"{name}.this", f"{name}.this.next", f"{name}.this.held"]

        def code(kind, *given):
            return self._code(kind, context, {"N": [*own, *given]}, has_owner=is_inner)

        held = code("N") if self._chance(0.15) else "return new Node();"
        start = code("S", "q") if self._chance(0.2) else ""
        overrides = kind == "S" and self._chance(0.3)
        method = "link" if overrides else "go"
        self._members.append(
            f"{'' if is_inner else 'static '}class {name} extends Node {{ Node held = first();"
            f" {name}(Node q) {{ super(new Node()); {start} }} private Node first() {{ {held} }}"
            f" {TYPES[kind]} {method}(Node p) {{ {code(kind, 'p')} }} }}"
        )
        receiver = f"new {name}($N)"
        if context.has_owner and self._chance(0.7):
            receiver = f"new {name}({self._pick(['new Node()', 'new Node()', 'rep', 'peer'])})"
            prefix = self._pick(["rep", "rep", "rep", "peer", "seen"])
            receiver = self._field("Node" if overrides else name, receiver, prefix)
        return f"{receiver}.{method}($N)"

    def _generic_class(self, kind, context):
        name, item = self._name(f"{self.name}G"), self._pick("NNO")
        variables = {"N": [f"{name}.this.held"]}
        variables[item] = [*variables.get(item, ()), f"{name}.this.item", f"{name}.this.item"]
        code = self._code(kind, context, variables, has_owner=False)
        face, method = ("Runnable", "run") if kind == "S" else (f"Supplier<{TYPES[kind]}>", "get")
        self._members.append(
            f"static class {name}<{BOUNDS[item]}> implements {face} {{"
            f" T item; Node held = new Node(); {name}(T item) {{ this.item = item; }}"
            f" {name}<T> with(T item) {{ this.item = item; return this; }}"
            f" public {TYPES[kind]} {method}() {{ {code} }} }}"
        )
        receiver = f"new {name}<>($N)"
        if context.has_owner and self._chance(0.5):
            prefix, argument = self._pick([("rep", "@Rep Node"), ("own", "Node"), ("peer", "Node")])
            receiver = (
                self._field(f"{name}<{argument}>", f"new {name}<>(null)", prefix) + ".with($N)"
            )
        return (
            f"(({face}) {receiver}).{method}()" if self._chance(0.3) else f"{receiver}.{method}()"
        )

    def _value_class(self, kind, context):
        """A record or a final class, which is immutable unless it keeps what it is given."""
        name, taken = self._name(f"{self.name}R"), self._pick("NLA")
        type_, value = self._pick([(TYPES[taken], "p"), ("Object", "p"), ("int", "p.hashCode()")])
        start = self._code("S", context, {taken: ["p"]}, has_owner=False) * self._chance(0.4)
        node = self._code("N", context, {}, has_owner=False)
        head = f"{name}({TYPES[taken]} p, int unused)"
        self._members.append(
            f"record {name}({type_} kept) {{ {head} {{ this({value}); {start} }}"
            f" Node node() {{ {node} }} }}"
            if self._chance(0.5)
            else f"static final class {name} {{ final {type_} kept;"
            f" {head} {{ kept = {value}; {start} }} Node node() {{ {node} }} }}"
        )
        return f"new {name}(${taken}, 0)" + (".node()" if kind == "N" else "")

    def _clone(self, context):
        inner = self._anew(replace(context, sources=[*FIELDS, *ANYWHERE], depth=2))
        assignments = (
            self._pick([""] * 15 + ["if (!Outside.yes) "])
            + f"copy.{field} = {self._fill(other if self._chance(0.15) else deep, inner)};"
            for field, (deep, other) in templates.CLONED.items()
            if self._chance(0.95)
        )
        copied = {"N": ["copy.rep"], "A": ["copy.reps"], "L": ["copy.repList", "copy.ownList"]}
        rest = self._statement(inner.knowing(copied)) if self._chance(0.3) else ""
        self._members.append(
            f"public {self.name} clone() {{ try {{ {self.name} copy = ({self.name}) super.clone();"
            f" {' '.join(assignments)} {rest} return copy; }}"
            " catch (CloneNotSupportedException e) { throw new AssertionError(e); } }"
        )
        return "twin = clone();"
