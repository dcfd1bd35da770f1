"""The part of a file's text that other files can depend on."""

from upgradej_lint.syntax import tree


def skeleton(code: bytes, unit: tree.CompilationUnit) -> bytes:
    """Its text without bodies, and without the documentation that deprecates nothing.

    A field's initializer stays, since it may make the field a constant.
    """
    parts, copied = [], 0
    pending: list[tree.Member] = list(reversed(unit.classes))
    while pending:
        decl = pending.pop()
        doc = None if isinstance(decl, tree.Initializer) else decl.doc
        if doc and doc.deprecated is None and doc.start >= copied:
            parts.append(code[copied : doc.start])
            copied = doc.end
        if isinstance(decl, tree.ClassDecl):
            pending += reversed(decl.members)
        elif not isinstance(decl, tree.FieldDecl) and (body := decl.body):
            parts.append(code[copied : body.start])
            copied = body.end
    return b"\0".join([*parts, code[copied:]])
