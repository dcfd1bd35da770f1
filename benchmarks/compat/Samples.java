import java.util.*;
import java.util.stream.*;
import javax.lang.model.element.*;
import javax.lang.model.type.*;
import javax.lang.model.util.*;

/** The types that clients try as arguments, as variables and as type arguments. */
final class Samples {
    final Elements elements;
    final Types types;
    final List<TypeMirror> values = new ArrayList<>();
    final List<TypeMirror> exceptions;
    private final List<TypeMirror> typeArguments;

    Samples(Elements elements, Types types) {
        this.elements = elements;
        this.types = types;
        exceptions = named("io.IOException io.EOFException io.FileNotFoundException lang.InterruptedException");
        typeArguments = named("lang.Object lang.Number lang.CharSequence io.Serializable lang.Runnable"
                + " lang.Exception io.IOException lang.RuntimeException util.concurrent.atomic.AtomicInteger"
                + " nio.file.Path sql.Timestamp lang.Long lang.String lang.Integer");
        for (TypeKind kind : TypeKind.values()) {
            if (!kind.isPrimitive()) continue;
            values.add(types.getPrimitiveType(kind));
            values.add(types.boxedClass(types.getPrimitiveType(kind)).asType());
        }
        values.addAll(named("lang.Object lang.Number lang.CharSequence lang.String util.List util.Collection"));
        var list = elements.getTypeElement("java.util.List");
        for (TypeMirror element : named("lang.Object lang.Number lang.Integer lang.String")) {
            values.add(types.getArrayType(element));
            values.add(types.getDeclaredType(list, element));
            values.add(types.getDeclaredType(list, types.getWildcardType(element, null)));
            values.add(types.getDeclaredType(list, types.getWildcardType(null, element)));
        }
    }

    private List<TypeMirror> named(String names) {
        return Stream.of(names.split(" ")).map(name -> types.erasure(elements.getTypeElement("java." + name).asType())).toList();
    }

    /** Every choice of type arguments within the bounds; of two or more, no two alike if that can be. */
    List<List<TypeMirror>> choices(List<? extends TypeMirror> variables) {
        List<List<TypeMirror>> all = List.of(List.of());
        for (int i = 0; i < variables.size(); i++) {
            all = all.stream().flatMap(head -> typeArguments.stream()
                    .map(next -> Stream.concat(head.stream(), Stream.of(next)).toList())).toList();
        }
        var legal = all.stream().filter(choice -> IntStream.range(0, choice.size()).allMatch(i ->
                bounds(variables.get(i)).stream().allMatch(bound ->
                        types.isSubtype(choice.get(i), substitute(bound, variables, choice))))).toList();
        var distinct = legal.stream().filter(choice -> Set.copyOf(choice).size() == choice.size()).toList();
        return distinct.isEmpty() ? legal : distinct;
    }

    /** The most general and the most specific, which get every use rather than one. */
    static <T> List<T> ends(List<T> all) {
        return all.size() <= 2 ? all : List.of(all.get(0), all.get(all.size() - 1));
    }

    static List<? extends TypeMirror> bounds(TypeMirror variable) {
        TypeMirror bound = ((TypeVariable) variable).getUpperBound();
        return bound.getKind() == TypeKind.INTERSECTION ? ((IntersectionType) bound).getBounds() : List.of(bound);
    }

    TypeMirror substitute(TypeMirror type, List<? extends TypeMirror> from, List<TypeMirror> to) {
        if (type == null || from.isEmpty()) return type;
        return switch (type.getKind()) {
            case TYPEVAR -> IntStream.range(0, from.size()).filter(i -> from.get(i).toString().equals(type.toString()))
                    .mapToObj(to::get).findFirst().orElse(type);
            case ARRAY -> types.getArrayType(substitute(((ArrayType) type).getComponentType(), from, to));
            case WILDCARD -> wildcard(substitute(((WildcardType) type).getExtendsBound(), from, to),
                    substitute(((WildcardType) type).getSuperBound(), from, to));
            case DECLARED -> types.getDeclaredType((TypeElement) types.asElement(type), ((DeclaredType) type)
                    .getTypeArguments().stream().map(each -> substitute(each, from, to)).toArray(TypeMirror[]::new));
            default -> type;
        };
    }

    private TypeMirror wildcard(TypeMirror upper, TypeMirror lower) {
        if (upper instanceof WildcardType) return upper;
        return types.getWildcardType(upper, lower instanceof WildcardType ? null : lower);
    }

    List<TypeMirror> assignableTo(TypeMirror type) {
        return Stream.concat(Stream.of(type), values.stream().filter(each -> types.isAssignable(each, type))).toList();
    }

    List<TypeMirror> assignableFrom(TypeMirror type) {
        return Stream.concat(Stream.of(type), values.stream().filter(each -> types.isAssignable(type, each))).toList();
    }

    static String join(String before, Collection<?> items, String after) {
        return items.isEmpty() ? "" : items.stream().map(Object::toString).collect(Collectors.joining(", ", before, after));
    }

    static List<String> names(int count) {
        return IntStream.range(0, count).mapToObj(i -> "a" + i).toList();
    }

    static List<String> formals(List<? extends TypeMirror> parameters) {
        return IntStream.range(0, parameters.size()).mapToObj(i -> parameters.get(i) + " a" + i).toList();
    }
}
