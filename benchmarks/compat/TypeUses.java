import java.util.*;
import java.util.stream.*;
import javax.lang.model.element.*;
import javax.lang.model.type.*;
import javax.lang.model.util.ElementFilter;

/** Proposes every use of a type of OLD. Those that javac refuses against OLD are dropped later. */
record TypeUses(Samples samples, Client client, TypeElement element, DeclaredType type, String scope) {
    /** `scope` opens the subclass that a protected member type can be named in. */
    static void add(Samples samples, Client client, Element declared, String scope) {
        if (!(declared instanceof TypeElement element) || !visible(element)) return;
        var raw = (DeclaredType) samples.types.erasure(element.asType());
        var mentions = client.open(scope + "class @S {");
        mentions.add("static Object @P() { return " + raw + ".class; }");
        var whole = new TypeUses(samples, client, element, raw, scope);
        whole.addAll();
        whole.addSwitches(mentions);
        if (element.getKind() == ElementKind.ANNOTATION_TYPE) whole.addAnnotations(mentions);
        var variables = ((DeclaredType) element.asType()).getTypeArguments();
        if (!variables.isEmpty()) {
            String unknown = raw + Samples.join("<", Collections.nCopies(variables.size(), "?"), ">");
            whole.members().forEach(new MemberUses(whole, mentions, unknown)::addCapturedReads);
            var choices = samples.choices(variables);
            choices.forEach(choice -> mentions.add(raw + Samples.join("<", choice, ">") + " @P;"));
            for (var choice : Samples.ends(choices)) {
                var type = samples.types.getDeclaredType(element, choice.toArray(TypeMirror[]::new));
                new TypeUses(samples, client, element, type, scope).addAll();
            }
        }
        for (TypeElement member : ElementFilter.typesIn(whole.members())) {
            mentions.add("static Object @P() { return " + raw + "." + member.getSimpleName() + ".class; }");
            if (member.getEnclosingElement() != element) continue;
            add(samples, client, member, is(member, Modifier.PROTECTED) ? "abstract class @SScope extends " + raw + " { static " : scope);
        }
    }

    static boolean is(Element element, Modifier modifier) {
        return element.getModifiers().contains(modifier);
    }

    private static boolean visible(Element element) {
        return is(element, Modifier.PUBLIC) || is(element, Modifier.PROTECTED);
    }

    private static boolean ofLibrary(Element type) {
        return type.toString().startsWith("lib");
    }

    boolean isInner() {
        return element.getNestingKind().isNested() && !is(element, Modifier.STATIC);
    }

    TypeMirror typeOf(Element member) {
        return samples.types.asMemberOf(type, member);
    }

    /** Of what it inherits from the JDK, only what an implementer must write. */
    private List<? extends Element> members() {
        var all = samples.elements.getAllMembers(element).stream().filter(TypeUses::visible)
                .filter(each -> ofLibrary(each.getEnclosingElement()) || is(each, Modifier.ABSTRACT)).toList();
        var methods = ElementFilter.methodsIn(samples.elements.getAllMembers(element));
        return all.stream().filter(each -> !(each instanceof ExecutableElement method)
                || methods.stream().noneMatch(other -> samples.elements.overrides(other, method, element))).toList();
    }

    private void addAll() {
        var outside = client.open(scope + "class @S {");
        var inside = subclass(false);
        for (Element member : members()) {
            boolean guarded = is(member, Modifier.PROTECTED);
            if (guarded && inside == null) continue;
            new MemberUses(this, guarded ? inside : outside, guarded ? "@S" : type.toString()).add(member);
            if (inside != null && member.getKind() == ElementKind.CONSTRUCTOR) {
                new MemberUses(this, inside, "@S").addSuperCalls((ExecutableElement) member);
            }
        }
        if (inside != null) {
            var overrider = subclass(false);
            var rawOverrider = subclass(true);
            for (var method : ElementFilter.methodsIn(members())) {
                if (is(method, Modifier.FINAL)) continue;
                if (is(method, Modifier.STATIC)) {
                    overrider.add(override(method, false).replace("@Override", "static"));
                    continue;
                }
                if (is(method, Modifier.ABSTRACT)) {
                    if (is(method, Modifier.PROTECTED)) addAbstractCalls(method);
                    continue;
                }
                overrider.add(override(method, false));
                rawOverrider.add(override(method, true));
                new MemberUses(this, inside, "@S").addSuperCall(method);
            }
        }
        addSupertypes(outside, type);
        var abstracts = abstracts();
        if (client.isPartial) {
            String bodies = abstracts.stream().map(each -> override(each, false)).distinct().collect(Collectors.joining(" "));
            RarerUses.addImplementers(this, client.open(scope + "class @S {"), abstracts, bodies);
        }
        if (element.getKind() == ElementKind.INTERFACE && abstracts.size() == 1) {
            outside.add("static %s @P() { return (%s) -> { throw new Error(); }; }"
                    .formatted(type, String.join(", ", Samples.names(abstracts.get(0).getParameters().size()))));
        }
        if (samples.types.isSubtype(type, samples.elements.getTypeElement("java.lang.Throwable").asType())) {
            outside.add("static void @P(%s e) { throw e; }".formatted(type));
            outside.add("static void @P(%s e) throws Exception { throw e; }".formatted(type));
            outside.add("static void @P(%s e) { try { throw e; } catch (%s caught) {} }".formatted(type, type));
        }
    }

