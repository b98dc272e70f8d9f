package dev.salvo.process;

import dev.salvo.process.os.machine.MachineMemory;
import dev.salvo.template.Template;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How much each task takes, and how much memory there is to share. Part of the stored plan.
 *
 * @param cpus gives a task's number of slots; null for one each
 * @param memory gives a task's memory, as a size; null for none
 * @param totalMemory in bytes; 0 for that of the machine on which the run starts or resumes
 */
public record Demands(@Nullable Template cpus, @Nullable Template memory, long totalMemory) {
    public List<Template> templates() {
        return Stream.of(cpus, memory).filter(Objects::nonNull).toList();
    }

    /** The bytes that the running tasks may ask for together. */
    long memoryToShare() {
        return totalMemory > 0 || memory == null
                ? totalMemory
                : MachineMemory.ofThisProcess().total();
    }
}
