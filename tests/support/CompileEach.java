import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.tools.ToolProvider;

/**
 * Runs javac once for each file that is named, all in one JVM. A file holds one argument a line.
 * What javac prints goes to FILE.log, and its exit status to stdout.
 */
class CompileEach {
    public static void main(String[] jobs) throws Exception {
        for (String job : jobs) {
            List<String> arguments = Files.readAllLines(Path.of(job));
            try (OutputStream log = Files.newOutputStream(Path.of(job + ".log"))) {
                System.out.println(ToolProvider.getSystemJavaCompiler()
                        .run(null, log, log, arguments.toArray(String[]::new)));
            }
        }
    }
}
