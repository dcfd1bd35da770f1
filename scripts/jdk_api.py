"""Chooses what the index keeps of one release: what code outside the JDK's packages can use."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import TypeAlias

from jdk_images import ModuleImage
from msgspec.structs import replace

from upgradej_lint.readers.classfile import ClassReader
from upgradej_lint.syntax import modifiers, tree

KEPT_ANNOTATIONS = frozenset(
    {
        "java.lang.Deprecated",
        "java.lang.FunctionalInterface",
        "java.lang.SafeVarargs",
        "java.lang.annotation.Inherited",
        "java.lang.annotation.Repeatable",
        "java.lang.annotation.Retention",
        "java.lang.annotation.Target",
    }
)
_VISIBLE = modifiers.PUBLIC | modifiers.PROTECTED
_HANDLES = {("java.lang.invoke", "MethodHandle"), ("java.lang.invoke", "VarHandle")}
_METHOD_HANDLE = tree.NamedTypeRef(0, 0, "MethodHandle", 0, package="java.lang.invoke")
_POLYMORPHIC_SIGNATURE = tree.Annotation(
    0, 0, tree.NamedTypeRef(0, 0, "PolymorphicSignature", 0, _METHOD_HANDLE)
)

ClassPath: TypeAlias = tuple[str, ...]
"""A package, a top-level class and any member classes: `("java.util", "Map", "Entry")`."""


@dataclass(frozen=True, slots=True, eq=False)
class ApiClass:
    """A class without its member classes. `needs` are the classes to keep along with it."""

    path: ClassPath
    module: str
    declaration: tree.ClassDecl
    needs: frozenset[ClassPath]


@dataclass(frozen=True, slots=True)
class Api:
    classes: list[ApiClass]
    modules: list[tree.ModuleDecl]


class ApiReader:
    """Releases that share the files of a class get the same `ApiClass` objects for it."""

    def __init__(self) -> None:
        self._by_files: dict[tuple[str, ...], dict[ClassPath, ApiClass]] = {}

    def read(self, images: dict[str, ModuleImage], with_internals: bool) -> Api:
        """`with_internals` adds the packages that are exported only to other JDK modules."""
        readers = {module: ClassReader(image) for module, image in images.items()}
        nests = _nests(images)

        def find(path: ClassPath) -> ApiClass | None:
            if path[:2] not in nests:
                return None
            module, files = nests[path[:2]]
            return self._nest(path[:2], module, tuple(files), readers[module]).get(path)

        infos = [info for reader in readers.values() if (info := reader.module())]
        exported = {package for info in infos for package in info.exports}
        if with_internals:
            exported.update(each.package for info in infos for each in info.qualified_exports)
        # Before there were modules, `ct.sym` held only what was meant to be used.
        candidates = (find(path) for path in nests if path[0] in exported or not infos)
        pending = [each for each in candidates if each and _is_visible(each.declaration)]
        kept = set(pending)
        while pending:
            needed = {found for path in pending.pop().needs if (found := find(path))} - kept
            kept |= needed
            pending += needed
        modules = [_trimmed_module(info) for info in infos]
        return Api(sorted(kept, key=lambda each: each.path), modules)

    def _nest(
        self, path: ClassPath, module: str, files: tuple[str, ...], reader: ClassReader
    ) -> dict[ClassPath, ApiClass]:
        if files not in self._by_files:
            declaration = reader.top_level_class("/".join(path).replace(".", "/"))
            classes = _flattened(declaration, path, module) if declaration else ()
            self._by_files[files] = {each.path: each for each in classes}
        return self._by_files[files]


def _nests(images: dict[str, ModuleImage]) -> dict[ClassPath, tuple[str, list[str]]]:
    """Each top-level class's module and files. No such class in the JDK's API has a `$`."""
    nests: dict[ClassPath, tuple[str, list[str]]] = {}
    for module, image in images.items():
        for binary_name, file in image.paths.items():
            package, _, name = binary_name.partition("$")[0].rpartition("/")
            if package:
                nests.setdefault((package.replace("/", "."), name), (module, []))[1].append(file)
    return nests


def _flattened(declaration: tree.ClassDecl, path: ClassPath, module: str) -> Iterator[ApiClass]:
    needs = {path[:-1]} if len(path) > 2 else set()
    members: list[tree.Member] = []
    for member in declaration.members:
        if isinstance(member, tree.ClassDecl):
            yield from _flattened(member, (*path, member.name), module)
            if _is_visible(member):
                needs.add((*path, member.name))
        elif not isinstance(member, tree.Initializer) and _is_visible(member):
            members.append(_trimmed_member(member, path))
    trimmed = replace(declaration, members=tuple(members), annotations=_kept(declaration))
    yield ApiClass(path, module, trimmed, frozenset({*needs, *_mentioned(trimmed)}))


def _trimmed_member(member: tree.FieldDecl | tree.MethodDecl, owner: ClassPath) -> tree.Member:
    annotations = _kept(member)
    if isinstance(member, tree.FieldDecl):
        return replace(member, annotations=annotations)
    # JLS 15.12.3. The JDK marks these methods itself, but `ct.sym` loses the mark.
    if owner in _HANDLES and member.is_varargs and member.modifiers & modifiers.NATIVE:
        annotations += (_POLYMORPHIC_SIGNATURE,)
    parameters = tuple(replace(each, annotations=_kept(each)) for each in member.parameters)
    return replace(member, annotations=annotations, parameters=parameters)


def _trimmed_module(module: tree.ModuleDecl) -> tree.ModuleDecl:
    """Sorted, since the order in a `module-info.class` changes from build to build."""
    return tree.ModuleDecl(
        0,
        0,
        module.name,
        exports=tuple(sorted(module.exports)),
        requires_transitive=tuple(sorted(module.requires_transitive)),
        annotations=_kept(module),
    )


def _kept(
    node: tree.ClassDecl | tree.FieldDecl | tree.MethodDecl | tree.Variable | tree.ModuleDecl,
) -> tuple[tree.Annotation, ...]:
    return tuple(a for a in node.annotations if tree.dotted_name(a.type) in KEPT_ANNOTATIONS)


def _is_visible(declaration: tree.ClassDecl | tree.FieldDecl | tree.MethodDecl) -> bool:
    return bool(declaration.modifiers & _VISIBLE)


def _mentioned(declaration: tree.ClassDecl) -> Iterator[ClassPath]:
    for node in tree.walk(declaration):
        if isinstance(node, tree.NamedTypeRef) and (node.qualifier or node.package):
            yield _path(node)


def _path(ref: tree.NamedTypeRef) -> ClassPath:
    return (*_path(ref.qualifier), ref.name) if ref.qualifier else (ref.package or "", ref.name)
