import com.sun.source.tree.*;
import com.sun.source.util.*;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.*;
import java.util.*;
import java.util.stream.Stream;
import javax.lang.model.element.*;
import javax.lang.model.type.*;
import javax.lang.model.util.ElementFilter;
import javax.tools.*;

/**
 * The javac side of agreement.py.
 *
 * <p>{@code Agreement deprecate DIR SEED SHARE} adds {@code @Deprecated} to a share of the
 * declarations, in place and without moving a line. {@code Agreement judge DIR [JAVAC_OPTION...]}
 * prints rows of kind, file, line and text. The kinds are {@code error}, {@code warning},
 * and {@code unused} for
 * a deprecated method that nothing needs, on the last line of its header.
 */
public class Agreement {
    /** The JVM, serialization or a language construct may call these without naming them. */
    private static final Set<String> CALLED_UNNAMED = Set.of(
            "main", "premain", "agentmain", "provider", "close",
            "readObject", "writeObject", "readObjectNoData", "readResolve", "writeReplace");

    private final DiagnosticCollector<JavaFileObject> diagnostics = new DiagnosticCollector<>();
    private final JavacTask task;
    private final Trees trees;
    private final Iterable<? extends CompilationUnitTree> units;
    private final Set<Element> needed = new HashSet<>();
    private final Set<String> namesInText = new HashSet<>(CALLED_UNNAMED);
    private final Map<ExecutableElement, String> candidates = new LinkedHashMap<>();

    private Agreement(Path root, List<String> extra) throws IOException {
        JavaCompiler javac = ToolProvider.getSystemJavaCompiler();
        var files = javac.getStandardFileManager(null, null, StandardCharsets.UTF_8);
        List<String> options = new ArrayList<>(
                List.of("-Xlint:deprecation,removal", "-Xmaxwarns", "10000000"));
        options.addAll(extra);
        if (!options.contains("-processorpath")) {
            options.add("-proc:none");
        }
        try (Stream<Path> walk = Files.walk(root)) {
            var sources = files.getJavaFileObjectsFromPaths(
                    walk.filter(path -> path.toString().endsWith(".java")).sorted().toList());
            task = (JavacTask) javac.getTask(null, files, diagnostics, options, null, sources);
        }
        trees = Trees.instance(task);
        units = task.parse();
    }

    public static void main(String[] args) throws IOException {
        Path root = Path.of(args[1]);
        if (args[0].equals("deprecate")) {
            var random = new SplittableRandom(Long.parseLong(args[2]));
            new Agreement(root, List.of()).deprecate(random, Double.parseDouble(args[3]));
        } else {
            new Agreement(root, List.of(args).subList(2, args.length)).judge();
        }
    }

    private void deprecate(SplittableRandom random, double share) throws IOException {
        for (CompilationUnitTree unit : units) {
            var starts = new TreeSet<Long>();
            unit.getTypeDecls().forEach(type -> collect(unit, type, starts));
            var text = new StringBuilder(unit.getSourceFile().getCharContent(true));
            for (long start : starts.descendingSet()) {
                if (random.nextDouble() < share) {
                    text.insert((int) start, "@java.lang.Deprecated ");
                }
            }
            Files.writeString(Path.of(unit.getSourceFile().toUri()), text);
        }
    }

    /** Where each top-level or member declaration starts that does not have the annotation yet. */
    private void collect(CompilationUnitTree unit, Tree tree, Set<Long> starts) {
        ModifiersTree modifiers = tree instanceof ClassTree type ? type.getModifiers()
                : tree instanceof MethodTree method ? method.getModifiers()
                : tree instanceof VariableTree field ? field.getModifiers()
                : null;
        if (modifiers != null && modifiers.getAnnotations().stream()
                .noneMatch(each -> each.getAnnotationType().toString().endsWith("Deprecated"))) {
            starts.add(trees.getSourcePositions().getStartPosition(unit, tree));
        }
        if (tree instanceof ClassTree type) {
            for (Tree member : type.getMembers()) {
                boolean isComponent = type.getKind() == Tree.Kind.RECORD
                        && member instanceof VariableTree field
                        && !field.getModifiers().getFlags().contains(Modifier.STATIC);
                if (!isComponent) {
                    collect(unit, member, starts);
                }
            }
        }
    }

