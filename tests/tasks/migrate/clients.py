"""The client of one case: small steps, each with a use of a deprecated member in some position."""

from dataclasses import replace

from tasks.migrate.expressions import AND, NAMES, ORDER, PRIMARY, UNARY, Expression, Scope, Variable
from tasks.migrate.signatures import NUMBERS, THROWN, TYPES, converts, spread, substituted

_FIELDS = (Variable("Trace.ticks", "int", "field"), Variable("total", "int", "field"))


class Client:
    """`lines` has its class's members. If it `hides_tools`, one of them has that class's name."""

    def __init__(self, grammar):
        self._grammar = grammar
        self._chance, self._pick = grammar.chance, grammar.pick
        members = [each for each in grammar.members if each.access == "public"]
        self._old = [each for each in members if each.is_deprecated]
        methods = [each for each in members if each.form == "instance"]
        grammar.overridable = [m for m in methods if self._chance(0.1 if m.is_deprecated else 0.4)]
        statics = [m for m in self._old if m.form in ("static", "constant")]
        self.imports = {m.name: m.owner for m in statics if self._chance(0.2)}
        grammar.imported = set(self.imports)
        self._scope = Scope(_FIELDS, (*members, *self._old * 2), may_throw=2)
        self.lines = ["static int total = 100, count = 200;"]
        self.hides_tools = self._chance(0.2)
        self._add_clashes()
        steps = [self._add_step(number) for number in range(len(self._old) + 2)]
        self.lines.append(f"static void run() {_block(steps, 1)}")

    def _add_clashes(self):
        if self.hides_tools:
            self.lines.append(self._pick(["static class @Hidden {}", "static int @Hidden;"]))
        for name, form in {m.name: m.form for m in self._grammar.members}.items():
            if name.lower().startswith("fresh") and name not in self.imports and self._chance(0.2):
                self.lines.append(
                    f'static final String {name} = "the wrong one";'
                    if form == "constant"
                    else f'static void {name}(Object... all) {{ Trace.log("the wrong one"); }}'
                )

    def _add_step(self, number):
        member = self._pick(self._old + [each for each in self._old if each.form == "new"])
        forms = [self._statement] * 6 + [self._in_lambda, self._in_field]
        forms += [self._reference] * 2 * (member.form != "constant")
        forms += [self._in_subclass] * 3 * (member.form in ("instance", "new"))
        forms += [self._on_null] * (member.form == "instance")
        forms += [self._caught] * 5 * bool(member.throws)
        scope, lines = self._locals(self._scope)
        lines += self._pick(forms)(member, scope)
        changing = [each.name for each in scope.variables if each.life != "final"]
        lines.append(f'Trace.log("after", {", ".join(changing)});')
        self.lines.append(f"static void step{number}() throws Exception {_block(lines, 1)}")
        return f'Trace.attempt("@Case.step{number}", @Case::step{number});'

    def _locals(self, scope):
        lines = []
        for kind in "Api", "int", self._pick(TYPES), self._pick(TYPES):
            local = Variable(self._grammar.fresh_name(scope), kind)
            value = self._grammar.loose(kind, Scope(taken=(*scope.taken, local.name)), 0).text
            if self._chance(0.3):
                local = local._replace(life="changing")
                lines += [f"{kind} {local.name} = {value};", f"{local.name} = {local.name};"]
            else:
                lines.append(f"{kind} {local.name} = {value};")
            scope = scope.declaring(local)
        return scope, lines

    def _use(self, member, scope):
        return self._grammar.use(member, scope, self._pick([0, 1, 1, 1, 2]))

    def _statement(self, member, scope):
        """Statements that evaluate a use, and print whatever it gives."""
        grammar, name = self._grammar, self._grammar.fresh_name(scope)
        scope = replace(scope, taken=(*scope.taken, name))
        use = self._use(member, scope)
        test = grammar.exact("boolean", scope, 1)
        loop = f"for (int {name} = 0; {name} < 2"
        if use.kind == "void" or (member.form != "constant" and self._chance(0.1)):
            bare = [f"{use.text};"] * 2 + [f"{loop}; {name}++) {use.text};"]
            bare += [f'if ({test.text}) {use.text}; else Trace.log("else");']
            return [self._pick([*bare, f"{loop}; {name}++, {use.text}) Trace.log({name});"])]
        holds = f"Trace.holds({use.text})"
        if use.kind in NUMBERS:
            holds = f"{use.at(ORDER)} > 0"
        elif use.kind == "boolean":
            holds = use.at(UNARY)
        wider = self._pick(k for k in (*TYPES, use.kind) if converts(use.kind, k))
        operand = self._operand(use, scope)
        options = [
            [f"Trace.say({operand});"],
            [f"Trace.say({operand});"],
            [f"Trace.say({use.text});"],
            [f"{wider} {name} = {use.text};", f"Trace.say({name});"],
            [f"var {name} = {use.text};", f"Trace.say({name});"],
            [f"Trace.log(Trace.say(1), {use.text}, Trace.say(2));"],
            [f"{loop} && {holds}; {name}++) Trace.log({name});"],
            [f"int {name} = 0;", f"while ({holds} && {name}++ < 2) Trace.log({name});"],
            [f"int {name} = 0;", f"do Trace.log({name}); while ({name}++ < 2 && {holds});"],
            [f"Trace.say({test.at(AND)} {self._pick(['&&', '||'])} {holds});"],
            [f"Trace.say({test.at(AND)} ? {holds} : Trace.say(false));"],
        ]
        return self._pick(options)

    def _operand(self, use, scope):
        """An expression in which the use's type and precedence both show."""
        if use.kind in (*NUMBERS, "Integer", "Long"):
            other = self._grammar.exact("int", scope, 1).at(PRIMARY)
            texts = [f"{use.text} {sign} {other}" for sign in "*/+"]
            return self._pick([*texts, f"{other} - {use.text}", f"-{use.text}", f'"" + {use.text}'])
        selected = {"String": ".length()", "Api": ".touch()", "List<String>": ".size()"}
        return use.text + (selected | {"Object": " instanceof Long"}).get(use.kind, "")

    def _caught(self, member, scope):
        """If the replacement throws less, javac rejects a catch that nothing can reach."""
        name = self._grammar.fresh_name(scope)
        body = _block(self._statement(member, replace(scope, may_throw=0)), 2)
        return [f"try {body} catch ({THROWN[member.throws]} {name}) {{ Trace.log({name}); }}"]

    def _in_lambda(self, member, scope):
        name = self._grammar.fresh_name(scope)
        inner = replace(scope.in_lambda(), may_throw=2, taken=(*scope.taken, name))
        if member.form != "constant" and self._chance(0.4):
            made = f"Trace.Step {name} = () -> {self._use(member, inner).text};"
        elif member.result != "void" and self._chance(0.6):
            made = f"Callable<Object> {name} = () -> {self._use(member, inner).text};"
            return [made, 'Trace.log("made");', *[f"Trace.say({name}.call());"] * 2]
        else:
            made = f"Trace.Step {name} = () -> {_block(self._statement(member, inner), 2)};"
        return [made, 'Trace.log("made");', *[f"{name}.run();"] * 2]

    def _in_field(self, member, _scope):
        name, static = f"Holder{len(self.lines)}", self._pick(["", "static "])
        scope = replace(self._scope, may_throw=0)
        if member.throws or member.result == "void":
            write = self._caught if member.throws else self._statement
            lines = [static + _block(write(member, scope), 2)]
        else:
            use = self._use(member, scope)
            lines = [f"{static}final {use.kind} held = {use.text};", "{ Trace.say(held); }"]
        self.lines.append(f"static class {name} {_block(lines, 1)}")
        return [f"new {name}();"] * 2

    def _in_subclass(self, member, _scope):
        """`super(...)`, and calls with `this`, `super` or nothing for a receiver."""
        grammar, name = self._grammar, f"Sub{len(self.lines)}"
        scope = replace(self._scope, variables=_FIELDS[:1], members=tuple(self._old))
        scope = scope.declaring(Variable(self._pick(NAMES), "int"))
        start, work = "", []
        if member.form == "new":
            start = f"super({grammar.arguments(member, {}, scope, self._pick([0, 1, 2]))});"
        else:
            work = self._statement(member, replace(scope, selves=("", "this.", "super.")))
        parameter = f"(int {scope.variables[-1].name}) throws Exception"
        lines = [f"{name}{parameter} {{ {start} }}", f"void work{parameter} {_block(work, 2)}"]
        self.lines.append(
            f"static class {name} extends Api {_block(lines + grammar.overrides(), 1)}"
        )
        return [f"new {name}(3).work(4);"]

    def _on_null(self, member, scope):
        name = self._grammar.fresh_name(scope)
        scope = replace(scope, taken=(*scope.taken, name), members=())
        bindings = self._grammar.bindings(member)
        arguments = self._grammar.arguments(member, bindings, scope, 0)
        call = self._grammar.call(member, f"{name}.", arguments, bindings, False)
        return [f"Api {name} = null;", f"{call.text};"]

    def _reference(self, member, scope):
        """A method reference, for an interface that converts its arguments and result."""
        grammar, name = self._grammar, self._grammar.fresh_name(scope)
        scope = replace(scope, taken=(*scope.taken, name))
        bindings = grammar.bindings(member)
        declared = [substituted(each, bindings) for each in member.parameters]
        kinds = declared
        if member.is_varargs and self._chance(0.6):
            kinds = spread(declared, len(declared) - 1 + self._pick([0, 1, 2]))
        kinds = [grammar.narrower(each) if self._chance(0.3) else each for each in kinds]
        if not grammar.selects(member, kinds):
            kinds = declared
        start = Expression("@Api<@>" if member.form != "static" else f"@{member.owner}", "")
        if member.form == "instance" and self._chance(0.5):
            start = grammar.exact("Api", scope, 1)
        elif member.form == "instance":
            kinds = ["Api", *kinds]
        result = substituted(member.result, bindings)
        result = result if result == "void" else self._pick([result, result, "Object", "void"])
        shape = f"Shape{len(self.lines)}"
        listed = ", ".join(f"{kind} p{number}" for number, kind in enumerate(kinds))
        throws = f" throws {THROWN[member.throws]}" * bool(member.throws)
        self.lines.append(f"interface {shape} {{ {result} apply({listed}){throws}; }}")
        lines = [f"{shape} {name} = {start.at(PRIMARY)}::{member.name};", 'Trace.log("made");']
        # A lambda would see this assignment, and a bound reference does not.
        lines += [
            f"{each.name} = new @Api<@>();"
            for each in scope.variables
            if (each.kind, each.life) == ("Api", "changing")
        ]
        for _ in range(2):
            call = f"{name}.apply({', '.join(grammar.loose(k, scope, 1).text for k in kinds)})"
            lines.append(f"{call};" if result == "void" else f"Trace.say({call});")
        return lines


def _block(lines, depth):
    indent = "    " * depth
    return "{\n" + "".join(f"{indent}    {line}\n" for line in lines) + indent + "}"
