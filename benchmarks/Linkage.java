import java.io.File;
import java.lang.classfile.Attributes;
import java.lang.classfile.ClassFile;
import java.lang.classfile.ClassModel;
import java.lang.classfile.CodeBuilder;
import java.lang.classfile.MethodModel;
import java.lang.classfile.Opcode;
import java.lang.classfile.TypeKind;
import java.lang.constant.ClassDesc;
import java.lang.constant.ConstantDescs;
import java.lang.constant.DirectMethodHandleDesc;
import java.lang.constant.MethodHandleDesc;
import java.lang.constant.MethodTypeDesc;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.module.ModuleFinder;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.jar.JarFile;

/**
 * Asks the JVM whether clients of one jar still link with another. Its arguments are the two
 * classpaths, each with its own jar first. It prints a class and an error for each that does not.
 *
 * <p>For each class of the old API it writes small client classes: one that extends it, and one for
 * each use of a member. A client counts if it links with the old jar and not with the new one.
 */
public class Linkage {
    private static final ClassDesc CLIENT = ClassDesc.of("client.Client");

    private static final class Loader extends URLClassLoader {
        Loader(URL[] urls, ClassLoader parent) {
            super(urls, parent);
        }

        Class<?> define(byte[] bytes) {
            return defineClass(null, bytes, 0, bytes.length);
        }
    }

    private final ClassLoader old;
    private final ClassLoader now;
    private final ClassLoader asModule;

    private Linkage(String old, String now) throws Exception {
        this.old = loader(old);
        this.now = loader(now);
        this.asModule = moduleLoader(now);
    }

    /** With the jar on the module path, where a package that it does not export is out of reach. */
    private static ClassLoader moduleLoader(String classpath) {
        Path[] jars = Arrays.stream(classpath.split(File.pathSeparator)).map(Path::of).toArray(Path[]::new);
        var module = ModuleFinder.of(jars[0]).findAll().iterator().next().descriptor();
        if (module.isAutomatic()) {
            return null;
        }
        var resolved = ModuleLayer.boot().configuration()
                .resolve(ModuleFinder.of(jars), ModuleFinder.of(), List.of(module.name()));
        return ModuleLayer.boot().defineModulesWithOneLoader(resolved, ClassLoader.getPlatformClassLoader())
                .findLoader(module.name());
    }

    public static void main(String[] arguments) throws Exception {
        var linkage = new Linkage(arguments[0], arguments[1]);
        var path = Path.of(arguments[0].split(File.pathSeparator)[0]);
        var module = ModuleFinder.of(path).findAll().iterator().next().descriptor();
        try (var jar = new JarFile(path.toFile())) {
            for (var entry : jar.stream().toList()) {
                String name = entry.getName();
                if (!name.endsWith(".class") || name.contains("-")) {
                    continue;
                }
                ClassModel model = ClassFile.of().parse(jar.getInputStream(entry).readAllBytes());
                String folder = model.thisClass().asSymbol().packageName();
                if (module.isAutomatic() || module.exports().stream()
                        .anyMatch(each -> !each.isQualified() && each.source().equals(folder))) {
                    linkage.probe(model);
                }
            }
        }
        Runtime.getRuntime().halt(0);
    }

    private static ClassLoader loader(String classpath) throws Exception {
        var urls = new ArrayList<URL>();
        for (String each : classpath.split(File.pathSeparator)) {
            urls.add(Path.of(each).toUri().toURL());
        }
        return new Loader(urls.toArray(URL[]::new), ClassLoader.getPlatformClassLoader());
    }