    private void judge() throws IOException {
        task.analyze();
        for (var each : diagnostics.getDiagnostics()) {
            boolean isError = each.getKind() == Diagnostic.Kind.ERROR;
            if (isError || each.getCode().startsWith("compiler.warn.has.been.deprecated")) {
                System.out.println(String.join("\t", isError ? "error" : "warning",
                        each.getSource() == null ? "" : each.getSource().getName(),
                        String.valueOf(each.getLineNumber()),
                        each.getMessage(Locale.ROOT).replaceAll("\\s+", " ")));
            }
        }
        units.forEach(unit -> new Needs().scan(unit, null));
        candidates.forEach((method, place) -> {
            String name = method.getSimpleName().toString();
            if (!needed.contains(method) && !namesInText.contains(name)) {
                System.out.println("unused\t" + place + "\t" + name);
            }
        });
    }

    /** Finds the deprecated methods of classes, and all that is named or part of an overriding. */
    private class Needs extends TreePathScanner<Void, Void> {
        @Override
        public Void scan(Tree tree, Void unused) {
            if (tree instanceof IdentifierTree || tree instanceof MemberSelectTree
                    || tree instanceof MemberReferenceTree) {
                needed.add(trees.getElement(new TreePath(getCurrentPath(), tree)));
            } else if (tree instanceof LiteralTree literal && literal.getValue() instanceof String text) {
                namesInText.add(text);
            } else if (tree instanceof ImportTree imported
                    && imported.getQualifiedIdentifier() instanceof MemberSelectTree name) {
                namesInText.add(name.getIdentifier().toString());
            }
            return super.scan(tree, unused);
        }

        @Override
        public Void visitMethod(MethodTree tree, Void unused) {
            if (trees.getElement(getCurrentPath()) instanceof ExecutableElement method
                    && method.getKind() == ElementKind.METHOD
                    && method.getEnclosingElement().getKind() == ElementKind.CLASS
                    && tree.getBody() != null
                    && !shapesSerialVersion(method)
                    && method.getAnnotation(Deprecated.class) != null
                    && method.getAnnotationMirrors().stream()
                            .allMatch(each -> each.toString().startsWith("@java.lang."))) {
                var unit = getCurrentPath().getCompilationUnit();
                long body = trees.getSourcePositions().getStartPosition(unit, tree.getBody());
                long line = unit.getLineMap().getLineNumber(body);
                candidates.put(method, unit.getSourceFile().getName() + "\t" + line);
            }
            return super.visitMethod(tree, unused);
        }

        /** Without a declared serial version, each method that is not private is part of it. */
        private boolean shapesSerialVersion(ExecutableElement method) {
            var owner = method.getEnclosingElement();
            var serializable = task.getElements().getTypeElement("java.io.Serializable").asType();
            return !method.getModifiers().contains(javax.lang.model.element.Modifier.PRIVATE)
                    && task.getTypes().isSubtype(owner.asType(), serializable)
                    && ElementFilter.fieldsIn(owner.getEnclosedElements()).stream()
                            .noneMatch(each -> each.getSimpleName().contentEquals("serialVersionUID"));
        }

        @Override
        public Void visitClass(ClassTree tree, Void unused) {
            if (trees.getElement(getCurrentPath()) instanceof TypeElement type) {
                Map<Name, Set<ExecutableElement>> byName = new HashMap<>();
                gather(type, byName);
                for (Set<ExecutableElement> alike : byName.values()) {
                    for (ExecutableElement method : alike) {
                        for (ExecutableElement other : alike) {
                            if (task.getElements().overrides(method, other, type)) {
                                needed.addAll(List.of(method, other));
                            }
                        }
                    }
                }
            }
            return super.visitClass(tree, unused);
        }

        private void gather(TypeElement type, Map<Name, Set<ExecutableElement>> byName) {
            for (ExecutableElement method : ElementFilter.methodsIn(type.getEnclosedElements())) {
                byName.computeIfAbsent(method.getSimpleName(), name -> new HashSet<>()).add(method);
            }
            for (TypeMirror parent : task.getTypes().directSupertypes(type.asType())) {
                if (parent.getKind() == TypeKind.DECLARED) {
                    gather((TypeElement) ((DeclaredType) parent).asElement(), byName);
                }
            }
        }
    }
}
