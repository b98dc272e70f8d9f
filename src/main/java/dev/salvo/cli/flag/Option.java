package dev.salvo.cli.flag;

import dev.salvo.system.Choices;
import dev.salvo.system.Durations;
import dev.salvo.system.UsageException;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The declaration of an option: all that the parser, job files, help, manual pages and completion know about it.
 * Options are immutable, and compared by identity. The factories take all the names in one string, such as {@code "-j
 * --jobs"}, and share their parsers, because each lambda in the source costs time at start-up.
 *
 * @param <T> the type of its parsed value
 */
public final class Option<T> {
    /** What happens when an option is given more than once. */
    public enum Repetition {
        LAST_WINS,
        /** The values add up, and flags add to those of a job file. */
        ADDS,
        /** The values add up, but flags replace all those of a job file. */
        ADDS_OR_REPLACES
    }

    private final List<String> names;
    private final ValueKind kind;
    private final String label;
    private final @Nullable String help;
    private final List<String> choices;
    private final Function<String, T> parser;
    private final Repetition repetition;
    private final String heading;

    /** Null if the value is required. Otherwise it tells whether the next word is the value. */
    private final @Nullable Predicate<String> optionalValue;

    private Option(
            List<String> names,
            ValueKind kind,
            String label,
            @Nullable String help,
            List<String> choices,
            Function<String, T> parser,
            Repetition repetition,
            @Nullable Predicate<String> optionalValue,
            String heading) {
        this.heading = heading;
        this.names = names;
        this.kind = kind;
        this.label = label;
        this.help = help;
        this.choices = choices;
        this.parser = parser;
        this.repetition = repetition;
        this.optionalValue = optionalValue;
    }

    /**
     * An option whose value stays text.
     *
     * @param label stands for the value in the help
     * @param help null hides the option from help and completion
     */
    public static Option<String> of(ValueKind kind, String names, String label, @Nullable String help) {
        List<String> split = names.isEmpty() ? List.of() : List.of(names.split(" ", -1));
        return new Option<>(split, kind, label, help, List.of(), Function.identity(), Repetition.LAST_WINS, null, "");
    }

    /** A positional argument, which has no name. */
    public static Option<String> positional(ValueKind kind, String label, String help) {
        return of(kind, "", label, help);
    }

    public static Option<Boolean> onOff(String names, @Nullable String help) {
        return of(ValueKind.SWITCH, names, "", help).parsedBy(Boolean::valueOf);
    }

    public static Option<String> text(String names, String label, @Nullable String help) {
        return of(ValueKind.TEXT, names, label, help);
    }

    public static Option<String> file(String names, String help) {
        return of(ValueKind.FILE, names, "FILE", help);
    }

    public static Option<String> folder(String names, String help) {
        return of(ValueKind.FOLDER, names, "DIR", help);
    }

    public static Option<String> template(String names, String help) {
        return of(ValueKind.TEMPLATE, names, "TEMPLATE", help);
    }

    public static Option<Integer> number(String names, int least, String help) {
        return of(ValueKind.NUMBER, names, "N", help).parsedBy(text -> Flags.number(text, least));
    }

    public static Option<Duration> duration(String names, String help) {
        return of(ValueKind.DURATION, names, "TIME", help).parsedBy(Durations::parse);
    }

    /** One of an enum's constants, in upper or lower case. */
    public static <E extends Enum<E>> Option<E> choice(String names, E[] constants, String help) {
        return oneOf(names, Choices.names(constants), help)
                .parsedBy(text -> Choices.parse(text.toLowerCase(Locale.ROOT), constants));
    }

    /** A choice that stays text, and that the command checks itself. */
    public static Option<String> oneOf(String names, List<String> choices, String help) {
        Option<String> text = of(ValueKind.CHOICE, names, String.join("|", choices), help);
        return new Option<>(text.names, text.kind, text.label, help, choices, text.parser, text.repetition, null, "");
    }

    /** Sets the parser, which throws a {@link UsageException} for a bad value. */
    public <U> Option<U> parsedBy(Function<String, U> other) {
        return new Option<>(names, kind, label, help, choices, other, repetition, optionalValue, heading);
    }

    public Option<T> repeated(Repetition how) {
        return new Option<>(names, kind, label, help, choices, parser, how, optionalValue, heading);
    }

    /** Sets the heading under which the help and the manual page list the option. */
    public Option<T> under(String title) {
        return new Option<>(names, kind, label, help, choices, parser, repetition, optionalValue, title);
    }

    /** The value must follow an {@code =}. If it is left out, it is the empty text. */
    public Option<T> withOptionalValue() {
        return withOptionalValue(next -> false);
    }

    /** The same, but the next word is taken as the value if {@code isValue} accepts it. */
    public Option<T> withOptionalValue(Predicate<String> isValue) {
        return new Option<>(names, kind, label, help, choices, parser, repetition, isValue, heading);
    }

    /** Parses a value. An error names the option as the user wrote it, which is {@code spelling}. */
    public T parse(String spelling, String text) {
        try {
            return parser.apply(text);
        } catch (UsageException e) {
            throw named(spelling, e);
        }
    }

    /** Puts the option's name before a message, unless the message starts with an option already. */
    static UsageException named(String spelling, UsageException e) {
        return e.getMessage().startsWith("-") ? e : new UsageException(spelling + ": " + e.getMessage(), e);
    }

    public List<String> names() {
        return names;
    }

    /** The long name, which is declared last. */
    public String name() {
        return names.get(names.size() - 1);
    }

    public ValueKind kind() {
        return kind;
    }

    public String label() {
        return label;
    }

    public boolean isHidden() {
        return help == null;
    }

    public String help() {
        return help == null ? "" : help;
    }

    /** Empty if the option has none. */
    String heading() {
        return heading;
    }

    public List<String> choices() {
        return choices;
    }

    public Repetition repetition() {
        return repetition;
    }

    public boolean isRepeatable() {
        return repetition != Repetition.LAST_WINS;
    }

    public boolean takesValue() {
        return kind != ValueKind.SWITCH;
    }

    public boolean requiresValue() {
        return takesValue() && optionalValue == null;
    }

    boolean takesAsValue(String nextWord) {
        return optionalValue == null || optionalValue.test(nextWord);
    }
}
