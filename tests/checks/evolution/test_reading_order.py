"""Whether javac warns of an import depends on the order of its files, and on unrelated ones."""

import pytest

OLD = "package p; @Deprecated public class Old { public static int limit; }"
USER = "package p; import static p.Old.limit; class User {}"


@pytest.mark.parametrize(("order", "warns"), [("Old User", True), ("User Old", False)])
def test_javac_depends_on_the_order_of_its_files(jdk, tmp_path, order, warns):
    (tmp_path / "Old.java").write_text(OLD)
    (tmp_path / "User.java").write_text(USER)
    files = [f"{name}.java" for name in order.split()]
    done = jdk.javac("-Xlint:deprecation", "-d", "classes", *files, cwd=tmp_path)
    assert done.returncode == 0, done.stderr
    assert ("has been deprecated" in done.stderr) is warns


def test_an_edit_to_a_third_file_is_not_hidden_by_the_cache(write, ujlint):
    write({"p/Old.java": OLD, "p/User.java": USER, "p/First.java": "package p; class First {}"})
    assert "this imports from `Old`" in ujlint("check").stdout
    write({"p/First.java": "package p; class First { User user; }"})
    assert "this imports from `Old`" not in ujlint("check").stdout
