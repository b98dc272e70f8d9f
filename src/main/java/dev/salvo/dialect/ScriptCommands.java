package dev.salvo.dialect;

import dev.salvo.system.Caller;
import dev.salvo.template.Bindings;
import dev.salvo.template.CommandTemplate;
import dev.salvo.template.CommandTemplate.Shell;
import dev.salvo.template.Template;
import dev.salvo.template.TemplatePart;
import dev.salvo.template.filter.Filter;
import dev.salvo.template.shell.BashSyntax;
import dev.salvo.template.shell.Command;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** Makes the commands of the dialects that hand a script to a shell. */
public final class ScriptCommands {
    public static final String RAW_HELP = "Put values into the script unquoted, as shell syntax.";

    private ScriptCommands() {}

    /**
     * A template in which each occurrence of {@code placeholder} stands for the first parameter, and nothing else is
     * special.
     */
    public static Template withPlaceholder(String text, String placeholder) {
        List<TemplatePart> parts = new ArrayList<>();
        int start = 0;
        for (int at = text.indexOf(placeholder); at >= 0; at = text.indexOf(placeholder, start)) {
            if (at > start) {
                parts.add(new TemplatePart.Text(text.substring(start, at)));
            }
            parts.add(TemplatePart.Placeholder.ofColumn(placeholder, 0));
            start = at + placeholder.length();
        }
        if (start < text.length() || parts.isEmpty()) {
            parts.add(new TemplatePart.Text(text.substring(start)));
        }
        return new Template(text, parts);
    }

    /**
     * Runs {@code PROGRAM -c SCRIPT ARGUMENT…}. Values stay text for that one shell, unless they are {@code raw} or the
     * script is a single placeholder. A script that is unsafe for every value is refused here.
     */
    public static CommandTemplate command(
            Template script, boolean raw, String program, List<Template> arguments, Caller caller) {
        Shell shell = new Shell(program, List.copyOf(caller.exportedFunctions()));
        boolean unquoted = raw || isOnePlaceholder(script);
        CommandTemplate command = unquoted && arguments.isEmpty()
                ? new CommandTemplate.ValueScripts(script, shell, false)
                : new CommandTemplate.Script(
                        unquoted ? script.withFilters(Filter.of(Filter.Kind.RAW)) : script, shell, arguments, false);
        Function<Bindings, Command> unused = command.compile();
        BashSyntax.warning(script.marked(), program).ifPresent(warning -> caller.tell("warning: " + warning + "."));
        return command;
    }

    private static boolean isOnePlaceholder(Template script) {
        return script.placeholders().size() == 1
                && script.parts().stream()
                        .noneMatch(part -> part instanceof TemplatePart.Text text
                                && !text.text().isBlank());
    }
}
