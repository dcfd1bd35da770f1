package upgradej.javac;

import com.sun.source.doctree.DocCommentTree;
import com.sun.source.doctree.DocTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.util.DocTrees;
import com.sun.source.util.JavacTask;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.tools.Diagnostic;
import javax.tools.Diagnostic.Kind;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;

/** Prints through javac's log, so that its counts, limits and listeners all apply. */
final class Diagnostics {
    private static final Pattern LINE_END = Pattern.compile("\r\n?|\n");
    /** What a terminal would obey: controls and changes of text direction. */
    private static final Pattern CONTROL =
            Pattern.compile("[\\p{Cc}\\u2028-\\u202e\\u2066-\\u2069&&[^\\n\\t]]");

    private final DocTrees trees;
    private final CompilationUnitTree anyUnit;

    Diagnostics(JavacTask task, CompilationUnitTree anyUnit) {
        this.trees = DocTrees.instance(task);
        this.anyUnit = anyUnit;
    }

    /** A message about the run as a whole. */
    void say(Kind kind, String message) {
        print(kind, "ujlint: " + message, anyUnit, (int) Diagnostic.NOPOS);
    }

    void report(List<Report.Finding> findings, Map<Path, CompilationUnitTree> sources)
            throws IOException {
        if (findings.isEmpty()) {
            return;
        }
        Map<Path, CompilationUnitTree> byRealPath = new HashMap<>();
        for (Map.Entry<Path, CompilationUnitTree> source : sources.entrySet()) {
            byRealPath.put(source.getKey().toRealPath(), source.getValue());
        }
        for (Report.Finding finding : findings) {
            CompilationUnitTree unit =
                    Files.exists(finding.file) ? byRealPath.get(finding.file.toRealPath()) : null;
            if (unit == null) {
                say(finding.kind, finding.file + ", line " + finding.line + ": " + finding.text);
                continue;
            }
            int offset = offset(unit.getSourceFile().getCharContent(true), finding);
            print(finding.kind, finding.text, unit, offset);
        }
    }

    private void print(Kind kind, String text, CompilationUnitTree unit, int offset) {
        DocCommentTree page = trees.getDocCommentTree(new BlankPage());
        DocTree place = trees.getDocTreeFactory().at(offset).newTextTree("");
        trees.printMessage(kind, harmless(text), place, page, unit);
    }

    /** javac's own line map is missing under {@code -g:none}. */
    private static int offset(CharSequence source, Report.Finding finding) {
        int offset = 0;
        Matcher end = LINE_END.matcher(source);
        for (int line = 1; line < finding.line && end.find(); line++) {
            offset = end.end();
        }
        for (int column = 1; column < finding.column && offset < source.length(); column++) {
            offset += Character.charCount(Character.codePointAt(source, offset));
        }
        return offset;
    }

    private static String harmless(String text) {
        return CONTROL.matcher(text.replace("\r\n", "\n"))
                .replaceAll(c -> String.format("<U+%04X>", (int) c.group().charAt(0)));
    }

    /**
     * A Java tree can only be reported at the one position that javac chose for it. A doc tree can
     * be made at any position, and in an HTML page that position is a plain offset into the file.
     */
    private static final class BlankPage extends SimpleJavaFileObject {
        BlankPage() {
            super(URI.create("ujlint:/blank.html"), JavaFileObject.Kind.HTML);
        }

        @Override
        public CharSequence getCharContent(boolean ignoreEncodingErrors) {
            return "<body></body>";
        }
    }
}
