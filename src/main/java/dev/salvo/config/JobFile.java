package dev.salvo.config;

import dev.salvo.system.Bytes;
import dev.salvo.system.FileNames;
import dev.salvo.system.UsageException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A job file as it was when read: valid YAML, no key twice, and a valid schedule if it has one. */
public final class JobFile {
    private final String name;
    private final String path;
    private final String label;
    private final Map<String, YamlValue> values;
    private final Optional<JobSchedule> schedule;

    /** @param label what messages call the file */
    JobFile(String name, Path file, String label) {
        this.name = name;
        this.path = FileNames.text(file);
        this.label = label;
        this.values = YamlFile.read(file, label).byKey();
        this.schedule = JobSchedule.of(values);
    }

    /** The file's name without its extension. */
    public String name() {
        return name;
    }

    /** Absolute. */
    public String path() {
        return path;
    }

    public Optional<JobSchedule> schedule() {
        return schedule;
    }

    /** The values that describe the run and not its schedule, in order. Their keys are not checked here. */
    public List<YamlValue> runValues() {
        return values.values().stream()
                .filter(value -> !JobSchedule.KEYS.contains(value.key()))
                .toList();
    }

    /** An error that names the file. */
    public UsageException fault(String message) {
        return new UsageException(Bytes.printable(label) + ": " + message);
    }

    /** An error that names the file, and the line of {@code key} if it has that key. */
    public UsageException fault(String key, String message) {
        YamlValue value = values.get(key);
        return value == null ? fault(message) : value.fault(message);
    }
}
