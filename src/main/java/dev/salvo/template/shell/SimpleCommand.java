package dev.salvo.template.shell;

import dev.salvo.system.Excerpt;
import dev.salvo.template.shell.PlaceholderContext.AllowedValues;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The words of one command, and the restrictions on arguments that a built-in evaluates or assigns. */
final class SimpleCommand {
    static final String IN_NAME = "in the name of a variable";

    private static final Set<String> WRAPPERS = Set.of("command", "builtin", "exec");

    private final ScriptAnalysis analysis;
    private final List<ScriptWord> words = new ArrayList<>();
    private boolean hasAssignment;
    private boolean hasRedirection;

    SimpleCommand(ScriptAnalysis analysis) {
        this.analysis = analysis;
    }

    boolean isEmpty() {
        return words.isEmpty() && !hasAssignment && !hasRedirection;
    }

    boolean hasName() {
        return !words.isEmpty();
    }

    /** Whether the command is {@code for NAME} so far, which {@code do} may follow at once. */
    boolean isLoopOverArguments() {
        return words.size() == 2 && words.get(0).syntax().equals("for");
    }

    /** The command's text if it is one word so far, which a {@code ()} would make a function's name; else empty. */
    String onlyWord() {
        return words.size() == 1 ? words.get(0).literal() : "";
    }

    void addRedirection() {
        hasRedirection = true;
    }

    void add(ScriptWord word) {
        int nameLength = words.isEmpty() ? word.assignedNameLength() : 0;
        if (nameLength == 0) {
            words.add(word);
            return;
        }
        hasAssignment = true;
        analysis.bashSyntax.addIf(word.syntax().startsWith("+=", nameLength), "+=");
        analysis.bashSyntax.addIf(word.syntax().startsWith("[", nameLength), "an array");
        analysis.hasSyntaxBeyondWords = true;
        PlaceholderContext.restrict(word.contextsBefore(nameLength), AllowedValues.NAME, IN_NAME);
        assign(word, word.syntax().substring(0, nameLength));
    }

    void finish() {
        if (words.isEmpty()) {
            if (hasAssignment) {
                analysis.changesShell();
            }
            return;
        }
        if (analysis.substitutions == 0) {
            analysis.commands.add(words);
        }
        List<String> texts = new ArrayList<>(words.size());
        for (ScriptWord word : words) {
            texts.add(word.literal());
        }
        name(words.get(0), texts.get(0));
        analysis.bashSyntax.command(texts);
        analysis.makesOwnArguments |= texts.get(0).equals("set")
                && (texts.contains("--") || (texts.size() > 1 && !texts.get(1).startsWith("-")));
        int name = 0;
        while (name + 1 < words.size()
                && (WRAPPERS.contains(texts.get(name))
                        || (name > 0 && texts.get(name).startsWith("-")))) {
            name++;
        }
        List<ScriptWord> arguments = words.subList(name + 1, words.size());
        for (ScriptWord argument : arguments) {
            for (PlaceholderContext context : argument.ownContexts) {
                context.isArgument = true;
            }
        }
        builtin(texts.get(name), arguments);
        for (Map.Entry<Integer, String> script : ShellFamily.scriptsAmong(texts).entrySet()) {
            if (script.getKey() < words.size()) {
                words.get(script.getKey()).takeAsOneWord();
                code(List.of(words.get(script.getKey())), Excerpt.of(script.getValue()) + " -c");
            }
        }
    }

    private void name(ScriptWord word, String text) {
        for (PlaceholderContext context : word.ownContexts) {
            context.isInCommandName = true;
            context.mergesWithNeighbour |=
                    analysis.definesAliases && context.quoting == PlaceholderContext.Quoting.BARE;
        }
        if (text.indexOf('/') >= 0) {
            return;
        }
        analysis.sideEffects.valueNamesCommand |= !word.ownContexts.isEmpty();
        // Any failure of a special built-in ends the shell, even that of a redirection for ":".
        if (word.hasExpansion()
                || ShellBuiltins.changesShell(text)
                || (text.equals(":") && (hasRedirection || hasAssignment))) {
            analysis.changesShell();
        }
    }

