package ujlint;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import javax.inject.Named;
import javax.inject.Singleton;
import org.apache.maven.artifact.Artifact;
import org.apache.maven.eventspy.AbstractEventSpy;
import org.apache.maven.execution.ExecutionEvent;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.model.Plugin;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugin.PluginParameterExpressionEvaluator;
import org.apache.maven.project.MavenProject;
import org.codehaus.plexus.util.xml.Xpp3Dom;

/** A Maven extension that watches a build, and writes down what each module compiles. */
@Named("ujlint")
@Singleton
public class Describe extends AbstractEventSpy {
    private final Map<String, List<Object>> compilations = new ConcurrentHashMap<>();

    @Override
    public void onEvent(Object any) throws Exception {
        if (!(any instanceof ExecutionEvent)) {
            return;
        }
        ExecutionEvent event = (ExecutionEvent) any;
        if (event.getType() == ExecutionEvent.Type.MojoSucceeded && compiles(event)) {
            boolean isTest = event.getMojoExecution().getGoal().equals("testCompile");
            compilationsOf(event.getProject()).add(compilation(event, isTest));
        } else if (event.getType() == ExecutionEvent.Type.ProjectSucceeded) {
            write(event.getSession(), event.getProject());
        }
    }

    private static boolean compiles(ExecutionEvent event) {
        MojoExecution mojo = event.getMojoExecution();
        return Arrays.asList("compile", "testCompile").contains(mojo.getGoal())
                && Arrays.asList("maven-compiler-plugin", "takari-lifecycle-plugin")
                        .contains(mojo.getArtifactId());
    }

    private List<Object> compilationsOf(MavenProject project) {
        return compilations.computeIfAbsent(project.getId(), id -> new ArrayList<>());
    }

    private static Map<String, Object> compilation(ExecutionEvent event, boolean isTest)
            throws Exception {
        MavenProject project = event.getProject();
        String id = event.getMojoExecution().getExecutionId();
        Map<String, Object> found = new LinkedHashMap<>();
        found.put("name", id.startsWith("default-") ? (isTest ? "test" : "main") : id);
        found.put("is_test", isTest);
        found.put("is_partial", !settings(event, "includes").isEmpty()
                || !settings(event, "testIncludes").isEmpty());

        List<String> stated = settings(event, "compileSourceRoots");
        List<String> usual =
                isTest ? project.getTestCompileSourceRoots() : project.getCompileSourceRoots();
        found.put("roots", stated.isEmpty() ? new ArrayList<>(usual) : stated);
        String processed = isTest ? "generatedTestSourcesDirectory" : "generatedSourcesDirectory";
        found.put("generated", settings(event, processed));
        found.put("outputs", Arrays.asList(output(project, isTest)));
        describeClasspath(event.getSession(), project, isTest, found);

        List<String> releases = new ArrayList<>();
        for (String name : Arrays.asList("Release", "Source", "Target")) {
            releases.addAll(settings(event, "test" + name));
            releases.addAll(settings(event, name.toLowerCase(java.util.Locale.ROOT)));
        }
        releases.add(System.getProperty("java.specification.version"));
        found.put("release", releases.get(0));
        found.put("encoding", String.join("", settings(event, "encoding")));
        return found;
    }

    /** A sibling stands for its folder of classes, wherever Maven found its jar. */
    private static void describeClasspath(
            MavenSession session, MavenProject project, boolean isTest, Map<String, Object> found) {
        List<String> entries = new ArrayList<>(Arrays.asList(output(project, false)));
        if (isTest) {
            entries.add(output(project, true));
        }
        for (Artifact artifact : project.getArtifacts()) {
            boolean isInScope =
                    isTest || !Arrays.asList("test", "runtime").contains(artifact.getScope());
            boolean hasClasses = artifact.getArtifactHandler().isAddedToClasspath();
            if (!isInScope || !hasClasses || artifact.getFile() == null) {
                continue;
            }
            MavenProject sibling = sibling(session, artifact);
            if (sibling == null) {
                entries.add(artifact.getFile().getPath());
            } else if (session.getProjects().contains(sibling)) {
                entries.add(output(sibling, "tests".equals(artifact.getClassifier())));
            } else {
                found.put("sees_more", true);
            }
        }
        found.put("classpath", entries);
    }

