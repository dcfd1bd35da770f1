import java.util.*;
import javax.lang.model.element.*;
import javax.lang.model.type.*;

/** Uses that only `--client` is asked about: operators, casts, and the other ways to implement a type. */
final class RarerUses {
    private static final List<String> OF_A_VALUE = List.of(
            "var x = # + 1;", "var x = # * 2;", "var x = # << 1;", "var x = ~#;", "var x = # & 1;", "boolean x = # < 1;",
            "boolean x = # == 1;", "boolean x = # == null;", "boolean x = # == \"\";", "int x = 0; x += #;",
            "int x = (int) #;", "long x = (long) #;", "Object x = (String) #;", "Object x = (Integer) #;",
            "Object x = (Runnable) #;", "Object x = (java.util.List<Integer>) #;", "boolean x = # instanceof Integer;",
            "boolean x = # instanceof String s;", "int[] x = new int[#];", "Object x = #[0];", "int x = #.length;",
            "for (Object x : #) {}", "for (Number x : #) {}", "synchronized (#) {}", "switch (#) { case 1: }",
            "switch (#) { case \"\": }", "String x = \"\" + #;", "String.valueOf(#);", "var x = #; Number y = x;");
    private static final List<String> OF_A_VARIABLE = List.of("#++;", "# += 1;", "# += \"\";", "# = 1;", "# = 100000;");

    static void addReads(Client.Block block, String header, String value) {
        OF_A_VALUE.forEach(each -> block.add("%s { %s }".formatted(header, each.replace("#", value))));
    }

    static void addWrites(Client.Block block, String header, String variable) {
        OF_A_VARIABLE.forEach(each -> block.add("%s { %s }".formatted(header, each.replace("#", variable))));
    }

    static void addConversions(Client.Block block, TypeMirror type, TypeMirror above) {
        for (String use : List.of("static Object @P(%2$s r) { return (%1$s) r; }", "static Object @P(%1$s r) { return (%2$s) r; }",
                "static boolean @P(%2$s r) { return r instanceof %1$s; }", "static boolean @P(%1$s r, %2$s s) { return r == s; }",
                "static void @P(%1$s r, %2$s s) { r.hashCode(); }", "static void @P(%1$s r) { %2$s s = r; }",
                "static void @P(%2$s s) {} static void @P(%1$s r, int a) { @P(r); }",
                "static %2$s @P; static void @P(%1$s r) { @P = r; }")) {
            block.add(use.formatted(type, above));
        }
    }

    /** `bodies` implement its abstract methods. */
    static void addImplementers(TypeUses owner, Client.Block block, List<ExecutableElement> abstracts, String bodies) {
        DeclaredType type = owner.type();
        boolean isInterface = owner.element().getKind().isInterface();
        block.add("static Object @P() throws Throwable { return new %s() { %s }; }".formatted(type, bodies));
        block.add("static class @P %s %s { %s }".formatted(isInterface ? "implements" : "extends", type, bodies));
        block.add("static Object @P() { java.util.function.Supplier<Object> f = %s::new; return f; }".formatted(type));
        block.add("static Object @P() { return new %s[0]; }".formatted(owner.element()));
        if (!isInterface || abstracts.size() != 1) return;
        var signature = (ExecutableType) owner.typeOf(abstracts.get(0));
        String formals = String.join(", ", Samples.formals(signature.getParameterTypes()));
        String names = String.join(", ", Samples.names(signature.getParameterTypes().size()));
        block.add("static %s @P() { return (%s) -> { throw new Error(); }; }".formatted(type, formals));
        for (String body : List.of("{}", "null", "1", "\"\"", "a0")) {
            block.add("static %s @P() { return (%s) -> %s; }".formatted(type, names, body));
        }
        block.add("static %s @P(%s)%s { throw new Error(); } static %s @P(char a, char b, char c, char d) { return @S::@P; }"
                .formatted(signature.getReturnType(), formals, Samples.join(" throws ", signature.getThrownTypes(), ""), type));
    }
}
