"""A class while members are being added to it."""

from collections.abc import Iterator

from msgspec.structs import replace

from upgradej_lint.readers.lombok import nodes
from upgradej_lint.readers.lombok.annotations import Annotations, Written
from upgradej_lint.readers.lombok.config import Config
from upgradej_lint.syntax import tree
from upgradej_lint.syntax.modifiers import FINAL, PRIVATE, STATIC


class Draft:
    """`on` are Lombok's annotations on the class, and `around` those on the classes around it."""

    def __init__(
        self,
        decl: tree.ClassDecl,
        annotations: Annotations,
        config: Config,
        around: dict[str, Written],
    ) -> None:
        self.decl, self.annotations, self.config, self.around = decl, annotations, config, around
        self.on = annotations.among(decl.annotations)
        self.members = list(decl.members)
        self.generated: list[tree.Member] = list(decl.generated)
        self.type = nodes.named(decl.name, *nodes.variables_of(decl.type_parameters))

    def finished(self) -> tree.ClassDecl:
        return replace(self.decl, members=tuple(self.members), generated=tuple(self.generated))

    def on_member(
        self, decl: tree.FieldDecl | tree.MethodDecl | tree.Variable
    ) -> dict[str, Written]:
        return self.annotations.among(decl.annotations)

    def fields(self) -> list[tree.FieldDecl]:
        """Those that are written, and a record's components."""
        components = [
            tree.FieldDecl(
                c.start, c.end, c.name, c.name_at, c.type, PRIVATE | FINAL, c.annotations
            )
            for c in self.decl.components
            if c.type
        ]
        written = (m for m in self.members if type(m) is tree.FieldDecl and not m.is_enum_constant)
        return [*components, *written]

    def state(self) -> list[tree.FieldDecl]:
        """The fields that an annotation on the class is about."""
        return [f for f in self.fields() if not f.modifiers & STATIC and not f.name.startswith("$")]

    def is_initialized(self, field: tree.FieldDecl) -> bool:
        """`@Builder.Default` moves the initializer away."""
        return field.initializer is not None and "Builder.Default" not in self.on_member(field)

    def is_assignable(self, field: tree.FieldDecl) -> bool:
        """By a constructor."""
        return not (field.modifiers & FINAL and self.is_initialized(field))

    def methods(self) -> Iterator[tree.MethodDecl]:
        """Written and generated, less those that `@Tolerate` hides from Lombok."""
        for each in (*self.members, *self.generated):
            if type(each) is tree.MethodDecl and "Tolerate" not in self.on_member(each):
                yield each

    def has_method(self, name: str, arity: int | None = None) -> bool:
        """Lombok minds neither case nor the types of the parameters."""
        return any(
            each.result
            and each.name.lower() == name.lower()
            and (
                arity in (None, len(each.parameters))
                or (each.is_varargs and (arity or 0) >= len(each.parameters) - 1)
            )
            for each in self.methods()
        )

    def has_constructor(self) -> bool:
        return any(each.result is None for each in self.methods())

    def add(self, method: tree.MethodDecl) -> None:
        """Unless the class has one like it."""
        if not self.has_method(method.name, len(method.parameters)):
            self.generated.append(method)

    def add_field(self, field: tree.FieldDecl) -> None:
        known = (m.name for m in (*self.members, *self.generated) if type(m) is tree.FieldDecl)
        if field.name not in known:
            self.generated.append(field)

    def nested(self, default: tree.ClassDecl) -> "Draft":
        """The member class of that name, which may be written in part. `put` takes it back."""
        classes = (m for m in (*self.members, *self.generated) if type(m) is tree.ClassDecl)
        decl = next((each for each in classes if each.name == default.name), default)
        return Draft(decl, self.annotations, self.config, self.around | self.on)

    def put(self, nested: "Draft") -> None:
        for members in self.members, self.generated:
            if nested.decl in members:
                members[members.index(nested.decl)] = nested.finished()
                return
        self.generated.append(nested.finished())
