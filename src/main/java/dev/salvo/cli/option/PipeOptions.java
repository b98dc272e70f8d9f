package dev.salvo.cli.option;

import dev.salvo.cli.flag.Option;
import dev.salvo.cli.flag.OptionValue;
import dev.salvo.cli.option.OptionGroup.OnResume;
import dev.salvo.parameter.Source;
import dev.salvo.parameter.block.Cut;
import dev.salvo.parameter.block.RecordKind;
import dev.salvo.parameter.block.StreamCutter;
import dev.salvo.parameter.pipe.BlockFile;
import dev.salvo.parameter.pipe.RoundRobin;
import dev.salvo.system.Bytes;
import dev.salvo.system.Caller;
import dev.salvo.system.Console;
import dev.salvo.system.Excerpt;
import dev.salvo.system.Sizes;
import dev.salvo.system.UsageException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The options that cut an input into blocks, one for each task's stdin. {@link PipeChecks} has what they exclude. */
public final class PipeOptions {
    static final OptionGroup GROUP = new OptionGroup("Splitting an input", OnResume.REFUSED);

    public static final Option<String> PIPE =
            GROUP.add(Option.file("--pipe", "Cut stdin, or FILE, into blocks, and give each task one on its stdin.")
                    .withOptionalValue());
    static final Option<String> BLOCK = GROUP.add(
            Option.text("--block", "SIZE", "The size of a block (default: 8M). -n N makes blocks of N records."));
    static final Option<String> RECORDS = GROUP.add(Option.text(
            "--records",
            "KIND",
            "What a block never cuts: lines (default), null, fasta, fastq, csv, or a number of lines."));
    static final Option<String> RECORD_START =
            GROUP.add(Option.text("--record-start", "REGEX", "A record starts at each line that starts with a match."));
    static final Option<Integer> HEADER_LINES = GROUP.add(
            Option.number("--header-lines", 0, "Give every task the first N lines too (default: 1 for csv, else 0)."));

    private PipeOptions() {}

    /** Finds the errors that show without the input, also in a run without {@code --pipe}. */
    public static void check(RunOptions options) {
        if (options.has(PIPE)) {
            PipeChecks.checkOptions(options);
            Cut unused = cut(options);
            return;
        }
        for (OptionValue<?> value : options.values()) {
            if (GROUP.options().contains(value.option())) {
                String name = value.option().name();
                throw new UsageException(name + " says how --pipe cuts its input. Add --pipe, or --pipe=FILE.")
                        .about(name);
            }
        }
    }

    public static boolean cutsStdin(RunOptions options) {
        return options.has(PIPE) && List.of("", Source.STDIN).contains(options.get(PIPE, ""));
    }

    /** The blocks of a run that has {@code --pipe}. A file's fingerprint is taken now. */
    public static Source source(RunOptions options, Caller caller) {
        try {
            return cutsStdin(options) ? ofStdin(cut(options), caller) : ofPath(options, caller);
        } catch (UsageException e) {
            throw e.about(PIPE.name());
        }
    }

    private static Source ofStdin(Cut cut, Caller caller) {
        if (caller.console().isTerminal(Console.STDIN)) {
            throw new UsageException("--pipe cuts stdin, and nothing is piped to it. For a file, write --pipe=FILE.");
        }
        return stream(Source.STDIN, cut, null);
    }

    private static Source ofPath(RunOptions options, Caller caller) {
        String name = options.get(PIPE, "");
        Path path = caller.file(name);
        if (Files.isDirectory(path)) {
            throw new UsageException(Bytes.printable(name) + " is a directory, and --pipe cuts one file. To join"
                    + " several: cat FILE... | salvo run --pipe COMMAND");
        }
        // A descriptor's name means something else to a later salvo.
        if (Files.exists(path)
                && (!Files.isRegularFile(path) || TaskOptions.isDescriptor(name) || hasNoTrueSize(path))) {
            return stream(name, cut(options), null);
        }
        Cut cut = cut(options);
        return new Source.FileBlocks(BlockFile.of(path, name, cut), cut, options.has(GeneralOptions.CHECKPOINT));
    }

    /** The kernel makes the files of /proc and /sys as they are read. A cut by their size would lose their content. */
    public static boolean hasNoTrueSize(Path path) {
        try {
            Path real = path.toRealPath();
            return real.startsWith("/proc") || real.startsWith("/sys");
        } catch (IOException reportedWhenOpened) {
            return false;
        }
    }

    /** The blocks of stdin, or of a file that is read once. */
    public static Source stream(String name, Cut cut, RoundRobin.@Nullable Rules roundRobin) {
        if (cut.blockSize() > StreamCutter.MAX_BLOCK_SIZE) {
            throw new UsageException("the blocks of a stream are held in memory, so --block can be at most "
                    + Sizes.format(StreamCutter.MAX_BLOCK_SIZE)
                    + ". Use a smaller size, or a file: `salvo run --pipe=FILE`.");
        }
        return new Source.StreamBlocks(name, cut, roundRobin);
    }

    private static Cut cut(RunOptions options) {
        RecordKind records = records(options);
        return new Cut(
                records,
                options.has(BLOCK) ? blockSize(options.get(BLOCK, "")) : Cut.DEFAULT_BLOCK_SIZE,
                options.get(ParameterOptions.BATCH, 0),
                options.get(HEADER_LINES, records.defaultHeaderLines()));
    }

    private static long blockSize(String text) {
        try {
            long size = Sizes.parse(text);
            if (size == 0) {
                throw new UsageException("a block needs at least 1 byte. For one record a task, use -n 1.");
            }
            return size;
        } catch (UsageException e) {
            throw about(BLOCK, e);
        }
    }

    private static RecordKind records(RunOptions options) {
        String start = options.get(RECORD_START);
        if (start != null && options.has(RECORDS)) {
            throw new UsageException("--records and --record-start both say what a record is. Choose one.")
                    .about(RECORDS.name(), RECORD_START.name());
        }
        try {
            return start == null ? kind(options.get(RECORDS, "lines")) : new RecordKind.Start(start);
        } catch (UsageException e) {
            throw about(start == null ? RECORDS : RECORD_START, e);
        }
    }

    private static RecordKind kind(String text) {
        return switch (text.toLowerCase(Locale.ROOT)) {
            case "lines" -> new RecordKind.Lines(1);
            case "null" -> new RecordKind.Null();
            case "fasta" -> new RecordKind.Fasta();
            case "fastq" -> new RecordKind.Fastq();
            case "csv" -> new RecordKind.Csv();
            default -> {
                if (!text.matches("0*[1-9]\\d{0,8}")) {
                    throw new UsageException(Excerpt.quoted(text) + " is no kind of record. Choose lines, null, fasta,"
                            + " fastq, csv, or a number of lines from 1.");
                }
                yield new RecordKind.Lines(Integer.parseInt(text));
            }
        };
    }

    private static UsageException about(Option<?> option, UsageException e) {
        String message = e.getMessage().startsWith("-") ? e.getMessage() : option.name() + ": " + e.getMessage();
        return new UsageException(message, e).about(option.name());
    }
}
