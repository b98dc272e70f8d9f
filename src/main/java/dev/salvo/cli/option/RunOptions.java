package dev.salvo.cli.option;

import dev.salvo.cli.flag.Option;
import dev.salvo.cli.flag.OptionValue;
import dev.salvo.cli.flag.ParsedArguments;
import dev.salvo.parameter.SourceBuilder;
import dev.salvo.template.Template;
import dev.salvo.template.TemplateParser;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The options that were given for a run, by flags, by a job file or by both. It holds no defaults, so that it can
 * override other options, or the stored plan of a run that is resumed.
 *
 * @param values in the order given
 * @param command its words; empty if there is none
 * @param afterDoubleDash whether {@code --} came before the command
 * @param valueGroups the arguments from the first {@code :::} on
 */
public record RunOptions(
        List<OptionValue<?>> values, List<String> command, boolean afterDoubleDash, List<String> valueGroups) {

    /** Stands for the command where an error names its option, and is the command's key in a job file. */
    public static final String COMMAND = "command";

    public static final RunOptions NONE = of(List.of());

    public RunOptions {
        values = List.copyOf(values);
        command = List.copyOf(command);
        valueGroups = List.copyOf(valueGroups);
    }

    /** Options without a command. */
    public static RunOptions of(List<OptionValue<?>> values) {
        return new RunOptions(values, List.of(), false, List.of());
    }

    /** The options of a command line whose words are a command, and then perhaps groups of values. */
    public static RunOptions withCommand(ParsedArguments arguments) {
        return withCommand(arguments, arguments.words());
    }

    private static RunOptions withCommand(ParsedArguments arguments, List<String> words) {
        int end = 0;
        while (end < words.size() && !SourceBuilder.isSeparator(words.get(end))) {
            end++;
        }
        return new RunOptions(
                arguments.values(), words.subList(0, end), arguments.hasDoubleDash(), words.subList(end, words.size()));
    }

    /** The options of a command line whose words after {@code --}, if any, are a new command for a recorded run. */
    public static RunOptions withTrailingCommand(ParsedArguments arguments) {
        return withCommand(arguments, arguments.trailingWords());
    }

    /** These options, with {@code later} taking precedence as each option's {@link Option.Repetition} says. */
    public RunOptions overriddenBy(RunOptions later) {
        List<OptionValue<?>> merged = new ArrayList<>();
        List<OptionValue<?>> added = new ArrayList<>(later.values);
        for (OptionValue<?> value : values) {
            Option<?> option = value.option();
            boolean isReplaced = (later.has(option) && option.repetition() != Option.Repetition.ADDS)
                    || (option == TaskOptions.SCRIPT && later.hasCommand());
            if (!isReplaced) {
                // A parameter is replaced where it stands, so that the parameters nest in the same order.
                int replacement = indexOfSameParameter(value, added);
                merged.add(replacement < 0 ? value : added.remove(replacement));
            }
        }
        merged.addAll(added);
        RunOptions commanding = later.hasCommand() ? later : this;
        return new RunOptions(
                merged,
                commanding.command,
                commanding.afterDoubleDash,
                later.valueGroups.isEmpty() ? valueGroups : later.valueGroups);
    }

    private static int indexOfSameParameter(OptionValue<?> value, List<OptionValue<?>> others) {
        for (int i = 0; i < others.size(); i++) {
            if (value.value() instanceof ParameterDefinition own
                    && others.get(i).value() instanceof ParameterDefinition other
                    && own.name().equals(other.name())) {
                return i;
            }
        }
        return -1;
    }

    /** The same command, with some of the options. */
    public RunOptions only(Predicate<Option<?>> isKept) {
        return new RunOptions(
                values.stream().filter(value -> isKept.test(value.option())).toList(),
                command,
                afterDoubleDash,
                valueGroups);
    }

    public boolean detaches() {
        return isOn(ClusterOptions.DETACH);
    }

    public boolean isDryRun() {
        return isOn(GeneralOptions.DRY_RUN);
    }

    public boolean hasCommand() {
        return !command.isEmpty() || has(TaskOptions.SCRIPT);
    }

    /** Whether the option was given. A switch that was set to false counts. */
    public boolean has(Option<?> option) {
        return get(option) != null;
    }

    public boolean isOn(Option<Boolean> option) {
        return all(option).contains(true);
    }

    /** Whether the switch is on, or {@code fallback} if it was not given. */
    public boolean isOn(Option<Boolean> option, boolean fallback) {
        return has(option) ? isOn(option) : fallback;
    }

    /** The option's last value, or null if it was not given. */
    public <T> @Nullable T get(Option<T> option) {
        List<T> all = all(option);
        return all.isEmpty() ? null : all.get(all.size() - 1);
    }

    public <T> T get(Option<T> option, T fallback) {
        return Objects.requireNonNullElse(get(option), fallback);
    }

    @SuppressWarnings("unchecked") // An OptionValue has the type of its option.
    public <T> List<T> all(Option<T> option) {
        List<T> all = new ArrayList<>();
        for (OptionValue<?> value : values) {
            if (value.option() == option) {
                all.add((T) value.value());
            }
        }
        return all;
    }

    /** The option's value as a template, or null if it was not given. */
    @Nullable
    public Template template(Option<String> option, TemplateParser parser) {
        String source = get(option);
        return source == null ? null : parser.text(source, option.name());
    }
}
