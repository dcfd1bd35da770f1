import java.io.*;
import java.lang.reflect.*;
import java.net.*;
import java.util.*;
import java.util.function.Function;
import java.util.stream.*;

/** Runs all of a compiled client against one side. The JVM verifies what such a loader defines. */
final class Linker extends URLClassLoader {
    static final String CALLS = "Calls";

    private final boolean isPartial;
    private final Object unsafe;
    private final Method allocate;
    private final String side;

    /** If the clients are partial, a method is called only where the client or the library calls it. */
    Linker(String side, boolean isPartial) throws Exception {
        super(new URL[] {new File(side).toURI().toURL(), new File("client-classes").toURI().toURL()}, getPlatformClassLoader());
        this.side = side;
        this.isPartial = isPartial;
        // Receivers are made with no constructor, so that a class with none to call still has one.
        Field field = Class.forName("sun.misc.Unsafe").getDeclaredField("theUnsafe");
        field.setAccessible(true);
        unsafe = field.get(null);
        allocate = unsafe.getClass().getMethod("allocateInstance", Class.class);
    }

    /** The first LinkageError, or "". */
    String run(int pair, Linker old) throws Exception {
        try {
            List<Class<?>> client = load("client-classes", "use" + pair);
            List<Class<?>> known = new ArrayList<>(load(side, "lib" + pair));
            known.addAll(client);
            if (isPartial) {
                runWithEachReceiver(client, known);
                return "";
            }
            for (Class<?> type : client) {
                if (type.isInterface()) continue;
                Class.forName(type.getName(), true, this);
                if (!isConcrete(type)) {
                    for (Method method : type.getDeclaredMethods()) {
                        if (Modifier.isStatic(method.getModifiers())) invoke(method, null, known);
                    }
                    continue;
                }
                for (var constructor : type.getDeclaredConstructors()) invoke(constructor, null, known);
                Object self = allocate.invoke(unsafe, type);
                for (Method method : type.getDeclaredMethods()) invoke(method, self, known);
                for (Method method : inherited(type, old)) invoke(method, self, known);
            }
            return "";
        } catch (LinkageError error) {
            return error.toString().lines().findFirst().orElseThrow();
        }
    }

    /** The second round also passes around the lambdas that the first one returned. */
    private void runWithEachReceiver(List<Class<?>> client, List<Class<?>> known) throws Exception {
        List<Object> receivers = new ArrayList<>();
        List<Executable> code = new ArrayList<>();
        for (Class<?> type : known) {
            boolean isClient = client.contains(type);
            Class.forName(type.getName(), true, this);
            if (isConcrete(type)) receivers.add(allocate.invoke(unsafe, type));
            else if (!isClient && !type.isSealed()) receivers.add(allocate.invoke(unsafe, standIn(type)));
            if (!isClient && !type.getSimpleName().equals(CALLS)) continue;
            // As for methods, reflection needs each class in a field's descriptor.
            type.getDeclaredFields();
            code.addAll(List.of(type.getDeclaredMethods()));
            if (isConcrete(type)) code.addAll(List.of(type.getDeclaredConstructors()));
        }
        for (int round = 0; round < 2; round++) {
            for (Executable each : code) {
                for (Object receiver : List.copyOf(receivers)) {
                    Object result = invokeWith(each, receiver, receivers);
                    if (result != null && result.getClass().isHidden()
                            && receivers.stream().noneMatch(result.getClass()::isInstance)) receivers.add(result);
                }
            }
        }
    }

