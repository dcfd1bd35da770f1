"""The `Module` attribute of a `module-info.class` (JVMS 4.7.25)."""

from dataclasses import dataclass
from typing import Final

from upgradej_lint.readers.classfile.annotations import AnnotationReader
from upgradej_lint.readers.classfile.names import ClassNames
from upgradej_lint.readers.classfile.structure import ClassFile, ConstantPool, Cursor
from upgradej_lint.syntax import tree

_ACC_TRANSITIVE: Final = 0x0020


@dataclass(frozen=True, slots=True)
class ModuleInfo:
    """`qualified_exports` are the packages exported only to modules that it names."""

    declaration: tree.ModuleDecl
    qualified_exports: tuple[str, ...]


def module_info(file: ClassFile, names: ClassNames) -> ModuleInfo:
    pool, cursor = file.pool, file.attribute("Module")
    name, _flags, _version = pool.module_name(cursor.u2()), cursor.u2(), cursor.u2()
    requires = [(cursor.u2(), cursor.u2(), cursor.u2()) for _ in cursor.table()]
    exports, _opens = _packages(cursor, pool), _packages(cursor, pool)
    services = cursor.indices()
    for _ in cursor.table():
        services += [cursor.u2(), *cursor.indices()]
    declaration = tree.ModuleDecl(
        0,
        0,
        name,
        exports=tuple(package for package, targets in exports.items() if not targets),
        requires_transitive=tuple(
            pool.module_name(index) for index, flags, _ in requires if flags & _ACC_TRANSITIVE
        ),
        services=tuple(names.reference(pool.class_name(index)) for index in services),
        annotations=AnnotationReader(pool, names).on_declaration(file.attributes),
    )
    return ModuleInfo(declaration, tuple(package for package in exports if exports[package]))


def _packages(cursor: Cursor, pool: ConstantPool) -> dict[str, list[int]]:
    """An `exports` or `opens` table: each package with the modules that it is limited to."""
    packages = {}
    for _ in cursor.table():
        package, _flags = pool.package_name(cursor.u2()), cursor.u2()
        packages[package] = cursor.indices()
    return packages


def providers(file: ClassFile) -> list[str]:
    """The classes after `with` in a module's `provides`; none for any other class file."""
    if "Module" not in file.attributes:
        return []
    pool, cursor = file.pool, file.attribute("Module")
    cursor.take(6)
    cursor.take(6 * cursor.u2())
    _exports, _opens, _uses = _packages(cursor, pool), _packages(cursor, pool), cursor.indices()
    provides = [(cursor.u2(), cursor.indices()) for _ in cursor.table()]
    return [pool.class_name(index) for _service, indices in provides for index in indices]
