"""The `Module` attribute of a `module-info.class` (JVMS 4.7.25)."""

from typing import Final

from upgradej_lint.readers.classfile.annotations import AnnotationReader
from upgradej_lint.readers.classfile.names import ClassNames
from upgradej_lint.readers.classfile.structure import ClassFile, ConstantPool, Cursor
from upgradej_lint.syntax import tree

_ACC_TRANSITIVE: Final = 0x0020
_ACC_OPEN: Final = 0x0020


def module_declaration(file: ClassFile, names: ClassNames) -> tree.ModuleDecl:
    pool, cursor = file.pool, file.attribute("Module")
    name, flags, _version = pool.module_name(cursor.u2()), cursor.u2(), cursor.u2()
    requires = [(cursor.u2(), cursor.u2(), cursor.u2()) for _ in cursor.table()]
    exports, opens, uses = _packages(cursor, pool), _packages(cursor, pool), cursor.indices()
    provides = [[cursor.u2(), *cursor.indices()] for _ in cursor.table()]
    services = uses + [index for indices in provides for index in indices]
    return tree.ModuleDecl(
        0,
        0,
        name,
        exports=tuple(each.package for each in exports if not each.modules),
        requires_transitive=tuple(
            pool.module_name(index) for index, its, _ in requires if its & _ACC_TRANSITIVE
        ),
        services=tuple(names.reference(pool.class_name(index)) for index in services),
        annotations=AnnotationReader(pool, names).on_declaration(file.attributes),
        qualified_exports=tuple(each for each in exports if each.modules),
        opens=tuple(opens),
        provided=tuple(names.reference(pool.class_name(indices[0])) for indices in provides),
        is_open=bool(flags & _ACC_OPEN),
    )


def _packages(cursor: Cursor, pool: ConstantPool) -> list[tree.Grant]:
    """An `exports` or `opens` table."""
    grants = []
    for _ in cursor.table():
        package, _flags = pool.package_name(cursor.u2()), cursor.u2()
        grants.append(tree.Grant(0, 0, package, tuple(map(pool.module_name, cursor.indices()))))
    return grants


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
