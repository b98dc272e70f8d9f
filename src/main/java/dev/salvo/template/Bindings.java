package dev.salvo.template;

import dev.salvo.parameter.Row;
import java.util.List;

/**
 * What a template is rendered with.
 *
 * @param task the task's number, for {@code {#}}
 * @param slot the slot's number or value, for {@code {%}}
 * @param outputs the paths for {@code {output}}, {@code {output2}} and so on. They differ for each attempt, so whatever
 *     is rendered ahead of one, such as a key, leaves them out and gets empty text
 */
public record Bindings(Row row, long task, String slot, List<String> outputs) {
    public Bindings(Row row, long task, String slot) {
        this(row, task, slot, List.of());
    }

    public Bindings withOutputs(List<String> paths) {
        return new Bindings(row, task, slot, paths);
    }
}
