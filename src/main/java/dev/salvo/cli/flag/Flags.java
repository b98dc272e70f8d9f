package dev.salvo.cli.flag;

import dev.salvo.cli.Cli;
import dev.salvo.system.Bytes;
import dev.salvo.system.Spelling;
import dev.salvo.system.UsageException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/**
 * Reads flags as getopt does: {@code -kSj1}, {@code --jobs=1}, {@code --jobs 1}, {@code --}, no abbreviations. A name
 * such as {@code -slpf} is tried before the bundle that it looks like, and a value may look like a flag. picocli only
 * describes them: its parser takes longer to start than a whole dry run, and quadratic time over a large glob.
 *
 * <p>The {@code names} of a flag are written in one string, with spaces between them.
 */
public final class Flags {
    /** Where flags may stand, up to a {@code --}. */
    public enum Place {
        BEFORE_WORDS,
        ANYWHERE
    }

    /**
     * What a call of {@link #read} met.
     *
     * @param names every name of each flag among the arguments, and {@code --} if that ended them
     * @param arguments those that were read as flags or their values
     * @param words the others
     */
    public record Given(Set<String> names, List<String> arguments, List<String> words) {
        public static final Given NOTHING = new Given(Set.of(), List.of(), List.of());

        public boolean contains(String name) {
            return names.contains(name);
        }
    }

    private final String tool;
    private final Place place;
    private final String synopsis;
    private final String description;
    private final List<Flag> flags = new ArrayList<>();
    private final Map<String, Flag> byName = new LinkedHashMap<>();
    private Predicate<String> isWord = word -> false;
    private Function<String, Optional<String>> advice = name -> Optional.empty();
    private @Nullable Flag positional;
    private String footer = "";
    private boolean takesTruthValues;
    private final Set<String> seen = new HashSet<>();
    private @Nullable String answer;

    /** @param synopsis what follows the tool's name in its usage line */
    public Flags(String tool, Place place, String synopsis, String description) {
        this.tool = tool;
        this.place = place;
        this.synopsis = synopsis;
        this.description = description;
    }

    public Flags flag(String names, String help, Runnable action) {
        return add(new Flag(names, null, null, help, none -> action.run(), false));
    }

    /** A flag whose long names also have a {@code --no-} and a {@code --no} form. */
    public Flags toggle(String names, String help, Consumer<Boolean> action) {
        for (String name : names.split(" ", -1)) {
            if (name.startsWith("--")) {
                String opposites = "--no-" + name.substring(2) + " --no" + name.substring(2);
                add(new Flag(opposites, null, null, null, none -> action.accept(false), false));
            }
        }
        return flag(names, help, () -> action.accept(true));
    }

    /** A flag with a value. A {@link UsageException} from the action gets the flag's name put before it. */
    public Flags option(String names, String label, @Nullable String help, Consumer<String> action) {
        return add(new Flag(names, label, null, help, action, false));
    }

    /** An {@link #option} whose values add up. */
    public Flags repeatable(String names, String label, String help, Consumer<String> action) {
        return add(new Flag(names, label, null, help, action, true));
    }

    /** Takes one word at most that is no flag. */
    public Flags word(String label, String help, Consumer<String> action) {
        positional = new Flag("", label, null, help, action, false);
        return this;
    }

    /** Takes every word that is no flag. */
    public Flags words(@Nullable String label, @Nullable String help, Consumer<String> action) {
        positional = new Flag("", label, null, help, action, true);
        return this;
    }

    /** Allows {@code --flag=false}, by which a command line switches off what a job file has switched on. */
    public Flags withTruthValues() {
        takesTruthValues = true;
        return this;
    }

    /** Has more to say of some unknown flags than the closest name. */
    public Flags advising(Function<String, Optional<String>> ofUnknownName) {
        advice = ofUnknownName;
        return this;
    }

    public boolean knows(String name) {
        return byName.containsKey(name);
    }

    public Flags footer(String text) {
        footer = text;
        return this;
    }

    /** A flag that takes the next word only if that {@code isValue}. Without a value the action gets an empty text. */
    public Flags optional(String names, String label, Predicate<String> isValue, String help, Consumer<String> action) {
        return add(new Flag(names, label, isValue, help, action, false));
    }

    /** Lets some words that begin with a dash and go on pass as they are. */
    public Flags wordsInclude(Predicate<String> dashed) {
        isWord = dashed;
        return this;
    }

    public Flags helpAndVersion(String helpNames, String versionNames) {
        flag(versionNames, "Show the version.", () -> answer = tool + " (salvo) " + Cli.version() + "\n");
        return help(helpNames);
    }

    public Flags help(String names) {
        return flag(
                names,
                "Show this help.",
                () -> answer = new CommandLine(spec()).getUsageMessage(CommandLine.Help.Ansi.OFF));
    }

    private Flags add(Flag flag) {
        flags.add(flag);
        for (String name : flag.allNames()) {
            byName.put(name, flag);
        }
        return this;
    }

    /** A whole number of 1 or more, such as a number of jobs. */
    public static int positive(String text) {
        return number(text, 1);
    }

    public static int number(String text, int least) {
        if (!text.matches("\\+?0*[0-9]{1,9}") || Integer.parseInt(text) < least) {
            throw new UsageException(
                    "'" + Bytes.printable(text) + "' is not a whole number from " + least + " to 999999999.");
        }
        return Integer.parseInt(text);
    }

