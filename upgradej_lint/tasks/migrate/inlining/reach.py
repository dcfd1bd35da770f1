"""Whether the code at a use may name what the replacement names."""

from upgradej_lint.readers.jdk_index import JdkIndex
from upgradej_lint.semantics.lookup.members import is_accessible
from upgradej_lint.semantics.model.class_symbols import ClassSymbol
from upgradej_lint.semantics.model.member_symbols import MemberSymbol
from upgradej_lint.semantics.program.files import JavaFile
from upgradej_lint.semantics.program.program import Program
from upgradej_lint.syntax.modifiers import PROTECTED
from upgradej_lint.tasks.migrate.inlining.sites import Site
from upgradej_lint.tasks.migrate.inlining.templates import InaccessibleError, Origin


def refuse_unreachable(site: Site) -> None:
    for member in site.template.members():
        owner = member.owner
        if not _may_access(member, site):
            raise InaccessibleError(f"`{member.label}` is not accessible here")
        if site.template.origin is Origin.RULE or _is_near(owner, site):
            continue
        if not {"internal", "impl"}.isdisjoint(owner.package.split(".")):
            raise InaccessibleError(f"`{owner.qualified_name}` is internal to its library")
        file = site.scope.file
        if isinstance(file, JavaFile) and not file.program.derived(_Modules).reads(
            file, owner, site.target.owner
        ):
            raise InaccessibleError(f"this module is not known to read `{owner.package}`")


def _may_access(member: MemberSymbol, site: Site) -> bool:
    """An anonymous class may call a protected constructor (JLS 6.6.2.2)."""
    is_subclass = member.modifiers & PROTECTED and getattr(site.node, "body", None) is not None
    return bool(is_subclass) or is_accessible(member, site.scope)


def _is_near(owner: ClassSymbol, site: Site) -> bool:
    """Inside a library, as in a chain of its delegates, all of that library is near."""
    here = site.scope.file
    if (
        here is None
        or "!/" in here.path
        or (owner.file and owner.file.source_root == here.source_root)
    ):
        return True
    return owner.package in (site.target.owner.package, site.scope.package)


class _Modules:
    """JLS 7.3: code in a named module sees only what the modules that it reads export."""

    def __init__(self, program: Program) -> None:
        self._program = program
        self._declared = {f.source_root: f for f in program.files.values() if f.outline.module}
        self._imported: dict[str, set[str]] = {}

    def reads(self, file: JavaFile, owner: ClassSymbol, known: ClassSymbol) -> bool:
        """By what compiles already: `known` is used here, and so are the module's imports."""
        root = file.source_root
        jdk = next(each for each in self._program.libraries if isinstance(each, JdkIndex))
        if root not in self._declared or jdk.module_of(owner.package) == "java.base":
            return True
        if owner.file and known.file and owner.file.source_root == known.file.source_root:
            declaring = self._declared.get(owner.file.source_root)
            if (
                declaring
                and declaring.unit.module
                and owner.package in declaring.unit.module.exports
            ):
                return True
        if root not in self._imported:
            files = (each for each in self._program.files.values() if each.source_root == root)
            imports = (each for one in files for each in one.unit.imports if not each.is_static)
            self._imported[root] = {
                e.name if e.on_demand else e.name.rpartition(".")[0] for e in imports
            }
        return owner.package in self._imported[root]
