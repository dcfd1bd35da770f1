"""The edits that rename classes in one file, with its imports."""

from collections.abc import Collection, Iterator

from upgradej_lint.editing.imports import orphaned_imports
from upgradej_lint.editing.names import Names, NewImport, UnwritableError, is_visible
from upgradej_lint.editing.new_imports import import_splices
from upgradej_lint.editing.tokens import Splice
from upgradej_lint.editing.whitespace import outermost, tidied
from upgradej_lint.engine.findings import Edit
from upgradej_lint.semantics.model.class_symbols import ClassSymbol
from upgradej_lint.semantics.model.scope import Scope
from upgradej_lint.semantics.model.types import ClassType
from upgradej_lint.semantics.program.files import JavaFile
from upgradej_lint.semantics.uses.declarations import Wanted, uses_in
from upgradej_lint.semantics.uses.javadoc import linked_names, referred_to
from upgradej_lint.syntax import tree
from upgradej_lint.syntax.names import NameKind
from upgradej_lint.tasks.migrate.renames.mentions import Mention, imports_of, mentions_in
from upgradej_lint.tasks.migrate.renames.model import Fault
from upgradej_lint.tasks.migrate.renames.rules import Renames
from upgradej_lint.tasks.migrate.renames.survey import Survey


class Writer:
    def __init__(self, file: JavaFile, rules: Collection[str], survey: Survey) -> None:
        self._file, self._rules, self._survey = file, rules, survey
        self._renames, self._names = file.program.derived(Renames), Names(file)
        self._leaving = {rule for rule in rules if not survey.holds_on(file, rule)}
        self._added: set[NewImport] = set()
        self._taken: dict[str, str] = {}

    def written(self) -> tuple[Edit, ...] | Fault:
        file, splices = self._file, []
        for each in file.derived(mentions_in):
            if each.rule in self._rules and not self._survey.stays(file, each):
                try:
                    text, imports = Names.finished(self._text(each).encode())
                except UnwritableError as error:
                    span = file.span_between(each.start, each.end)
                    return Fault(span, str(error), frozenset({each.rule}))
                self._added |= imports
                splices.append(Splice(each.start, each.end, text.decode()))
                splices += self._constructor_link(each, text.decode())
        dropped = [each for rule in self._leaving for each in imports_of(file, rule)]
        self._added.update(
            NewImport(each.is_static, self._renames.image(each.name) + ".*" * each.on_demand)
            for each in dropped
            if each.on_demand or each.name not in self._rules
        )
        dropped += [*self._idle_packages(), *orphaned_imports(file, splices)]
        kept = (each for each in file.unit.imports if each not in dropped)
        self._added -= {NewImport(e.is_static, e.name + ".*" * e.on_demand) for e in kept}
        return edits_from(file, [*splices, *import_splices(file, self._added, dropped)])

    def _text(self, mention: Mention) -> str:
        old, new = self._renames.old[mention.rule], self._renames.new(mention.rule)
        if new is None:
            target = self._renames.targets[mention.rule]
            raise UnwritableError(f"`{target}` is not on this file's classpath")
        use, scope = mention.use, mention.scope
        if use is None and not (is_visible(new, scope) and self._has_linked(mention, new)):
            return old.id
        written = self._file.source.code[mention.start : mention.end]
        if any(sign in written for sign in (b"@", b"<", b"/")):
            raise UnwritableError("its name has an annotation, a comment or type arguments in it")
        if use and getattr(use.body.parent(use.node), "outer", None):
            return new.name
        text = self._name(mention, old, new, written.decode())
        if b"." in Names.finished(text.encode())[0] and _may_have_type_annotation(mention):
            raise UnwritableError(f"`{new.id}` would need its qualifier, after an annotation")
        return text

    def _constructor_link(self, mention: Mention, text: str) -> Iterator[Splice]:
        """`Old#Old()` spells the class twice."""
        old, new = self._renames.old[mention.rule], self._renames.new(mention.rule)
        member = f"#{old.name}"
        if new and text != old.id and mention.rest.partition("(")[0] == member:
            yield Splice(mention.end, mention.end + len(member.encode()), f"#{new.name}")

    def _has_linked(self, mention: Mention, new: ClassSymbol) -> bool:
        """A link to a member that the new class lacks goes on pointing at the old one."""
        name = mention.rest.partition("(")[0]
        name = name.replace(f"#{self._renames.old[mention.rule].name}", f"#{new.name}")
        return bool(referred_to(new.id + name, mention.scope)[1])

    def _name(self, mention: Mention, old: ClassSymbol, new: ClassSymbol, written: str) -> str:
        scope = mention.scope
        if not is_visible(new, scope):
            raise UnwritableError(f"`{new.id}` is not accessible here")
        is_expression = mention.use and not isinstance(mention.use.node, tree.NamedTypeRef)
        if is_expression and scope.find_variable(new.name):
            return self._names.of_class(new, scope)
        if _means(scope, new.name, new):
            if self._is_ambiguous(new):
                self._added.add(NewImport(False, new.id))
            return new.name
        if written == old.id and old.package:
            return new.id
        if self._takes_over(scope, old, new):
            if new.outer or new.package != self._file.unit.package:
                self._added.add(NewImport(False, new.id))
            return new.name
        return self._names.of_class(new, scope)

    def _takes_over(self, scope: Scope, old: ClassSymbol, new: ClassSymbol) -> bool:
        """Whether the two share a simple name, which the file gives up to the new class."""
        is_free = old.id in self._leaving and bool(new.package)
        is_free = is_free and all(_means(s, new.name, old) for s in (scope, self._file.scope))
        return is_free and self._taken.setdefault(new.name, new.id) == new.id

    def _is_ambiguous(self, new: ClassSymbol) -> bool:
        """JLS 6.5.5.1: two imports on demand may bring in one name, as long as it is not used."""
        unit, program = self._file.unit, self._file.program
        packages = {"java.lang", *(each.name for each in unit.imports if each.on_demand)}
        suppliers = [each for each in packages if program.top_level(each, new.name)]
        return len(suppliers) > 1 and new.package != unit.package

    def _idle_packages(self) -> Iterator[tree.Import]:
        """The imports on demand that brought in only old classes."""
        file, old = self._file, [self._renames.old[rule] for rule in self._leaving]
        packages = {each.package for each in old if not each.outer}
        imports = [each for each in file.unit.imports if each.on_demand and each.name in packages]
        if not imports:
            return
        words = {each.decode(errors="replace") for each in file.all_words}
        # A class that is not found may be one that a build generates into that package.
        wanted = Wanted([(NameKind.TYPE, word) for word in words if word[:1].isupper()])
        if any(use.target is None for use in uses_in(file, wanted)):
            return
        words |= linked_names(file.source.code)
        for each in imports:
            supplied = {word for word in words if file.program.top_level(each.name, word)}
            if supplied and all(f"{each.name}.{word}" in self._leaving for word in supplied):
                yield each


