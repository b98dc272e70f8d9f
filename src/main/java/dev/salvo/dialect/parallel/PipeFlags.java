package dev.salvo.dialect.parallel;

import dev.salvo.cli.flag.Flags;
import dev.salvo.cli.option.PipeOptions;
import dev.salvo.parameter.Source;
import dev.salvo.parameter.block.Cut;
import dev.salvo.parameter.block.RecordKind;
import dev.salvo.parameter.pipe.BlockFile;
import dev.salvo.parameter.pipe.RoundRobin;
import dev.salvo.parameter.text.InputMessages;
import dev.salvo.plan.Plan;
import dev.salvo.process.Supervision;
import dev.salvo.system.Bytes;
import dev.salvo.system.Caller;
import dev.salvo.system.Excerpt;
import dev.salvo.system.UsageException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The flags that give each job a block of the input on its stdin. */
final class PipeFlags {
    private static final long STREAM_BLOCK_SIZE = 1 << 20;
    private static final long PARTS_PER_SLOT = 10;

    /** What {@code -j0} counts as where the input is shared among the slots: about what 1,024 open files allow. */
    private static final int MOST_SLOTS = 250;

    private boolean pipe;
    private boolean pipePart;
    private boolean roundRobin;
    private @Nullable String recordEnd;
    private @Nullable String recordStart;

    /** In bytes. -N means N parts for each slot, and 0 means the default. */
    private long blockSize;

    void addTo(Flags flags) {
        flags.flag("--pipe --spreadstdin", "Give each job a block of stdin on its stdin.", () -> pipe = true)
                .flag("--pipepart --pipe-part", "Like --pipe, for the file of -a.", () -> pipePart = true)
                .option("--block --block-size --blocksize", "SIZE", "The size of a block (default: 1M).", text -> {
                    blockSize = size(text);
                })
                .option("--recend", "STR", "A record ends with STR (default: a newline).", text -> {
                    recordEnd = ParallelEscapes.read(text);
                })
                .option("--recstart", "STR", "A record starts with STR.", text -> {
                    recordStart = ParallelEscapes.read(text);
                })
                .flag("--round-robin --roundrobin --round", "Share the blocks among one job a slot.", () -> {
                    roundRobin = true;
                })
                .flag("--regexp --regex", null, () -> {
                    throw new UsageException("salvo takes --recend and --recstart only as plain text. For records that"
                            + " start at a matching line, use `salvo run --pipe --record-start REGEX`.");
                })
                .flag("--remove-rec-sep --removerecsep --rrs", null, () -> {
                    throw new UsageException(
                            "salvo gives a job its block byte for byte. Remove the separators in the command.");
                });
    }

    boolean isOn() {
        return pipe || pipePart;
    }

    ValueReferences references() {
        return ValueReferences.ofBlocks(!pipePart);
    }

    /** @param words what follows the command */
    Source source(List<String> words, ValueFlags values, int slots, boolean keepsOrder, Caller caller) {
        if (values.lines().skipsFirstLine()) {
            throw refusal("--skip-first-line", "Cut that line off first, with tail -n +2.");
        }
        String file = file(values.given(words));
        int sharers = slots == Supervision.Slots.MOST ? MOST_SLOTS : slots;
        if (pipePart) {
            return parts(file, values, sharers, caller);
        } else if (blockSize < 0) {
            throw new UsageException("a negative --block divides a file among the slots, so it needs --pipepart.");
        }
        return PipeOptions.stream(
                file, streamCut(values), roundRobin ? new RoundRobin.Rules(sharers, keepsOrder) : null);
    }

    private String file(List<ValueFlags.Given> sources) {
        if (sources.isEmpty()) {
            return Source.STDIN;
        }
        String file = sources.get(0).file();
        if (sources.size() > 1 || file == null) {
            throw refusal("::: or several files", "It cuts one input: stdin, or the file of -a or ::::.");
        }
        return file;
    }

    private Cut streamCut(ValueFlags values) {
        Integer givenRecords = values.batches().records();
        Integer givenLines = values.batches().lines();
        long records = givenRecords == null ? 0 : givenRecords;
        int lines = givenLines == null ? 0 : givenLines;
        return new Cut(
                lines > 0 && records == 0 ? new RecordKind.Lines(lines) : delimited(),
                blockSize == 0 ? STREAM_BLOCK_SIZE : blockSize,
                records * Math.max(1, lines),
                headerLines(values),
                Cut.Sizing.FULL_BUFFER);
    }