    public static <E extends Enum<E>> E choiceInAnyCase(String text, E[] choices) {
        return choice(text.toLowerCase(Locale.ROOT), choices);
    }

    /** The constant that {@code text} spells in lower case. */
    public static <E extends Enum<E>> E choice(String text, E[] choices) {
        StringJoiner names = new StringJoiner(", ");
        for (E choice : choices) {
            String name = choice.name().toLowerCase(Locale.ROOT);
            if (name.equals(text)) {
                return choice;
            }
            names.add(name);
        }
        throw new UsageException("'" + Bytes.printable(text) + "' is not one of " + names + ".");
    }

    /** Acts on the flags in order. */
    public Given read(List<String> arguments) {
        Deque<String> rest = new ArrayDeque<>(arguments);
        List<String> words = new ArrayList<>();
        while (!rest.isEmpty() && answer == null && (words.isEmpty() || place == Place.ANYWHERE)) {
            String word = rest.remove();
            if (word.equals("--")) {
                seen.add(word);
                break;
            } else if (word.length() < 2 || word.charAt(0) != '-' || isWord.test(word)) {
                words.add(word);
            } else {
                readFlags(word, rest);
            }
        }
        words.addAll(rest);
        int flagCount = place == Place.BEFORE_WORDS ? arguments.size() - words.size() : arguments.size();
        return new Given(seen, arguments.subList(0, flagCount), words);
    }

    /** Hands the words to what was declared for them, and refuses those for which nothing was. */
    public void take(List<String> words) {
        int allowed = positional == null ? 0 : positional.repeats() ? words.size() : 1;
        if (words.size() > allowed) {
            throw new UsageException("unexpected word '" + Bytes.printable(words.get(allowed)) + "'. " + seeHelp());
        } else if (positional != null) {
            words.forEach(positional.action());
        }
    }

    /** The help or the version, if one of them was asked for. */
    public @Nullable String answer() {
        return answer;
    }

    private void readFlags(String word, Deque<String> rest) {
        int equals = word.indexOf('=');
        String whole = equals < 0 ? word : word.substring(0, equals);
        if (word.startsWith("--") || (whole.length() > 2 && byName.containsKey(whole))) {
            apply(whole, equals < 0 ? null : word.substring(equals + 1), rest);
            return;
        }
        for (int at = 1; at < word.length() && answer == null; ) {
            int end = word.offsetByCodePoints(at, 1);
            String name = "-" + word.substring(at, end);
            if (find(name).label() != null && end < word.length()) {
                boolean separated = word.charAt(end) == '=' && end + 1 < word.length();
                apply(name, word.substring(separated ? end + 1 : end), rest);
                return;
            }
            apply(name, null, rest);
            at = end;
        }
    }

    private void apply(String name, @Nullable String attached, Deque<String> rest) {
        Flag flag = find(name);
        Collections.addAll(seen, flag.allNames());
        String value = attached == null ? "" : attached;
        if (flag.label() == null) {
            if (takesTruthValues && value.equals("false")) {
                return;
            } else if (attached != null && !(takesTruthValues && value.equals("true"))) {
                throw new UsageException(name + " takes no value. " + seeHelp());
            }
        } else if (attached == null) {
            if (!rest.isEmpty() && (flag.isValue() == null || flag.isValue().test(rest.element()))) {
                value = rest.remove();
            } else if (flag.isValue() == null) {
                throw new UsageException(name + " needs a value, as in " + name + " " + flag.label() + ".");
            }
        }
        try {
            flag.action().accept(value);
        } catch (UsageException e) {
            throw e.getMessage().startsWith("-") ? e : new UsageException(name + ": " + e.getMessage(), e);
        }
    }

    private Flag find(String name) {
        Flag flag = byName.get(name);
        if (flag == null) {
            Optional<String> meant =
                    name.startsWith("--") ? Spelling.closest(name, List.copyOf(byName.keySet())) : Optional.empty();
            throw new UsageException("unknown option " + Bytes.printable(name) + ". "
                    + advice.apply(name)
                            .or(() -> meant.map(other -> "Did you mean " + other + "?"))
                            .orElse(seeHelp()));
        }
        return flag;
    }

    private String seeHelp() {
        return "`salvo " + tool + " --help` lists the options.";
    }

    public CommandSpec spec() {
        CommandSpec spec = CommandSpec.create().name("salvo " + tool).interpolateVariables(false);
        spec.usageMessage()
                .customSynopsis("salvo " + tool + " " + synopsis)
                .description(description.replace("%", "%%"), "")
                .longOptionsMaxWidth(26)
                .sortOptions(false);
        spec.parser().stopAtPositional(place == Place.BEFORE_WORDS);
        if (!footer.isEmpty()) {
            spec.usageMessage().footer("", footer.replace("%", "%%"));
        }
        if (positional != null && positional.label() != null && positional.help() != null) {
            spec.addPositional(PositionalParamSpec.builder()
                    .paramLabel(positional.label())
                    .description(positional.help())
                    .hideParamSyntax(true)
                    .build());
        }
        flags.forEach(flag -> spec.addOption(flag.spec()));
        return spec;
    }
}