def edits_from(file: JavaFile, splices: list[Splice]) -> tuple[Edit, ...]:
    splices = tidied(file.source, outermost(splices))
    return tuple(Edit(file.span_between(each.start, each.end), each.text) for each in splices)


def _means(scope: Scope, name: str, symbol: ClassSymbol) -> bool:
    found = scope.find_type(name)
    return type(found) is ClassType and found.symbol.key == symbol.key


def _may_have_type_annotation(mention: Mention) -> bool:
    """JLS 9.7.4: one that is only for types cannot stand before a qualifier."""
    use = mention.use
    if use is None or not isinstance(use.node, tree.NamedTypeRef) or use.node.qualifier:
        return False
    parent = use.body.parent(use.node)
    while isinstance(parent, tree.ArrayTypeRef):
        parent = use.body.parent(parent)
    is_declared = isinstance(parent, tree.Variable | tree.FieldDecl | tree.MethodDecl)
    for each in getattr(parent, "annotations", ()) if is_declared else ():
        found = mention.scope.class_of(each.type)
        if type(found) is not ClassType:
            return True
        marks = (node for mark in found.symbol.decl.annotations for node in tree.walk(mark))
        words = {getattr(node, "name", "") for node in marks}
        is_unknown = found.symbol.file is None and "Target" not in words
        if "TYPE_USE" in words or (is_unknown and found.symbol.package != "java.lang"):
            return True
    return bool(use.node.annotations)
