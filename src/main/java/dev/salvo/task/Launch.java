package dev.salvo.task;

import dev.salvo.staging.Staging;
import dev.salvo.template.shell.Command;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Everything rendered for one attempt.
 *
 * @param directory relative to the run's, or null for the run's own
 * @param environment added to the caller's
 * @param tag goes before the task's lines, if they are tagged
 * @param staging the attempt's output files, if the run declares any
 */
public record Launch(
        Command command,
        @Nullable String directory,
        Map<String, String> environment,
        String tag,
        @Nullable Staging staging) {
    public Launch(Command command, @Nullable String directory, Map<String, String> environment, String tag) {
        this(command, directory, environment, tag, null);
    }
}
