package dev.salvo.template;

import dev.salvo.template.ScriptLayout.Rendered;
import java.util.ArrayList;
import java.util.List;

/** Makes the {@link Command} that hands a finished script to its shell. */
final class ShellCall {
    private final CommandTemplate.Shell shell;
    private final ShellFamily family;
    private final boolean isSh;
    private final boolean mayBeSkipped;

    ShellCall(CommandTemplate.Shell shell) {
        String name = TextFilters.basename(shell.program());
        this.shell = shell;
        this.family = ShellFamily.of(name);
        this.isSh = shell.program().equals(CommandTemplate.Shell.DEFAULT_PROGRAM)
                || shell.program().equals("sh");
        this.mayBeSkipped = name.equals("sh") || name.equals("dash") || name.equals("bash");
    }

    ShellFamily family() {
        return family;
    }

    Command command(Rendered script, List<String> arguments) {
        List<String> argv = new ArrayList<>(3 + arguments.size());
        argv.add(shell.program());
        argv.add("-c");
        // A shell would take a script that starts with a sign for more options.
        boolean signed = script.text().startsWith("-") || script.text().startsWith("+");
        argv.add(signed && family != ShellFamily.FOREIGN ? " " + script.text() : script.text());
        argv.addAll(arguments);
        List<String> words = script.words();
        boolean plain = mayBeSkipped && !words.isEmpty() && isProgram(words.get(0));
        String line = isSh && arguments.isEmpty() ? lineForSh(script, argv) : ShellWords.join(argv);
        return new Command(argv, plain ? words : List.of(), line, script.text());
    }

    private boolean isProgram(String name) {
        return !name.isEmpty()
                && !Builtins.belongsToShell(name)
                && !shell.functions().contains(name);
    }

    private static String lineForSh(Rendered script, List<String> argv) {
        Footprint footprint = script.footprint();
        if (footprint.needsOwnShell) {
            return ShellWords.join(argv);
        }
        String text = script.text();
        boolean mayChangeShell = footprint.changesShell
                || (footprint.valueNamesCommand
                        && (script.words().isEmpty()
                                || Builtins.changesShell(script.words().get(0))));
        if (!mayChangeShell) {
            return text;
        }
        return (text.startsWith("(") ? "( " : "(") + text + (footprint.readsToEndOfLine ? "\n)" : ")");
    }
}
