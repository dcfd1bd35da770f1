"""Source goes through javac and the class-file reader, and must come back as it was written."""

import math
import random
import struct

import pytest

from readers.java_text import header, member, type_text
from support.projects import write_files
from upgradej_lint.readers.classfile import ClassReader
from upgradej_lint.readers.classpath import open_library
from upgradej_lint.readers.library import LibraryError
from upgradej_lint.syntax import modifiers, tree
from upgradej_lint.syntax.literals import value_of

FIELDS = [
    "private transient volatile int plain",
    "protected java.util.Map.Entry<? extends T, ? super int[]>[][] generic",
    "Outer<T>.Inner<java.util.List<?>>.Deep nested",
    "Top$Level dollar",
    "static final long big = -9223372036854775808L",
    "static final boolean yes = true",
    "static final char letter = 'é'",
    "static final byte small = -1",
    "final double half = 0.5d",
    'static final java.lang.String text = "a\\000é😀\\ud800"',
    "@Shown @Kept int bothRetentions",
    "@Both int once",
    "@Both int[] @Both [] onceForArrays",
    "@Both Outer<@Both T> onceAndInside",
    "@Both Outer<T>.@Both Inner<T> onceAndNested",
    "@A int @B [] @C [] dimensions",
    "java.util.Map.@A Entry<@B ? extends @C T, T @A []> staticMember",
    "@A Outer<@B T>.@C Inner<@A T>.@B Deep innerMembers",
    "Outer.@A Nested.@B InNested innerOfStatic",
    "java.util.List<@A ? super Outer<T>.@B Inner<@C T>> insideBound",
    "@Values(text=\"x\", numbers={1, 2}, type=int[].class, kept=@Kept, letter='c', ratio=1.5f,"
    " state=java.lang.Thread.State.NEW) int values",
]
METHODS = [
    "public synchronized native void plain(int arg0, java.lang.String... arg1)",
    "native void checked() throws java.io.IOException, java.lang.@A Error",
    "native <X extends java.lang.Exception> X thrown(X arg0) throws java.io.IOException, @A X",
    "native <@A X, Y extends java.lang.@B Runnable & java.io.@C Closeable> void bounds()",
    "native <X extends java.lang.Object & java.lang.Comparable<X>, Y extends @A X> void first()",
    "@Both native int marked(@Kept int arg0, @Both @A T arg1, @Shown int @B ... arg2)",
    "native void receiver(@A Members<@B T> this, @C int arg0)",
]
MEMBERS = FIELDS + METHODS

SOURCES = {
    "Members.java": f"class Members<T> {{ {'; '.join(MEMBERS)}; }}",
    "Annotations.java": """
        import java.lang.annotation.*;
        @Target(ElementType.TYPE_USE) @interface A {}
        @Target(ElementType.TYPE_USE) @interface B {}
        @Target(ElementType.TYPE_USE) @interface C {}
        @Target({ElementType.TYPE_USE, ElementType.FIELD, ElementType.METHOD,
                 ElementType.PARAMETER, ElementType.CONSTRUCTOR, ElementType.RECORD_COMPONENT})
        @interface Both {}
        @interface Kept {}
        @Retention(RetentionPolicy.RUNTIME) @interface Shown {}
        @interface Values {
            String text(); int[] numbers() default {}; Class<?> type() default void.class;
            Kept kept(); char letter(); float ratio(); Thread.State state();
        }
    """,
    "Outer.java": """
        class Outer<T> implements Comparable<Outer<T>> {
            static final float NAN = 0f / 0;
            static final Object COMPUTED = new Object() {};
            @Both @A Outer() { class Local {} Runnable lambda = () -> {}; assert true; }
            public int compareTo(Outer<T> other) { return 0; }
            protected class Inner<U> {
                Inner(@Kept U first, @A int second) {}
                class Deep { Deep(int first, @Kept @A long second) {} }
            }
            protected static class Nested { class InNested {} }
            /** @deprecated by the tag alone */
            void old() {}
        }
        class Top$Level {}
    """,
    "Kinds.java": """
        sealed interface Shape extends java.io.@A Serializable permits Point, Shape.Open {
            void plain();
            default void given() {}
            static void shared() {}
            private void hidden() {}
            non-sealed interface Open extends Shape {}
        }
        record Point<N>(@Both N x, java.util.List<@A N> y, int... more) implements Shape {
            public void plain() {}
        }
        enum Colour {
            RED(1) { }, GREEN(2);
            static final Colour DEFAULT = RED;
            Colour(@Kept int code) {}
        }
        abstract class Sub<@A X extends @B Number> extends @A Outer<@B X> implements @C Runnable {}
    """,
}


