package dev.salvo.task;

import dev.salvo.template.shell.Command;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Everything rendered for one attempt.
 *
 * @param directory relative to the run's, or null for the run's own
 * @param environment added to the caller's
 * @param tag goes before the task's lines, if they are tagged
 */
public record Launch(Command command, @Nullable String directory, Map<String, String> environment, String tag) {}
