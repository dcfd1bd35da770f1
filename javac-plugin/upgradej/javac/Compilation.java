package upgradej.javac;

import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TaskEvent;
import com.sun.source.util.TaskListener;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import javax.tools.Diagnostic.Kind;

/**
 * Gathers one compilation's sources, and checks them when analysis starts. By then annotation
 * processing is over and no class is written, so a failed build leaves nothing that looks current.
 */
final class Compilation implements TaskListener {
    private final JavacTask task;
    private final List<String> arguments;
    private final Map<URI, CompilationUnitTree> units = new LinkedHashMap<>();
    private boolean checked;

    Compilation(JavacTask task, List<String> arguments) {
        this.task = task;
        this.arguments = arguments;
    }

    @Override
    public void finished(TaskEvent event) {
        // Each round of annotation processing enters every unit again.
        if (event.getKind() == TaskEvent.Kind.ENTER && !checked) {
            units.put(event.getSourceFile().toUri(), event.getCompilationUnit());
        }
    }

    @Override
    public void started(TaskEvent event) {
        if (event.getKind() != TaskEvent.Kind.ANALYZE || checked) {
            return;
        }
        checked = true;
        Diagnostics diagnostics = new Diagnostics(task, event.getCompilationUnit());
        try {
            check(diagnostics);
        } catch (Failure failure) {
            diagnostics.say(Kind.ERROR, failure.getMessage());
        } catch (IOException error) {
            diagnostics.say(Kind.ERROR, "cannot check the sources: " + error);
        }
        units.clear();
    }

    private void check(Diagnostics diagnostics) throws Failure, IOException {
        Map<Path, CompilationUnitTree> sources = new LinkedHashMap<>();
        int elsewhere = 0;
        for (Map.Entry<URI, CompilationUnitTree> unit : units.entrySet()) {
            URI uri = unit.getKey();
            if ("file".equals(uri.getScheme()) && Files.isRegularFile(Path.of(uri))) {
                sources.put(Path.of(uri), unit.getValue());
            } else {
                elsewhere++;
            }
        }
        if (elsewhere > 0) {
            diagnostics.say(Kind.NOTE, "sources that are not files go unchecked: " + elsewhere);
        }
        if (sources.isEmpty()) {
            return;
        }
        Classpath classpath = Classpath.of(task);
        Command command = new Command(arguments);
        Settings.release(task).ifPresent(release -> command.option("--release", release));
        Settings.encoding(sources).ifPresent(encoding -> command.option("--encoding", encoding));
        Report report = command.run(sources.keySet(), classpath.entries);
        diagnostics.report(report.findings, sources);
        if (report.fails && report.findings.stream().noneMatch(f -> f.kind == Kind.ERROR)) {
            diagnostics.say(Kind.ERROR, "there are findings at or above the `fail-on` level");
        }
        if (report.hasUnresolved && !classpath.isComplete) {
            diagnostics.say(Kind.NOTE, "some names were not resolved, so not checked;"
                    + " add -XDaccessInternalAPI to let the plugin see all of javac's libraries");
        }
    }
}
