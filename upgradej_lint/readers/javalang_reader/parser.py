"""Runs javalang's parser and records its derivation.

javalang's own tree has few positions and drops parentheses, operators and modifiers, so we keep
the productions instead. Its grammar is left alone, except where it would misread valid Java.
"""

from collections.abc import Callable, Sequence
from typing import Any, Final

from javalang.parser import Parser
from javalang.tokenizer import Identifier, Modifier
from javalang.tree import LambdaExpression

from upgradej_lint.readers.front_end import JavaSyntaxError
from upgradej_lint.readers.javalang_reader.derivation import Phrase, refusal
from upgradej_lint.readers.javalang_reader.tokens import Scanner, TokenStream

PRECEDENCE: Final[dict[str, int]] = {
    operator: level
    for level, operators in enumerate(Parser.operator_precedence)
    for operator in operators
}

# Each kind of phrase, with the `parse_*` methods that make it. Any other method leaves what it
# takes to the phrase around it.
_PRODUCTIONS: Final = {
    "import_declaration": ["import_declaration"],
    "member": [
        "class_or_interface_declaration",
        "class_body_declaration",
        "interface_body_declaration",
        "annotation_type_element_declaration",
    ],
    "body": ["class_body", "interface_body", "enum_body", "annotation_type_body"],
    "enum_constant": ["enum_constant"],
    "formal_parameters": ["formal_parameters"],
    "annotation": ["annotation"],
    "element_value_pair": ["element_value_pair"],
    "type": ["type", "reference_type", "created_name"],
    "type_parameters": ["type_parameters"],
    "type_arguments": [
        "type_arguments",
        "type_arguments_or_diamond",
        "nonwildcard_type_arguments",
        "nonwildcard_type_arguments_or_diamond",
    ],
    "block": ["block"],
    "statement": ["statement"],
    "local_variables": ["local_variable_declaration_statement"],
    "resource": ["resource"],
    "catch_clause": ["catch_clause"],
    "assignment": ["expression"],
    "conditional": ["expressionl"],
    "binary": ["expression_2"],
    "operator": ["infix_operator"],
    "unary": ["expression_3"],
    "lambda": ["lambda_expression"],
    "parenthesized": ["par_expression"],
    "arguments": ["arguments"],
    "array_creator": ["array_creator_rest"],
    "array_initializer": ["array_initializer", "element_value_array_initializer"],
}

# These add nothing when all they do is hand over to one other production.
_OPTIONAL_LAYERS: Final = frozenset(
    {"assignment", "conditional", "binary", "statement", "type", "type_arguments"}
)

# Newer syntax that opens with a word which javalang would take for the name of a type.
_CONTEXTUAL_OPENINGS: Final = (
    ("record", Identifier, "("),
    ("record", Identifier, "<"),
    ("sealed", "class"),
    ("sealed", "interface"),
    ("sealed", Modifier),
    ("yield", Identifier),
)


def derivation(scanner: Scanner) -> Sequence[Phrase]:
    """The top-level phrases of a file. Raises `JavaSyntaxError`."""
    tokens = TokenStream(scanner)
    try:
        _RecordingParser(tokens).parse()
    except JavaSyntaxError:
        raise
    except Exception as error:  # On odd input javalang also fails with Python's own errors.
        raise refusal(tokens.obstacle) from error
    return tokens.trail


class _CorrectedParser(Parser):  # type: ignore[misc]
    def __init__(self, tokens: TokenStream) -> None:
        super().__init__(())
        self.tokens: TokenStream = tokens

    def accept(self, *expected: object) -> Any:
        """Unlike javalang's, stops before a wrong token, so that the error lands on it."""
        for each in expected:
            if not self.try_accept(each):
                self.illegal(f"Expected {each}")
        return self.tokens.trail[-1].text

    def parse_type(self) -> Any:
        if any(self.would_accept(*opening) for opening in _CONTEXTUAL_OPENINGS):
            raise refusal(self.tokens.upcoming)
        return super().parse_type()

    def parse_expression_3(self) -> Any:
        """javalang lets `->` and `::` take all that precedes them, casts and operators too."""
        if self._at_lone_lambda_parameter():
            return self.parse_lambda_expression()
        if self.tokens.upcoming.kind in ("+", "-", "++", "--", "<") and self._in_reference_cast():
            self.illegal("JLS 15.16: `(a) - b` is not a cast")
        operand = super().parse_expression_3()
        if self.try_accept("::"):
            self.parse_method_reference()
        return operand

    def parse_method_reference(self) -> tuple[None, None]:
        """javalang reads a whole expression where only a name may stand."""
        if self.would_accept("<"):
            self.parse_nonwildcard_type_arguments()
        if not self.try_accept("new"):
            self.parse_identifier()
        return None, None

    def parse_lambda_expression(self) -> Any:
        if self.try_accept(Identifier) or self.try_accept("(", Identifier, ")"):
            return LambdaExpression(body=self.parse_lambda_method_body())
        return super().parse_lambda_expression()

    def parse_lambda_method_body(self) -> Any:
        if not self._follows("identifier", ")", "formal_parameters"):
            self.illegal("Expected lambda parameters")
        return super().parse_lambda_method_body()

    def _at_lone_lambda_parameter(self) -> bool:
        return not self._follows("case") and bool(self.would_accept(Identifier, "->"))

    def _in_reference_cast(self) -> bool:
        match self.tokens.trail[-3:]:
            case [Phrase(kind="("), Phrase(kind="type", parts=parts), Phrase(kind=")")]:
                return parts[-1].kind != "primitive"
        return False

    def _follows(self, *kinds: str) -> bool:
        return self.tokens.trail[-1].kind in kinds


def _recording(parse: Callable[[_CorrectedParser], Any], kind: str) -> Callable[..., Any]:
    """`parse`, made to fold what it adds to the trail into one phrase."""

    def record(parser: _CorrectedParser) -> Any:
        trail = parser.tokens.trail
        depth = len(trail)
        result = parse(parser)
        parts = trail[depth:]
        if len(parts) > 1 or not parts[0].parts or kind not in _OPTIONAL_LAYERS:
            trail[depth:] = [Phrase.of(parts, kind)]
        return result

    return record


_RecordingParser: Final = type(
    "RecordingParser",
    (_CorrectedParser,),
    {
        f"parse_{name}": _recording(getattr(_CorrectedParser, f"parse_{name}"), kind)
        for kind, names in _PRODUCTIONS.items()
        for name in names
    },
)
