package oracle;

import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.Set;

/** Prints what the JVM makes of the projects of histories.py. */
public class Main {
    public static boolean yes = true;

    /** Lets a creation be the receiver of a call, and be shown all the same. */
    public static class Base {
        public Object self() {
            return this;
        }
    }

    /** Each line of the file names a class: one that creates objects, or one to be created. */
    public static void main(String[] arguments) throws Exception {
        for (String name : Files.readAllLines(Path.of(arguments[0]))) {
            Class<?> type = Class.forName(name);
            if (type.getSimpleName().matches("(App|Maker).*")) {
                type.getMethod("run").invoke(null);
            } else if (!Modifier.isAbstract(type.getModifiers())) {
                show(name, type.getConstructor().newInstance());
            }
        }
    }

    /** Prints the tag, the object's class and all above it, and who answers each method. */
    public static void show(String tag, Object object) throws Exception {
        Class<?> type = object.getClass();
        type = type.isAnonymousClass() ? type.getSuperclass() : type;
        StringBuilder line = new StringBuilder(tag + " " + String.join(",", lineage(type)));
        for (java.lang.reflect.Method method : type.getMethods()) {
            if (method.getName().length() == 1) {
                line.append(" " + method.getName() + "=" + method.invoke(object));
            }
        }
        System.out.println(line);
    }

    private static Set<String> lineage(Class<?> type) {
        Set<String> names = new LinkedHashSet<>();
        if (type != null) {
            names.add(type.getSimpleName());
            names.addAll(lineage(type.getSuperclass()));
            for (Class<?> each : type.getInterfaces()) {
                names.addAll(lineage(each));
            }
        }
        return names;
    }
}
