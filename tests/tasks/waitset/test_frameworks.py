"""Lombok and JUnit, with neither on the classpath. Each entry has its status in a comment."""

import re

import pytest

PROJECTS = {
    "names in annotations": {
        "p/CartTest.java": """
            package p;
            import org.junit.jupiter.params.provider.*;
            class CartTest extends Base {
                static final String NAME = "byConstant";
                @MethodSource({"cases", NAME, "inherited", "p.Shared#rows(int)"}) void a() {}
                @MethodSource void namesake(int row) {}
                @MethodSources(@MethodSource("nested")) void b() {}
                @FieldSource("ROWS") void c() {}
                @Bean(initMethod = "open") Shared shared() { return null; }
                @OnClass(name = "p.Shared$Old") void d() {}
                @SuppressWarnings("unused") void e() {}
                @Deprecated static void cases() {} // unknown
                @Deprecated static void byConstant() {} // unknown
                @Deprecated static void namesake() {} // unknown
                @Deprecated static void nested() {} // unknown
                @Deprecated static int[] ROWS; // unknown
                @Deprecated static void unused() {} // ready
                @Deprecated static void rows() {} // ready
            }
            class Base {
                @Deprecated static void inherited() {} // unknown
            }
        """,
        "p/Shared.java": """
            package p;
            class Shared {
                @Deprecated static void rows(int n) {} // unknown
                @Deprecated void open() {} // unknown
                @Deprecated static class Old {} // unknown
                @Deprecated static void unrelated() {} // ready
            }
            class Other {
                @Deprecated static void cases() {} // ready
            }
        """,
    },
    "templates in strings": {
        "p/Loop.java": """
            package p;
            class Loop {
                @Deprecated public boolean getHasNext() { return true; } // unknown
                @Deprecated public void reset() {} // unknown
                @Deprecated public int getSize() { return 0; } // ready
                @Deprecated public int getCount() { return 0; } // ready
                String page = "#if($loop.hasNext) size #end"; /* "${loop.count}" */
                @Value("#{loop.reset()}") Object wired;
            }
        """,
    },
    "lombok": {
        "p/Service.java": """
            package p;
            import lombok.extern.slf4j.Slf4j;
            @Slf4j class Service {
                @Deprecated int count; // ready
                @Deprecated int getSize() { return 0; } // ready
                @Deprecated void used() {} // waiting
                void run() { log.info("run"); used(); }
            }
        """,
        "p/Order.java": """
            package p;
            import lombok.*;
            @Data @Builder class Order {
                int total;
                @Deprecated int old; // waiting
                @Deprecated static int LIMIT; // ready
                @Deprecated int getTotal() { return 1; } // waiting
                @Deprecated int total() { return 1; } // ready
                @Deprecated boolean canEqual(Object other) { return true; } // waiting
                @Deprecated void settle() {} // ready
                static class OrderBuilder {
                    @Deprecated Order build() { return null; } // unknown
                }
            }
            @Builder class Parcel {
                int weight;
                @Deprecated static class ParcelBuilder { // waiting
                    ParcelBuilder weight(int grams) { return this; }
                }
                @Deprecated static class Label {} // ready
            }
            @AllArgsConstructor class Heir extends Parent { int size; Heir() { super(1); } }
            @lombok.experimental.ExtensionMethod(Parent.class) class User {
                void run() { @Cleanup Parent parent = new Parent(1); "text".shout(); }
            }
        """,
        "p/Parent.java": """
            package p;
            class Parent {
                Parent(int size) {}
                @Deprecated Parent() {} // waiting
                @Deprecated Parent(String name) {} // ready
                @Deprecated public static void shout(String text) {} // unknown
                @Deprecated public static void whisper() {} // ready
                @Deprecated void close() {} // waiting
            }
        """,
    },
}


def is_written(entry):
    return not re.search(r"#([gs]etOld|old)\(", entry["symbol"])


@pytest.mark.parametrize("name", PROJECTS)
def test_statuses(ujlint, write, tmp_path, name):
    write(PROJECTS[name])
    expected = {
        (path, number): status[1]
        for path in PROJECTS[name]
        for number, line in enumerate((tmp_path / path).read_text().splitlines(), 1)
        if (status := re.search(r"// (\w+)$", line))
    }
    entries = ujlint("waitset", "--format", "json").json["entries"]
    # A field's accessors are entries too, on its line.
    found = {(each["path"], each["line"]): each["status"] for each in entries if is_written(each)}
    assert found == expected
