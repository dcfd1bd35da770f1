"""The default front end on what javalang cannot check: type annotations, and Java 9 to 25."""

import re
from pathlib import Path

import pytest
from msgspec.structs import fields

from upgradej_lint.readers.front_end import JavaSyntaxError
from upgradej_lint.readers.parsers import front_end
from upgradej_lint.syntax import tree
from upgradej_lint.syntax.literals import value_of
from upgradej_lint.syntax.modifiers import BY_KEYWORD
from upgradej_lint.syntax.source import Source


def sketch(value):
    """A tree without its offsets and defaults. Types and names are spelled much as in Java."""
    match value:
        case tuple():
            return f"[{', '.join(map(sketch, value))}]"
        case tree.Name(name=text) | tree.Literal(text=text):
            return text
        case tree.Annotation(type=name, values=values):
            return f"@{sketch(name)}{sketch(values) if values else ''}"
        case tree.PrimitiveTypeRef():
            return marks(value) + value.name
        case tree.NamedTypeRef(qualifier=outer, arguments=arguments):
            prefix = f"{sketch(outer)}." if outer else ""
            suffix = f"<{sketch(arguments)[1:-1]}>" if arguments else ""
            return marks(value) + prefix + value.name + suffix
        case tree.ArrayTypeRef():
            return f"{marks(value)}Array({sketch(value.element)})"
        case tree.Code():
            return sketch(value.node) if value.node else "..."
        case tree.Node():
            return f"{type(value).__name__}({', '.join(sketch_fields(value))})"
    return str(value)


def marks(ref):
    return "".join(f"{sketch(annotation)} " for annotation in ref.annotations)


def sketch_fields(node):
    for field in fields(node):
        value = getattr(node, field.name)
        if field.name in ("start", "end", "name_at") or value == field.default:
            continue
        if field.name == "modifiers":
            value = " ".join(word for word, bit in BY_KEYWORD.items() if value & bit)
        yield sketch(value) if field.required else f"{field.name}={sketch(value)}"


def unit(text):
    return front_end().declarations(Source(text))


def members(text):
    return unit(f"class A {{ {text} }}").classes[0].members


def statements(text, header="void m()"):
    reader, source = front_end(), Source(f"class A {{ {header} {{ {text} }} }}")
    return reader.lower(source, reader.declarations(source).classes[0].members[0].body).statements


def constructor_statements(text):
    return statements(text, "A()")


def expression(text):
    return statements(f"return {text};")[0].value


def field_type(text):
    return members(f"{text};")[0].type


def cases(text):
    return statements(f"switch (x) {{ {text} }}")[0].cases


def pattern(text):
    return expression(f"x instanceof {text}").pattern


MODULES = [
    (
        unit,
        "import p.S; @Deprecated open module a.b { requires c; requires transitive d.e;"
        " requires static transitive f; exports g.h; exports i to j, k; opens l; uses S;"
        " provides m.T with U, V; }",
        "CompilationUnit(imports=[Import(p.S)], module=ModuleDecl(a.b, exports=[g.h],"
        " requires_transitive=[d.e, f], services=[S, m.T, U, V], annotations=[@Deprecated],"
        " qualified_exports=[Grant(i, modules=[j, k])], opens=[Grant(l)], provided=[m.T],"
        " is_open=True))",
    ),
    (
        unit,
        "import module java.base; import module.A; import static module.B.*;",
        "CompilationUnit(imports=[Import(java.base, is_module=True), Import(module.A),"
        " Import(module.B, is_static=True, on_demand=True)])",
    ),
]

CLASSES = [
    (
        members,
        "record R<T>(@B T a, int... b) implements C { R { } static int c; }",
        "[ClassDecl(R, record, members=[MethodDecl(R, None, body=..., is_compact=True),"
        " FieldDecl(c, int, modifiers=static)], interfaces=[C], type_parameters=[TypeParameter(T)],"
        " components=[Variable(a, type=T, annotations=[@B]), Variable(b, type=Array(int))],"
        " is_varargs=True)]",
    ),
    (
        statements,
        "record R() {} enum E {} interface I {}",
        "[ClassDecl(R, record), ClassDecl(E, enum), ClassDecl(I, interface)]",
    ),
    (
        members,
        "sealed interface S extends T permits B, p.C {} non-sealed class B implements S {}",
        "[ClassDecl(S, interface, modifiers=sealed, interfaces=[T], permits=[B, p.C]),"
        " ClassDecl(B, class, modifiers=non-sealed, interfaces=[S])]",
    ),
    (
        members,
        "@interface B { record R() {} ; }",
        "[ClassDecl(B, annotation, members=[ClassDecl(R, record)])]",
    ),
    (
        unit,
        "import a.B; private int n = 1; void main() {} class C {}",
        "CompilationUnit(imports=[Import(a.B)], classes=[ClassDecl(, class, members=["
        "FieldDecl(n, int, modifiers=private, initializer=...), MethodDecl(main, void, body=...),"
        " ClassDecl(C, class)])])",
    ),
    (
        constructor_statements,
        "int a = 1; super(a); f();",
        "[LocalVariables([Variable(a, type=int, initializer=1)]),"
        " ExpressionStatement(ConstructorCall(super, arguments=[a])),"
        " ExpressionStatement(Call(None, f))]",
    ),
    (
        constructor_statements,
        "this.a = 1; this(2);",
        "[ExpressionStatement(Assignment(Select(This(), a), =, 1)),"
        " ExpressionStatement(ConstructorCall(this, arguments=[2]))]",
    ),
]

