import java.util.*;
import java.util.function.Consumer;
import javax.lang.model.element.*;
import javax.lang.model.type.*;

/** Proposes every use of a field, method or constructor, through a variable of type `receiver`. */
record MemberUses(TypeUses owner, Client.Block block, String receiver) {
    /** One way to call. `result` is null where the result is not put to use. */
    private record Call(String typeArguments, List<String> formals, List<String> actuals,
            List<TypeMirror> thrown, TypeMirror result) {
        String arguments() {
            return "(" + String.join(", ", actuals) + ")";
        }

        String rest() {
            return Samples.join(", ", formals, "") + ")" + Samples.join(" throws ", thrown, "");
        }
    }

    void add(Element member) {
        if (member instanceof VariableElement field) addField(field);
        else if (member.getKind() == ElementKind.METHOD) addMethod((ExecutableElement) member);
        else if (member.getKind() == ElementKind.CONSTRUCTOR) addCreations((ExecutableElement) member);
    }

    private String target(Element member) {
        return TypeUses.is(member, Modifier.STATIC) ? owner.element() + "." : "r.";
    }

    private void addField(VariableElement field) {
        TypeMirror type = owner.typeOf(field);
        String access = target(field) + field.getSimpleName();
        addReads("static void @P(" + receiver + " r)", access, type);
        if (field.getConstantValue() != null) {
            block.add("static void @P(%s a) { switch (a) { case %s: } }".formatted(type, access));
        }
        if (TypeUses.is(field, Modifier.FINAL)) return;
        if (owner.client().isPartial) RarerUses.addWrites(block, "static void @P(" + receiver + " r)", access);
        for (TypeMirror value : owner.samples().assignableTo(type)) {
            block.add("static void @P(%s r, %s a) { %s = a; }".formatted(receiver, value, access));
        }
        if (!type.getKind().isPrimitive()) block.add("static void @P(%s r) { %s = null; }".formatted(receiver, access));
    }

    private void addReads(String header, String value, TypeMirror type) {
        if (type.getKind() == TypeKind.VOID) return;
        if (owner.client().isPartial) RarerUses.addReads(block, header, value);
        for (TypeMirror variable : owner.samples().assignableFrom(type)) {
            block.add("%s { %s x = %s; }".formatted(header, variable, value));
        }
        if (!type.getKind().isPrimitive()) block.add("%s { %s.hashCode(); }".formatted(header, value));
        if (type instanceof DeclaredType declared && declared.getTypeArguments().size() == 1) {
            TypeMirror argument = declared.getTypeArguments().get(0);
            TypeMirror element = argument instanceof WildcardType wildcard ? wildcard.getExtendsBound() : argument;
            if (element != null) block.add("%s { %s x = %s.iterator().next(); }".formatted(header, element, value));
        }
    }

    /** Through `A<?>`, all that is known of a value of type `T` is its bounds. */
    void addCapturedReads(Element member) {
        TypeMirror type = member.asType();
        String access = "r." + member.getSimpleName();
        if (member instanceof ExecutableElement method) {
            type = method.getReturnType();
            access += "(" + String.join(", ", Collections.nCopies(method.getParameters().size(), "null")) + ")";
        }
        if (type.getKind() != TypeKind.TYPEVAR) return;
        var types = owner.samples().types;
        for (TypeMirror bound : Samples.bounds(type)) {
            var known = types.getWildcardType(types.erasure(bound), null);
            var variable = bound.getKind() == TypeKind.TYPEVAR ? types.erasure(bound)
                    : owner.samples().substitute(bound, List.of(type), List.of(known));
            block.add("static void @P(%s r) { %s x = %s; }".formatted(receiver, variable, access));
        }
    }

    private void addMethod(ExecutableElement method) {
        calls(method, call -> {
            String header = "static void @P(" + receiver + " r" + call.rest();
            String text = target(method) + call.typeArguments() + method.getSimpleName() + call.arguments();
            addStatement(header, text, call);
            if (call.result() == null) return;
            addReads(header, text, call.result());
            if (!TypeUses.is(method, Modifier.STATIC)) {
                block.add("interface @P { void f(%s; } static void @P(%s r) { @P f = r::%s; }".formatted(
                        call.rest().replaceFirst("^, ", ""), receiver, method.getSimpleName()));
            }
            if (call.actuals().isEmpty() && !TypeUses.is(method, Modifier.STATIC)) {
                block.add("static void @P() { java.util.function.Consumer<%s> f = %s::%s; }"
                        .formatted(receiver, receiver, method.getSimpleName()));
            }
        });
    }

