package dev.salvo.dialect.parallel;

import dev.salvo.cli.flag.Flags;
import dev.salvo.cli.flag.Option;
import dev.salvo.cli.flag.OptionValue;
import dev.salvo.cli.flag.ParsedArguments;
import dev.salvo.system.Bytes;
import dev.salvo.system.Caller;
import dev.salvo.system.UsageException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** Adds the options of the config files and of {@code $PARALLEL} to a command line. */
final class DefaultOptions {
    private final Option<String> profile =
            Option.text("-J --profile", "NAME", "Read default options from this profile, instead of the config files.");
    private final Option<Boolean> plain = Option.onOff("--plain", "Ignore $PARALLEL, profiles and the config files.");

    void addTo(Flags flags) {
        flags.add(profile, null).add(plain, null);
    }

    /** The default options, then those of the command line so that they win, and then the words that are no options. */
    List<String> before(List<String> arguments, Supplier<Flags> declared, Caller caller) {
        Flags flags = declared.get();
        ParsedArguments given = flags.scan(arguments);
        List<String> profiles = new ArrayList<>();
        for (OptionValue<?> value : given.values()) {
            if (value.option().equals(plain)) {
                return arguments;
            } else if (value.option().equals(profile)) {
                profiles.add(ConfigFiles.find(value.text(), false, caller));
            }
        }
        List<ParsedArguments> places = new ArrayList<>();
        for (String file : profiles.isEmpty() ? ConfigFiles.defaults(caller) : profiles) {
            places.add(scan(flags, ConfigFiles.lines(file, caller), Bytes.printable(file)));
        }
        caller.variable("PARALLEL").ifPresent(text -> places.add(scan(flags, List.of(text), "$PARALLEL")));
        if (places.isEmpty()) {
            return arguments;
        }
        places.add(given);
        List<String> all = new ArrayList<>();
        for (ParsedArguments place : places) {
            all.addAll(
                    place.flagArguments().subList(0, place.flagArguments().size() - (place.hasDoubleDash() ? 1 : 0)));
        }
        all.add("--");
        places.forEach(place -> all.addAll(place.words()));
        return all;
    }

    private static ParsedArguments scan(Flags flags, List<String> lines, String place) {
        try {
            return flags.scan(
                    lines.stream().flatMap(line -> words(line).stream()).toList());
        } catch (UsageException e) {
            throw new UsageException(place + ": " + e.getMessage() + " --plain ignores the default options.", e);
        }
    }

    /** Cuts at white space. Quotes group, a backslash outside single quotes escapes any character, and nothing expands. */
    static List<String> words(String text) {
        List<String> words = new ArrayList<>();
        StringBuilder word = new StringBuilder();
        boolean isInWord = false;
        char quote = 0;
        for (int at = 0; at < text.length(); at++) {
            char c = text.charAt(at);
            if (quote == 0 && Character.isWhitespace(c)) {
                if (isInWord) {
                    words.add(word.toString());
                }
                word.setLength(0);
                isInWord = false;
                continue;
            }
            isInWord = true;
            if (quote == 0 ? c == '\'' || c == '"' : c == quote) {
                quote = quote == 0 ? c : 0;
            } else {
                word.append(c == '\\' && quote != '\'' && at + 1 < text.length() ? text.charAt(++at) : c);
            }
        }
        if (quote != 0) {
            throw new UsageException("the quote " + quote + " is not closed.");
        } else if (isInWord) {
            words.add(word.toString());
        }
        return words;
    }
}