PATTERNS = [
    (pattern, "B b", "Variable(b, type=B)"),
    (
        pattern,
        "final @C B<?> b",
        "Variable(b, type=B<WildcardRef()>, modifiers=final, annotations=[@C])",
    ),
    (pattern, "int i", "Variable(i, type=int)"),
    (pattern, "int[] i", "Variable(i, type=Array(int))"),
    (pattern, "B _", "Variable(_, type=B)"),
    (pattern, "R()", "RecordPattern(R, [])"),
    (pattern, "p.R(final B b)", "RecordPattern(p.R, [Variable(b, type=B, modifiers=final)])"),
    (
        pattern,
        "R<T>(var a, S(_, B _), int c)",
        "RecordPattern(R<T>, [Variable(a), RecordPattern(S, [Variable(_), Variable(_, type=B)]),"
        " Variable(c, type=int)])",
    ),
    (
        expression,
        "a instanceof B b && b.c",
        "Binary(&&, [InstanceOf(a, pattern=Variable(b, type=B)), Select(b, c)])",
    ),
]

SWITCHES = [
    (
        cases,
        "case 1, 2 -> f(); case B -> {} default -> throw e;",
        "[Case([1, 2], [ExpressionStatement(Call(None, f))], is_arrow=True),"
        " Case([B], [Block()], is_arrow=True),"
        " Case([], [Throw(e)], is_default=True, is_arrow=True)]",
    ),
    (cases, "case null, default: break;", "[Case([null], [Break()], is_default=True)]"),
    (cases, "case p.E.A, B:", "[Case([Select(Select(p, E), A), B], [])]"),
    (cases, "case final B b:", "[Case([Variable(b, type=B, modifiers=final)], [])]"),
    (
        cases,
        "case B b when b.c -> {}",
        "[Case([Variable(b, type=B)], [Block()], is_arrow=True, guard=Select(b, c))]",
    ),
    (
        cases,
        "case R(var a) when (a) -> {} case B b when c -> {}",
        "[Case([RecordPattern(R, [Variable(a)])], [Block()], is_arrow=True,"
        " guard=Parenthesized(a)),"
        " Case([Variable(b, type=B)], [Block()], is_arrow=True, guard=c)]",
    ),
    (
        cases,
        "case B _, p.R(_):",
        "[Case([Variable(_, type=B), RecordPattern(p.R, [Variable(_)])], [])]",
    ),
    (
        expression,
        "switch (x) { case 1 -> a; default -> { yield b; } }",
        "SwitchExpression(x, [Case([1], [Yield(a)], is_arrow=True),"
        " Case([], [Block(statements=[Yield(b)])], is_default=True, is_arrow=True)])",
    ),
    (
        expression,
        "switch (x) { case 1: yield (a); case 2: yield -1; default: yield ++b; }",
        "SwitchExpression(x, [Case([1], [Yield(Parenthesized(a))]),"
        " Case([2], [Yield(Unary(-, 1))]),"
        " Case([], [Yield(Unary(++, b))], is_default=True)])",
    ),
    (
        expression,
        "1 + switch (x) { case 1 -> switch (y) { case 2 -> a; }; }",
        "Binary(+, [1, SwitchExpression(x, [Case([1], [Yield(SwitchExpression(y,"
        " [Case([2], [Yield(a)], is_arrow=True)]))], is_arrow=True)])])",
    ),
    (statements, "switch (x) {} ++a;", "[Switch(x, []), ExpressionStatement(Unary(++, a))]"),
    (statements, "switch (x) {} ;", "[Switch(x, [])]"),
    (
        statements,
        "switch (x) {} (a).f();",
        "[Switch(x, []), ExpressionStatement(Call(Parenthesized(a), f))]",
    ),
]

