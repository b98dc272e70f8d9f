package dev.salvo.plan;

import dev.salvo.staging.FileTemplates;
import dev.salvo.system.Caller;
import dev.salvo.template.CommandTemplate;
import dev.salvo.template.Template;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * The templates from which each row's task is rendered.
 *
 * @param neededVariables the names of the environment variables that the script uses and that were set when the run
 *     began. Their values are not stored
 * @param secretColumns the parameters, from 0, whose values are masked wherever salvo shows them
 * @param text how the command was written; null in the plan of a dialect or of an older version
 * @param files null if the run declares no outputs
 */
public record TaskTemplate(
        CommandTemplate command,
        @Nullable Template directory,
        List<Variable> environment,
        List<String> neededVariables,
        List<Integer> secretColumns,
        @Nullable CommandText text,
        @Nullable FileTemplates files) {

    /** What the options of a new run are applied to. It has no command yet. */
    public static final TaskTemplate EMPTY = new TaskTemplate(
            new CommandTemplate.Words(List.of()), null, List.of(), List.of(), List.of(), CommandText.NONE, null);

    public record Variable(String name, Template value) {}

    public TaskTemplate {
        environment = List.copyOf(environment);
        neededVariables = List.copyOf(neededVariables);
        secretColumns = List.copyOf(secretColumns);
    }

    public TaskTemplate withSecretColumns(List<Integer> secretColumns) {
        return new TaskTemplate(command, directory, environment, neededVariables, secretColumns, text, files);
    }

    /** Without a directory and added variables. */
    public TaskTemplate withCommandAlone() {
        return new TaskTemplate(command, null, List.of(), neededVariables, secretColumns, text, null);
    }

    public TaskTemplate withText(@Nullable CommandText text) {
        return new TaskTemplate(command, directory, environment, neededVariables, secretColumns, text, files);
    }

    public TaskTemplate withNeededVariables(List<String> neededVariables) {
        return new TaskTemplate(command, directory, environment, neededVariables, secretColumns, text, files);
    }

    /** Also sets this variable for every task, unless the environment sets it already. */
    public TaskTemplate withVariable(String name, String value) {
        List<Variable> variables = new ArrayList<>(environment);
        if (variables.stream().noneMatch(variable -> variable.name.equals(name))) {
            variables.add(new Variable(name, Template.literal(value)));
        }
        List<String> needed = new ArrayList<>(neededVariables);
        needed.remove(name);
        return new TaskTemplate(command, directory, variables, needed, secretColumns, text, files);
    }

    public TaskTemplate withFiles(@Nullable FileTemplates files) {
        return new TaskTemplate(command, directory, environment, neededVariables, secretColumns, text, files);
    }

    /** The templates of the command, the directory, the environment and the files. */
    public List<Template> templates() {
        List<Template> templates = new ArrayList<>(command.templates());
        templates.addAll(optionTemplates());
        return templates;
    }

    /** The templates other than the command's. */
    public List<Template> optionTemplates() {
        List<Template> templates = new ArrayList<>();
        if (directory != null) {
            templates.add(directory);
        }
        environment.forEach(variable -> templates.add(variable.value()));
        if (files != null) {
            templates.addAll(files.templates());
        }
        return templates;
    }

    /** A command that runs in the run's directory, with nothing added to the caller's environment. */
    public static TaskTemplate of(CommandTemplate command, Caller caller) {
        return of(command, null, List.of(), caller);
    }

    public static TaskTemplate of(
            CommandTemplate command, @Nullable Template directory, List<Variable> environment, Caller caller) {
        Set<String> needed = new TreeSet<>(command.variablesNamed());
        needed.retainAll(caller.environment().keySet());
        needed.removeAll(List.of("SALVO_RUN", "SALVO_TASK", "SALVO_SLOT", "SALVO_ATTEMPT", "PWD", "OLDPWD", "_"));
        for (Variable variable : environment) {
            needed.remove(variable.name());
        }
        return new TaskTemplate(command, directory, environment, List.copyOf(needed), List.of(), null, null);
    }
}
