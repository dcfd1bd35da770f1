import com.sun.source.tree.*;
import com.sun.source.util.*;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.*;
import java.util.*;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.lang.model.element.*;
import javax.lang.model.type.*;
import javax.tools.*;

/**
 * Prints what javac resolves each call, creation, method reference and field access to.
 *
 * <p>Usage: {@code Resolved DIR [JAVAC_OPTION...]}. A row is the file, the offset just past the
 * expression, and the member as {@code Owner#name(ParameterType,...)} with simple names.
 */
public class Resolved extends TreePathScanner<Void, Void> {
    private final JavacTask task;
    private final Trees trees;
    private final PrintWriter out;

    private Resolved(JavacTask task, PrintWriter out) {
        this.task = task;
        this.trees = Trees.instance(task);
        this.out = out;
    }

    public static void main(String[] args) throws IOException {
        JavaCompiler javac = ToolProvider.getSystemJavaCompiler();
        var files = javac.getStandardFileManager(null, null, StandardCharsets.UTF_8);
        List<String> options = new ArrayList<>(List.of("-nowarn"));
        options.addAll(List.of(args).subList(1, args.length));
        if (!options.contains("-processorpath")) {
            options.add("-proc:none");
        }
        try (Stream<Path> walk = Files.walk(Path.of(args[0])); var out = new PrintWriter(System.out)) {
            var sources = files.getJavaFileObjectsFromPaths(walk
                    .filter(path -> path.toString().endsWith(".java") && !path.endsWith("module-info.java"))
                    .toList());
            var task = (JavacTask) javac.getTask(null, files, null, options, null, sources);
            var units = task.parse();
            task.analyze();
            units.forEach(unit -> new Resolved(task, out).scan(unit, null));
        }
    }

    @Override
    public Void visitImport(ImportTree tree, Void unused) {
        return null;
    }

    @Override
    public Void scan(Tree tree, Void unused) {
        if (tree != null && getCurrentPath() != null) {
            print(new TreePath(getCurrentPath(), tree));
        }
        return super.scan(tree, unused);
    }

    private void print(TreePath path) {
        Tree tree = path.getLeaf();
        boolean isCall = tree instanceof MethodInvocationTree || tree instanceof MemberReferenceTree
                || tree instanceof NewClassTree creation && creation.getClassBody() == null;
        if (!isCall && !(tree instanceof IdentifierTree || tree instanceof MemberSelectTree)) {
            return;
        }
        Element member = trees.getElement(path);
        long end = trees.getSourcePositions().getEndPosition(path.getCompilationUnit(), tree);
        if (member == null || end < 0 || isCall != member instanceof ExecutableElement
                || !isCall && !member.getKind().isField()) {
            return;
        }
        String owner = member.getEnclosingElement().getSimpleName().toString();
        String name = member.getSimpleName().toString();
        // javac gives arrays a class of its own making, and treats these keywords as fields.
        boolean isInvented = member.getEnclosingElement().toString().equals("Array")
                || Set.of("this", "super", "class").contains(name);
        if (!isInvented) {
            String file = path.getCompilationUnit().getSourceFile().getName();
            out.println(file + "\t" + end + "\t" + owner + "#" + name + parameters(member));
        }
    }

    private String parameters(Element member) {
        if (!(member instanceof ExecutableElement method)) {
            return "";
        }
        return method.getParameters().stream()
                .map(parameter -> simpleName(task.getTypes().erasure(parameter.asType())))
                .collect(Collectors.joining(",", "(", ")"));
    }

    private static String simpleName(TypeMirror type) {
        return switch (type) {
            case ArrayType array -> simpleName(array.getComponentType()) + "[]";
            case DeclaredType declared -> declared.asElement().getSimpleName().toString();
            default -> type.getKind().name().toLowerCase(Locale.ROOT);
        };
    }
}
