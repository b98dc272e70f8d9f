package dev.salvo.dialect.parallel.explain;

import dev.salvo.plan.TaskTemplate;
import dev.salvo.template.CommandTemplate;
import dev.salvo.template.CommandTemplate.Shell;
import dev.salvo.template.ShellChoice;
import dev.salvo.template.Template;
import dev.salvo.template.filter.Filter;
import dev.salvo.template.shell.Interpreter;
import dev.salvo.template.shell.MarkedText;
import dev.salvo.template.shell.ShellFamily;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** Writes the command, with its shell, directory and variables. */
final class TaskTranslation {
    private final TemplateTranslation templates;
    private final TranslatedCommand run;

    TaskTranslation(TemplateTranslation templates, TranslatedCommand run) {
        this.templates = templates;
        this.run = run;
    }

    void write(TaskTemplate task) {
        CommandTemplate command = task.command();
        if (task.directory() != null) {
            run.addOption("-C", templates.path(task.directory()));
            run.addDifference("the folder of -C is not created, so it must exist.");
        }
        boolean hasExportedFunctions = false;
        if (command instanceof CommandTemplate.Script script) {
            script(script.text(), script.shell());
            hasExportedFunctions = !script.shell().functions().isEmpty();
        } else if (command instanceof CommandTemplate.ValueScripts scripts) {
            valueScripts(scripts);
        } else if (command instanceof CommandTemplate.QuotedScript quoted) {
            words(quoted);
        } else {
            throw TranslatedCommand.noEquivalent("this form of command", "");
        }
        for (TaskTemplate.Variable variable : task.environment()) {
            String name = variable.name();
            if (!name.startsWith("PARALLEL_") || command.source().contains(name) || hasExportedFunctions) {
                run.addOption("--env", name + "=" + templates.freeText(variable.value()));
            }
        }
    }

    private void script(Template text, Shell shell) {
        useShell(shell);
        run.addCommand(command(List.of(text), shell));
        if (Pattern.compile("(~|[\\[{][^\\s\\]}]*|\\$\\w+)" + MarkedText.MARK)
                .matcher(text.marked())
                .find()) {
            run.addDifference("a value stays text, so it may not join the ~, $name, [ or { before it as shell syntax.");
        }
        if (Pattern.compile("\\b(eval|trap|alias|\\w*sh +-\\w*c)\\b")
                .matcher(text.marked())
                .find()) {
            run.addDifference("a value that eval or an inner shell would read as syntax is an error.");
        }
    }

    private void valueScripts(CommandTemplate.ValueScripts scripts) {
        Template text = scripts.text();
        if (text.parts().size() == 1 && templates.freeText(text).equals("{}")) {
            // Without a command, salvo run takes each value for a script too.
            useShell(scripts.shell());
        } else {
            script(text.withFilters(Filter.of(Filter.Kind.RAW)), scripts.shell());
        }
    }

    private void words(CommandTemplate.QuotedScript quoted) {
        List<Template> words = quoted.templates();
        if (words.size() == 1) {
            throw TranslatedCommand.noEquivalent("-q with a command of one word", "It takes one word for a script.");
        }
        List<String> texts = command(words, quoted.shell());
        for (int index : ShellFamily.scriptsAmong(texts).keySet()) {
            if (index < words.size() && !words.get(index).placeholders().isEmpty()) {
                run.addDifference("a value in the script of the inner shell stays text, and is not read as syntax.");
            }
        }
        run.addCommand(texts);
        run.addDifference("no shell starts the command, so its first word is a program and never a built-in.");
    }

    private void useShell(Shell shell) {
        if (!shell.program().equals(Shell.DEFAULT_PROGRAM)) {
            run.addOption("--shell", shell.program());
        }
    }

    private List<String> command(List<Template> words, Shell shell) {
        ShellChoice choice = new ShellChoice(Interpreter.of(shell.program()), Set.copyOf(shell.functions()));
        return templates.write(
                words, (parser, texts) -> parser.command(texts, true, choice).templates());
    }
}