    private static boolean isVisible(int flags) {
        return (flags & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0
                && (flags & ClassFile.ACC_SYNTHETIC) == 0;
    }

    private void probe(ClassModel model) throws Exception {
        ClassDesc self = model.thisClass().asSymbol();
        Class<?> type;
        try {
            type = Class.forName(model.thisClass().asInternalName().replace('/', '.'), false, old);
            type.getMethods();
            type.getDeclaredMethods();
            type.getDeclaredConstructors();
        } catch (LinkageError lacksOptionalDependency) {
            return;
        }
        for (Class<?> each = type; each != null; each = each.getEnclosingClass()) {
            if (!isVisible(each.getModifiers()) || each.isAnonymousClass()) {
                return;
            }
        }
        boolean isOpen = !Modifier.isFinal(type.getModifiers()) && !type.isEnum() && (type.isInterface()
                || Arrays.stream(type.getDeclaredConstructors()).anyMatch(c -> isVisible(c.getModifiers())));
        Class<?> parent = isOpen ? type : null;
        if (!judge(type, client(parent, List.of(), code -> code.ldc(self).pop()))) {
            return;
        }
        if (asModule != null && failure(asModule, client(parent, List.of(), code -> code.ldc(self).pop()))
                instanceof IllegalAccessError error) {
            System.out.println(type.getName() + "\t" + error);
        }
        for (Class<?> above = type; above != null && above != Object.class; above = above.getSuperclass()) {
            for (Method method : above.getDeclaredMethods()) {
                int flags = method.getModifiers();
                if (!method.isSynthetic() && (Modifier.isPublic(flags) || isOpen && isVisible(flags))) {
                    probeMethod(type, parent, method);
                }
            }
        }
        for (var field : model.fields()) {
            int flags = field.flags().flagsMask();
            boolean isInlined = field.findAttribute(Attributes.constantValue()).isPresent();
            if (isVisible(flags) && !isInlined) {
                var opcode = Modifier.isStatic(flags) ? Opcode.GETSTATIC : Opcode.GETFIELD;
                judge(type, client(parent, List.of(), code -> {
                    if (opcode == Opcode.GETFIELD) {
                        code.aconst_null();
                    }
                    code.fieldAccess(opcode, self, field.fieldName().stringValue(), field.fieldTypeSymbol());
                }));
            }
        }
        for (MethodModel method : model.methods()) {
            if (method.methodName().equalsString("<init>") && isVisible(method.flags().flagsMask())) {
                probeConstructor(type, parent, method);
            }
        }
        for (Class<?> above : supertypes(type)) {
            try {
                if (!Class.forName(above.getName(), false, now).isAssignableFrom(Class.forName(type.getName(), false, now))) {
                    System.out.println(type.getName() + "\tno longer a " + above.getName());
                }
            } catch (ClassNotFoundException gone) {
                System.out.println(type.getName() + "\t" + gone);
            }
        }
        if (isOpen && type.isInterface() && !type.isAnnotation()) {
            probeAdded(type);
        }
    }

    private static List<Class<?>> supertypes(Class<?> type) {
        var found = new ArrayList<Class<?>>(List.of(type));
        for (int at = 0; at < found.size(); at++) {
            found.addAll(List.of(found.get(at).getInterfaces()));
            if (found.get(at).getSuperclass() != null) {
                found.add(found.get(at).getSuperclass());
            }
        }
        return found.stream().distinct().filter(each -> isVisible(each.getModifiers())).toList();
    }

    private static MethodTypeDesc descriptor(Method method) {
        return MethodTypeDesc.of(method.getReturnType().describeConstable().get(),
                Arrays.stream(method.getParameterTypes()).map(each -> each.describeConstable().get()).toList());
    }

    /** A call on null links and then fails, so nothing of the library runs. A handle only links. */
    private void probeMethod(Class<?> type, Class<?> parent, Method method) {
        ClassDesc self = type.describeConstable().get();
        boolean isStatic = Modifier.isStatic(method.getModifiers());
        judge(type, client(parent, List.of(), code -> {
            if (isStatic) {
                code.ldc(handle(type.isInterface() ? "INTERFACE_STATIC" : "STATIC", self, method.getName(), descriptor(method)));
            } else {
                push(code.aconst_null(), descriptor(method)).invoke(
                        type.isInterface() ? Opcode.INVOKEINTERFACE : Opcode.INVOKEVIRTUAL,
                        self, method.getName(), descriptor(method), type.isInterface());
            }
        }));
        if (parent != null && !isStatic && !Modifier.isFinal(method.getModifiers())) {
            judge(type, client(parent, List.of(method), code -> { }));
        }
    }

    private void probeConstructor(Class<?> type, Class<?> parent, MethodModel method) throws Exception {
        ClassDesc self = type.describeConstable().get();
        if (Modifier.isPublic(method.flags().flagsMask()) && !Modifier.isAbstract(type.getModifiers())) {
            judge(type, client(null, List.of(), code -> code.ldc(handle("CONSTRUCTOR", self, "<init>", method.methodTypeSymbol())).pop().new_(self)));
        } else if (parent != null && Arrays.stream(Class.forName(type.getName(), false, now).getDeclaredConstructors())
                .filter(each -> isVisible(each.getModifiers()))
                .noneMatch(each -> Arrays.stream(each.getParameterTypes()).map(p -> p.describeConstable().get()).toList()
                        .equals(method.methodTypeSymbol().parameterList()))) {
            // Calling it would run the library, so the loaded class is asked instead.
            System.out.println(type.getName() + "\tno constructor " + method.methodType());
        }
    }

    /** An implementer that has every old method is asked for each that the interface has now. */
    private void probeAdded(Class<?> type) throws Exception {
        List<Method> had = Arrays.stream(type.getMethods()).filter(m -> Modifier.isAbstract(m.getModifiers())).toList();
        for (Method method : Class.forName(type.getName(), false, now).getMethods()) {
            if (Modifier.isAbstract(method.getModifiers())) {
                Throwable error = failure(now, client(type, had, code -> push(
                        code.new_(CLIENT).dup().invokespecial(CLIENT, "<init>", ConstantDescs.MTD_void), descriptor(method))
                        .invokeinterface(type.describeConstable().get(), method.getName(), descriptor(method))));
                if (error instanceof AbstractMethodError) {
                    System.out.println(type.getName() + "\t" + error);
                }
            }
        }
    }

    private static MethodHandleDesc handle(String kind, ClassDesc owner, String name, MethodTypeDesc type) {
        return MethodHandleDesc.of(
                DirectMethodHandleDesc.Kind.valueOf(kind), owner, name, type.descriptorString());
    }

    private static CodeBuilder push(CodeBuilder code, MethodTypeDesc type) {
        for (ClassDesc each : type.parameterList()) {
            switch (TypeKind.from(each).asLoadable()) {
                case REFERENCE -> code.aconst_null();
                case LONG -> code.lconst_0();
                case FLOAT -> code.fconst_0();
                case DOUBLE -> code.dconst_0();
                default -> code.iconst_0();
            }
        }
        return code;
    }

    private static byte[] client(Class<?> parent, List<Method> overridden, Consumer<CodeBuilder> use) {
        return ClassFile.of().build(CLIENT, client -> {
            client.withFlags(Modifier.PUBLIC);
            if (parent != null && !parent.isInterface()) {
                client.withSuperclass(parent.describeConstable().get());
            } else {
                client.withInterfaceSymbols(parent == null ? List.of() : List.of(parent.describeConstable().get()));
                client.withMethodBody("<init>", ConstantDescs.MTD_void, Modifier.PUBLIC, code -> code.aload(0)
                        .invokespecial(ConstantDescs.CD_Object, "<init>", ConstantDescs.MTD_void).return_());
            }
            overridden.stream().map(each -> List.of(each.getName(), descriptor(each))).distinct().forEach(each ->
                    client.withMethodBody((String) each.get(0), (MethodTypeDesc) each.get(1), Modifier.PUBLIC,
                            code -> code.aconst_null().athrow()));
            client.withMethodBody("use$", ConstantDescs.MTD_void, Modifier.PUBLIC | Modifier.STATIC, code -> {
                use.accept(code);
                code.return_();
            });
        });
    }

    private boolean judge(Class<?> type, byte[] client) {
        Throwable error = failure(now, client);
        if (error != null && failure(old, client) == null) {
            System.out.println(type.getName() + "\t" + String.valueOf(error).lines().findFirst().get());
        }
        return error == null;
    }

    private static Throwable failure(ClassLoader library, byte[] client) {
        try {
            Class<?> defined = new Loader(new URL[0], library).define(client);
            MethodHandles.publicLookup()
                    .findStatic(defined, "use$", MethodType.methodType(void.class)).invoke();
            return null;
        } catch (Throwable error) {
            Throwable cause = error instanceof IllegalAccessException && error.getCause() != null ? error.getCause() : error;
            return cause instanceof LinkageError ? cause : null;
        }
    }
}
