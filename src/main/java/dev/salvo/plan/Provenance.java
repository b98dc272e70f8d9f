package dev.salvo.plan;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a run came about.
 *
 * @param commandLine the words after {@code salvo}, with secrets as they are; {@link Secrets#maskedCommandLine} is for
 *     showing. A rerun has those of the run that it repeats. Empty for a scheduled run, and one from before it was kept
 * @param rerunOf the id of the run that this one repeats, which may have been pruned since
 */
public record Provenance(List<String> commandLine, @Nullable String rerunOf) {
    public Provenance {
        commandLine = List.copyOf(commandLine);
    }
}
