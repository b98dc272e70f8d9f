package dev.salvo.template.shell;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A rendered command.
 *
 * @param argv the program and its arguments; for a script, the shell's
 * @param plainWords for a script that is one plain command, its words, which can start without a shell; otherwise
 *     empty. If they cannot be started, {@code argv} runs instead, so that the shell decides the result
 * @param shellLine the command as {@code sh} would read it, for dry runs and listings. It leaves that shell's state
 *     unchanged, so such lines can run one after another
 * @param bareText a script as its shell gets it, with nothing around it; for other commands, their quoted words
 * @param warning a likely mistake in a script that came from a value, and so could not be seen before the run
 */
public record Command(
        List<String> argv,
        List<String> plainWords,
        String shellLine,
        String bareText,
        @Nullable String warning) {
    public Command {
        argv = List.copyOf(argv);
        plainWords = List.copyOf(plainWords);
    }

    public Command(List<String> argv, List<String> plainWords, String shellLine, String bareText) {
        this(argv, plainWords, shellLine, bareText, null);
    }

    public Command withWarning(@Nullable String text) {
        return new Command(argv, plainWords, shellLine, bareText, text);
    }

    /** A program and its arguments, to be started without a shell. */
    public static Command ofWords(List<String> argv) {
        String line = ShellWords.join(argv);
        return new Command(argv, List.of(), ShellBuiltins.differsFromProgram(argv) ? "env " + line : line, line);
    }
}
