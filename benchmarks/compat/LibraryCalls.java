import java.util.*;
import javax.lang.model.element.*;
import javax.lang.model.type.*;
import javax.lang.model.util.ElementFilter;

/** Code inside NEW that calls some of its own methods, and so those of a client's implementers. */
final class LibraryCalls {
    static void add(Samples samples, Client.Block block, Element declared, Random random) {
        if (!(declared instanceof TypeElement element)) return;
        var raw = (DeclaredType) samples.types.erasure(element.asType());
        for (var method : ElementFilter.methodsIn(samples.elements.getAllMembers(element))) {
            boolean isOwn = method.getEnclosingElement().toString().startsWith("lib");
            if (!isOwn || TypeUses.is(method, Modifier.STATIC) || random.nextBoolean()) continue;
            var parameters = ((ExecutableType) samples.types.erasure(samples.types.asMemberOf(raw, method))).getParameterTypes();
            block.add("static void @P(%s r%s) throws Throwable { r.%s(%s); }".formatted(raw,
                    Samples.join(", ", Samples.formals(parameters), ""), method.getSimpleName(),
                    String.join(", ", Samples.names(parameters.size()))));
        }
        element.getEnclosedElements().forEach(each -> add(samples, block, each, random));
    }
}
