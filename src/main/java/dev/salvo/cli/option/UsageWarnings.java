package dev.salvo.cli.option;

import dev.salvo.parameter.Column;
import dev.salvo.plan.Arrangement;
import dev.salvo.plan.Plan;
import dev.salvo.plan.TaskTemplate;
import dev.salvo.system.Caller;
import dev.salvo.system.Excerpt;
import dev.salvo.template.CommandTemplate;
import dev.salvo.template.Template;
import dev.salvo.template.TemplatePart;
import java.nio.file.Files;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Warns of likely mistakes. None is refused, because each has a rare valid use that scripts may rely on. */
public final class UsageWarnings {
    private final RunOptions options;
    private final Caller caller;

    public UsageWarnings(RunOptions options, Caller caller) {
        this.options = options;
        this.caller = options.isOn(OutputOptions.QUIET) ? caller.silenced() : caller;
    }

    /**
     * Warns of an option or its value that has become part of the command, or one of its values.
     *
     * @param flags the arguments before the command
     */
    public void checkArguments(List<String> flags, Predicate<String> isOption) {
        List<String> command = options.command();
        if (!command.isEmpty() && !flags.isEmpty() && isValueFor(flags.get(flags.size() - 1), command)) {
            String flag = flags.get(flags.size() - 1);
            String word = Excerpt.of(command.get(0), 60);
            warn(flag + " takes a value only after =, so " + word + " is the command. For a value, write " + flag + "="
                    + word);
        }
        if (command.size() > 1
                && command.get(0).contains(" ")
                && isOption.test(flagName(command.get(1)))
                && !Files.exists(caller.file(command.get(0)))) {
            warnOfLateOption(command.get(1), "an argument of the program '" + Excerpt.of(command.get(0), 60) + "'");
        }
        for (String value : options.valueGroups()) {
            if (value.startsWith("--") && isOption.test(flagName(value))) {
                warnOfLateOption(value, "a value");
                return;
            }
        }
    }

    private static String flagName(String word) {
        return word.startsWith("--") ? word.split("=", 2)[0] : word.substring(0, Math.min(2, word.length()));
    }

    private boolean isValueFor(String flag, List<String> command) {
        String word = command.get(0);
        return switch (flag) {
            case "--tag" ->
                command.size() > 1 && word.startsWith("{") && !command.get(1).startsWith("-");
            case "--pipe" ->
                command.size() > 1 && Files.isRegularFile(caller.file(word)) && !Files.isExecutable(caller.file(word));
            case "--shuffle" -> word.matches("\\d+");
            case "--timestamps" -> word.matches("\\+?%.+");
            default -> false;
        };
    }

    private void warnOfLateOption(String word, String role) {
        warn(Excerpt.of(word, 60) + " is " + role + " here. salvo's options go before the command");
    }

    public void checkTemplates(Plan plan, List<Column> columns) {
        if (columns.isEmpty() || plan.source().makesBlocks()) {
            return;
        }
        Arrangement arrangement = plan.arrangement();
        // A constant --group-by is a valid way to merge all rows, so it is suspect only if it is a parameter's name.
        warnIfConstant("--group-by", arrangement.groupBy(), columns, false);
        warnIfConstant("--stage-by", arrangement.stageBy(), columns, true);
        warnIfConstant("--skip-existing", arrangement.skipExisting(), columns, true);
        warnIfConstant("--chain-by", arrangement.chainBy(), columns, true);
        checkStages(arrangement);
        checkChains(arrangement);
        checkVariables(plan.task(), columns);
        String results = plan.presentation().destinations().results();
        if (results != null && results.contains("{")) {
            warn("--results takes a folder, not a template. Each task gets a folder in it, named by its number");
        }
        String source = plan.task().command().source();
        if (!options.has(TaskOptions.PLACEHOLDER) && source.contains("{")) {
            warnOfUnknownPlaceholder(plan.task().command().templates(), source, columns);
            unintendedPlaceholder(plan.task().command(), columns)
                    .ifPresent(braces -> warn("salvo puts a value in the place of " + braces
                            + ". If it is meant for the program, write {" + braces + "}"));
        }
    }

    /**
     * Warns of a new command that spells its placeholder as the run's dialect did, such as the {@code %} of
     * {@code xargs -I%}. salvo reads that as text, and appends the value.
     */
    public void checkNewCommand(CommandTemplate earlier, CommandTemplate changed) {
        String written = String.join(" ", options.command());
        if (StoredCommands.spellings(changed).stream().noneMatch(written::contains)) {
            StoredCommands.spellings(earlier).stream()
                    .filter(spelling -> StoredCommands.isWithoutBraces(spelling) && written.contains(spelling))
                    .findFirst()
                    .ifPresent(spelling -> warn(Excerpt.of(spelling, 60) + " stood for a value in the run's command,"
                            + " but is plain text in the new one. For the value, write {}"));
        }
    }

    /** Stages are found after the rows have been shuffled and merged, so either can put a later stage's row first. */
    private void checkStages(Arrangement arrangement) {
        Template stageBy = arrangement.stageBy();
        if (stageBy == null || stageBy.usedColumns().isEmpty()) {
            return;
        }
        if (arrangement.order() == Arrangement.Order.SHUFFLED) {
            warn("--shuffle mixes the rows of all stages, so --stage-by no longer runs them in the order given");
        } else if (arrangement.batch() > 1) {
            warn("-n can merge rows of different stages into one task. For a task per stage, use --group-by");
        }
    }