VARIABLES = [
    (statements, "var _ = a;", "[LocalVariables([Variable(_, initializer=a)])]"),
    (statements, "for (B _ : a) ;", "[ForEach(Variable(_, type=B), a, Block())]"),
    (
        statements,
        "try (a; this.b; var _ = c) {} catch (E _) {}",
        "[Try([a, Select(This(), b), Variable(_, initializer=c)], Block(),"
        " catches=[Catch(Variable(_, type=E), Block())])]",
    ),
    (expression, "_ -> a", "Lambda([Variable(_)], a)"),
    (expression, "(_, b) -> a", "Lambda([Variable(_), Variable(b)], a)"),
    (
        expression,
        "(@B var a, var _) -> a",
        "Lambda([Variable(a, annotations=[@B]), Variable(_)], a)",
    ),
    (
        expression,
        "f(record, sealed, permits, when, module, open, to, yield, var)",
        "Call(None, f, arguments=[record, sealed, permits, when, module, open, to, yield, var])",
    ),
]

TYPE_ANNOTATIONS = [
    (field_type, "Map<@B C, @D E @F []> a", "Map<@B C, @F Array(@D E)>"),
    (field_type, "p.@B C.@D E<F> a", "@D @B p.C.E<F>"),
    (field_type, "int @B [] @C [] a", "@B Array(@C Array(int))"),
    (field_type, "int @C [] a @B []", "@B Array(@C Array(int))"),
    (field_type, "L<@B ? extends @C D> a", "L<WildcardRef(upper=@C D, annotations=[@B])>"),
    (field_type, "L<? super @C D> a", "L<WildcardRef(lower=@C D)>"),
    (field_type, "L<@B int[]> a", "L<Array(@B int)>"),
    (expression, "new @B C<@D E>()", "New(@B C<@D E>)"),
    (
        expression,
        'new @B("1") C<>() {}',
        'New(@B[ElementValue(value, "1")] C, diamond=True, body=ClassDecl(, class))',
    ),
    (expression, "new p.@B C()", "New(@B p.C)"),
    (expression, "a.new @B C()", "New(@B C, outer=a)"),
    (expression, "new <T> @B C()", "New(@B C, type_arguments=[T])"),
    (expression, "new @B int @C [1] @D []", "NewArray(@C Array(@D Array(@B int)), lengths=[1])"),
    (expression, "new C @B [] {}", "NewArray(@B Array(C), initializer=ArrayInitializer())"),
    (expression, "(@B C & @D E) a", "Cast([@B C, @D E], a)"),
    (expression, "(@B int) a", "Cast([@B int], a)"),
    (expression, "a instanceof @B C", "InstanceOf(a, type=@B C)"),
    (expression, "a.<@B C>f()", "Call(a, f, type_arguments=[@B C])"),
    (expression, "@B C::f", "MethodReference(@B C, f)"),
    (expression, "L<@B C>::new", "MethodReference(L<@B C>, new)"),
    (expression, "int[]::new", "MethodReference(Array(int), new)"),
    (expression, "p.C[]::clone", "MethodReference(Array(p.C), clone)"),
    (expression, "L<C>.M::f", "MethodReference(L<C>.M, f)"),
    (
        members,
        "class C<@B T extends @D E & @F G> extends @H I implements @J K {}",
        "[ClassDecl(C, class, superclass=@H I, interfaces=[@J K],"
        " type_parameters=[TypeParameter(T, bounds=[@D E, @F G], annotations=[@B])])]",
    ),
    (
        members,
        "<T> @B T f(@C A this, int @D [] @E ... a) throws @F G;",
        "[MethodDecl(f, T, parameters=[Variable(a, type=@D Array(@E Array(int)))],"
        " annotations=[@B], throws=[@F G], type_parameters=[TypeParameter(T)], is_varargs=True,"
        " receiver=Variable(this, type=A, annotations=[@C]))]",
    ),
    (
        members,
        "A(@B O O.this) {}",
        "[MethodDecl(A, None, body=..., receiver=Variable(this, type=O, annotations=[@B]))]",
    ),
    (members, "int f() @B [];", "[MethodDecl(f, @B Array(int))]"),
    (
        statements,
        "try {} catch (@B C | @D E e) {}",
        "[Try([], Block(), catches=[Catch(Variable(e, type=C, annotations=[@B],"
        " alternatives=[@D E]), Block())])]",
    ),
]

