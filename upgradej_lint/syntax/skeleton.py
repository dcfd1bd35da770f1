"""The part of a file's text that other files can depend on."""

from collections.abc import Iterator

from upgradej_lint.syntax import tree


def skeleton(code: bytes, unit: tree.CompilationUnit) -> bytes:
    """Its text without bodies, and without the documentation that deprecates nothing.

    A field's initializer stays, since it may make the field a constant.
    """
    parts, copied = [], 0
    for node in (each for decl in unit.classes for each in _private_parts(decl)):
        if node.start >= copied:
            parts.append(code[copied : node.start])
            copied = node.end
    return b"\0".join([*parts, code[copied:]])


def _private_parts(decl: tree.Member) -> Iterator[tree.Node]:
    doc = None if type(decl) is tree.Initializer else getattr(decl, "doc", None)
    if doc and doc.deprecated is None:
        yield doc
    if type(decl) is tree.ClassDecl:
        for member in decl.members:
            yield from _private_parts(member)
    elif isinstance(decl, tree.MethodDecl | tree.Initializer) and decl.body:
        yield decl.body
