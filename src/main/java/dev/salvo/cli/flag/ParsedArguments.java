package dev.salvo.cli.flag;

import java.util.List;

/**
 * What {@link Flags#read} found.
 *
 * @param values the options that were given, in order
 * @param flagArguments the arguments that were read as flags or their values
 * @param words the other arguments
 * @param hasDoubleDash whether {@code --} ended the flags
 * @param trailingWords what follows {@code --}, for a command with {@link Flags#withTrailingCommand}. They are not
 *     among the {@code words}
 */
public record ParsedArguments(
        Request request,
        List<OptionValue<?>> values,
        List<String> flagArguments,
        List<String> words,
        boolean hasDoubleDash,
        List<String> trailingWords) {

    /** What the user asks of the command. */
    public enum Request {
        EXECUTE,
        HELP,
        VERSION
    }
}
