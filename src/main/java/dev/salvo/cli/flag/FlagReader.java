package dev.salvo.cli.flag;

import dev.salvo.cli.flag.ParsedArguments.Request;
import dev.salvo.system.UsageException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Parses a command's arguments as getopt does: {@code -kSj1}, {@code --jobs=1}, {@code --jobs 1} and {@code --}. A
 * name such as {@code -slpf} is tried before the bundle that it looks like, and a value may look like a flag. picocli's
 * parser is not used: it takes longer to start than a whole dry run, and quadratic time over a large glob.
 */
final class FlagReader {
    private final Flags flags;
    private final boolean runsActions;
    private final List<OptionValue<?>> values = new ArrayList<>();

    FlagReader(Flags flags, boolean runsActions) {
        this.flags = flags;
        this.runsActions = runsActions;
    }

    ParsedArguments read(List<String> arguments) {
        Deque<String> rest = new ArrayDeque<>(arguments);
        List<String> words = new ArrayList<>();
        boolean hasDoubleDash = false;
        while (!rest.isEmpty()
                && flags.request() == Request.EXECUTE
                && (words.isEmpty() || flags.place() == Flags.Place.ANYWHERE)) {
            String word = rest.remove();
            if (word.equals("--")) {
                hasDoubleDash = true;
                break;
            } else if (flags.isWord(word)) {
                words.add(word);
            } else {
                readFlags(word, rest);
            }
        }
        List<String> trailing = new ArrayList<>();
        (flags.takesTrailingCommand() ? trailing : words).addAll(rest);
        int flagCount = flags.place() == Flags.Place.BEFORE_WORDS ? arguments.size() - words.size() : arguments.size();
        return new ParsedArguments(
                flags.request(), values, arguments.subList(0, flagCount), words, hasDoubleDash, trailing);
    }

    private void readFlags(String word, Deque<String> rest) {
        int equals = word.indexOf('=');
        String whole = equals < 0 ? word : word.substring(0, equals);
        if (word.startsWith("--") || (whole.length() > 2 && flags.knows(whole))) {
            apply(whole, equals < 0 ? null : word.substring(equals + 1), rest);
            return;
        }
        for (int at = 1; at < word.length() && flags.request() == Request.EXECUTE; ) {
            int end = word.offsetByCodePoints(at, 1);
            String name = "-" + word.substring(at, end);
            if (!flags.knows(name) && flags.knows("-" + whole)) {
                throw new UsageException("unknown option " + whole + ". Did you mean -" + whole + "?");
            } else if (flags.find(name).option().takesValue() && end < word.length()) {
                boolean separated =
                        flags.allowsEqualsAfterLetter() && word.charAt(end) == '=' && end + 1 < word.length();
                apply(name, word.substring(separated ? end + 1 : end), rest);
                return;
            }
            apply(name, null, rest);
            at = end;
        }
    }

    private void apply(String name, @Nullable String attached, Deque<String> rest) {
        Flags.Binding<?> binding = flags.find(name);
        values.add(binding.apply(name, valueOf(binding.option(), name, attached, rest), runsActions));
    }

    private String valueOf(Option<?> option, String name, @Nullable String attached, Deque<String> rest) {
        if (attached != null) {
            if (!option.takesValue()
                    && !(flags.takesTruthValues() && (attached.equals("true") || attached.equals("false")))) {
                throw new UsageException(name + " takes no value. " + flags.seeHelp());
            }
            return attached;
        } else if (!option.takesValue()) {
            return "true";
        } else if (!rest.isEmpty() && option.takesAsValue(rest.element())) {
            return rest.remove();
        } else if (option.requiresValue()) {
            throw new UsageException(name + " needs a value, as in " + name + " " + option.label() + ".");
        }
        return "";
    }
}
