package upgradej.javac;

import com.sun.source.util.JavacTask;
import java.io.IOException;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.zip.ZipFile;
import javax.lang.model.element.ModuleElement;
import javax.lang.model.util.Elements;
import javax.tools.JavaFileManager;
import javax.tools.StandardJavaFileManager;
import javax.tools.StandardLocation;

/** The compilation's libraries, which javac's exported API has no call for. */
final class Classpath {
    final List<Path> entries;
    final boolean isComplete;

    private Classpath(List<Path> entries, boolean isComplete) {
        // javac passes over what is missing, and ujlint refuses it.
        this.entries = entries.stream().filter(Classpath::isLibrary).collect(Collectors.toList());
        this.isComplete = isComplete;
    }

    static Classpath of(JavacTask task) throws IOException {
        Object files = fileManager(task);
        return files instanceof StandardJavaFileManager
                ? new Classpath(listedBy((StandardJavaFileManager) files), true)
                : new Classpath(loadedWithPlugin(task.getElements()), false);
    }

    /** Null unless javac was told to share it, as with {@code -XDaccessInternalAPI}. */
    private static Object fileManager(JavacTask task) {
        try {
            Object context = task.getClass().getMethod("getContext").invoke(task);
            return context.getClass().getMethod("get", Class.class)
                    .invoke(context, JavaFileManager.class);
        } catch (ReflectiveOperationException notShared) {
            return null;
        }
    }

    private static List<Path> listedBy(StandardJavaFileManager files) throws IOException {
        List<JavaFileManager.Location> locations = new ArrayList<>();
        for (StandardLocation modules :
                List.of(StandardLocation.PATCH_MODULE_PATH, StandardLocation.MODULE_PATH)) {
            if (files.hasLocation(modules)) {
                for (Set<JavaFileManager.Location> some : files.listLocationsForModules(modules)) {
                    locations.addAll(some);
                }
            }
        }
        locations.add(StandardLocation.CLASS_PATH);
        List<Path> entries = new ArrayList<>();
        for (JavaFileManager.Location location : locations) {
            Iterable<? extends Path> paths = files.getLocationAsPaths(location);
            if (paths != null) {
                paths.forEach(entries::add);
            }
        }
        return entries;
    }

    /** With no processor path, javac loads plugins from the classpath, so the loader lists it. */
    private static List<Path> loadedWithPlugin(Elements elements) throws IOException {
        String plugin = UjlintPlugin.class.getName();
        ModuleElement unnamed = elements.getModuleElement("");
        Object onClasspath = unnamed == null
                ? elements.getTypeElement(plugin)
                : elements.getTypeElement(unnamed, plugin);
        ClassLoader loader = UjlintPlugin.class.getClassLoader();
        List<Path> entries = new ArrayList<>();
        if (onClasspath != null && loader instanceof URLClassLoader) {
            for (URL url : ((URLClassLoader) loader).getURLs()) {
                try {
                    entries.add(Path.of(url.toURI()));
                } catch (URISyntaxException error) {
                    throw new IOException(error);
                }
            }
        }
        return entries;
    }

    private static boolean isLibrary(Path entry) {
        if (Files.isDirectory(entry)) {
            return true;
        }
        try {
            new ZipFile(entry.toFile()).close();
            return true;
        } catch (IOException | UnsupportedOperationException notAJar) {
            return false;
        }
    }
}
