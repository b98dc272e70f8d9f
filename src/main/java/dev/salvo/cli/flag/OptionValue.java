package dev.salvo.cli.flag;

import dev.salvo.config.YamlValue;
import dev.salvo.system.UsageException;
import org.jspecify.annotations.Nullable;

/**
 * One use of an option, with its parsed value.
 *
 * @param spelling the name that the user wrote, such as {@code -p}
 * @param text the value as it was written; empty for a list of a job file
 * @param yaml where a job file has it; null on the command line
 */
public record OptionValue<T>(
        Option<T> option,
        String spelling,
        String text,
        T value,
        @Nullable YamlValue yaml) {
    /** As if the option had been given on a command line. */
    public static <T> OptionValue<T> of(Option<T> option, String text) {
        return new OptionValue<>(option, option.name(), text, option.parse(option.name(), text), null);
    }

    /** Adds the value's line, or else its flag, to an error that was found after parsing. */
    public UsageException locate(UsageException error) {
        return yaml == null ? Option.named(spelling, error) : yaml.fault(error.getMessage());
    }
}