    private Source parts(String name, ValueFlags values, int slots, Caller caller) {
        if (values.batches().records() != null || values.batches().lines() != null) {
            throw refusal("-N, -n, -L or -l", "To count records, use --pipe.");
        } else if (name.equals(Source.STDIN)) {
            throw new UsageException("--pipepart needs a file: add -a FILE. For stdin, use --pipe.");
        }
        Path path = caller.file(name);
        long fileSize;
        try {
            fileSize = Files.size(path);
        } catch (IOException e) {
            throw InputMessages.unreadable(name, e);
        }
        if (!Files.isRegularFile(path)) {
            throw new UsageException(
                    "--pipepart needs a regular file, and " + Bytes.printable(name) + " is none. Use --pipe.");
        } else if (PipeOptions.hasNoTrueSize(path)) {
            throw new UsageException("--pipepart cuts a file by its size, and the system does not tell the size of "
                    + Bytes.printable(name) + ". Use --pipe.");
        }
        // As in the original, round-robin over a file is one part for each slot.
        long wanted = roundRobin ? -1 : blockSize == 0 ? -PARTS_PER_SLOT : blockSize;
        long size = wanted > 0 ? wanted : 1 + fileSize / slots / -wanted;
        Cut cut = new Cut(delimited(), size, 0, headerLines(values), Cut.Sizing.PAST_SIZE);
        return new Source.FileBlocks(BlockFile.of(path, name, cut), cut, false);
    }

    private RecordKind delimited() {
        return new RecordKind.Delimited(
                recordEnd != null ? recordEnd : recordStart != null ? "" : "\n",
                recordStart != null ? recordStart : "");
    }

    private int headerLines(ValueFlags values) {
        String header = values.lines().header();
        if (header == null || header.isEmpty()) {
            return 0;
        } else if (!header.matches(":|[0-9]{1,9}")) {
            throw refusal("a pattern for --header", "Write --header : for one line, or --header N for N lines.");
        }
        return header.equals(":") ? 1 : Integer.parseInt(header);
    }

    /** Refuses the other flags that do not work together with blocks. */
    void check(Plan plan, boolean hasCommand, boolean retriesLog) {
        if (!isOn()) {
            return;
        } else if (retriesLog) {
            throw refusal("--retry-failed", "The job log has no blocks. Use --resume-failed with the same input.");
        } else if (!hasCommand) {
            throw new UsageException(name() + " needs a command that reads the blocks, such as wc -l.");
        } else if (plan.supervision().stdin() != Supervision.Stdin.EMPTY) {
            throw refusal("--tty", "A job's stdin is its block.");
        }
        if (plan.source() instanceof Source.StreamBlocks blocks) {
            if (plan.arrangement().needsWholeInput()) {
                throw refusal("--shuf", "A stream is not stored, so its blocks run in their own order.");
            } else if (blocks.roundRobin() != null
                    && (plan.supervision().retries().count() > 0
                            || plan.arrangement().done() != null)) {
                throw new UsageException("--round-robin cannot be combined with --retries, --resume or --resume-failed:"
                        + " salvo does not keep which blocks a job has read. Without --round-robin, they work.");
            }
        }
    }

    private String name() {
        return pipePart ? "--pipepart" : "--pipe";
    }

    private UsageException refusal(String other, String remedy) {
        return new UsageException(name() + " cannot be combined with " + other + ". " + remedy);
    }

    /** A small letter is a power of 1000. A capital, or a letter with an i, is a power of 1024. */
    private static long size(String text) {
        Matcher size = Pattern.compile("([-+]?(?:[0-9]+\\.?[0-9]*|\\.[0-9]+)(?:e[0-9]+)?)(?:([kmgtKMGT])([iI])?)?")
                .matcher(text);
        if (!size.matches()) {
            throw new UsageException(Excerpt.quoted(text) + " is not a size. Write it like 500k, 10M or 1.5G.");
        }
        double bytes = Double.parseDouble(size.group(1));
        String unit = size.group(2);
        if (unit != null) {
            boolean isBinary = Character.isUpperCase(unit.charAt(0)) || size.group(3) != null;
            bytes *= Math.pow(isBinary ? 1024 : 1000, 1 + "kmgt".indexOf(unit.toLowerCase(Locale.ROOT)));
        }
        return (long) bytes;
    }
}
