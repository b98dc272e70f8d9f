package dev.salvo.cli.planning;

import dev.salvo.cli.flag.Option;
import dev.salvo.cli.flag.OptionValue;
import dev.salvo.cli.flag.ValueKind;
import dev.salvo.cli.option.GeneralOptions;
import dev.salvo.cli.option.OptionGroups;
import dev.salvo.cli.option.ParameterDefinition;
import dev.salvo.cli.option.ParameterOptions;
import dev.salvo.cli.option.RunOptions;
import dev.salvo.cli.option.SlotValues;
import dev.salvo.cli.option.SupervisionOptions;
import dev.salvo.cli.option.UsageWarnings;
import dev.salvo.config.JobFile;
import dev.salvo.config.JobSchedule;
import dev.salvo.config.YamlValue;
import dev.salvo.parameter.Column;
import dev.salvo.plan.JobSettings;
import dev.salvo.plan.TaskTemplate;
import dev.salvo.system.Excerpt;
import dev.salvo.system.Spelling;
import dev.salvo.system.UsageException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Reads a job file as {@link RunOptions}. Every long option of {@code salvo run} is a key, except {@code --job}. */
final class JobOptions {
    private static final String PARAMS = "params";
    private static final Set<String> YES = Set.of("true", "yes", "on");
    private static final Set<String> NO = Set.of("false", "no", "off");

    private final JobFile job;
    private final RunOptions flags;
    private final Map<String, Option<?>> byKey = new LinkedHashMap<>();
    private final List<OptionValue<?>> values = new ArrayList<>();
    private List<String> command = List.of();

    /** @param flags the options that override the file */
    JobOptions(JobFile job, RunOptions flags) {
        this.job = job;
        this.flags = flags;
        for (Option<?> option : OptionGroups.allOptions()) {
            if (option != GeneralOptions.JOB) {
                byKey.put(option.name().substring(2), option);
            }
        }
        job.runValues().forEach(this::read);
    }

    String name() {
        return job.name();
    }

    JobSettings settings() {
        return JobReload.settingsOf(job, flags);
    }

    /** The file's options, overridden by the flags. */
    RunOptions merged() {
        return new RunOptions(values, command, false, List.of()).overriddenBy(flags);
    }

    private void read(YamlValue value) {
        if (value.key().equals(RunOptions.COMMAND)) {
            // The file may leave its command blank if the flags give one.
            command = flags.hasCommand() ? List.of() : texts(required(value));
        } else if (value.key().equals(PARAMS)) {
            value.byKey().values().forEach(this::readParameter);
        } else {
            Option<?> option = byKey.get(value.key());
            if (option == null) {
                throw unknownKey(value);
            }
            readOption(option, required(value));
        }
    }

    private void readParameter(YamlValue value) {
        String name = value.key();
        if (name.contains("=")) {
            throw value.fault("a parameter's name cannot hold a =. Write `NAME: VALUES`.");
        }
        ParameterDefinition definition = value.isList()
                ? new ParameterDefinition.OfItems(name, texts(value))
                : new ParameterDefinition.OfText(name + "=" + required(value).text());
        values.add(new OptionValue<>(ParameterOptions.PARAM, PARAMS, "", definition, value));
    }

    private void readOption(Option<?> option, YamlValue value) {
        if (!option.requiresValue()) {
            readSwitch(option, value);
        } else if (option.kind() == ValueKind.VARIABLE && value.isMapping()) {
            value.byKey().values().forEach(entry -> add(option, entry.key() + "=" + entry.text(), entry));
        } else if (option == SupervisionOptions.SLOT_VALUES && value.isList()) {
            readSlotValues(value);
        } else if (option.kind() == ValueKind.LIST
                && value.isList()
                && texts(value).stream().noneMatch(item -> item.contains(","))) {
            add(option, String.join(",", texts(value)), value);
        } else if (option.isRepeatable()) {
            value.items().forEach(item -> add(option, item.text(), item));
        } else {
            add(option, value.text(), value);
        }
    }

    /** The items are not joined into one text, since they may hold commas. */
    private void readSlotValues(YamlValue list) {
        Option<List<String>> option = SupervisionOptions.SLOT_VALUES;
        List<String> items = texts(list);
        try {
            values.add(new OptionValue<>(option, option.name(), "", SlotValues.ofItems(items), list));
        } catch (UsageException e) {
            throw list.fault(list.key() + ": " + e.getMessage());
        }
    }

