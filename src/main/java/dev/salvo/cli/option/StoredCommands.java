package dev.salvo.cli.option;

import dev.salvo.parameter.Column;
import dev.salvo.plan.CommandText;
import dev.salvo.plan.Plan;
import dev.salvo.system.Bytes;
import dev.salvo.system.FileNames;
import dev.salvo.system.UsageException;
import dev.salvo.template.CommandTemplate;
import dev.salvo.template.Template;
import dev.salvo.template.TemplateParser;
import dev.salvo.template.TemplatePart;
import dev.salvo.template.shell.ShellWords;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Finds how a plan's command was written. The plans of dialects and of older versions hold only the parsed command. */
public final class StoredCommands {
    private StoredCommands() {}

    public static CommandText textOf(Plan plan) {
        CommandText stored = plan.task().text();
        if (stored != null) {
            return stored;
        }
        CommandTemplate command = plan.task().command();
        // Only the plans of older versions lack the command line. Any other is a dialect's, which has no -I.
        String placeholder = plan.commandLine().isEmpty() ? placeholder(command) : null;
        if (command instanceof CommandTemplate.Script script) {
            CommandText.ScriptFile file = scriptFile(script, plan.directory());
            List<String> words = file == null ? List.of(script.source()) : List.of();
            return new CommandText(words, true, file, chosenShell(script.shell()), false, placeholder);
        } else if (command instanceof CommandTemplate.ValueScripts scripts) {
            String shell = scripts.bashForFunctions() ? null : chosenShell(scripts.shell());
            return new CommandText(List.of(), true, null, shell, false, placeholder);
        }
        List<String> words = command.templates().stream().map(Template::source).toList();
        return new CommandText(words, true, null, null, false, placeholder);
    }

    /** Whether each task reads the script from its file, as one for a program other than a shell does. */
    public static boolean readsItsFile(Plan plan) {
        return plan.task().command() instanceof CommandTemplate.Script script
                && script.shell().readsFile();
    }

    /** Whether salvo would find the same placeholders in the command's text. A dialect may spell them in its own way. */
    public static boolean isInSalvosSyntax(Plan plan, List<Column> columns) {
        if (plan.task().text() != null) {
            return true;
        }
        TemplateParser parser = new TemplateParser(columns, textOf(plan).placeholder());
        try {
            for (Template template : plan.task().command().templates()) {
                List<TemplatePart.Placeholder> written = template.placeholders().stream()
                        .filter(placeholder -> template.source().contains(placeholder.source()))
                        .toList();
                if (!parser.freeText(template.source(), "the command")
                        .placeholders()
                        .equals(written)) {
                    return false;
                }
            }
            return true;
        } catch (UsageException unknownToSalvo) {
            return false;
        }
    }

    /** The command as a script. Words are quoted only where their text needs it, so a list still makes several words. */
    public static String asScript(CommandTemplate command) {
        if (!(command instanceof CommandTemplate.Words || command instanceof CommandTemplate.QuotedScript)) {
            return command.source();
        }
        return command.templates().stream()
                .map(word -> isPlain(word) ? word.source() : ShellWords.quote(word.source()))
                .collect(Collectors.joining(" "));
    }

    private static boolean isPlain(Template word) {
        return !word.parts().isEmpty()
                && word.parts().stream()
                        .allMatch(part -> !(part instanceof TemplatePart.Text text)
                                || ShellWords.quote(text.text()).equals(text.text()));
    }

    /** A script file's first argument is its own name. */
    private static CommandText.@Nullable ScriptFile scriptFile(CommandTemplate.Script script, String directory) {
        if (!script.guardsInnerCode()
                || script.arguments().isEmpty()
                || !script.arguments().get(0).placeholders().isEmpty()) {
            return null;
        }
        String name = script.arguments().get(0).source();
        String path = FileNames.text(FileNames.resolve(FileNames.path(directory), name));
        return new CommandText.ScriptFile(
                name, TaskOptions.isDescriptor(name) ? null : path, Bytes.checksum(script.source()));
    }

    /** Null if salvo chose the shell, as it then does for a new command too. */
    private static @Nullable String chosenShell(CommandTemplate.Shell shell) {
        boolean isDefault = shell.program().equals(CommandTemplate.Shell.DEFAULT_PROGRAM)
                && shell.options().isEmpty();
        if (shell.keyedAs() != null || isDefault) {
            return null;
        }
        List<String> words = new ArrayList<>(List.of(shell.program()));
        words.addAll(shell.options());
        return ShellWords.join(words);
    }

    /** The text of {@code -I}, if the command's only placeholder is not in braces. */
    private static @Nullable String placeholder(CommandTemplate command) {
        List<String> spellings = spellings(command);
        return spellings.size() == 1 && isWithoutBraces(spellings.get(0)) ? spellings.get(0) : null;
    }

    /** Whether a placeholder is spelled as only {@code -I} can spell one. An appended value has an empty spelling. */
    static boolean isWithoutBraces(String spelling) {
        return !spelling.isEmpty() && !spelling.startsWith("{");
    }

    /** How the command's placeholders are written, each once. */
    static List<String> spellings(CommandTemplate command) {
        return command.templates().stream()
                .flatMap(template -> template.placeholders().stream())
                .map(TemplatePart.Placeholder::source)
                .distinct()
                .toList();
    }
}
