"""What holds a class from outside the Java code that uses it."""


def statuses(ujlint):
    entries = ujlint("waitset", "--format", "json").json["entries"]
    return {entry["symbol"]: entry["status"] for entry in entries}


def test_a_service_file_holds_its_providers(write, ujlint):
    write(
        {
            "src/main/java/p/Listed.java": "package p; @Deprecated public class Listed {}",
            "src/main/java/p/Dropped.java": "package p; @Deprecated public class Dropped {}",
            "src/main/resources/META-INF/services/java.lang.Object": "p.Listed # on\n#p.Dropped",
        }
    )
    assert statuses(ujlint) == {"p.Listed": "waiting", "p.Dropped": "ready"}


def test_a_qualified_export_needs_a_class_in_its_package(write, ujlint):
    write(
        {
            "module-info.java": "module m { exports p to java.sql; }",
            "p/Last.java": "package p; @Deprecated public class Last {}",
            "q/Free.java": "package q; @Deprecated public class Free {}",
        }
    )
    assert statuses(ujlint) == {"p.Last": "waiting", "q.Free": "ready"}
