import com.sun.source.util.JavacTask;
import java.io.IOException;
import java.nio.file.*;
import java.util.*;
import java.util.function.IntFunction;
import java.util.stream.*;
import javax.lang.model.element.Element;
import javax.tools.*;

/**
 * Gives javac's and the JVM's verdicts on the pairs in old/libN and new/libN of the working folder.
 * Prints a line a pair: N, the client's uses, the linkage error and the compile error, or "" for none.
 * Given a seed, each client uses only a random part of the API, and NEW calls a random part of itself.
 * Deletes the pairs that are not legal Java, which a cross product cannot help making.
 */
public final class Judge {
    private static final JavaCompiler JAVAC = ToolProvider.getSystemJavaCompiler();
    private static final StandardJavaFileManager FILES = JAVAC.getStandardFileManager(null, null, null);

    private record Fault(int line, String message) {}

    public static void main(String[] arguments) throws Exception {
        for (String side : List.of("old", "new")) {
            Map<Integer, List<Fault>> illegal;
            while (!(illegal = compile(sources(side), "none", side + "-classes")).isEmpty()) {
                for (int pair : illegal.keySet()) {
                    for (String folder : List.of("old", "new", "old-classes")) delete(Path.of(folder, "lib" + pair));
                }
            }
        }
        Random random = arguments.length == 0 ? null : new Random(Long.parseLong(arguments[0]));
        Map<Integer, Client> clients = clients(random);
        settle(clients, Judge::clientFile, "old-classes");
        if (random != null) addLibraryCalls(clients.keySet(), random);
        // javac finds a few errors only when it makes classes, as in `f++` on a `T extends Integer`.
        Map<Integer, List<Fault>> refused;
        while (!(refused = compile(sources("client"), "old-classes", "client-classes")).isEmpty()) {
            for (int pair : refused.keySet()) {
                clients.get(pair).drop(refused.get(pair).stream().map(Fault::line).toList());
                delete(Path.of("client-classes", "use" + pair));
            }
            var changed = new TreeMap<>(clients);
            changed.keySet().retainAll(refused.keySet());
            settle(changed, Judge::clientFile, "old-classes");
        }
        var broken = compile(sources("client"), "new-classes", null);
        try (var before = new Linker("old-classes", random != null); var after = new Linker("new-classes", random != null)) {
            for (int pair : clients.keySet()) {
                String control = before.run(pair, before);
                if (!control.isEmpty()) throw new IllegalStateException(pair + " does not link with OLD: " + control);
                String source = broken.containsKey(pair) ? describe(pair, broken.get(pair).get(0)) : "";
                System.out.println(Stream.of(pair, clients.get(pair).size(), after.run(pair, before), source)
                        .map(cell -> cell.toString().replaceAll("\\s+", " ")).collect(Collectors.joining("\t")));
            }
        }
    }

    /** Writes each, less the lines that javac refuses. */
    private static void settle(Map<Integer, Client> code, IntFunction<Path> file, String classpath) throws IOException {
        Collection<Integer> unsettled = code.keySet();
        while (!unsettled.isEmpty()) {
            for (int pair : unsettled) code.get(pair).write(file.apply(pair));
            var faults = compile(unsettled.stream().map(file::apply).toList(), classpath, null);
            faults.forEach((pair, found) -> code.get(pair).drop(found.stream().map(Fault::line).toList()));
            unsettled = faults.keySet();
        }
    }

    private static void addLibraryCalls(Set<Integer> pairs, Random random) throws IOException {
        Samples samples = samples("new-classes");
        Map<Integer, Client> callers = new TreeMap<>();
        for (int pair : pairs) {
            callers.put(pair, new Client("lib" + pair, true));
            var block = callers.get(pair).open("class " + Linker.CALLS + " {");
            var library = samples.elements.getPackageElement("lib" + pair);
            if (library != null) library.getEnclosedElements().forEach(type -> LibraryCalls.add(samples, block, type, random));
        }
        IntFunction<Path> file = pair -> Path.of("new", "lib" + pair, Linker.CALLS + ".java");
        settle(callers, file, "new-classes");
        var refused = compile(pairs.stream().map(file::apply).toList(), "new-classes", "new-classes");
        if (!refused.isEmpty()) throw new IllegalStateException("NEW's calls do not compile: " + refused);
    }

    private static Samples samples(String classpath) {
        var task = (JavacTask) JAVAC.getTask(null, FILES, null, List.of("-proc:none", "-cp", classpath), null, null);
        return new Samples(task.getElements(), task.getTypes());
    }

    private static Map<Integer, Client> clients(Random random) throws IOException {
        Samples samples = samples("old-classes");
        Map<Integer, Client> clients = new TreeMap<>();
        for (Path file : sources("old")) {
            clients.computeIfAbsent(pairOf(file), pair -> {
                var client = new Client("use" + pair, random != null);
                for (Element type : samples.elements.getPackageElement("lib" + pair).getEnclosedElements()) {
                    TypeUses.add(samples, client, type, "");
                }
                if (random != null) client.keepSome(random);
                return client;
            });
        }
        return clients;
    }

    /** The errors, by pair. With no `output`, it stops before making classes. */
    private static Map<Integer, List<Fault>> compile(List<Path> files, String classpath, String output) throws IOException {
        Map<Integer, List<Fault>> faults = new TreeMap<>();
        DiagnosticListener<JavaFileObject> listener = found -> {
            if (found.getKind() != Diagnostic.Kind.ERROR) return;
            faults.computeIfAbsent(pairOf(FILES.asPath(found.getSource())), pair -> new ArrayList<>())
                    .add(new Fault((int) found.getLineNumber(), found.getMessage(Locale.ROOT)));
        };
        // One pair's error must not keep javac from checking the exceptions and switches of the rest.
        var options = new ArrayList<>(List.of("-proc:none", "-nowarn", "-Xmaxerrs", "1000000",
                "-XDshould-stop.ifError=FLOW", "-cp", classpath));
        if (output != null) options.addAll(List.of("-d", Files.createDirectories(Path.of(output)).toString()));
        var task = (JavacTask) JAVAC.getTask(null, FILES, listener, options, null, FILES.getJavaFileObjectsFromPaths(files));
        if (output == null) task.analyze();
        else task.call();
        return faults;
    }

    private static String describe(int pair, Fault fault) throws IOException {
        return fault.message() + " IN " + Files.readAllLines(clientFile(pair)).get(fault.line() - 1);
    }

    private static Path clientFile(int pair) {
        return Path.of("client", "use" + pair, "Uses.java");
    }

    private static int pairOf(Path file) {
        return Integer.parseInt(file.getParent().getFileName().toString().substring("lib".length()));
    }

    private static List<Path> sources(String folder) throws IOException {
        try (var paths = Files.walk(Path.of(folder))) {
            return paths.filter(Files::isRegularFile).sorted().toList();
        }
    }

    private static void delete(Path folder) throws IOException {
        if (!Files.exists(folder)) return;
        for (Path file : sources(folder.toString())) Files.delete(file);
        Files.delete(folder);
    }
}
