"""Lowers statements."""

from abc import abstractmethod
from collections.abc import Sequence
from itertools import dropwhile

from msgspec.structs import replace

from upgradej_lint.readers.javalang_reader.derivation import Phrase, opened_by, separated
from upgradej_lint.readers.javalang_reader.expressions import ExpressionLowering
from upgradej_lint.readers.javalang_reader.types import is_modifier, type_list, type_ref
from upgradej_lint.syntax import tree


class StatementLowering(ExpressionLowering):
    @abstractmethod
    def class_declaration(self, phrase: Phrase) -> tree.ClassDecl: ...

    def block(self, phrase: Phrase) -> tree.Block:
        return tree.Block(phrase.start, phrase.end, self._statements(phrase.inside))

    def _statements(self, parts: Sequence[Phrase]) -> tuple[tree.Statement, ...]:
        """An empty statement leaves no node in a sequence."""
        return tuple([self._statement(part) for part in parts if part.parts[0].kind != ";"])

    def _statement(self, phrase: Phrase) -> tree.Statement:
        match phrase.kind:
            case "block":
                return self.block(phrase)
            case "local_variables":
                return self._local_variables(phrase)
            case "member":
                return replace(self.class_declaration(phrase), doc=None)
        return self._compound(phrase) if phrase.parts[-1].kind != ";" else self._simple(phrase)

    def _simple(self, phrase: Phrase) -> tree.Statement:
        """A statement that ends in a semicolon of its own."""
        start, end = phrase.start, phrase.end
        first, operands = phrase.parts[0], phrase.inside
        match first.kind:
            case ";":
                return tree.Block(start, end)
            case "return":
                return tree.Return(start, end, *self.expressions(operands))
            case "throw":
                return tree.Throw(start, end, *self.expressions(operands))
            case "assert":
                return tree.Assert(start, end, *self.expressions(operands[::2]))
            case "break":
                return tree.Break(start, end, *[label.text for label in operands])
            case "continue":
                return tree.Continue(start, end, *[label.text for label in operands])
            case "do":
                return tree.DoWhile(start, end, self._statement(operands[0]), self._header(phrase))
        return tree.ExpressionStatement(start, end, self.expression(first))

    def _compound(self, phrase: Phrase) -> tree.Statement:
        start, end, parts = phrase.start, phrase.end, phrase.parts
        match parts[0].kind:
            case "if":
                branches = [self._statement(part) for part in parts[2::2]]
                return tree.If(start, end, self._header(phrase), *branches)
            case "while":
                return tree.While(start, end, self._header(phrase), self._statement(parts[-1]))
            case "for":
                return self._for_each(phrase) if phrase.find(":") else self._for(phrase)
            case "switch":
                cases = opened_by(phrase.between("{", "}"), "case", "default")
                return tree.Switch(start, end, self._header(phrase), tuple(map(self._case, cases)))
            case "synchronized":
                return tree.Synchronized(start, end, self._header(phrase), self.block(parts[-1]))
            case "try":
                return self._try(phrase)
        return tree.Labeled(start, end, parts[0].text, self._statement(parts[-1]))

    def _header(self, statement: Phrase) -> tree.Expression:
        """The expression in the parentheses that a statement demands."""
        return self.expression(statement.one("parenthesized").parts[1])

    def _local_variables(self, phrase: Phrase) -> tree.LocalVariables:
        base, modifiers = type_ref(phrase.one("type").parts), self.modifiers(phrase.parts)
        declarators = separated(phrase.between("type", ";"))
        variables = [self.variable(declarator, base, modifiers) for declarator in declarators]
        return tree.LocalVariables(phrase.start, phrase.end, tuple(variables))

    def _for(self, phrase: Phrase) -> tree.For:
        opening, test, updates = opened_by(phrase.parts[1:-2], ";")
        initializers: list[tree.Statement]
        if opening.find("type"):
            initializers = [self._local_variables(Phrase.of([*opening.parts[1:], test.parts[0]]))]
        else:
            effects = self.expressions(opening.parts[1:])
            initializers = [tree.ExpressionStatement(e.start, e.end, e) for e in effects]
        return tree.For(
            phrase.start,
            phrase.end,
            tuple(initializers),
            self.optional(test.after(";")),
            self.expressions(updates.parts[1:]),
            self._statement(phrase.parts[-1]),
        )

    def _for_each(self, phrase: Phrase) -> tree.ForEach:
        *_, iterable, _, body = phrase.parts
        header = Phrase.of(phrase.between("(", ":"))
        variable = replace(self.typed_variable(header), end=header.one("identifier").end)
        return tree.ForEach(
            phrase.start, phrase.end, variable, self.expression(iterable), self._statement(body)
        )

    def _case(self, phrase: Phrase) -> tree.Case:
        """A case with no statements spans its label without the colon."""
        labels = self.expressions(phrase.between("case", ":"))
        body = self._statements(phrase.between(":"))
        end = (phrase.parts[0], *labels, *body)[-1].end
        return tree.Case(phrase.start, end, labels, body, is_default=not labels)

    def _try(self, phrase: Phrase) -> tree.Try:
        finalizer = phrase.after("finally")
        return tree.Try(
            phrase.start,
            phrase.end,
            tuple(map(self.typed_variable, phrase.all("resource"))),
            self.block(phrase.one("block")),
            tuple(map(self._catch, phrase.all("catch_clause"))),
            self.block(finalizer) if finalizer else None,
        )

    def _catch(self, phrase: Phrase) -> tree.Catch:
        header = phrase.between("(", ")")
        *caught, name = dropwhile(is_modifier, header)
        first, *others = type_list(caught, "|")
        variable = self.variable(Phrase.of([name]), first, self.modifiers(header))
        parameter = replace(variable, start=header[0].start, alternatives=tuple(others))
        return tree.Catch(phrase.start, phrase.end, parameter, self.block(phrase.parts[-1]))
