package upgradej.javac;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Optional;
import java.util.stream.Stream;

/** Where relative arguments and the paths in messages start. */
final class ProjectFolder {
    private ProjectFolder() {}

    /** Gradle compiles in a daemon or a worker, whose working directory is Gradle's own. */
    static Path of(Collection<Path> sources) throws IOException {
        Optional<Path> root = isUnderGradle()
                ? nearestWith("settings.gradle", sources)
                        .or(() -> nearestWith("build.gradle", sources))
                : Optional.empty();
        return root.orElse(Path.of("")).toRealPath();
    }

    private static boolean isUnderGradle() {
        return StackWalker.getInstance().walk(
                frames -> frames.anyMatch(each -> each.getClassName().startsWith("org.gradle.")));
    }

    private static Optional<Path> nearestWith(String script, Collection<Path> sources) {
        return sources.stream()
                .map(Path::getParent)
                .distinct()
                .flatMap(start -> Stream.iterate(start, folder -> folder != null, Path::getParent))
                .filter(folder -> Files.isRegularFile(folder.resolve(script))
                        || Files.isRegularFile(folder.resolve(script + ".kts")))
                .findFirst();
    }
}
