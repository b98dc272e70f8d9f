package dev.salvo.plan;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A command as the user gave it, with the options that say how to read it. A later change of one of them is parsed
 * together with the rest.
 *
 * @param words empty for a script file, and where the values are the commands
 * @param afterDoubleDash whether {@code --} came before the words
 * @param shell the text of {@code --shell}
 * @param placeholder the text of {@code -I}
 */
public record CommandText(
        List<String> words,
        boolean afterDoubleDash,
        @Nullable ScriptFile script,
        @Nullable String shell,
        boolean strict,
        @Nullable String placeholder) {

    public static final CommandText NONE = new CommandText(List.of(), false, null, null, false, null);

    /**
     * The file of {@code --script}. Its content is the source of the parsed command.
     *
     * @param name as the user wrote it
     * @param path absolute; null for a pipe, which cannot be read again
     * @param checksum of the file when it was last read, for {@code --edit} may have changed the command since
     */
    public record ScriptFile(String name, @Nullable String path, long checksum) {}

    public CommandText {
        words = List.copyOf(words);
    }
}
