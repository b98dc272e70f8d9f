package dev.salvo.template.shell;

import dev.salvo.template.shell.ParsedScript.Rendered;
import java.util.ArrayList;
import java.util.List;

/** Makes the {@link Command} that hands a finished script to its shell. */
public final class ShellInvocation {
    public static final String DEFAULT_PROGRAM = "/bin/sh";

    private final String program;
    private final List<String> options;
    private final List<String> functions;
    private final ShellFamily family;
    private final boolean isSh;
    private final boolean canBypassShell;

    /** @param functions the exported bash functions, which only a shell can run */
    public ShellInvocation(String program, List<String> options, List<String> functions) {
        String name = ShellFamily.programName(program);
        this.program = program;
        this.options = options;
        this.functions = functions;
        this.family = ShellFamily.of(name);
        this.isSh = options.isEmpty() && (program.equals(DEFAULT_PROGRAM) || program.equals("sh"));
        this.canBypassShell = options.isEmpty() && (name.equals("sh") || name.equals("dash") || name.equals("bash"));
    }

    public ShellFamily family() {
        return family;
    }

    public Command command(Rendered script, List<String> arguments) {
        List<String> argv = new ArrayList<>(3 + arguments.size());
        argv.add(program);
        argv.addAll(options);
        argv.add("-c");
        // A shell would read a script that starts with - or + as more options.
        boolean looksLikeOption = script.text().startsWith("-") || script.text().startsWith("+");
        argv.add(looksLikeOption && family != ShellFamily.UNSUPPORTED ? " " + script.text() : script.text());
        argv.addAll(arguments);
        String line = isSh && arguments.isEmpty() ? lineForSh(script, argv) : ShellWords.join(argv);
        return new Command(argv, plainWords(script.words), line, script.text());
    }

    /** Calls the exported function that the first word names. The words are arguments, so none is read as syntax. */
    public Command functionCall(List<String> words) {
        List<String> arguments = new ArrayList<>(List.of("-c", "\"$@\"", program));
        arguments.addAll(words);
        return withArguments(arguments);
    }

    /** The program, its options, and then these words. */
    public Command withArguments(List<String> arguments) {
        List<String> argv = new ArrayList<>(List.of(program));
        argv.addAll(options);
        argv.addAll(arguments);
        return Command.ofWords(argv);
    }

    /** The words that do the same without the shell, or none. */
    private List<String> plainWords(List<String> words) {
        if (!canBypassShell || words.isEmpty()) {
            return List.of();
        } else if (isProgram(words.get(0))) {
            return words;
        }
        // bash is slower to start than the program echo, which prints the same unless there are options or escapes.
        if (family == ShellFamily.BASH
                && words.get(0).equals("echo")
                && !functions.contains("echo")
                && !ShellBuiltins.differsFromProgram(words)) {
            List<String> direct = new ArrayList<>(words);
            direct.set(0, "/bin/echo");
            return direct;
        }
        return List.of();
    }

    private boolean isProgram(String name) {
        return !name.isEmpty() && !ShellBuiltins.belongsToShell(name) && !functions.contains(name);
    }

    private static String lineForSh(Rendered script, List<String> argv) {
        ShellSideEffects sideEffects = script.sideEffects;
        if (sideEffects.needsOwnShell) {
            return ShellWords.join(argv);
        }
        String text = script.text();
        boolean mayChangeShell = sideEffects.changesShell
                || (sideEffects.valueNamesCommand
                        && (script.words.isEmpty() || ShellBuiltins.changesShell(script.words.get(0))));
        if (!mayChangeShell) {
            return text;
        }
        return (text.startsWith("(") ? "( " : "(") + text + (sideEffects.readsToEndOfLine ? "\n)" : ")");
    }
}
