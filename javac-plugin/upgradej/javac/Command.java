package upgradej.javac;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;

/** One run of {@code ujlint check}. Lists go through files, as a command line has a limit. */
final class Command {
    private static final String NAMED = "command=";
    private static final String VARIABLE = "UJLINT_COMMAND";
    private static final String JAVAC_REPORTS = "deprecated-use,deprecated-override";
    private static final int MOST_QUOTED = 2000;

    private final List<String> userArguments = new ArrayList<>();
    private final List<String> options = new ArrayList<>();
    private String program;

    Command(List<String> pluginArguments) throws Failure {
        String fromEnvironment = System.getenv(VARIABLE);
        program = fromEnvironment == null || fromEnvironment.isEmpty() ? "ujlint" : fromEnvironment;
        for (String argument : pluginArguments) {
            if (argument.startsWith(NAMED)) {
                program = program(argument.substring(NAMED.length()));
            } else {
                userArguments.add(argument);
            }
        }
        if (userArguments.stream().noneMatch(argument -> argument.matches("--select(=.*)?"))) {
            option("--ignore", JAVAC_REPORTS);
        }
    }

    /** javac splits a plugin's arguments at spaces, which a URI can escape. */
    private static String program(String name) throws Failure {
        try {
            return name.startsWith("file:") ? Path.of(URI.create(name)).toString() : name;
        } catch (IllegalArgumentException error) {
            throw new Failure("`" + name + "` is not the URI of a file: " + error.getMessage());
        }
    }

    void option(String flag, String value) {
        options.add(flag);
        options.add(value);
    }

    Report run(Collection<Path> sources, List<Path> classpath) throws Failure, IOException {
        Path scratch = Files.createTempDirectory("ujlint");
        Path sourceList = scratch.resolve("sources");
        Path libraryList = scratch.resolve("classpath");
        Path out = scratch.resolve("stdout");
        Path err = scratch.resolve("stderr");
        try {
            option("--paths-from", write(sourceList, sources, "\0"));
            if (!classpath.isEmpty()) {
                option("--classpath", "@" + write(libraryList, classpath, "\n"));
            }
            Path directory = ProjectFolder.of(sources);
            List<String> line =
                    new ArrayList<>(List.of(located(directory), "check", "--format", "json"));
            line.addAll(options);
            line.addAll(userArguments);
            ProcessBuilder builder = new ProcessBuilder(line).directory(directory.toFile());
            builder.environment().put("PYTHONIOENCODING", "utf-8");
            int status = await(builder.redirectOutput(out.toFile()).redirectError(err.toFile()));
            return report(status, read(out), read(err), directory);
        } finally {
            for (Path file : List.of(sourceList, libraryList, out, err, scratch)) {
                Files.deleteIfExists(file);
            }
        }
    }

    /** Windows would look for a relative path in the JVM's folder, and not in the command's. */
    private String located(Path directory) {
        File file = new File(program);
        boolean isRelativePath = file.getParent() != null && !file.isAbsolute();
        return isRelativePath ? new File(directory.toFile(), program).getPath() : program;
    }

    private int await(ProcessBuilder builder) throws Failure, IOException {
        Process process;
        try {
            process = builder.start();
        } catch (IOException error) {
            Throwable cause = error.getCause() == null ? error : error.getCause();
            throw new Failure("cannot run `" + program + "` (" + cause.getMessage().strip()
                    + "); put ujlint on PATH, or name it with " + VARIABLE
                    + " or the plugin argument " + NAMED + "FILE");
        }
        try {
            process.getOutputStream().close();
            return process.waitFor();
        } catch (InterruptedException interrupt) {
            Thread.currentThread().interrupt();
            throw new Failure("interrupted while `" + program + "` ran");
        } finally {
            process.destroy();
        }
    }

    private Report report(int status, String out, String err, Path directory) throws Failure {
        if (status != 0 && status != 1) {
            throw new Failure("`" + program + "` exited with status " + status + quoted(err));
        }
        try {
            return new Report(Json.parse(out), status == 1, directory);
        } catch (IllegalArgumentException error) {
            throw new Failure("cannot read the report of `" + program + "` (" + error.getMessage()
                    + ")" + quoted(err + out));
        }
    }

    private static String quoted(String output) {
        String text = output.strip();
        if (text.length() > MOST_QUOTED) {
            text = text.substring(0, MOST_QUOTED) + "...";
        }
        return text.isEmpty() ? "" : ": " + text;
    }

    private static String write(Path list, Collection<Path> paths, String end) throws IOException {
        String text = paths.stream().map(path -> path.toAbsolutePath() + end)
                .collect(Collectors.joining());
        return Files.write(list, text.getBytes(UTF_8)).toString();
    }

    private static String read(Path file) throws IOException {
        return new String(Files.readAllBytes(file), UTF_8);
    }
}