@pytest.fixture(scope="module")
def classes(jdk, tmp_path_factory):
    jdk.require(17)
    folder = tmp_path_factory.mktemp("classfile")
    return jdk.compile(write_files(folder / "src", SOURCES), folder / "classes")


@pytest.fixture(scope="module")
def find(classes):
    library = open_library(classes, None)
    return lambda name: library.find("", name)


@pytest.mark.parametrize("index", range(len(MEMBERS)), ids=MEMBERS)
def test_a_member_reads_as_it_was_written(find, index):
    assert header(find("Members").members[_position(index)]) == MEMBERS[index]


def _position(index):
    """javac puts the default constructor between the fields and the methods."""
    return index if index < len(FIELDS) else index + 1


def test_a_class_reference_is_resolved_and_a_type_variable_is_not(find):
    entry = member(find("Members"), "generic").type.element.element
    variable = entry.arguments[0].upper
    assert (entry.package, entry.qualifier.package) == (None, "java.util")
    assert (variable.package, variable.qualifier) == (None, None)
    assert member(find("Members"), "dollar").type.package == ""


def test_an_annotation_stored_twice_stays_on_the_declaration(find):
    field = member(find("Members"), "once")
    assert (len(field.annotations), field.type.annotations) == (1, ())


def test_constants_keep_their_values(find):
    assert value_of(member(find("Members"), "text").initializer.node) == "a\0é😀\ud800"
    assert math.isnan(value_of(member(find("Outer"), "NAN").initializer.node))
    assert member(find("Outer"), "COMPUTED").initializer is None


def test_what_the_compiler_added_is_left_out(find):
    names = sorted(each.name for each in find("Outer").members)
    assert names == ["COMPUTED", "Inner", "NAN", "Nested", "Outer", "compareTo", "old"]
    assert [find(name) for name in ("Outer$Inner", "Outer$1", "Outer$1Local")] == [None] * 3


def test_constructors_have_only_their_written_parameters(find):
    inner = member(find("Outer"), "Inner")
    assert header(member(find("Outer"), "Outer")) == "@Both @A Outer()"
    assert header(member(inner, "Inner")) == "Inner(@Kept U arg0, @A int arg1)"
    assert header(member(member(inner, "Deep"), "Deep")) == "Deep(int arg0, @Kept @A long arg1)"
    assert header(member(find("Colour"), "Colour")) == "private Colour(@Kept int arg0)"


def test_member_classes_have_their_written_modifiers(find):
    assert member(find("Outer"), "Inner").modifiers == modifiers.PROTECTED
    assert member(find("Outer"), "Nested").modifiers == modifiers.PROTECTED | modifiers.STATIC


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        (
            "Shape",
            "abstract sealed interface Shape extends java.io.@A Serializable"
            " permits Point, Shape.Open",
        ),
        (
            "Point",
            "final record Point<N>(@Both N x, java.util.List<@A N> y, int... more)"
            " extends java.lang.Record implements Shape",
        ),
        ("Colour", "enum Colour extends java.lang.Enum<Colour>"),
        ("Kept", "abstract annotation Kept extends java.lang.annotation.Annotation"),
        (
            "Sub",
            "abstract class Sub<@A X extends java.lang.@B Number> extends @A Outer<@B X>"
            " implements java.lang.@C Runnable",
        ),
    ],
)
def test_a_class_header(find, name, expected):
    assert header(find(name)) == expected


def test_only_an_instance_method_with_a_body_is_default(find):
    assert [header(each) for each in find("Shape").members[:4]] == [
        "public abstract void plain()",
        "public default void given()",
        "public static void shared()",
        "private void hidden()",
    ]


