package dev.salvo.cli.flag;

import dev.salvo.cli.flag.ParsedArguments.Request;
import dev.salvo.system.Bytes;
import dev.salvo.system.Spelling;
import dev.salvo.system.UsageException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The flags that a command declares, with their actions. An instance reads one command line, by {@link FlagReader}. */
public final class Flags {
    /** Where flags may stand, up to a {@code --}. */
    public enum Place {
        BEFORE_WORDS,
        ANYWHERE
    }

    /** @param action null if the command takes the value from {@link ParsedArguments#values} */
    record Binding<T>(Option<T> option, @Nullable Consumer<T> action) {
        OptionValue<T> apply(String spelling, String text, boolean runsAction) {
            T value = option.parse(spelling, text);
            if (action != null && runsAction) {
                try {
                    action.accept(value);
                } catch (UsageException e) {
                    throw Option.named(spelling, e);
                }
            }
            return new OptionValue<>(option, spelling, text, value, null);
        }
    }

    private final String tool;
    private final Place place;
    private final String synopsis;
    private final String description;
    private final List<Option<?>> options = new ArrayList<>();
    private final Map<String, Binding<?>> byName = new LinkedHashMap<>();
    private Predicate<String> isWord = word -> false;
    private Function<String, Optional<String>> advice = name -> Optional.empty();
    private @Nullable Option<String> positional;
    private String footer = "";
    private boolean takesTruthValues;
    private boolean takesTrailingCommand;
    private @Nullable OriginalOptions original;
    private Request request = Request.EXECUTE;

    /** @param synopsis what follows the tool's name in its usage line */
    public Flags(String tool, Place place, String synopsis, String description) {
        this.tool = tool;
        this.place = place;
        this.synopsis = synopsis;
        this.description = description;
    }

    /** Adds an option with an action. A {@link UsageException} from the action gets the flag's name put before it. */
    public <T> Flags add(Option<T> option, @Nullable Consumer<T> action) {
        options.add(option);
        Binding<T> binding = new Binding<>(option, action);
        for (String name : option.names()) {
            byName.put(name, binding);
        }
        return this;
    }

    /** Adds options whose values are only collected, in {@link ParsedArguments#values}. */
    public Flags addAll(List<Option<?>> collected) {
        for (Option<?> option : collected) {
            add(option, null);
        }
        return this;
    }

    /** Like {@link #addAll}, but help and completion leave the options out. */
    public Flags addUnlisted(List<Option<?>> collected) {
        addAll(collected);
        options.removeAll(collected);
        return this;
    }

    /** Keeps the words after {@code --} apart from the positional argument, as {@link ParsedArguments#trailingWords}. */
    public Flags withTrailingCommand() {
        takesTrailingCommand = true;
        return this;
    }

    /** Adds a switch. Here and below, {@code names} has spaces between the names. */
    public Flags flag(String names, @Nullable String help, Runnable action) {
        return add(Option.onOff(names, help), on -> {
            if (on) {
                action.run();
            }
        });
    }

    /** Adds a switch whose long names also have a {@code --no-} and a {@code --no} form. */
    public Flags toggle(String names, String help, Consumer<Boolean> action) {
        for (String name : names.split(" ", -1)) {
            if (name.startsWith("--")) {
                flag("--no-" + name.substring(2) + " --no" + name.substring(2), null, () -> action.accept(false));
            }
        }
        return add(Option.onOff(names, help), action);
    }

    /** Adds an option whose value is plain text. */
    public Flags option(String names, String label, @Nullable String help, Consumer<String> action) {
        return add(Option.text(names, label, help), action);
    }

    /** Declares the positional argument. There may be several if it is repeatable. */
    public Flags positional(Option<String> argument) {
        positional = argument;
        return this;
    }

    /** Allows {@code --flag=false}, by which a command line switches off what a job file has switched on. */
    public Flags withTruthValues() {
        takesTruthValues = true;
        return this;
    }