    /** A call reaches the library's own declaration only from a subclass that leaves it abstract. */
    private void addAbstractCalls(ExecutableElement method) {
        String bodies = abstracts().stream().map(each -> override(each, false)).distinct().collect(Collectors.joining(" "));
        var block = client.open("%sabstract class @S extends %s { static class Leaf extends @S { %s }".formatted(scope, type, bodies));
        new MemberUses(this, block, "@S").add(method);
    }

    private void addSupertypes(Client.Block block, TypeMirror subtype) {
        for (TypeMirror above : samples.types.directSupertypes(subtype)) {
            Element declared = samples.types.asElement(above);
            if (declared.toString().equals("java.lang.Object")) continue;
            addSupertypes(block, above);
            if (!visible(declared)) continue;
            block.add("static %s @P(%s r) { return r; }".formatted(above, type));
            if (client.isPartial) RarerUses.addConversions(block, type, above);
            // The verifier takes any class for an interface: only a call finds out.
            for (var method : ElementFilter.methodsIn(declared.getEnclosedElements())) {
                if (!declared.getKind().isInterface() || is(method, Modifier.STATIC)) continue;
                var parameters = ((ExecutableType) samples.types.asMemberOf((DeclaredType) above, method)).getParameterTypes();
                block.add("static void @P(%s r%s) throws Throwable { %s s = r; s.%s(%s); }".formatted(
                        type, Samples.join(", ", Samples.formals(parameters), ""), above,
                        method.getSimpleName(), String.join(", ", Samples.names(parameters.size()))));
            }
        }
    }

    private List<ExecutableElement> abstracts() {
        return ElementFilter.methodsIn(members()).stream().filter(each -> is(each, Modifier.ABSTRACT)).toList();
    }

    /** The least concrete subclass, or null if there can be none. */
    private Client.Block subclass(boolean erased) {
        if (is(element, Modifier.FINAL) || is(element, Modifier.SEALED)) return null;
        String bodies = abstracts().stream().map(each -> override(each, erased)).distinct().collect(Collectors.joining(" "));
        if (element.getKind() == ElementKind.INTERFACE) {
            return client.open(scope + "class @S implements " + type + " { " + bodies);
        }
        var constructors = ElementFilter.constructorsIn(members());
        if (constructors.isEmpty()) return null;
        String nulls = constructors.get(0).getParameters().stream().map(Element::asType)
                .map(each -> each.getKind() == TypeKind.BOOLEAN ? "false" : each.getKind().isPrimitive() ? "(" + each + ") 0" : "null")
                .collect(Collectors.joining(", "));
        return client.open("%sclass @S extends %s { @S(%s) throws Throwable { %ssuper(%s); } %s".formatted(
                scope, type, isInner() ? element.getEnclosingElement() + " o" : "", isInner() ? "o." : "", nulls, bodies));
    }

    /** JLS 8.4.2: a method may also be overridden by the erasure of its signature. */
    private String override(ExecutableElement method, boolean erased) {
        var signature = (ExecutableType) (erased ? samples.types.erasure(typeOf(method)) : typeOf(method));
        var variables = signature.getTypeVariables().stream().map(each -> each + " extends "
                + Samples.bounds(each).stream().map(Object::toString).collect(Collectors.joining(" & "))).toList();
        return "@Override %s %s%s %s(%s)%s { throw new Error(); }".formatted(
                is(method, Modifier.PUBLIC) ? "public" : "protected", Samples.join("<", variables, "> "),
                signature.getReturnType(), method.getSimpleName(),
                String.join(", ", Samples.formals(signature.getParameterTypes())),
                Samples.join(" throws ", signature.getThrownTypes(), ""));
    }

    private void addSwitches(Client.Block block) {
        var constants = element.getEnclosedElements().stream().filter(each -> each.getKind() == ElementKind.ENUM_CONSTANT);
        var cases = element.getKind() == ElementKind.ENUM ? constants.map(Object::toString).toList()
                : element.getPermittedSubclasses().stream().map(each -> samples.types.erasure(each) + " x").toList();
        if (!cases.isEmpty()) {
            String arms = cases.stream().map(each -> "case " + each + " -> 0; ").collect(Collectors.joining());
            block.add("static int @P(%s r) { return switch (r) { %s}; }".formatted(type, arms));
        }
        if (element.getKind() == ElementKind.RECORD) {
            var components = element.getRecordComponents().stream().map(each -> each.getAccessor().getReturnType()).toList();
            block.add("static boolean @P(%s r) { return r instanceof %s(%s); }"
                    .formatted(type, type, String.join(", ", Samples.formals(components))));
        }
    }

    private void addAnnotations(Client.Block block) {
        var all = ElementFilter.methodsIn(element.getEnclosedElements());
        for (var given : List.of(all, all.stream().filter(each -> each.getDefaultValue() == null).toList())) {
            var pairs = given.stream().map(each -> each.getSimpleName() + " = " + literal(each.getReturnType())).toList();
            String use = "@" + type + Samples.join("(", pairs, ")");
            for (String place : List.of("# int @P;", "# void @P() {}", "# class @P {}", "void @P(# int a) {}", "# # int @P;",
                    "void @P() { # int a; }", "java.util.List<# String> @P;", "<# T> void @P() {}", "# @interface @P {}")) {
                block.add(place.replace("#", use));
            }
        }
    }

    private static String literal(TypeMirror type) {
        if (type instanceof ArrayType array) return "{" + literal(array.getComponentType()) + "}";
        return switch (type.getKind()) {
            case INT -> "Integer.MAX_VALUE";
            case LONG -> "Long.MAX_VALUE";
            default -> type.toString().startsWith("java.lang.Class") ? "Integer.class" : "\"\"";
        };
    }
}
