package dev.salvo.template;

import dev.salvo.template.CommandTemplate.Shell;
import dev.salvo.template.shell.Interpreter;
import dev.salvo.template.shell.ScriptAnalysis;
import dev.salvo.template.shell.ShellFamily;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Chooses what runs a script: the user's option, else its {@code #!} line, else bash if it needs that, else sh.
 *
 * @param given what {@code --shell} or {@code --strict} names
 * @param exportedFunctions the names of the bash functions in the environment
 */
public record ShellChoice(@Nullable Interpreter given, Set<String> exportedFunctions) {
    /** @param marked the script with a mark for each placeholder, so that no value has a say */
    Shell forScript(String source, String marked, @Nullable Interpreter firstLine) {
        if (given != null) {
            return named(given);
        }
        ScriptAnalysis analysis = new ScriptAnalysis(marked, ShellFamily.POSIX);
        boolean mayCallFunction = ShellFamily.namesAny(source, exportedFunctions)
                || (!exportedFunctions.isEmpty() && analysis.hasPlaceholderInCommandName());
        String usual = mayCallFunction ? ShellFamily.BASH_PROGRAM : Shell.DEFAULT_PROGRAM;
        if (firstLine != null) {
            // Only bash can call an exported function, and it runs whatever was written for sh.
            boolean isSh = firstLine.program().matches("(.*/)?(da)?sh");
            String program = mayCallFunction && isSh ? usual : firstLine.program();
            boolean readsFile = firstLine.family() == ShellFamily.UNSUPPORTED;
            return new Shell(program, firstLine.options(), functions(), usual, false, readsFile);
        }
        boolean needsBash = mayCallFunction || analysis.bashSyntax().first().isPresent();
        return new Shell(
                needsBash ? ShellFamily.BASH_PROGRAM : usual, List.of(), functions(), usual, !needsBash, false);
    }

    Shell forValues() {
        return named(given == null ? Interpreter.of(Shell.DEFAULT_PROGRAM) : given);
    }

    /** The shell for a command of several words whose first may be an exported function; null if there are none. */
    @Nullable
    Shell forFunctions() {
        if (exportedFunctions.isEmpty()) {
            return null;
        }
        return named(
                given != null && given.family() == ShellFamily.BASH ? given : Interpreter.of(ShellFamily.BASH_PROGRAM));
    }

    private Shell named(Interpreter interpreter) {
        return new Shell(interpreter.program(), interpreter.options(), functions(), null, false, false);
    }

    private List<String> functions() {
        return List.copyOf(new TreeSet<>(exportedFunctions));
    }
}
