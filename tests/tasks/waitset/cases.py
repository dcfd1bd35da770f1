"""Small programs, each declaration with its verdict: see test_language.py."""

CASES = {
    "uses": """
        class A {
            @Deprecated static void called() {} // waiting! use
            @Deprecated static void called(int other) {} // ready
            @Deprecated static void referred() {} // waiting! use
            @Deprecated static void referred(int other) {} // ready
            @Deprecated static final int LABEL = 1; // waiting! use
            @Deprecated static final int SHADOWED = 2; // ready
            @Deprecated static void privately() {} // waiting! use
            private void unused() { privately(); }
            void live(int SHADOWED) {
                called();
                Runnable task = A::referred;
                switch (SHADOWED) { case LABEL: }
            }
        }
    """,
    "chains": """
        class A {
            @Deprecated void ping() { pong(); } // ready
            @Deprecated void pong() { ping(); new Old(); } // ready
            @Deprecated static class Old { Old again; } // ready
            @Deprecated void first() { second(); } // waiting! use
            @Deprecated void second() { first(); } // waiting! use
            void live() { first(); }
        }
    """,
    "imports": """
        import $.Main.Imported;
        import static $.Main.alone;
        import static $.Main.overloaded;
        public class Main {
            @Deprecated static class Imported {} // waiting! import
            @Deprecated static void alone() {} // waiting! import
            @Deprecated static void overloaded(int x) {} // ready
            static void overloaded() {}
            public static void run() {}
        }
    """,
    "overriders": """
        class A {
            @Deprecated void marked() {} // waiting! override
            @Deprecated void unmarked() {} // ready
            @Deprecated void both() {} // ready
        }
        class B extends A {
            @Override void marked() {}
            void unmarked() {}
            @Deprecated @Override void both() {} // ready
        }
    """,
    "dispatch": """
        interface I { void needed(); void replaced(); }
        abstract class A implements I {
            @Deprecated public void needed() {} // waiting! becomes-abstract
            @Deprecated public void replaced() {} // ready
            @Deprecated public String toString() { return "A"; } // waiting! dispatch
        }
        class B extends A implements Iterable<String> {
            public void replaced() {}
            @Deprecated public Iterator iterator() { return null; } // waiting! becomes-abstract
        }
        public class Main { public static void run() { System.out.print("" + new B()); } }
    """,
    "narrowing": """
        abstract class A {
            abstract Object result();
            abstract Object unused();
            abstract void quiet() throws Exception;
        }
        abstract class B extends A {
            @Deprecated abstract String result(); // waiting! use
            @Deprecated abstract String unused(); // ready
            @Deprecated abstract void quiet(); // waiting! use
            void live() { result().length(); quiet(); ((A) this).unused(); }
        }
    """,
    "resources": """
        interface Direct extends AutoCloseable {
            @Deprecated void close(); // waiting! declaration
        }
        interface Quiet {
            @Deprecated void close(); // waiting! declaration
        }
        interface Door {
            @Deprecated void close(); // ready
        }
        interface Mixed extends Quiet, AutoCloseable {}
        class A { void live(Direct one, Mixed two) { try (one; two) {} } }
    """,
    "reconciling": """
        interface Soft { default void m() {} default void n() {} }
        interface Firm extends Soft {
            @Deprecated void m(); // waiting! dispatch
            @Deprecated void n(); // ready
        }
        interface Other { void m(); }
        interface Both extends Firm, Other {}
        interface Left {
            @Deprecated default void k() {} // ready
        }
        interface Right { void k(); }
        interface Joined extends Left, Right {
            @Deprecated void k(); // ready
        }
    """,
    "packages": """
        public class Main {
            public static void run() {}
            public abstract static class A { abstract void m(); abstract void n(); }
            public abstract static class B extends A {
                @Deprecated public abstract void m(); // waiting! override
                @Deprecated void n() {} // waiting! becomes-abstract
                @Deprecated void spare() {} // ready
                @Forthcoming void next() {} // waiting! unimplemented
            }
        }
        ---
        public class Q extends $.Main.B { public void m() {} void n() {} void next() {} }
    """,
    "hiding": """
        class A { String x = "A"; String y = "A"; static class N { int inA; } }
        class B extends A {
            @Deprecated private String x; // waiting! use
            @Deprecated private String y; // ready
            @Deprecated private static class N {} // waiting! use
        }
        public class Main {
            static String x = "Main";
            static class N { int inMain; }
            static class C extends B { String get() { return x + new N().inMain; } }
            public static void run() { System.out.print(new C().get()); }
        }
    """,
    "lambdas": """
        interface Task {
            @Deprecated void go(); // waiting! lambda
            @Deprecated default void spare() {} // ready
            @Forthcoming default void next() {} // waiting! lambda
        }
        interface Unused {
            @Deprecated void go(); // ready
            @Forthcoming default void later() {} // ready
        }
        @FunctionalInterface interface Marked {
            @Deprecated void only(); // waiting! lambda
        }
        class A { Task task = () -> {}; }
    """,
    "intersections": """
        interface Marker {
            @Forthcoming default void next() {} // waiting! lambda
            @Deprecated default void spare() {} // ready
        }
        class A { Object task = (Runnable & Marker) () -> {}; }
    """,
    "local_code": """
        class A {
            @Deprecated A(int... sizes) {} // waiting! use
            A(String name) {}
            class Inner {
                @Deprecated Inner() {} // waiting! use
                Inner(int size) {}
            }
            void live() {
                class Local extends A {
                    @Deprecated void called() {} // waiting! use
                    @Deprecated void spare() {} // ready
                }
                new Local().called();
                this.new Inner();
            }
        }
        enum E {
            ONE { void m() {} };
            @Deprecated E() {} // waiting! use
            E(int size) {}
            @Deprecated abstract void m(); // ready
        }
    """,
    "rival_overloads": """
        interface Two {
            void a();
            @Deprecated void b(); // waiting! lambda
        }
        interface None {
            @Forthcoming default void c() {} // waiting! lambda
        }
        interface Three {
            void a(); void b();
            @Deprecated void d(); // ready
        }
        class A {
            void take(Runnable r) {} void take(Two t) {} void take(None n) {} void take(Three t) {}
            void live() { take(() -> {}); }
        }
    """,
    "forthcoming": """
        interface I {
            @Forthcoming default void lacking() {} // waiting! unimplemented
            @Forthcoming default void anonymous() {} // waiting! unimplemented
            @Forthcoming default void chained() {} // waiting! use
            @Forthcoming default void done() { A.old(); } // ready
        }
        class A implements I {
            public void anonymous() {} public void done() {}
            public void chained() { I.super.chained(); }
            @Deprecated static void old() {} // ready
            I other = new I() {
                public void lacking() {} public void chained() {} public void done() {}
            };
        }
    """,
    "constructors": """
        class A {
            @Deprecated A() {} // waiting! use
            @Deprecated A(int x) {} // waiting! use
            @Deprecated A(boolean x) {} // ready
            A(String x) {}
        }
        class B extends A { Object other = new A(1) {}; }
        class Last extends A {
            @Deprecated private Last(int x) { super(""); } // waiting! use
            static Object one = new Last(1);
        }
    """,
    "fields": """
        enum Mode { ON }
        class Loud {
            static Object one = Main.say();
            public String toString() { return Main.say(); }
        }
        class A {
            static Loud loud;
            @Deprecated final int blank; // waiting! use
            @Deprecated static int set; // waiting! use
            @Deprecated String call = Main.say(); // waiting! declaration
            @Deprecated String joined = "" + loud; // waiting! declaration
            @Deprecated String plain = "" + set; // ready
            @Deprecated Runnable later = () -> Main.say(); // ready
            @Deprecated static final Mode ALIAS = Mode.ON; // ready
            @Deprecated static final List<String> NAMES = List.of("a"); // ready
            @Deprecated Map<String, String> map = new HashMap<>(); // ready
            static { set = 1; }
            A() { blank = 1; }
        }
        class Reader {
            @Deprecated Object read = Loud.one; // waiting! declaration
        }
        class Divider {
            int zero;
            @Deprecated int half = zero / 2; // ready
            @Deprecated int ratio = 1 / zero; // waiting! declaration
        }
        public class Main {
            static String say() { System.out.print("x"); return ""; }
            public static void run() {
                new Reader();
                System.out.print("-");
                A.loud = new Loud();
                new A();
                new Divider();
            }
        }
    """,
    "followed_initializers": """
        class Quiet {
            final int n;
            Quiet(int n) { this.n = n; }
            static Quiet of() { return new Quiet(1); }
        }
        class Counting { static int made; Counting() { made = made + 1; } }
        class Base { { System.out.print("base"); } }
        class Derived extends Base {}
        class Loaded { static { System.out.print("loaded"); } static int get() { return 1; } }
        class Box { int n; class Setter { Setter() { n = 1; } } }
        class A {
            static Box box = new Box();
            static Object fill(Box b) { b.n = b.n + 2; return b; }
            @Deprecated static Object made = new Quiet(1); // ready
            @Deprecated static Object viaFactory = Quiet.of(); // ready
            @Deprecated static String home = System.getProperty("user.home"); // ready
            @Deprecated static Object counted = new Counting(); // waiting! declaration
            @Deprecated static Object derived = new Derived(); // waiting! declaration
            @Deprecated static int loaded = Loaded.get(); // waiting! declaration
            @Deprecated static Object outer = box.new Setter(); // waiting! declaration
            @Deprecated static Object filled = fill(box); // waiting! declaration
        }
        public class Main {
            public static void run() { System.out.print(A.box.n + " " + Counting.made); }
        }
    """,
    "interface_initializers": """
        interface Loud {
            Object ONE = Main.say();
            @Deprecated default void last() {} // waiting! declaration
        }
        interface Quiet {
            int TWO = 2;
            @Deprecated default void only() {} // ready
        }
        public class Main implements Loud, Quiet {
            static String say() { System.out.print("x"); return ""; }
            public static void run() {}
        }
    """,
    "enums_and_records": """
        enum E {
            @Deprecated OLD, // waiting! declaration
            NEW;
            @Deprecated void spare() {} // ready
        }
        record R(int x) {
            @Deprecated public int x() { return 7; } // waiting! declaration
            @Deprecated R(String other) { this(1); } // ready
        }
        public class Main {
            public static void run() { System.out.print(E.values().length + " " + new R(1).x()); }
        }
    """,
    "sealed_types": """
        sealed interface Listed permits A, B {}
        final class A implements Listed {}
        @Deprecated final class B implements Listed {} // waiting! use
        sealed interface Lone {}
        @Deprecated final class Only implements Lone {} // waiting! declaration
        sealed interface Shape {}
        record Kept() implements Shape {}
        @Deprecated record Spare() implements Shape {} // ready
        @Deprecated final class Odd implements Shape, Cloneable {} // unknown! declaration
        class User { boolean test(Shape shape) { return shape instanceof Cloneable; } }
    """,
    "types": """
        @Deprecated class Inferred { int size; } // waiting! use
        @Deprecated class Base { static class Inner {} } // waiting! use
        @Deprecated class Failure extends Exception {} // waiting! use
        @Deprecated class Spare extends Base {} // ready
        class A extends Base {
            Inferred make() throws Failure { return null; }
            int live(A.Inner inner) throws Exception { var made = make(); return made.size; }
        }
    """,
    "annotations": """
        @interface Tag {
            @Deprecated int value() default 0; // waiting! use
            @Deprecated int spare() default A.SPARE; // ready
            int size() default A.SIZE;
        }
        @Tag(1) class A {
            @Deprecated static final int SIZE = 1; // waiting! use
            @Deprecated static final int SPARE = 1; // ready
        }
    """,
    "called_by_the_jvm": """
        class A implements java.io.Serializable {
            @Deprecated int state; // waiting declaration
            @Deprecated transient int cache; // ready
            @Deprecated private static final long serialVersionUID = 1; // waiting declaration
            @Deprecated Object readResolve() { return this; } // waiting declaration
            @Deprecated Object readResolve(int other) { return this; } // ready
            @Deprecated native void bound(); // waiting declaration
            @Deprecated public static void main(String[] arguments) {} // waiting declaration
            @Deprecated public static void main(int one, int two) {} // ready
        }
    """,
    "listed_members": """
        interface Keys {
            @Deprecated String OLD = "old"; // unknown! reflection
        }
        class Base {
            @Deprecated public static int inherited; // unknown! reflection
            @Deprecated static int hidden; // ready
        }
        public class Main extends Base {
            @Deprecated public void picked() {} // unknown! reflection
            @Deprecated public void passed() {} // ready
            public static void run() {
                System.out.print(Keys.class.getDeclaredFields().length);
                System.out.print(new Main().getClass().getFields().length);
                for (var each : Main.class.getMethods()) {
                    if (each.getName().equals("picked")) System.out.print("found");
                }
            }
        }
    """,
    "computed_names": """
        public class Main {
            @Deprecated static int key1; // unknown! reflection
            @Deprecated void get1() {} // unknown! reflection
            @Deprecated void get1(int other) {} // ready
            public static void run() throws Exception {
                int number = 1;
                Main.class.getDeclaredField("key" + number);
                Main.class.getDeclaredMethod("get" + number);
            }
        }
    """,
    "class_names_in_strings": """
        @Deprecated class Loaded {} // unknown! reflection
        @Deprecated class Told {} // ready
        public class Main {
            public static void run() throws Exception {
                var settings = new HashMap<>(Map.of("handlers", "$.Main, $.Loaded"));
                Class.forName(settings.get("handlers").split(", ")[1]);
                System.out.print("do not use $.Told".isEmpty()); // "$.Told"
            }
        }
    """,
    "reflection": """
        public class Main {
            Main() {}
            @Deprecated Main(int x) {} // unknown! reflection
            @Deprecated Main(long x) {} // ready
            @Deprecated void named() {} // unknown! reflection
            @Deprecated void mentioned() {} // ready
            public static void run() throws Exception {
                Main.class.getDeclaredConstructor(int.class);
                Main.class.getDeclaredMethod("named");
                System.out.print("mentioned");
            }
        }
    """,
}
