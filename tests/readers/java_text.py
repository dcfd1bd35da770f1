"""Spells a declaration's header as Java, so that tests can state what they expect as source."""

from upgradej_lint.syntax import modifiers, tree


def header(node):
    words = [*map(value, node.annotations)]
    words += [word for word, bit in modifiers.BY_KEYWORD.items() if node.modifiers & bit]
    match node:
        case tree.FieldDecl():
            words += [type_text(node.type), node.name]
            words += ["=", value(node.initializer.node)] if node.initializer else []
        case tree.Variable():
            words += [type_text(node.type), node.name]
        case tree.MethodDecl():
            words += _method(node)
        case tree.ClassDecl():
            words += _class(node)
    return " ".join(filter(None, words))


def member(owner, name):
    (found,) = (each for each in owner.members if each.name == name)
    return found


def type_text(ref):
    marks = "".join(f"{value(annotation)} " for annotation in ref.annotations)
    match ref:
        case tree.PrimitiveTypeRef():
            return marks + ref.name
        case tree.WildcardRef(upper=None, lower=None):
            return f"{marks}?"
        case tree.WildcardRef():
            keyword = "extends" if ref.upper else "super"
            return f"{marks}? {keyword} {type_text(ref.upper or ref.lower)}"
        case tree.ArrayTypeRef():
            return _array(ref)
    prefix = type_text(ref.qualifier) if ref.qualifier else ref.package
    arguments = f"<{_listed(type_text, ref.arguments)}>" if ref.arguments else ""
    return f"{prefix + '.' if prefix else ''}{marks}{ref.name}{arguments}"


def value(node):
    match node:
        case tree.Literal():
            return node.text
        case tree.Name():
            return node.name
        case tree.Select():
            return f"{value(node.target)}.{node.name}"
        case tree.ClassLiteral():
            return f"{type_text(node.type)}.class"
        case tree.ArrayInitializer():
            return f"{{{_listed(value, node.elements)}}}"
        case tree.ElementValue():
            return f"{node.name}={value(node.value)}"
    return f"@{type_text(node.type)}" + (f"({_listed(value, node.values)})" if node.values else "")


def _array(ref):
    brackets = ""
    while isinstance(ref, tree.ArrayTypeRef):
        brackets += "".join(f" {value(annotation)} " for annotation in ref.annotations) + "[]"
        ref = ref.element
    return type_text(ref) + brackets


def _method(node):
    parameters = [node.receiver, *node.parameters] if node.receiver else node.parameters
    return [
        _type_parameters(node),
        node.result and type_text(node.result),
        node.name + _parameters(parameters, node.is_varargs),
        _clause("throws", node.throws),
        node.default and f"default {value(node.default)}",
    ]


def _class(node):
    is_record = node.kind is tree.ClassKind.RECORD
    components = _parameters(node.components, node.is_varargs) if is_record else ""
    return [
        node.kind,
        node.name + _type_parameters(node) + components,
        node.superclass and _clause("extends", [node.superclass]),
        _clause("implements" if node.superclass else "extends", node.interfaces),
        _clause("permits", node.permits),
    ]


def _parameters(variables, is_varargs):
    text = _listed(header, variables)
    return f"({'...'.join(text.rsplit('[]', 1)) if is_varargs else text})"


def _type_parameters(node):
    def parameter(each):
        bounds = ["extends", " & ".join(map(type_text, each.bounds))] if each.bounds else []
        return " ".join([*map(value, each.annotations), each.name, *bounds])

    return f"<{_listed(parameter, node.type_parameters)}>" if node.type_parameters else ""


def _clause(keyword, refs):
    return f"{keyword} {_listed(type_text, refs)}" if refs else ""


def _listed(spell, nodes):
    return ", ".join(map(spell, nodes))
