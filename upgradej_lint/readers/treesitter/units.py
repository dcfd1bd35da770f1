"""Lowers a whole file: its package, imports, module and top-level declarations."""

from tree_sitter import Node

from upgradej_lint.readers.front_end import JavaSyntaxError
from upgradej_lint.readers.treesitter.declarations import DeclarationLowering
from upgradej_lint.readers.treesitter.types import field, parts, unexpected
from upgradej_lint.syntax import tree
from upgradej_lint.syntax.source import QUOTED_TEXT


class UnitLowering(DeclarationLowering):
    def unit(self, root: Node) -> tree.CompilationUnit:
        package, module = "", None
        annotations: tuple[tree.Annotation, ...] = ()
        imports: list[tree.Import] = []
        members: list[tree.Member] = []
        for node, doc in self.documented(root):
            if node.type == "package_declaration":
                annotations = self.annotations(parts(node))
                package = self._dotted(parts(node)[-1])
            elif node.type == "import_declaration":
                imports.append(self._import(node))
            elif node.type == "module_declaration":
                module = self._module(node)
            elif node.type == "block":
                raise unexpected(node)
            else:
                members += self.member_or_nothing(node, doc)
        return tree.CompilationUnit(
            0,
            len(self.code),
            package,
            tuple(imports),
            _top_level_classes(members),
            annotations,
            module,
            self._comments(),
        )

    def salvage(self, root: Node) -> tree.CompilationUnit:
        """What can be read of a file that has a syntax error."""
        try:
            return self.unit(root)
        except (JavaSyntaxError, ValueError, IndexError):
            return tree.CompilationUnit(0, len(self.code))

    def _dotted(self, node: Node) -> str:
        text = self.text(node)
        is_plain = text.replace(".", "_").isidentifier()
        return text if is_plain else tree.dotted_name(self.named_type(node))

    def _import(self, node: Node) -> tree.Import:
        name = parts(node)[0]
        keywords = {self.text(child) for child in node.children if not child.is_named}
        return tree.Import(
            node.start_byte,
            node.end_byte,
            self._dotted(name),
            (name.child_by_field_name("name") or name).start_byte,
            "static" in keywords,
            parts(node)[-1].type == "asterisk",
            "module" in keywords,
        )

    def _module(self, node: Node) -> tree.ModuleDecl:
        exports, qualified, opens, requires, services, provided = [], [], [], [], [], []
        for directive in parts(field(node, "body")):
            children = parts(directive)
            match directive.type:
                case "exports_module_directive" if len(children) == 1:
                    exports.append(self._dotted(children[0]))
                case "exports_module_directive":
                    qualified.append(self._grant(directive))
                case "opens_module_directive":
                    opens.append(self._grant(directive))
                case "requires_module_directive" if "transitive" in map(self.text, children[:-1]):
                    requires.append(self._dotted(children[-1]))
                case "uses_module_directive" | "provides_module_directive":
                    services += [self.named_type(child) for child in children]
                    if directive.type == "provides_module_directive":
                        provided.append(self.named_type(children[0]))
        return tree.ModuleDecl(
            node.start_byte,
            node.end_byte,
            self._dotted(field(node, "name")),
            tuple(exports),
            tuple(requires),
            tuple(services),
            self.annotations(parts(node)),
            tuple(qualified),
            tuple(opens),
            tuple(provided),
            any(child.type == "open" for child in node.children),
        )

    def _grant(self, directive: Node) -> tree.Grant:
        package, *modules = map(self._dotted, parts(directive))
        return tree.Grant(directive.start_byte, directive.end_byte, package, tuple(modules))

    def _comments(self) -> tuple[tree.Comment, ...]:
        """From the text, since a rewrite may have covered one."""
        found = QUOTED_TEXT.finditer(self.code) if b"ujlint" in self.code else ()
        return tuple(
            tree.Comment(*each.span(), each[0].decode("utf-8", "replace"))
            for each in found
            if each[0].startswith(b"/") and b"ujlint" in each[0]
        )


def _top_level_classes(members: list[tree.Member]) -> tuple[tree.ClassDecl, ...]:
    classes = [member for member in members if isinstance(member, tree.ClassDecl)]
    if len(classes) == len(members):
        return tuple(classes)
    start, end = members[0].start, members[-1].end
    if not any(isinstance(member, tree.MethodDecl) for member in members):
        stray = next(member for member in members if not isinstance(member, tree.ClassDecl))
        raise JavaSyntaxError("this field is not inside a class", stray.start, stray.end)
    return (tree.ClassDecl(start, end, "", start, tree.ClassKind.CLASS, tuple(members)),)