    private void checkChains(Arrangement arrangement) {
        if (arrangement.chainBy() == null) {
            return;
        }
        if (arrangement.order() != Arrangement.Order.GIVEN) {
            warn("the rows are reordered before --chain-by sees them, so a chain does not run in the order given");
        } else if (arrangement.selection().sample() > 0) {
            warn("--sample draws single rows, so a chain's later steps may run without its earlier ones");
        } else if (arrangement.batch() > 1) {
            warn("-n can merge rows of different chains into one task, which --chain-by then takes for a new chain");
        }
    }

    private void checkVariables(TaskTemplate task, List<Column> columns) {
        Set<String> unset = new TreeSet<>(task.command().variablesNamed());
        unset.retainAll(names(columns).toList());
        unset.removeAll(task.neededVariables());
        for (TaskTemplate.Variable variable : task.environment()) {
            unset.remove(variable.name());
            if (!options.has(TaskOptions.PLACEHOLDER)) {
                warnOfUnknownPlaceholder(
                        List.of(variable.value()), variable.value().source(), columns);
            }
        }
        for (String name : unset) {
            // A script that has the bare name too, as in n={n} or `read n`, may set the variable itself.
            if (!Pattern.compile("(?<![\\w${])" + name + "\\b")
                    .matcher(task.command().source())
                    .find()) {
                warn("$" + name + " is a shell variable, which is not set. For the parameter, write {" + name
                        + "} without the $");
            }
        }
    }

    private void warnOfUnknownPlaceholder(List<Template> templates, String source, List<Column> columns) {
        templates.stream()
                .flatMap(template -> template.parts().stream())
                .flatMap(part -> part instanceof TemplatePart.Text text
                        ? unknownPlaceholder(text.text(), source, columns).stream()
                        : Stream.empty())
                .findFirst()
                .ifPresent(braces ->
                        warn(Excerpt.of(braces, 60) + " is no placeholder, and stays as it is. " + known(columns)));
    }

    private void warnIfConstant(
            String option, @Nullable Template template, List<Column> columns, boolean isAlwaysSuspect) {
        if (template == null || !template.placeholders().isEmpty()) {
            return;
        }
        String text = Excerpt.of(template.source(), 60);
        boolean isName = names(columns).anyMatch(text::equalsIgnoreCase) || text.matches("[1-9]");
        if (isName || isAlwaysSuspect) {
            warn(option + " " + text + " has no placeholder, so it is the same for every row"
                    + (isName ? ". For the parameter, write {" + text + "}" : ""));
        }
    }

    /**
     * Finds braces that look like a placeholder but stay text: one that only GNU parallel has or, if the run has named
     * parameters, an unknown name. Programs such as awk and jq use names in braces themselves, so those are left alone.
     */
    private static Optional<String> unknownPlaceholder(String text, String source, List<Column> columns) {
        if (!text.contains("{")) {
            return Optional.empty();
        }
        boolean isCode = Stream.of("awk", "jq", "jsonpath", "snakemake").anyMatch(source::contains);
        boolean expectsNames = !isCode && names(columns).findAny().isPresent();
        Matcher braces = Pattern.compile(
                        "(?<![^\\s/_.=-])\\{(?:##|\\.\\.|-\\d|=.*?=|(?<name>[A-Za-z_](?:[\\w -]++|(?=:)))(?::[.\\d]\\w*)?)}")
                .matcher(text);
        while (braces.find()) {
            boolean wasDoubled = source.contains("{" + braces.group() + "}");
            if (!wasDoubled && (braces.group("name") == null || expectsNames)) {
                return Optional.of(braces.group());
            }
        }
        return Optional.empty();
    }

    /** Finds a {@code {}} or {@code {2}} that salvo will replace, but that is probably meant for find, git or a regex. */
    private static Optional<String> unintendedPlaceholder(CommandTemplate command, List<Column> columns) {
        List<TemplatePart.Placeholder> ofValues = command.templates().stream()
                .flatMap(template -> template.placeholders().stream())
                .filter(placeholder -> placeholder.subject() == TemplatePart.Subject.VALUES)
                .toList();
        boolean goesByName =
                ofValues.stream().anyMatch(placeholder -> placeholder.source().matches("\\{\\p{L}.*"));
        for (TemplatePart.Placeholder placeholder : ofValues) {
            String braces = placeholder.source();
            boolean isNamed = placeholder.columns().stream()
                    .allMatch(column -> columns.get(column).name() != null);
            boolean isCount = braces.matches("\\{\\d+}")
                    && Stream.of("]", "HEAD@", "stash@")
                            .anyMatch(before -> command.source().contains(before + braces));
            if (isCount || (goesByName && isNamed && braces.matches("\\{\\d*}"))) {
                return Optional.of(braces);
            }
        }
        return Optional.empty();
    }

    private static String known(List<Column> columns) {
        String names = names(columns).map(name -> "{" + name + "}").collect(Collectors.joining(", "));
        return names.isEmpty() ? "`salvo run --help` lists salvo's" : "The names are " + Excerpt.of(names, 200);
    }

    private static Stream<String> names(List<Column> columns) {
        return columns.stream().flatMap(column -> Stream.ofNullable(column.name()));
    }

    public void warn(String message) {
        caller.tell("warning: " + message + ".");
    }
}
