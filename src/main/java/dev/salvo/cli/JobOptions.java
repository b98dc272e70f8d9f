package dev.salvo.cli;

import dev.salvo.cli.flag.Flags;
import dev.salvo.config.JobFile;
import dev.salvo.config.JobSchedule;
import dev.salvo.config.YamlValue;
import dev.salvo.parameter.Column;
import dev.salvo.parameter.SourceBuilder;
import dev.salvo.plan.TaskTemplate;
import dev.salvo.system.Excerpt;
import dev.salvo.system.Spelling;
import dev.salvo.system.UsageException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import picocli.CommandLine.Model.OptionSpec;

/** Reads a job file as options of {@code salvo run}. The keys come from its spec, so a new option is a new key. */
final class JobOptions {
    private static final Set<String> NO_KEYS = Set.of("--job", "--config", "--help");
    private static final Set<String> YES = Set.of("true", "yes", "on");
    private static final Set<String> NO = Set.of("false", "no", "off");

    private final JobFile job;
    private final RunCommand flags;
    private final RunCommand merged;
    private final List<String> ownNames = new ArrayList<>();

    /** Tries each option alone, so that a fault has a line. */
    private final Flags probe = new RunCommand().flags();

    private final Map<String, OptionSpec> options = probe.spec().optionsMap();

    /** @param flags the command line, parsed by itself */
    JobOptions(JobFile job, RunCommand flags, RunCommand merged) {
        this.job = job;
        this.flags = flags;
        this.merged = merged;
    }

    String name() {
        return job.name();
    }

    /** Gives the merged command the job's parameters, and returns the options to put before the flags. */
    List<String> apply() {
        List<String> arguments = new ArrayList<>();
        for (YamlValue value : job.runValues()) {
            switch (value.key()) {
                case "command" -> {}
                case "params" -> value.byKey().values().forEach(this::addParameter);
                case "param" -> value.items().forEach(this::addDefinition);
                case "table" -> {
                    if (!flags.given().contains("--table")) {
                        value.items().forEach(this::addTable);
                    }
                }
                default -> arguments.addAll(option(value));
            }
        }
        return arguments;
    }

    /** The words of the command that counts. */
    List<String> command() {
        if (!flags.words.isEmpty() || flags.given().contains("--script")) {
            return flags.words;
        }
        return job.runValues().stream()
                .filter(value -> value.key().equals("command"))
                .flatMap(value -> required(value).items().stream())
                .map(YamlValue::text)
                .toList();
    }

    private void addParameter(YamlValue value) {
        String name = value.key();
        if (name.contains("=")) {
            throw value.fault("a parameter's name cannot hold a =. Write `NAME: VALUES`.");
        } else if (value.isList()) {
            List<String> items = value.items().stream().map(YamlValue::text).toList();
            addUnlessOverridden(value, name, sources -> sources.listed(name, items));
        } else {
            String definition = name + "=" + required(value).text();
            addUnlessOverridden(value, name, sources -> sources.param(definition));
        }
    }

    private void addTable(YamlValue value) {
        String file = value.text();
        value.blaming(() -> merged.parameters.table(file));
    }

    private void addDefinition(YamlValue value) {
        String definition = value.text();
        addUnlessOverridden(value, definition.split("=", 2)[0], sources -> sources.param(definition));
    }

    /** A flag's values take the place of the file's, so that the parameters still nest in the file's order. */
    private void addUnlessOverridden(YamlValue value, String name, Consumer<SourceBuilder> addition) {
        String overriding = flags.parameters.definitions.get(name);
        ownNames.add(name);
        if (overriding == null) {
            value.blaming(() -> addition.accept(merged.parameters.sources));
        } else {
            merged.parameters.addAhead(overriding);
        }
    }

    /** A mistyped {@code -p} leaves the job's own values in force, which may be the very ones to avoid. */
    void checkAddedParameters(TaskTemplate task, List<Column> columns, UsageWarnings slips) {
        Set<Integer> used = new HashSet<>();
        task.templates().forEach(template -> used.addAll(template.usedColumns()));
        for (int i = 0; i < columns.size(); i++) {
            String name = columns.get(i).name();
            if (name == null
                    || used.contains(i)
                    || ownNames.contains(name)
                    || !flags.parameters.definitions.containsKey(name)) {
                continue;
            }
            Optional<String> meant = Spelling.closest(name, ownNames);
            if (meant.filter(name::equalsIgnoreCase).isPresent()) {
                throw new UsageException("-p " + name + " would not replace the job's " + meant.get()
                        + ". For that, write -p " + meant.get() + "=VALUES.");
            }
            meant.ifPresent(other ->
                    slips.warn("nothing uses -p " + name + ". Did you mean " + other + "? The job's own values stay"));
        }
    }