    /** Passes `preferred` wherever it fits. */
    private Object invokeWith(Executable code, Object preferred, List<Object> receivers) throws Exception {
        Function<Class<?>, Object> pick = type -> type.getClassLoader() != this ? null
                : type.isInstance(preferred) ? preferred : receivers.stream().filter(type::isInstance).findFirst().orElse(null);
        var arguments = new ArrayList<>();
        for (Class<?> type : code.getParameterTypes()) {
            arguments.add(type.getClassLoader() == this ? pick.apply(type) : value(type, List.of()));
        }
        code.setAccessible(true);
        try {
            if (code instanceof Constructor<?> constructor) return constructor.newInstance(arguments.toArray());
            Object self = pick.apply(code.getDeclaringClass());
            if (self == null && !Modifier.isStatic(code.getModifiers())) return null;
            return ((Method) code).invoke(self, arguments.toArray());
        } catch (InvocationTargetException thrown) {
            boolean isStandIn = thrown.getCause() instanceof AbstractMethodError
                    && arguments.stream().anyMatch(each -> each != null && each.getClass().getName().endsWith(StandIn.SUFFIX));
            // A record pattern wraps whatever the call of an accessor throws.
            Throwable cause = thrown.getCause() instanceof MatchException wrapper ? wrapper.getCause() : thrown.getCause();
            if (cause instanceof LinkageError error && !isStandIn) throw error;
            return null;
        }
    }

    private Class<?> standIn(Class<?> type) throws IOException {
        byte[] bytes = StandIn.of(type);
        return defineClass(null, bytes, 0, bytes.length);
    }

    /**
     * What the client could call on its own class in OLD, and also each abstract method of its
     * interfaces: the paper's case, where a new caller meets an old implementer.
     */
    private List<Method> inherited(Class<?> type, Linker old) throws ClassNotFoundException {
        var before = methodsAbove(old.loadClass(type.getName())).map(Linker::descriptor).collect(Collectors.toSet());
        return methodsAbove(type).filter(method -> before.contains(descriptor(method))
                || method.getDeclaringClass().isInterface() && Modifier.isAbstract(method.getModifiers())).toList();
    }

    private static Stream<Method> methodsAbove(Class<?> type) {
        return Stream.concat(Stream.ofNullable(type.getSuperclass()), Stream.of(type.getInterfaces()))
                .filter(above -> above != Object.class)
                .flatMap(above -> Stream.concat(Stream.of(above.getDeclaredMethods()), methodsAbove(above)))
                .filter(method -> (method.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0)
                .filter(method -> method.getDeclaringClass().isInterface() || method.getDeclaringClass().getClassLoader() != null);
    }

    private static String descriptor(Method method) {
        return method.getName() + Arrays.toString(method.getParameterTypes()) + method.getReturnType();
    }

    private void invoke(Executable code, Object self, List<Class<?>> known) throws Exception {
        var arguments = new ArrayList<>();
        for (Class<?> type : code.getParameterTypes()) arguments.add(value(type, known));
        code.setAccessible(true);
        try {
            if (code instanceof Method method) method.invoke(self, arguments.toArray());
            else ((Constructor<?>) code).newInstance(arguments.toArray());
        } catch (InvocationTargetException thrown) {
            if (thrown.getCause() instanceof LinkageError error) throw error;
        }
    }

    private Object value(Class<?> type, List<Class<?>> known) throws Exception {
        if (type.isPrimitive()) return Array.get(Array.newInstance(type, 1), 0);
        // A null box would throw on unboxing, before the call is linked.
        Class<?> primitive = java.lang.invoke.MethodType.methodType(type).unwrap().returnType();
        if (primitive.isPrimitive()) return value(primitive, known);
        if (type.getClassLoader() != this) return null;
        for (Class<?> each : known) {
            if (type.isAssignableFrom(each) && isConcrete(each)) return allocate.invoke(unsafe, each);
        }
        return null;
    }

    private static boolean isConcrete(Class<?> type) {
        return !Modifier.isAbstract(type.getModifiers());
    }

    private List<Class<?>> load(String root, String name) throws ClassNotFoundException {
        List<Class<?>> classes = new ArrayList<>();
        for (String file : new TreeSet<>(List.of(Objects.requireNonNullElse(new File(root, name).list(), new String[0])))) {
            classes.add(loadClass(name + "." + file.replace(".class", "")));
        }
        return classes;
    }
}