    private static MavenProject sibling(MavenSession session, Artifact artifact) {
        for (MavenProject each : session.getAllProjects()) {
            if (each.getGroupId().equals(artifact.getGroupId())
                    && each.getArtifactId().equals(artifact.getArtifactId())
                    && each.getVersion().equals(artifact.getBaseVersion())) {
                return each;
            }
        }
        return null;
    }

    private static String output(MavenProject project, boolean isTest) {
        return isTest
                ? project.getBuild().getTestOutputDirectory()
                : project.getBuild().getOutputDirectory();
    }

    /** A parameter's values. A constant default, such as the plugin's source level, is none. */
    private static List<String> settings(ExecutionEvent event, String name) throws Exception {
        List<String> values = new ArrayList<>();
        Xpp3Dom parameter = event.getMojoExecution().getConfiguration().getChild(name);
        if (parameter == null) {
            return values;
        }
        MavenSession session = event.getSession().clone();
        session.setCurrentProject(event.getProject());
        PluginParameterExpressionEvaluator evaluator =
                new PluginParameterExpressionEvaluator(session, event.getMojoExecution());
        Xpp3Dom[] listed = parameter.getChildren();
        for (Xpp3Dom each : listed.length > 0 ? listed : new Xpp3Dom[] {parameter}) {
            Object value = evaluator.evaluate(each.getValue());
            String fallback = each.getAttribute("default-value");
            if (value == null && fallback != null && fallback.contains("${")) {
                value = evaluator.evaluate(fallback);
            }
            if ((value instanceof String || value instanceof File) && !"".equals(value)) {
                values.add(value.toString().trim());
            }
        }
        return values;
    }

    private void write(MavenSession session, MavenProject project) throws IOException {
        List<String> files = new ArrayList<>();
        for (MavenProject each = project; each != null; each = each.getParent()) {
            if (each.getFile() != null) {
                files.add(each.getFile().getPath());
            }
        }
        Map<String, Object> module = new LinkedHashMap<>();
        module.put("folder", project.getBasedir().getPath());
        module.put("build_folder", project.getBuild().getDirectory());
        module.put("build_files", files);
        module.put("is_published", isPublished(project));
        module.put("compilations", compilationsOf(project));
        File folder = new File(session.getUserProperties().getProperty("ujlint.descriptions"));
        Files.write(
                Files.createTempFile(folder.toPath(), "module", ".json"),
                json(module).getBytes(StandardCharsets.US_ASCII));
    }

    private static boolean isPublished(MavenProject project) {
        return !skips(project, "maven-deploy-plugin", "skip", "maven.deploy.skip")
                && !skips(project, "central-publishing-maven-plugin", "skipPublishing", null)
                && !skips(project, "nexus-staging-maven-plugin", "skipNexusStagingDeployMojo", null);
    }

    private static boolean skips(MavenProject project, String plugin, String key, String property) {
        for (Plugin each : project.getBuildPlugins()) {
            Xpp3Dom configuration = (Xpp3Dom) each.getConfiguration();
            if (each.getArtifactId().equals(plugin)
                    && configuration != null
                    && configuration.getChild(key) != null) {
                return "true".equals(configuration.getChild(key).getValue());
            }
        }
        return "true".equals(project.getProperties().getProperty(property == null ? key : property));
    }

    private static String json(Object value) {
        if (value instanceof Map) {
            return ((Map<?, ?>) value).entrySet().stream()
                    .map(entry -> json(entry.getKey()) + ":" + json(entry.getValue()))
                    .collect(Collectors.joining(",", "{", "}"));
        }
        if (value instanceof Collection) {
            return ((Collection<?>) value).stream()
                    .map(Describe::json)
                    .collect(Collectors.joining(",", "[", "]"));
        }
        if (value instanceof Boolean) {
            return value.toString();
        }
        StringBuilder text = new StringBuilder("\"");
        for (char each : value.toString().toCharArray()) {
            boolean isPlain = each >= ' ' && each <= '~' && each != '"' && each != '\\';
            text.append(isPlain ? String.valueOf(each) : String.format("\\u%04x", (int) each));
        }
        return text.append('"').toString();
    }
}