    /** Sets the advice for an unknown flag. Where there is none, the error suggests the likely names. */
    public Flags advising(Function<String, Optional<String>> ofUnknownName) {
        advice = ofUnknownName;
        return this;
    }

    /** Also takes the original's other names and unique prefixes, and refuses by name the options that salvo lacks. */
    public Flags standingInFor(OriginalOptions all) {
        original = all;
        return this;
    }

    public Flags footer(String text) {
        footer = text;
        return this;
    }

    /** Treats the arguments that match as words, although they begin with a dash. */
    public Flags wordsInclude(Predicate<String> dashed) {
        isWord = dashed;
        return this;
    }

    public Flags helpAndVersion(String helpNames, String versionNames) {
        return flag(versionNames, "Show the version.", () -> request = Request.VERSION)
                .help(helpNames);
    }

    public Flags help(String names) {
        return flag(names, "Show this help.", () -> request = Request.HELP);
    }

    public String tool() {
        return tool;
    }

    Place place() {
        return place;
    }

    Request request() {
        return request;
    }

    boolean isWord(String argument) {
        return argument.length() < 2 || argument.charAt(0) != '-' || isWord.test(argument);
    }

    boolean takesTruthValues() {
        return takesTruthValues;
    }

    boolean takesTrailingCommand() {
        return takesTrailingCommand;
    }

    /** Whether {@code -j=1} means {@code -j1}. To getopt, the {@code =} is part of the value. */
    boolean allowsEqualsAfterLetter() {
        return original == null;
    }

    public boolean knows(String name) {
        return byName.containsKey(name);
    }

    public CommandSyntax syntax() {
        return new CommandSyntax(
                "salvo " + tool + " " + synopsis,
                place,
                description,
                positional,
                options,
                footer,
                takesTrailingCommand);
    }

    /** A whole number of 1 or more, such as a number of jobs. */
    public static int positive(String text) {
        return number(text, 1);
    }

    static int number(String text, int least) {
        if (!text.matches("\\+?0*[0-9]{1,9}") || Integer.parseInt(text) < least) {
            throw new UsageException(
                    "'" + Bytes.printable(text) + "' is not a whole number from " + least + " to 999999999.");
        }
        return Integer.parseInt(text);
    }

    /** Parses the flags and runs their actions, in order. It stops at a request for the help or the version. */
    public ParsedArguments read(List<String> arguments) {
        return new FlagReader(this, true).read(arguments);
    }

    /** Parses the flags, and runs no action. */
    public ParsedArguments scan(List<String> arguments) {
        return new FlagReader(this, false).read(arguments);
    }

    /** Refuses more words than the positional argument allows. The words that follow all flags are never refused. */
    public void checkWordCount(List<String> words) {
        int allowed = positional == null ? 0 : positional.isRepeatable() ? words.size() : 1;
        if (place == Place.ANYWHERE && words.size() > allowed) {
            throw new UsageException("unexpected word '" + Bytes.printable(words.get(allowed)) + "'. " + seeHelp());
        }
    }

    Binding<?> find(String name) {
        Binding<?> binding = byName.get(name);
        if (binding == null && original != null) {
            binding = byName.get(original.declaredName(name, byName.keySet()));
        }
        if (binding == null) {
            throw new UsageException("unknown option " + Bytes.printable(name) + ". "
                    + advice.apply(name).or(() -> suggestionFor(name)).orElse(seeHelp()));
        }
        return binding;
    }

    private Optional<String> suggestionFor(String unknown) {
        if (unknown.length() == 3 && knows(unknown.substring(1))) {
            return Spelling.didYouMean(List.of(unknown.substring(1)));
        }
        List<String> longNames = syntax().visibleOptions().stream()
                .flatMap(option -> option.names().stream())
                .filter(name -> name.length() > 2)
                .toList();
        return Spelling.didYouMean(Spelling.likely(unknown, longNames));
    }

    String seeHelp() {
        return "`salvo " + tool + " --help` lists the options.";
    }
}
