package dev.salvo.dialect.parallel;

import dev.salvo.cli.flag.Flags;
import dev.salvo.cli.flag.Option;
import dev.salvo.parameter.arrange.CommandLimit;
import dev.salvo.plan.Arrangement;
import dev.salvo.system.Excerpt;
import dev.salvo.system.UsageException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The flags that give a job several rows. Each number is null if its flag was not given. */
final class BatchFlags {
    /** The longest command that the original builds on Linux. salvo uses the same limit, to make the same batches. */
    private static final int MAX_COMMAND_BYTES = 63_663;

    private @Nullable Integer maxArgs;
    private @Nullable Integer maxReplaceArgs;
    private @Nullable Integer lines;
    private @Nullable Integer maxChars;
    private boolean fills;
    private boolean spreads;
    private boolean repeatsWords;

    void addTo(Flags flags) {
        flags.option("-n --max-args --maxargs", "N", "Give a job N values: x{}y is x1 2y.", n -> maxArgs = count(n))
                .option(
                        "-N --max-replace-args --maxreplaceargs",
                        "N",
                        "Give a job N values, and repeat the word: x{}y is x1y x2y.",
                        n -> {
                            maxReplaceArgs = count(n);
                            repeatsWords = true;
                        })
                .option("-L", "N", "Like -N, and a line that ends in a blank goes on in the next.", n -> {
                    lines = count(n);
                    repeatsWords = true;
                })
                .add(
                        Option.text("-l --max-lines --maxlines", "N", "Like -L, without repeating. N is 1 by default.")
                                .withOptionalValue(next -> next.matches("[0-9]+")),
                        n -> lines = n.isEmpty() ? 1 : Math.max(1, count(n)))
                .flag("--xargs", "Give a job as many values as fit in its command.", () -> fills = true)
                .flag("-m", "Like --xargs, and spread the last values over the slots.", () -> spreads = true)
                .flag("-X", "Like -m, and repeat the word as -N does.", () -> {
                    spreads = true;
                    repeatsWords = true;
                })
                .option("-s --max-chars --maxchars", "N", "Keep commands shorter than N bytes.", n -> {
                    maxChars = count(n);
                })
                // With or without this, a value that is too long for -s ends the input.
                .flag("-x --exit", null, () -> {});
    }

    /** What {@code -N} or {@code -n} says. */
    @Nullable
    Integer records() {
        return maxReplaceArgs != null ? maxReplaceArgs : maxArgs;
    }

    /** What {@code -L} or {@code -l} says. */
    @Nullable
    Integer lines() {
        return lines;
    }

    @Nullable
    Integer maxChars() {
        return maxChars;
    }

    /** The most rows that a job shows. With 0, it still uses up one. */
    int rowsPerJob() {
        Integer given = records() != null ? records() : lines;
        return given != null ? given : fills || spreads ? CommandLimit.ANY_ROWS : 1;
    }

    boolean repeatsWords() {
        return repeatsWords;
    }

    /** The number of slots is stored with the batches, so that a resume with another {@code -j} makes the same jobs. */
    Arrangement arrangement(int slots) {
        if (rowsPerJob() <= 1 && maxChars == null) {
            return Arrangement.AS_GIVEN;
        }
        int bytes = maxChars == null || maxChars == 0 ? MAX_COMMAND_BYTES : Math.min(MAX_COMMAND_BYTES, maxChars - 1);
        return Arrangement.AS_GIVEN
                .withBatches(Math.max(1, rowsPerJob()), Long.MAX_VALUE)
                .withCommandLimit(
                        new CommandLimit(bytes, CommandLimit.Measure.SCRIPT, false, false, true, spreads ? slots : 0));
    }

    /** A whole number, in which k and m are powers of 1000, and K and M powers of 1024. */
    private static int count(String text) {
        Matcher number = Pattern.compile("\\+?([0-9]{1,12})([kKmM]?)").matcher(text);
        if (!number.matches()) {
            throw new UsageException(Excerpt.quoted(text) + " is not a whole number, such as 0, 20 or 5k.");
        }
        long unit = switch (number.group(2)) {
            case "k" -> 1000;
            case "K" -> 1 << 10;
            case "m" -> 1_000_000;
            case "M" -> 1 << 20;
            default -> 1;
        };
        return (int) Math.min(Integer.MAX_VALUE, Long.parseLong(number.group(1)) * unit);
    }
}
