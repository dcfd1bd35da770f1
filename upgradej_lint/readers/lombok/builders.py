"""`@Builder`, on a class, a constructor or a method, and `@SuperBuilder`."""

from collections.abc import Sequence

from msgspec.structs import replace

from upgradej_lint.readers.lombok import nodes
from upgradej_lint.readers.lombok.annotations import Written
from upgradej_lint.readers.lombok.draft import Draft
from upgradej_lint.readers.lombok.naming import Naming
from upgradej_lint.readers.lombok.singulars import singular_methods, singular_of
from upgradej_lint.syntax import tree
from upgradej_lint.syntax.modifiers import ABSTRACT, FINAL, PRIVATE, PROTECTED, PUBLIC, STATIC


def add_builders(draft: Draft) -> None:
    fields = list(filter(draft.is_assignable, draft.state()))
    if written := draft.on.get("SuperBuilder"):
        _add_super_builder(draft, written, fields)
    elif written := draft.on.get("Builder"):
        _add_builder(draft, written, fields, None)
    for method in [each for each in draft.members if type(each) is tree.MethodDecl]:
        if written := draft.on_member(method).get("Builder"):
            fields = [
                tree.FieldDecl(p.start, p.end, p.name, p.name_at, p.type, 0, p.annotations)
                for p in (draft.decl.components if method.is_compact else method.parameters)
                if p.type
            ]
            _add_builder(draft, written, fields, method)


def _class_name(draft: Draft, built: str) -> str:
    return draft.config.get("builder.classname", "*Builder").replace("*", built)


def _add_builder(
    draft: Draft, written: Written, fields: Sequence[tree.FieldDecl], target: tree.MethodDecl | None
) -> None:
    """With no `target`, it builds with the constructor that takes every field."""
    at, access = written.node, written.access("access")
    access = PUBLIC if access is None else access
    result, variables, static = draft.type, draft.decl.type_parameters, STATIC
    built: tree.TypeRef = result
    if target and target.result:
        built, variables, static = target.result, target.type_parameters, target.modifiers & STATIC
    simple = getattr(built, "name", "")
    simple = simple.capitalize() if isinstance(built, tree.PrimitiveTypeRef) else simple
    name = written.text("builderClassName").replace("*", simple) or _class_name(draft, simple)
    made = replace(nodes.nested_class(at, access | static, name), type_parameters=variables)
    builder = draft.nested(made)
    if not builder.has_constructor():
        builder.generated.append(nodes.method(at, 0, None, name))
    inner = PUBLIC if access == PROTECTED else access
    _add_setters(builder, draft, written, fields, inner, builder.type, is_field=target is None)
    build = nodes.method(at, inner, built, written.text("buildMethodName", "build"))
    if not builder.has_method(build.name):
        builder.generated.append(replace(build, throws=target.throws if target else ()))
    builder.add(nodes.method(at, PUBLIC, nodes.STRING, "toString"))
    draft.put(builder)
    type_ = nodes.named(name, *nodes.variables_of(variables))
    if (factory := written.text("builderMethodName", "builder")) and not draft.has_method(factory):
        method = nodes.method(at, access | static, type_, factory)
        draft.generated.append(nodes.generic(method, variables))
    if written.flag("toBuilder"):
        own = nodes.named(name, *draft.type.arguments) if variables else type_
        reads = [nodes.statement(nodes.reading(each)) for each in fields]
        draft.add(nodes.method(at, access, own, "toBuilder", (), reads))


def _add_setters(
    builder: Draft,
    owner: Draft,
    written: Written,
    fields: Sequence[tree.FieldDecl],
    access: int,
    result: tree.TypeRef,
    *,
    is_field: bool = True,
) -> None:
    prefix, taken = written.text("setterPrefix"), {each.name for each in builder.methods()}
    for field in fields:
        naming, on = Naming.of(field, owner), owner.on_member(field)
        name = (naming.base if is_field else None) or field.name
        if "Builder.Default" in on:
            builder.add_field(nodes.field(field, PRIVATE, field.type, f"{name}$value"))
            builder.add_field(
                nodes.field(field, PRIVATE, nodes.primitive("boolean"), f"{name}$set")
            )
        else:
            builder.add_field(nodes.field(field, PRIVATE, field.type, name))
        methods = [(name, "", [(name, field.type)])]
        if singular := on.get("Singular"):
            one = singular.text("value") or singular_of(name)
            methods = list(singular_methods(field.type, one, name))
        marks = nodes.deprecation_of(field)
        for word, fixed, parameters in methods:
            called = naming.prefixed(fixed or prefix, word)
            if called not in taken:
                made = nodes.method(field, access, result, called, parameters, None, marks)
                builder.generated.append(made)