def test_enum_constants_are_told_from_other_fields(find):
    fields = [each for each in find("Colour").members if isinstance(each, tree.FieldDecl)]
    assert {each.name: each.is_enum_constant for each in fields} == {
        "RED": True,
        "GREEN": True,
        "DEFAULT": False,
    }


def test_annotation_elements_keep_their_defaults(find):
    assert header(member(find("Values"), "numbers")).endswith("numbers() default {}")
    assert header(member(find("Values"), "type")).endswith("type() default void.class")
    assert member(find("Values"), "text").default is None


def test_the_deprecated_attribute_is_an_empty_tag(find):
    assert member(find("Outer"), "old").doc.deprecated == ""
    assert member(find("Outer"), "compareTo").doc is None


class _Files(dict):
    read = dict.get

    def describe(self, name):
        return f"{name}.class"


def _class_file(name, field_type="I", inner_classes=(), fields=1):
    """Hand-assembled, for what javac will not write. A row is `(inner, outer, simple name)`."""
    pool = []

    def text(string):
        pool.append(struct.pack(">BH", 1, len(string)) + string.encode())
        return len(pool)

    def class_(string):
        pool.append(struct.pack(">BH", 7, text(string)))
        return len(pool)

    body = struct.pack(">5H", 1, class_(name), class_("java/lang/Object"), 0, fields)
    body += struct.pack(">4H", 1, text("field"), text(field_type), 0) * fields
    rows = [struct.pack(">4H", class_(i), class_(o), text(n), 9) for i, o, n in inner_classes]
    body += struct.pack(">3HIH", 0, 1, text("InnerClasses"), 2 + 8 * len(rows), len(rows))
    start = struct.pack(">I3H", 0xCAFEBABE, 0, 52, len(pool) + 1)
    return start + b"".join(pool) + body + b"".join(rows)


@pytest.mark.parametrize(
    ("binary_name", "expected"),
    [("p/A$B$C", "p.A.B.C"), ("p/$A$B", "p.$A$B"), ("p/A$", "p.A$"), ("p$q/A", "p$q.A")],
)
def test_nesting_is_guessed_only_where_no_file_tells(binary_name, expected):
    files = _Files(X=_class_file("X", f"L{binary_name};"))
    assert type_text(ClassReader(files).top_level_class("X").members[0].type) == expected


def test_a_file_in_the_place_of_another_class_is_not_a_class():
    assert ClassReader(_Files(X=_class_file("p/X"))).top_level_class("X") is None


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "does not start like a class file"),
        (_class_file("X")[:-1], "ends too early"),
        (_class_file("X", "Ljava/util/List<"), "malformed"),
        (_class_file("X", "[" * 5000 + "I"), "nested"),
        (_class_file("X", "La<" * 5000), "nested"),
        (_class_file("X", "LA;", [("A", "B", "A"), ("B", "A", "B")]), "nested"),
        (_class_file("X", f"L{'a' * 60000};", fields=60000), "too large"),
    ],
    ids=["empty", "cut", "signature", "dimensions", "arguments", "cycle", "repeats"],
)
def test_damage_is_named(data, cause):
    with pytest.raises(LibraryError, match=rf"^X\.class is not a valid class file: .*{cause}"):
        ClassReader(_Files(X=data)).top_level_class("X")


def test_mutated_files_are_read_or_refused(classes):
    originals = {file.stem: file.read_bytes() for file in sorted(classes.iterdir())}
    chance, outcomes = random.Random(1), set()
    for name in chance.choices([*originals, *["Members"] * 5], k=3000):
        data = bytearray(originals[name])
        for _ in range(chance.randint(1, 3)):
            at = chance.randrange(len(data))
            data[at : at + chance.choice((1, 1, 1, 2))] = [
                chance.randrange(chance.choice((9, 256)))
            ]
        reader = ClassReader(_Files({**originals, name: bytes(data)}))
        try:
            reader.outermost(name)
            outcomes.add(type(reader.top_level_class(name.partition("$")[0])))
        except LibraryError:
            outcomes.add(LibraryError)
    assert outcomes == {tree.ClassDecl, type(None), LibraryError}
