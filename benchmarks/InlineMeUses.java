import com.sun.source.tree.*;
import com.sun.source.util.*;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.*;
import java.util.*;
import java.util.stream.Stream;
import javax.lang.model.element.*;
import javax.tools.*;

/**
 * The javac side of inline_me.py.
 *
 * <p>{@code InlineMeUses DIR [JAVAC_OPTION...]} prints rows of kind, file, line and text. The kinds
 * are {@code error}, and for a use of a member of another library {@code deprecated} or {@code live}
 * if it has {@code @InlineMe}, and {@code other} if it is only deprecated. Uses are taken from the
 * typed tree, because javac does not warn of one that is suppressed or live.
 */
public class InlineMeUses extends TreePathScanner<Void, Void> {
    private final Trees trees;

    private InlineMeUses(Trees trees) {
        this.trees = trees;
    }

    public static void main(String[] args) throws IOException {
        JavaCompiler javac = ToolProvider.getSystemJavaCompiler();
        var files = javac.getStandardFileManager(null, null, StandardCharsets.UTF_8);
        var diagnostics = new DiagnosticCollector<JavaFileObject>();
        var options = new ArrayList<>(List.of("-proc:none", "-Xmaxerrs", "100000"));
        options.addAll(List.of(args).subList(1, args.length));
        JavacTask task;
        try (Stream<Path> walk = Files.walk(Path.of(args[0]))) {
            var sources = files.getJavaFileObjectsFromPaths(
                    walk.filter(path -> path.toString().endsWith(".java")).sorted().toList());
            task = (JavacTask) javac.getTask(null, files, diagnostics, options, null, sources);
        }
        var units = task.parse();
        task.analyze();
        for (var each : diagnostics.getDiagnostics()) {
            if (each.getKind() == Diagnostic.Kind.ERROR) {
                print("error", each.getSource(), each.getLineNumber(), each.getMessage(Locale.ROOT));
            }
        }
        units.forEach(unit -> new InlineMeUses(Trees.instance(task)).scan(unit, null));
    }

    private static void print(String kind, JavaFileObject file, long line, String text) {
        String name = file == null ? "" : file.getName();
        System.out.println(String.join("\t", kind, name, "" + line, text.replaceAll("\\s+", " ")));
    }

    @Override
    public Void scan(Tree tree, Void unused) {
        boolean isUse = tree instanceof IdentifierTree || tree instanceof MemberSelectTree
                || tree instanceof NewClassTree || tree instanceof MemberReferenceTree;
        Element member = isUse ? trees.getElement(new TreePath(getCurrentPath(), tree)) : null;
        boolean isMember = member instanceof ExecutableElement || member instanceof VariableElement;
        if (isMember && trees.getTree(member) == null) {
            boolean isDeprecated = member.getAnnotation(Deprecated.class) != null;
            boolean isMarked = member.getAnnotationMirrors().stream()
                    .anyMatch(each -> each.getAnnotationType().toString().endsWith(".InlineMe"));
            if (isDeprecated || isMarked) {
                var unit = getCurrentPath().getCompilationUnit();
                long start = trees.getSourcePositions().getStartPosition(unit, tree);
                print(!isMarked ? "other" : isDeprecated ? "deprecated" : "live", unit.getSourceFile(),
                        unit.getLineMap().getLineNumber(start), member.getEnclosingElement() + "#" + member);
            }
        }
        return tree instanceof ImportTree ? null : super.scan(tree, unused);
    }
}