REWRITTEN = [
    (statements, "yield(1);", "[ExpressionStatement(Call(None, yield, arguments=[1]))]"),
    (statements, "yield().f();", "[ExpressionStatement(Call(Call(None, yield), f))]"),
    (
        statements,
        "yield(1).f();",
        "[ExpressionStatement(Call(Call(None, yield, arguments=[1]), f))]",
    ),
    (statements, "record.B a;", "[LocalVariables([Variable(a, type=record.B)])]"),
    (
        expression,
        "switch (x) { case p.R(B b): yield (b); }",
        "SwitchExpression(x, [Case([RecordPattern(p.R, [Variable(b, type=B)])],"
        " [Yield(Parenthesized(b))])])",
    ),
    (cases, "case p.R():", "[Case([RecordPattern(p.R, [])], [])]"),
    (
        constructor_statements,
        "; f(); a.<T>super();",
        "[ExpressionStatement(Call(None, f)),"
        " ExpressionStatement(ConstructorCall(super, type_arguments=[T], outer=a))]",
    ),
    (unit, "module a { requires transitive; }", "CompilationUnit(module=ModuleDecl(a))"),
    (
        unit,
        "module a { requires transitive transitive; }",
        "CompilationUnit(module=ModuleDecl(a, requires_transitive=[transitive]))",
    ),
    (expression, "0_7", "0_7"),
    (
        statements,
        "a[i] = (byte) i++;",
        "[ExpressionStatement(Assignment(Index(a, i), =, Cast([byte], Unary(++, i))))]",
    ),
]

SAMPLES = [*REWRITTEN, *MODULES, *CLASSES, *PATTERNS, *SWITCHES, *VARIABLES, *TYPE_ANNOTATIONS]
every_sample = pytest.mark.parametrize(
    ("read", "text", "expected"), SAMPLES, ids=[text[:60] for _, text, _ in SAMPLES]
)
TOKEN = re.compile(r'non-sealed|"[^"]*"|\w+|\.\.\.|->|::|&&|\+\+|\S')


@every_sample
def test_lowers_to(read, text, expected):
    assert sketch(read(text)) == expected


@every_sample
@pytest.mark.parametrize("comment", [" /* é */ ", " // é\n"], ids=["block", "line"])
def test_a_comment_may_stand_between_any_two_tokens(read, text, expected, comment):
    assert sketch(read(comment.join(["", *TOKEN.findall(text), ""]))) == expected


@every_sample
def test_any_character_may_be_a_unicode_escape(read, text, expected):
    assert sketch(read("".join(f"\\u{ord(character):04x}" for character in text))) == expected


@pytest.mark.parametrize(
    "text", Path(__file__).with_name("corners.txt").read_text(encoding="utf-8").splitlines()
)
def test_every_name_in_a_corner_of_the_language_is_read_at_its_place(text):
    reader, source = front_end(), Source(text)
    pending = [reader.declarations(source)]
    while pending:
        node = pending.pop()
        if isinstance(node, tuple):
            pending += node
        elif isinstance(node, tree.Code) and not node.node:
            pending.append(reader.lower(source, node))
        elif isinstance(node, tree.Node):
            pending += [getattr(node, field.name) for field in fields(node)]
            assert 0 <= node.start <= node.end <= len(source.code)
            if hasattr(node, "name_at") and not isinstance(node, tree.Import):
                assert source.code.startswith(node.name.encode(), node.name_at)


@pytest.mark.parametrize(
    "text",
    [
        "class A { void m() { f(); super(); } }",
        "class A { boolean b = a instanceof p.R(B b,); }",
        "class A { boolean b = a instanceof p.R(B b c); }",
        "class A { void m() { switch (a) { case p.R(B b: } } }",
        "class A { int a = 1_; }",
        "class A { int a×b; }",  # noqa: RUF001
        "import module;;import module a b;",
    ],
)
def test_a_rewrite_hides_no_error(text):
    with pytest.raises(JavaSyntaxError):
        unit(text)


def test_an_error_is_reported_past_what_was_rewritten():
    text = "import module a; class A { A() { f(); super(); int a = 1 } }"
    with pytest.raises(JavaSyntaxError, match="expected `;`") as raised:
        unit(text)
    assert raised.value.start == text.index(" } }")


def test_a_long_comment_may_stand_before_super():
    call = expression(f"B. /*{' ' * 200}*/ super.f()")
    assert sketch(call) == "Call(Super(qualifier=B), f)"


def test_a_name_after_an_escape_keeps_its_column():
    source = Source(r"class \u00c4 { int \ud835\udc00, b; }")
    first, second = front_end().declarations(source).classes[0].members
    assert first.name == "\U0001d400"
    assert source.position(second.name_at).column == source.text.index("b;") + 1


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ('"""\n  a\n   b\n  """', "a\n b\n"),
        ('"""\n    a\n  """', "  a\n"),
        ('"""  \r\n  "a" ""b\\""" // c"""', '"a" ""b""" // c'),
        ('"""\n  a\\\n  b\\s\n  c  \n  """', "ab \nc\n"),
        ('"""\n"""', ""),
        ('"""\n  \\\\{a}"""', "\\{a}"),
    ],
)
def test_text_block(text, value):
    literal = expression(text)
    assert (literal.kind, literal.text, value_of(literal)) == ("String", text, value)