    /** An option whose value may be left out takes true and false as well as a value. */
    private void readSwitch(Option<?> option, YamlValue value) {
        String word = value.text().toLowerCase(Locale.ROOT);
        if (YES.contains(word)) {
            add(option, option.takesValue() ? "" : "true", value);
        } else if (NO.contains(word)) {
            return;
        } else if (option.takesValue()) {
            add(option, value.text(), value);
        } else {
            throw value.fault(value.key() + " must be true or false, not '" + Excerpt.of(word, 60) + "'.");
        }
    }

    private <T> void add(Option<T> option, String text, YamlValue place) {
        try {
            values.add(new OptionValue<>(option, option.name(), text, option.parse(option.name(), text), place));
        } catch (UsageException e) {
            throw place.fault(e.getMessage());
        }
    }

    private static List<String> texts(YamlValue value) {
        return value.items().stream().map(YamlValue::text).toList();
    }

    private static YamlValue required(YamlValue value) {
        if (value.isBlank()) {
            throw value.fault(Excerpt.of(value.key(), 60)
                    + " has no value. Give it one or remove it; text that starts with # needs 'quotes'.");
        }
        return value;
    }

    private UsageException unknownKey(YamlValue value) {
        List<String> keys = new ArrayList<>(List.of(RunOptions.COMMAND, PARAMS));
        keys.addAll(JobSchedule.KEYS);
        keys.addAll(byKey.keySet());
        String bare = value.key().replaceFirst("^-+", "");
        Optional<String> meant = byKey.entrySet().stream()
                .filter(entry -> entry.getValue().names().contains("-" + bare))
                .map(Map.Entry::getKey)
                .findFirst()
                .or(() -> Spelling.closest(bare, keys))
                .or(() -> keys.stream()
                        .filter(key -> key.regionMatches(true, 0, bare, 0, 4))
                        .findFirst());
        return value.fault("unknown key '" + Excerpt.of(value.key(), 60) + "'. "
                + meant.map(key -> "Did you mean " + key + "?")
                        .orElse("The keys are command, params, " + String.join(", ", JobSchedule.KEYS)
                                + " and the long options in `salvo run --help`."));
    }

    /** Catches a mistyped {@code -p}. It would leave the job's own values in force, which the user meant to replace. */
    void checkAddedParameters(TaskTemplate task, List<Column> columns, UsageWarnings warnings) {
        List<String> ownNames = parameterNames(RunOptions.of(values));
        List<String> flagNames = parameterNames(flags);
        Set<Integer> used = new HashSet<>();
        task.templates().forEach(template -> used.addAll(template.usedColumns()));
        for (int i = 0; i < columns.size(); i++) {
            String name = columns.get(i).name();
            if (name == null || used.contains(i) || ownNames.contains(name) || !flagNames.contains(name)) {
                continue;
            }
            Optional<String> meant = Spelling.closest(name, ownNames);
            if (meant.filter(name::equalsIgnoreCase).isPresent()) {
                throw new UsageException("-p " + name + " would not replace the job's " + meant.get()
                        + ". For that, write -p " + meant.get() + "=VALUES.");
            }
            meant.ifPresent(other -> warnings.warn(
                    "nothing uses -p " + name + ". Did you mean " + other + "? The job's own values stay"));
        }
    }

    private static List<String> parameterNames(RunOptions options) {
        return options.all(ParameterOptions.PARAM).stream()
                .map(ParameterDefinition::name)
                .toList();
    }

    /**
     * Adds the file's name to an error that was found while planning. It adds a line too if the error is about an
     * option that only the file gives.
     */
    UsageException locate(UsageException error) {
        for (YamlValue value : job.runValues()) {
            Option<?> option = value.key().equals(PARAMS) ? ParameterOptions.PARAM : byKey.get(value.key());
            boolean isAtFault = option == null
                    ? error.options().contains(RunOptions.COMMAND) && !flags.hasCommand()
                    : error.options().contains(option.name()) && !flags.has(option);
            if (isAtFault) {
                return value.fault(error.getMessage());
            }
        }
        return job.fault(error.getMessage());
    }
}