    private void builtin(String name, List<ScriptWord> arguments) {
        switch (name) {
            case "eval", "compgen" -> code(arguments, name);
            case "trap" -> code(arguments.subList(0, Math.max(0, arguments.size() - 1)), name);
            case "alias" -> {
                analysis.definesAliases = true;
                analysis.sideEffects.needsOwnShell = true;
                code(arguments, name);
            }
            case "let" -> {
                for (ScriptWord argument : arguments) {
                    analysis.evaluates(argument);
                }
            }
            case "declare", "typeset", "local" -> declarations(arguments, true);
            case "export", "readonly" -> declarations(arguments, false);
            case "for", "select" ->
                arguments.forEach(item -> assignedTo(item, arguments.get(0).literal()));
            case "unset", "read", "mapfile", "readarray" -> names(arguments);
            case "printf" -> namesAfter("-v", arguments.subList(0, Math.min(2, arguments.size())));
            case "test", "[" -> namesAfter("-v", arguments);
            case "wait" -> namesAfter("-p", arguments);
            default -> {}
        }
    }

    /** A placeholder that is all of the code is meant to run; one that is part of it is meant as text. */
    private static void code(List<ScriptWord> code, String reader) {
        boolean isAllOfIt = code.size() == 1 && code.get(0).literal().equals(String.valueOf(MarkedText.MARK));
        for (ScriptWord word : code) {
            for (PlaceholderContext context : word.contexts) {
                context.isArgument = false;
                context.evaluatedBy = isAllOfIt ? null : reader;
            }
        }
    }

    /** @param evaluatesNames whether bash evaluates a subscript in a name given to this command */
    private void declarations(List<ScriptWord> arguments, boolean evaluatesNames) {
        String options = "";
        for (ScriptWord argument : arguments) {
            String text = argument.literal();
            if (text.startsWith("-") && argument.contexts.isEmpty()) {
                options = options.concat(text);
                continue;
            }
            int equals = text.indexOf('=');
            String name = equals < 0 ? text : text.substring(0, equals).replace("+", "");
            declare(name, options);
            if (evaluatesNames) {
                PlaceholderContext.restrict(
                        equals < 0 ? argument.contexts : argument.contextsBefore(equals), AllowedValues.PLAIN, IN_NAME);
            }
            if (equals >= 0) {
                assign(argument, name);
            }
            boolean isArray = Ascii.containsAny(options, "aA") || (evaluatesNames && analysis.arrays.contains(name));
            if (options.contains("i") && equals >= 0) {
                List<PlaceholderContext> inValue = new ArrayList<>(argument.contexts);
                inValue.removeAll(argument.contextsBefore(equals));
                PlaceholderContext.restrict(inValue, AllowedValues.INTEGER, ExpansionScanner.IN_ARITHMETIC);
            } else if (isArray && !argument.isArrayAssignment) {
                PlaceholderContext.restrict(
                        argument.contexts,
                        AllowedValues.PLAIN,
                        "in text that bash reads again as the items of an array");
            }
        }
    }

    private void declare(String name, String options) {
        if (Ascii.containsAny(options, "in")) {
            analysis.evaluatedVariables.add(name);
        }
        if (Ascii.containsAny(options, "aA")) {
            analysis.arrays.add(name);
        }
        if (options.contains("A")) {
            analysis.associativeArrays.add(name);
        }
    }

    private static void assign(ScriptWord word, String name) {
        word.takeAsOneWord();
        assignedTo(word, name);
    }

    private static void assignedTo(ScriptWord word, String name) {
        for (PlaceholderContext context : word.contexts) {
            context.assignedTo = name;
        }
    }

    /** Each argument names a variable, whose subscript bash evaluates. The values of -p, -d and -i do not. */
    private static void names(List<ScriptWord> arguments) {
        String previous = "";
        for (ScriptWord argument : arguments) {
            if (!previous.startsWith("-") || !Ascii.isOneOf(previous.charAt(previous.length() - 1), "pdi")) {
                PlaceholderContext.restrict(argument.contexts, AllowedValues.PLAIN, IN_NAME);
            }
            previous = argument.literal();
        }
    }

    private static void namesAfter(String option, List<ScriptWord> arguments) {
        for (int i = 1; i < arguments.size(); i++) {
            if (arguments.get(i - 1).literal().equals(option)) {
                PlaceholderContext.restrict(arguments.get(i).contexts, AllowedValues.PLAIN, IN_NAME);
            }
        }
    }
}