    private void addCreations(ExecutableElement constructor) {
        // Only an anonymous class can catch what such a constructor throws.
        boolean anonymous = TypeUses.is(constructor, Modifier.PROTECTED) || TypeUses.is(owner.element(), Modifier.ABSTRACT);
        if (anonymous && constructor.getThrownTypes().isEmpty()) return;
        String body = anonymous ? " {}" : "";
        String name = (owner.isInner() ? owner.element().getSimpleName() : owner.element())
                + Samples.join("<", owner.type().getTypeArguments(), ">");
        calls(constructor, call -> addStatement("static void @P(" + outer() + call.rest(),
                (owner.isInner() ? "o.new " : "new ") + call.typeArguments() + name + call.arguments() + body, call));
    }

    private String outer() {
        return (owner.isInner() ? owner.element().getEnclosingElement() : "int") + " o";
    }

    void addSuperCalls(ExecutableElement constructor) {
        // A parameter of a class of its own keeps each constructor's signature apart.
        calls(constructor, call -> block.add("interface @P {} @S(@P tag, %s%s { %s%ssuper%s; }".formatted(
                outer(), call.rest(), owner.isInner() ? "o." : "", call.typeArguments(), call.arguments())));
    }

    void addSuperCall(ExecutableElement method) {
        String above = owner.element().getKind().isInterface() ? owner.element() + ".super." : "super.";
        calls(method, call -> {
            if (call.result() == null) return;
            block.add("void @P(int o%s { %s%s%s; }".formatted(call.rest(), above, method.getSimpleName(), call.arguments()));
        });
    }

    private void addStatement(String header, String text, Call call) {
        block.add("%s { %s; }".formatted(header, text));
        if (call.result() == null || call.thrown().isEmpty()) return;
        var caught = new ArrayList<>(owner.samples().exceptions);
        caught.addAll(call.thrown());
        caught.forEach(each -> block.add("%s { try { %s; } catch (%s e) {} }".formatted(header, text, each)));
    }

    private void calls(ExecutableElement member, Consumer<Call> use) {
        Samples samples = owner.samples();
        var signature = (ExecutableType) owner.typeOf(member);
        var variables = signature.getTypeVariables();
        var choices = samples.choices(variables);
        for (var choice : choices) {
            var parameters = signature.getParameterTypes().stream().map(each -> samples.substitute(each, variables, choice)).toList();
            var thrown = signature.getThrownTypes().stream().map(each -> samples.substitute(each, variables, choice)).toList();
            var formals = Samples.formals(parameters);
            var actuals = Samples.names(parameters.size());
            boolean thorough = Samples.ends(choices).contains(choice);
            var result = thorough ? samples.substitute(signature.getReturnType(), variables, choice) : null;
            use.accept(new Call(Samples.join("<", choice, ">"), formals, actuals, thrown, result));
            if (!thorough) continue;
            use.accept(new Call("", formals, actuals, thrown, result));
            for (int i = 0; i < parameters.size(); i++) {
                for (TypeMirror argument : samples.assignableTo(parameters.get(i))) {
                    use.accept(new Call("", with(formals, i, argument + " a" + i), actuals, thrown, null));
                }
                if (!parameters.get(i).getKind().isPrimitive()) {
                    use.accept(new Call("", formals, with(actuals, i, "null"), thrown, null));
                }
            }
            if (member.isVarArgs()) {
                int last = parameters.size() - 1;
                var spread = with(formals, last, ((ArrayType) parameters.get(last)).getComponentType() + " a" + last);
                use.accept(new Call("", spread, actuals.subList(0, last), thrown, null));
                use.accept(new Call("", spread, with(actuals, last, "a" + last + ", a" + last), thrown, null));
            }
        }
    }

    private static List<String> with(List<String> items, int index, String item) {
        var changed = new ArrayList<>(items);
        changed.set(index, item);
        return changed;
    }
}
