package dev.salvo.staging;

import dev.salvo.template.Template;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The files that each task makes and reads. There is at least one output, or else {@code stdout}. This record is stored
 * with the plan.
 *
 * @param stdout the file that takes the task's stdout
 * @param remake whether a task runs even if its outputs are up to date
 */
public record FileTemplates(
        List<Template> outputs, @Nullable Template stdout, List<Template> inputs, boolean remake) {
    public FileTemplates {
        outputs = List.copyOf(outputs);
        inputs = List.copyOf(inputs);
    }

    public List<Template> templates() {
        List<Template> templates = new ArrayList<>(outputs);
        if (stdout != null) {
            templates.add(stdout);
        }
        templates.addAll(inputs);
        return templates;
    }
}
