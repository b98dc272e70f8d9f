package dev.salvo.plan;

import java.util.List;

/**
 * What a plan remembers of its job file, so that a resume can tell that the file has changed, and read it again.
 *
 * @param path absolute
 * @param keys those that described the run when the file was last read
 * @param flags the options that override the file
 * @param commandIsOverridden whether the run was started with a command other than the file's
 */
public record JobSettings(String path, List<Key> keys, List<Flag> flags, boolean commandIsOverridden) {
    /** A key of the file, and the checksum of its value. */
    public record Key(String name, long checksum) {}

    /** An option by its long name, with its value as it was written. */
    public record Flag(String name, String value) {}

    public JobSettings {
        keys = List.copyOf(keys);
        flags = List.copyOf(flags);
    }
}
