package dev.salvo.cli.option;

import dev.salvo.cli.flag.Option;
import dev.salvo.cli.flag.ValueKind;
import dev.salvo.cli.option.OptionGroup.OnResume;
import dev.salvo.process.Fitting;
import dev.salvo.system.Bytes;
import dev.salvo.system.Sizes;
import dev.salvo.system.UsageException;

/** The options that fit a run's tasks to the machine's CPUs and memory. */
public final class FittingOptions {
    public static final OptionGroup GROUP = new OptionGroup("Fitting tasks to the machine", OnResume.TEMPORARY);

    static final Option<Double> MAX_LOAD =
            GROUP.add(Option.of(ValueKind.NUMBER, "--max-load", "N", "Start no task while the load is N or more.")
                    .parsedBy(FittingOptions::parseLoad));
    static final Option<Long> MIN_FREE_MEMORY =
            GROUP.add(Option.text("--min-free-memory", "SIZE", "Start no task while less memory is free, such as 2G.")
                    .parsedBy(Sizes::parse));
    static final Option<Integer> NICE =
            GROUP.add(Option.of(ValueKind.NUMBER, "--nice", "N", "Lower the tasks' priority by N, as nice -n does.")
                    .parsedBy(FittingOptions::parseNice));

    private FittingOptions() {}

    /** Changes what the options name, and keeps the rest of {@code base}. */
    public static Fitting applyTo(Fitting base, RunOptions options) {
        return base.withMaxLoad(options.get(MAX_LOAD, base.maxLoad()))
                .withMinFreeMemory(options.get(MIN_FREE_MEMORY, base.minFreeMemory()))
                .withNice(options.get(NICE, base.nice()));
    }

    private static double parseLoad(String text) {
        if (!text.matches("\\d{1,6}(\\.\\d{1,6})?|\\.\\d{1,6}")) {
            throw new UsageException(
                    "'" + Bytes.printable(text) + "' is no load. Give a number such as 8 or 1.5, or 0 for no limit.");
        }
        return Double.parseDouble(text);
    }

    private static int parseNice(String text) {
        if (!text.matches("[-+]?[01]?\\d|-20")) {
            throw new UsageException("'" + Bytes.printable(text)
                    + "' is no nice value. Give a whole number from -20 to 19; 19 is the lowest priority.");
        }
        return Integer.parseInt(text);
    }
}
