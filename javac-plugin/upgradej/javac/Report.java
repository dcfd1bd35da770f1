package upgradej.javac;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import javax.tools.Diagnostic.Kind;

/** The output of {@code --format json}. Any other shape is an illegal argument. */
final class Report {
    private static final int VERSION = 1;

    final List<Finding> findings = new ArrayList<>();
    final boolean fails;
    final boolean hasUnresolved;

    Report(Object document, boolean fails, Path directory) {
        if (number(document, "version") != VERSION) {
            throw new IllegalArgumentException(
                    "its version is not " + VERSION + "; build the plugin again with `ujlint jars`");
        }
        for (Object finding : get(document, "findings", List.class)) {
            findings.add(new Finding(finding, directory));
        }
        Object unchecked = get(get(document, "summary", Map.class), "unchecked", Map.class);
        this.hasUnresolved =
                number(unchecked, "uses") > 0 || !get(unchecked, "imports", List.class).isEmpty();
        this.fails = fails;
    }

    static final class Finding {
        final Kind kind;
        final Path file;
        final int line;
        /** In code points, from 1. */
        final int column;
        final String text;

        private Finding(Object json, Path directory) {
            kind = Kind.valueOf(string(json, "level").toUpperCase(Locale.ROOT));
            file = directory.resolve(string(json, "path")).normalize();
            line = number(json, "line");
            column = number(json, "column");
            List<String> lines = new ArrayList<>();
            lines.add("[" + string(json, "rule") + "] " + string(json, "message"));
            for (Object other : get(json, "related", List.class)) {
                lines.add(string(other, "message") + ": " + string(other, "path")
                        + ", line " + number(other, "line"));
            }
            if (((Map<?, ?>) json).get("help") != null) {
                lines.add("help: " + string(json, "help"));
            }
            lines.replaceAll(part -> part.replace('\n', ' '));
            text = String.join("\n", lines);
        }
    }

    private static String string(Object object, String key) {
        return get(object, key, String.class);
    }

    private static int number(Object object, String key) {
        return get(object, key, Double.class).intValue();
    }

    private static <T> T get(Object object, String key, Class<T> type) {
        Object value = object instanceof Map ? ((Map<?, ?>) object).get(key) : null;
        if (!type.isInstance(value)) {
            throw new IllegalArgumentException("no valid `" + key + "`");
        }
        return type.cast(value);
    }
}