def _add_super_builder(draft: Draft, written: Written, fields: Sequence[tree.FieldDecl]) -> None:
    """Its builder is abstract, and generic in what it builds and in its own type."""
    at, decl, name = written.node, draft.decl, _class_name(draft, draft.decl.name)
    own, taken = draft.type.arguments, {each.name for each in decl.type_parameters}
    built, self_ = (nodes.named(n + "2" * (n in taken)) for n in "CB")
    variables = (
        *decl.type_parameters,
        tree.TypeParameter(0, 0, built.name, (draft.type,)),
        tree.TypeParameter(0, 0, self_.name, (nodes.named(name, *own, built, self_),)),
    )
    parent = None
    if isinstance(above := decl.superclass, tree.NamedTypeRef):
        parent = nodes.named(_class_name(draft, above.name), *above.arguments, built, self_)
        parent = replace(parent, qualifier=replace(above, arguments=()))
    made = nodes.nested_class(at, PUBLIC | STATIC | ABSTRACT, name)
    builder = draft.nested(replace(made, type_parameters=variables, superclass=parent))
    _add_setters(builder, draft, written, fields, PUBLIC, self_)
    build = written.text("buildMethodName", "build")
    builder.add(nodes.method(at, PROTECTED | ABSTRACT, self_, "self"))
    builder.add(nodes.method(at, PUBLIC | ABSTRACT, built, build))
    builder.add(nodes.method(at, PUBLIC, nodes.STRING, "toString"))
    if written.flag("toBuilder"):
        builder.add(nodes.method(at, PROTECTED, self_, "$fillValuesFrom", [("instance", built)]))
    draft.put(builder)
    any_builder = nodes.named(name, *own, nodes.extending(), nodes.extending())
    constructors = (each.parameters for each in draft.methods() if each.result is None)
    if [name] not in ([getattr(p.type, "name", "") for p in each] for each in constructors):
        reads = [nodes.statement(nodes.reading(each)) for each in fields]
        made_from = nodes.method(at, PROTECTED, None, decl.name, [("b", any_builder)], reads)
        # It passes its builder on, so it makes no implicit call of `super()`.
        body = made_from.body and parent and replace(made_from.body, kind=tree.CodeKind.BLOCK)
        draft.generated.append(replace(made_from, body=body or made_from.body))
    if not decl.modifiers & ABSTRACT:
        _add_concrete_builder(draft, written, name, build)
        if factory := written.text("builderMethodName", "builder"):
            method = nodes.method(at, PUBLIC | STATIC, any_builder, factory)
            draft.add(nodes.generic(method, decl.type_parameters))
        if written.flag("toBuilder"):
            draft.add(nodes.method(at, PUBLIC, any_builder, "toBuilder"))


def _add_concrete_builder(draft: Draft, written: Written, abstract: str, build: str) -> None:
    at, name, own = written.node, f"{abstract}Impl", draft.type.arguments
    parent = nodes.named(abstract, *own, draft.type, nodes.named(name, *own))
    made = nodes.nested_class(at, PRIVATE | STATIC | FINAL, name)
    builder = draft.nested(
        replace(made, type_parameters=draft.decl.type_parameters, superclass=parent)
    )
    if not builder.has_constructor():
        builder.generated.append(nodes.method(at, PRIVATE, None, name))
    builder.add(nodes.method(at, PROTECTED, builder.type, "self"))
    builder.add(nodes.method(at, PUBLIC, draft.type, build))
    draft.put(builder)
