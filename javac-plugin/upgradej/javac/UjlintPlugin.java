package upgradej.javac;

import com.sun.source.util.JavacTask;
import com.sun.source.util.Plugin;
import java.util.List;

/** {@code -Xplugin:ujlint}: reports the findings of the ujlint command as compiler diagnostics. */
public final class UjlintPlugin implements Plugin {
    @Override
    public String getName() {
        return "ujlint";
    }

    @Override
    public void init(JavacTask task, String... args) {
        task.addTaskListener(new Compilation(task, List.of(args)));
    }
}
