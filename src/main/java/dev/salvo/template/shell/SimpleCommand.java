package dev.salvo.template.shell;

import dev.salvo.template.Messages;
import dev.salvo.template.shell.PlaceholderContext.Demand;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The words of one command, and what the shell's own commands go on to do with their arguments. */
final class SimpleCommand {
    static final String IN_NAME = "in the name of a variable";

    private static final Set<String> WRAPPERS = Set.of("command", "builtin", "exec");

    private final ScriptAnalysis scan;
    private final List<ScriptWord> words = new ArrayList<>();
    private boolean hasAssignment;
    private boolean hasRedirection;

    SimpleCommand(ScriptAnalysis scan) {
        this.scan = scan;
    }

    boolean isEmpty() {
        return words.isEmpty() && !hasAssignment && !hasRedirection;
    }

    boolean hasName() {
        return !words.isEmpty();
    }

    /** Whether it is {@code for NAME} so far, which {@code do} may follow at once. */
    boolean isLoopOverArguments() {
        return words.size() == 2 && words.get(0).shape().equals("for");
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
        scan.hasGrammar = true;
        PlaceholderContext.restrict(word.sitesBefore(nameLength), Demand.NAME, IN_NAME);
        assign(word, word.shape().substring(0, nameLength));
    }

    void finish() {
        if (words.isEmpty()) {
            if (hasAssignment) {
                scan.changesShell();
            }
            return;
        }
        if (scan.substitutions == 0) {
            scan.commands.add(words);
        }
        List<String> texts = new ArrayList<>(words.size());
        for (ScriptWord word : words) {
            texts.add(word.literal());
        }
        name(words.get(0), texts.get(0));
        int name = 0;
        while (name + 1 < words.size()
                && (WRAPPERS.contains(texts.get(name))
                        || (name > 0 && texts.get(name).startsWith("-")))) {
            name++;
        }
        List<ScriptWord> arguments = words.subList(name + 1, words.size());
        for (ScriptWord argument : arguments) {
            for (PlaceholderContext site : argument.ownSites) {
                site.isArgument = true;
            }
        }
        builtin(texts.get(name), arguments);
        for (Map.Entry<Integer, String> script : ShellFamily.scriptsAmong(texts).entrySet()) {
            if (script.getKey() < words.size()) {
                words.get(script.getKey()).takeAsOneWord();
                code(List.of(words.get(script.getKey())), Messages.excerpt(script.getValue()) + " -c");
            }
        }
    }

    private void name(ScriptWord word, String text) {
        for (PlaceholderContext site : word.ownSites) {
            site.isInCommandName = true;
            site.isGlued |= scan.definesAliases && site.quoting == PlaceholderContext.Quoting.BARE;
        }
        if (text.indexOf('/') >= 0) {
            return;
        }
        scan.footprint.valueNamesCommand |= !word.ownSites.isEmpty();
        // Any failure of a special built-in ends the shell, even that of a redirection for ":".
        if (word.hasExpansion()
                || ShellBuiltins.changesShell(text)
                || (text.equals(":") && (hasRedirection || hasAssignment))) {
            scan.changesShell();
        }
    }

    private void builtin(String name, List<ScriptWord> arguments) {
        switch (name) {
            case "eval", "compgen" -> code(arguments, name);
            case "trap" -> code(arguments.subList(0, Math.max(0, arguments.size() - 1)), name);
            case "alias" -> {
                scan.definesAliases = true;
                scan.footprint.needsOwnShell = true;
                code(arguments, name);
            }
            case "let" -> {
                for (ScriptWord argument : arguments) {
                    scan.evaluates(argument);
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
            for (PlaceholderContext site : word.sites) {
                site.isArgument = false;
                site.innerReader = isAllOfIt ? null : reader;
            }
        }
    }

    /** @param evaluatesNames whether bash evaluates a subscript in a name given to this command */
    private void declarations(List<ScriptWord> arguments, boolean evaluatesNames) {
        String options = "";
        for (ScriptWord argument : arguments) {
            String text = argument.literal();
            if (text.startsWith("-") && argument.sites.isEmpty()) {
                options = options.concat(text);
                continue;
            }
            int equals = text.indexOf('=');
            String name = equals < 0 ? text : text.substring(0, equals).replace("+", "");
            declare(name, options);
            if (evaluatesNames) {
                PlaceholderContext.restrict(
                        equals < 0 ? argument.sites : argument.sitesBefore(equals), Demand.PLAIN, IN_NAME);
            }
            if (equals >= 0) {
                assign(argument, name);
            }
            boolean isArray = Ascii.containsAny(options, "aA") || (evaluatesNames && scan.arrays.contains(name));
            if (options.contains("i") && equals >= 0) {
                List<PlaceholderContext> inValue = new ArrayList<>(argument.sites);
                inValue.removeAll(argument.sitesBefore(equals));
                PlaceholderContext.restrict(inValue, Demand.INTEGER, ExpansionScanner.IN_ARITHMETIC);
            } else if (isArray && !argument.isArrayAssignment) {
                PlaceholderContext.restrict(
                        argument.sites, Demand.PLAIN, "in text that bash reads again as the items of an array");
            }
        }
    }

    private void declare(String name, String options) {
        if (Ascii.containsAny(options, "in")) {
            scan.evaluatedVariables.add(name);
        }
        if (Ascii.containsAny(options, "aA")) {
            scan.arrays.add(name);
        }
        if (options.contains("A")) {
            scan.associativeArrays.add(name);
        }
    }

    private static void assign(ScriptWord word, String name) {
        word.takeAsOneWord();
        assignedTo(word, name);
    }

    private static void assignedTo(ScriptWord word, String name) {
        for (PlaceholderContext site : word.sites) {
            site.assignedTo = name;
        }
    }

    /** Every argument but a prompt, a delimiter or a first text names a variable, whose subscript bash evaluates. */
    private static void names(List<ScriptWord> arguments) {
        String previous = "";
        for (ScriptWord argument : arguments) {
            if (!previous.startsWith("-") || !Ascii.isOneOf(previous.charAt(previous.length() - 1), "pdi")) {
                PlaceholderContext.restrict(argument.sites, Demand.PLAIN, IN_NAME);
            }
            previous = argument.literal();
        }
    }

    private static void namesAfter(String option, List<ScriptWord> arguments) {
        for (int i = 1; i < arguments.size(); i++) {
            if (arguments.get(i - 1).literal().equals(option)) {
                PlaceholderContext.restrict(arguments.get(i).sites, Demand.PLAIN, IN_NAME);
            }
        }
    }
}