    private List<String> option(YamlValue value) {
        String name = "--" + value.key();
        OptionSpec option = NO_KEYS.contains(name) ? null : options.get(name);
        if (option == null) {
            throw unknown(value);
        }
        List<String> arguments = arguments(name, option, value);
        value.blaming(() -> probe.read(arguments));
        boolean isOverridden = (flags.given().contains(name) && (!option.isMultiValue() || name.equals("--zip")))
                || (name.equals("--script") && !flags.words.isEmpty());
        return isOverridden ? List.of() : arguments;
    }

    private static List<String> arguments(String name, OptionSpec option, YamlValue value) {
        if (option.arity().min() == 0) {
            String word = required(value).text().toLowerCase(Locale.ROOT);
            if (YES.contains(word) || NO.contains(word)) {
                return YES.contains(word) ? List.of(name) : List.of();
            } else if (option.arity().max() == 0) {
                throw value.fault(value.key() + " must be true or false, not '" + Excerpt.of(word, 60) + "'.");
            }
        }
        return texts(option, required(value)).stream()
                .map(text -> name + "=" + text)
                .toList();
    }

    /** An option's label tells its shape: {@code NAME=…} may be a mapping, and {@code A,B} a list. */
    private static List<String> texts(OptionSpec option, YamlValue value) {
        if (value.isMapping() && option.paramLabel().contains("=")) {
            return value.byKey().values().stream()
                    .map(entry -> entry.key() + "=" + entry.text())
                    .toList();
        } else if (value.isList()) {
            List<String> items = value.items().stream().map(YamlValue::text).toList();
            if (option.paramLabel().contains(",") && items.stream().noneMatch(item -> item.contains(","))) {
                return List.of(String.join(",", items));
            } else if (option.isMultiValue()) {
                return items;
            }
        }
        return List.of(value.text());
    }

    private static YamlValue required(YamlValue value) {
        if (value.isBlank()) {
            throw value.fault(Excerpt.of(value.key(), 60)
                    + " has no value. Give it one or remove it; text that starts with # needs 'quotes'.");
        }
        return value;
    }

    private UsageException unknown(YamlValue value) {
        List<String> keys = new ArrayList<>(List.of("command", "params"));
        keys.addAll(JobSchedule.KEYS);
        options.keySet().stream()
                .filter(name -> name.startsWith("--") && !NO_KEYS.contains(name))
                .forEach(name -> keys.add(name.substring(2)));
        String bare = value.key().replaceFirst("^-+", "");
        Optional<String> meant = Optional.ofNullable(options.get("-" + bare))
                .map(option -> option.longestName().substring(2))
                .filter(keys::contains)
                .or(() -> Spelling.closest(bare, keys))
                .or(() -> keys.stream()
                        .filter(key -> key.regionMatches(true, 0, bare, 0, 4))
                        .findFirst());
        return value.fault("unknown key '" + Excerpt.of(value.key(), 60) + "'. "
                + meant.map(key -> "Did you mean " + key + "?")
                        .orElse("The keys are command, params, " + String.join(", ", JobSchedule.KEYS)
                                + " and the long options in `salvo run --help`."));
    }

    /** For a fault that shows only once the options meet each other or the inputs: the key that its message is about. */
    UsageException located(UsageException fault) {
        String headline = fault.getMessage().lines().findFirst().orElse("");
        List<YamlValue> own = job.runValues().stream()
                .filter(value -> value.key().equals("command")
                        ? flags.words.isEmpty()
                        : !flags.given().contains("--" + value.key()))
                .toList();
        String key = own.stream()
                .filter(value -> Pattern.compile("(--|the )" + Pattern.quote(value.key()) + "(?![\\w-])")
                        .matcher(headline)
                        .find())
                .findFirst()
                .or(() -> own.stream().filter(value -> quotes(headline, value)).findFirst())
                .map(YamlValue::key)
                .orElse("");
        return job.fault(key, fault.getMessage());
    }

    /** Whether the message holds one of the value's texts, such as the name of a file, without any {@code lines:}. */
    private static boolean quotes(String message, YamlValue value) {
        return (value.isMapping() ? value.entries() : value.items())
                .stream()
                        .filter(part -> !part.isList() && !part.isMapping())
                        .map(part -> part.text().replaceFirst("^[a-z]+:", ""))
                        .anyMatch(text -> text.length() > 2 && message.contains(text));
    }
}
