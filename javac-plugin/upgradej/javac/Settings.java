package upgradej.javac;

import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.util.JavacTask;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import javax.lang.model.element.TypeElement;

/** javac does not export its options, so these are told from their effects. */
final class Settings {
    /** Each has one constant a release. A module may see only the second, which came with 20. */
    private static final List<String> RELEASE_ENUMS =
            List.of("javax.lang.model.SourceVersion", "java.lang.reflect.ClassFileFormatVersion");

    private static final int OLDEST_RELEASE = 8;
    private static final int NEWEST_WITHOUT_ENUM = 19;

    private Settings() {}

    /** The release of the API that the sources are compiled against. */
    static Optional<String> release(JavacTask task) {
        int release = Math.min(Runtime.version().feature(), NEWEST_WITHOUT_ENUM);
        for (String name : RELEASE_ENUMS) {
            TypeElement type = task.getElements().getTypeElement(name);
            OptionalInt newest = type == null ? OptionalInt.empty() : newestIn(type);
            if (newest.isPresent()) {
                release = Math.max(newest.getAsInt(), OLDEST_RELEASE);
                break;
            }
        }
        // With no flag, ujlint takes the newest release that it knows.
        return release > newestKnown() ? Optional.empty() : Optional.of(String.valueOf(release));
    }

    /** {@code ujlint jars} writes it into the manifest. */
    private static int newestKnown() {
        String release = Settings.class.getPackage().getSpecificationVersion();
        return release == null ? Integer.MAX_VALUE : Integer.parseInt(release);
    }

    private static OptionalInt newestIn(TypeElement releases) {
        return releases.getEnclosedElements().stream()
                .map(member -> member.getSimpleName().toString())
                .filter(name -> name.matches("RELEASE_\\d+"))
                .mapToInt(name -> Integer.parseInt(name.substring("RELEASE_".length())))
                .max();
    }

    /** An encoding that turns every file into the text that javac read. */
    static Optional<String> encoding(Map<Path, CompilationUnitTree> sources) throws IOException {
        Set<Charset> candidates = new LinkedHashSet<>(List.of(
                StandardCharsets.UTF_8,
                StandardCharsets.ISO_8859_1,
                Charset.forName("windows-1252"),
                Charset.defaultCharset()));
        Optional<Charset> usual = firstThatFits(candidates, sources);
        if (usual.isEmpty()) {
            usual = firstThatFits(Charset.availableCharsets().values(), sources);
        }
        return usual.map(charset -> charset.name().replaceFirst("^x-", "")
                .replaceFirst("^windows-31j$", "cp932")
                .replaceFirst("^(windows-|IBM0*)", "cp"));
    }

    private static Optional<Charset> firstThatFits(
            Iterable<Charset> candidates, Map<Path, CompilationUnitTree> sources)
            throws IOException {
        Path telling = null;
        for (Charset charset : candidates) {
            // The file that ruled out one candidate rules out most, so it is tried first.
            if (telling != null && !fits(charset, telling, sources.get(telling))) {
                continue;
            }
            telling = null;
            for (Map.Entry<Path, CompilationUnitTree> source : sources.entrySet()) {
                if (!fits(charset, source.getKey(), source.getValue())) {
                    telling = source.getKey();
                    break;
                }
            }
            if (telling == null) {
                return Optional.of(charset);
            }
        }
        return Optional.empty();
    }

    private static boolean fits(Charset charset, Path file, CompilationUnitTree unit)
            throws IOException {
        return new String(Files.readAllBytes(file), charset)
                .contentEquals(unit.getSourceFile().getCharContent(true));
    }
}
