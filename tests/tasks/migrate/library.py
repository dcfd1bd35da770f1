"""The library of one case: replacements that print, and deprecated members that only delegate.

Each hazard is rare, so that most uses can be migrated and one hazard seldom hides another.
"""

from dataclasses import replace

from tasks.migrate.expressions import NAMES, PRIMARY, Expression, Scope, Variable
from tasks.migrate.signatures import SCALARS, TYPES, Member, converts, substituted

_COMMON = [*TYPES, "int", "int", "long", "String", "Object"]
_ARRAYS = ["String[]", "Object[]", "int[]", "long[]"]


class Library:
    """`lines` has the members of `Api`, which has instances, and of `Tools`, which has none."""

    def __init__(self, grammar):
        self._grammar = grammar
        self._chance, self._pick = grammar.chance, grammar.pick
        self.is_generic = self._chance(0.25)
        self.lines = {"Api": [], "Tools": []}
        self._add_state()
        for form in "new", "instance", "instance", "static", "static":
            self._add_replacements(form)
        for _ in range(10):
            self._add_delegate()
        for _ in range(2):
            self._add_constant()

    def _name(self, stem):
        return f"{stem}{len(self._grammar.members)}"

    def _access(self):
        return self._pick(["private", "protected", ""]) if self._chance(0.1) else "public"

    def _add_state(self):
        for owner, lines in self.lines.items():
            if self._chance(0.15):
                lines.append(f'static {{ Trace.log("initializing {owner}"); }}')
            elif self._chance(0.08):
                lines.append(f'static final String LOADED = Trace.say("loading {owner}");')
            lines.append(f"{self._pick(['public', 'public', 'private'])} static int total = 5;")
        own = "@Api<E>" if self.is_generic else "@Api"
        self._grammar.declare(Member("new", "Api", "new", [], "Api"))
        self.lines["Api"] += [
            f"{self._pick(['public', 'public', 'private'])} int count = Trace.ticks++;",
            'public @Api() { Trace.log("new"); }',
            f'public {own} touch() {{ Trace.log("touch", count++); return this; }}',
            '@Override public String toString() { return "api " + count; }',
        ]

    def _types(self, form):
        """What one signature may mention."""
        if form != "new" and self._chance(0.15):
            return ["T", "T", "T", "List<T>", "int"]
        if form == "instance" and self.is_generic and self._chance(0.5):
            return ["E", "E", "int"]
        return _COMMON

    def _add_replacements(self, form):
        """One member, and overloads that a wrongly typed argument would select."""
        types = self._types(form)
        parameters = [self._pick(types) for _ in range(self._pick([0, 1, 1, 2, 2, 3]))]
        is_varargs = self._chance(0.2)
        parameters += [self._pick(_ARRAYS)] * is_varargs
        owner = self._pick(["Api", "Tools"]) if form == "static" else "Api"
        name, result = self._name("fresh"), self._pick([*types, "void"])
        if form == "new":
            name, result = "new", "Api"
        throws = self._pick([1, 2]) if self._chance(0.12) else 0
        first = Member(form, owner, name, parameters, result, is_varargs, throws, self._access())
        family = [first]
        for _ in range(self._pick([0, 1, 2, 4]) if parameters else 0):
            other, position = list(parameters), self._pick(range(len(parameters)))
            other[position] = self._grammar.narrower(other[position])
            if other == parameters or self._chance(0.5):
                other[position] = self._pick(SCALARS)
            still_varargs = is_varargs and other[-1] == parameters[-1]
            family.append(replace(first, parameters=other, is_varargs=still_varargs))
        for member in family:
            if self._grammar.declare(member):
                self._write_replacement(member)

    def _write_replacement(self, member):
        names = NAMES[: len(member.parameters)]
        label = f"{member.name}({', '.join(member.parameters)})"
        locks = ["@Api.class", "@Tools.class", *["this"] * (member.form != "static")]
        shown = [f'"{label}"', f"Trace.locks({', '.join(locks)})", *names]
        body = f"Trace.log({', '.join(shown + ['this'] * (member.form == 'instance'))});"
        body += " total++;" + " Trace.mayFail();" * bool(member.throws)
        if member.form != "new" and member.result != "void":
            scope = Scope(inside=member.owner).declaring(*map(Variable, names, member.parameters))
            body += f" return {self._grammar.exact(member.result, scope, 0).text};"
        self._write(member, member.access, names, body)

    def _write(self, member, modifiers, names, body):
        modifiers += " static" * (member.form == "static")
        self.lines[member.owner].append(f"{modifiers} {member.header(names, {})} {{ {body} }}")

    def _mark(self, target):
        """Javadoc that names a replacement names the one that the body calls."""
        owner = f"@{target.owner}"
        link = f"{{@link {owner}#{owner if target.form == 'new' else target.name}}}"
        marks = ["@Deprecated"] * 3 + [f"/** @deprecated Use {link}. */\n    @Deprecated"]
        return self._pick([*marks, "/** @deprecated */"]) + "\n    "

    def _add_delegate(self):
        """Any earlier member is a target, so delegates form chains."""
        members = self._grammar.members
        # By name, or a large family of overloads would be nearly every target.
        name = "new" if self._chance(0.15) else self._pick(dict.fromkeys(m.name for m in members))
        target = self._pick(each for each in members if each.name == name)
        form = target.form
        if self._chance(0.3 if form == "new" else 0.15) and not target.mentions("E"):
            form = self._pick(["static", "static", "instance"])
        may_move = form == "static" and target.access != "private" and self._chance(0.4)
        owner = self._pick(["Api", "Tools"]) if may_move else target.owner
        if form != "static" and owner != "Api":
            if target.access == "private":
                return
            owner = "Api"
        bindings = {"T": "T", "E": "E"}
        if target.mentions("T") and self._chance(0.4):
            bindings["T"] = self._grammar.bindings(target)["T"]
        parameters, offered, receiver = self._parameters(form, target, bindings)

        result = substituted(target.result, bindings)
        if form != "new" and self._chance(0.25):
            wider = [each for each in TYPES if result != "void" and converts(result, each)]
            result = self._pick(["void", *wider])
        name = "new" if form == "new" else self._name("old")
        if (form, owner) == (target.form, target.owner) and self._chance(0.12):
            name = target.name
        kinds = [each.kind for each in parameters]
        is_varargs = bool(kinds) and kinds[-1] in _ARRAYS and self._chance(0.75)
        throws = max(target.throws, self._pick([1, 2]) * self._chance(0.1))
        member = Member(form, owner, name, kinds, result, is_varargs, throws, is_deprecated=True)
        if bindings["T"] == "T" and target.mentions("T") and not member.mentions("T"):
            return
        if self._grammar.declare(member):
            self._write_delegate(member, target, bindings, parameters, offered, receiver)

    def _parameters(self, form, target, bindings):
        """The delegate's parameters, those passed on as they are, and the one that receives."""
        names = self._grammar.random.sample(NAMES, len(NAMES))
        # A constructor that only passed its parameters on would mostly clash with its target.
        is_plain = self._chance(0.2 if form == "new" else 0.55)
        parameters, offered = [], {}
        for position, declared in enumerate(target.parameters):
            kind = substituted(declared, bindings)
            if target.is_varargs and position == len(target.parameters) - 1 and self._chance(0.4):
                kind = kind.removesuffix("[]")
            if self._chance(0.3) and declared != "T" and kind not in ("Object[]", "List<T>"):
                kind = self._grammar.narrower(kind)
            earlier = [each for each in parameters if each.kind == kind]
            if earlier and not is_plain and self._chance(0.5):
                offered[position] = Expression(earlier[0].name, kind)
            elif is_plain or self._chance(0.85):
                parameters.append(Variable(names.pop(), kind))
                if is_plain or self._chance(0.35):
                    offered[position] = Expression(parameters[-1].name, kind)
        receiver = None
        if target.form == "instance" and form == "static":
            receiver = Variable(names.pop(), "Api")
            parameters.insert(0, receiver)
        if not is_plain:
            for _ in range(self._pick([0, 0, 1, 1, 2])):
                parameters.append(Variable(names.pop(), self._pick(_COMMON)))
            if self._chance(0.5):
                self._grammar.random.shuffle(parameters)
        return parameters, offered, receiver

    def _write_delegate(self, member, target, bindings, parameters, offered, receiver):
        grammar = self._grammar
        fields = [Variable("total", "int", "field")] * self._chance(0.3)
        if member.form == "instance" and self._chance(0.5):
            fields.append(Variable(self._pick(["count", "this.count"]), "int", "field"))
            fields += [Variable("this", "Api")] * (not self.is_generic)
        visible = [m for m in grammar.members if m.access != "private" or m.owner == member.owner]
        # Only earlier members are called, so every call ends.
        earlier = [m for m in visible if m is not member and not m.is_deprecated]
        selves = ("", "", "this.") * (member.form == "instance")
        scope = Scope(tuple(fields), tuple(earlier), member.owner, selves, member.throws)
        scope = scope.declaring(*parameters)

        arguments = grammar.arguments(target, bindings, scope, self._pick([1, 1, 2]), offered)
        if receiver:
            prefix = receiver.name + self._pick([".", ".", ".", ".touch()."])
        elif target.form == "instance":
            prefix = self._pick([*selves, *selves, "touch()."])
        else:
            prefix = grammar.prefix(target, scope, 0)
        has_witness = target.mentions("T") and self._chance(0.3)
        call = grammar.call(target, prefix, arguments, bindings, has_witness).at(PRIMARY)
        body = f"{'return ' * (member.result != 'void')}{call};"
        if member.form == "new":
            body = f"this({arguments});"
        modifiers = "public" + " synchronized" * (member.form != "new" and self._chance(0.08))
        self._write(member, self._mark(target) + modifiers, [p.name for p in parameters], body)

    def _add_constant(self):
        """A field, which may be no constant or not even final, and a chain of aliases."""
        grammar = self._grammar
        kind, owner = self._pick(SCALARS + ["int", "String"] * 2), self._pick(["Api", "Tools"])
        target = Member("constant", owner, self._name("FRESH"), [], kind, access=self._access())
        grammar.declare(target)
        value = grammar.exact(kind, Scope(), 0).text
        if self._chance(0.15):
            value = f"Trace.say({value})"
        is_final = self._chance(0.85)
        modifiers = f"{target.access} static{' final' * is_final}"
        self.lines[owner].append(f"{modifiers} {kind} {target.name} = {value};")
        home, change = owner, f"{target.name} = {grammar.exact(kind, Scope(), 0).text};"
        for _ in range(self._pick([1, 1, 2])):
            if self._chance(0.25):
                kind = self._pick(each for each in SCALARS if converts(kind, each))
            if target.access != "private" and self._chance(0.3):
                owner = self._pick(["Api", "Tools"])
            alias = Member("constant", owner, self._name("OLD"), [], kind, is_deprecated=True)
            grammar.declare(alias)
            value = grammar.prefix(target, Scope(inside=owner), 0) + target.name
            self.lines[owner].append(
                f"{self._mark(target)}public static final {kind} {alias.name} = {value};"
            )
            target = alias
        if not is_final:
            self.lines[home].append(f"static {{ {change} }}")
