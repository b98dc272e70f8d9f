package dev.salvo.parameter.expand;

import dev.salvo.parameter.Source;
import dev.salvo.parameter.UsedNames;
import dev.salvo.parameter.glob.Glob;
import dev.salvo.parameter.pipe.BlockStream;
import dev.salvo.parameter.recording.Recording;
import dev.salvo.parameter.recording.SharedInput;
import dev.salvo.parameter.table.TableReader;
import dev.salvo.parameter.text.InputMessages;
import dev.salvo.parameter.text.LineReader;
import dev.salvo.parameter.text.WordReader;
import dev.salvo.parameter.verbatim.VerbatimInput;
import dev.salvo.parameter.verbatim.VerbatimReader;
import dev.salvo.system.Bytes;
import dev.salvo.system.Caller;
import dev.salvo.system.FileNames;
import dev.salvo.system.SalvoException;
import dev.salvo.system.Threads;
import dev.salvo.system.UsageException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Copies the lines, matches or records that a leaf of a {@link Source} names into its {@link Recording}. */
final class InputRecorder {
    private static final List<String> ONE_COLUMN = List.of("");

    private final UsedNames usedNames;
    private final Caller caller;
    private final List<Path> files = new ArrayList<>();
    private @Nullable Thread stream;
    private @Nullable BlockStream blockStream;

    InputRecorder(UsedNames usedNames, Caller caller) {
        this.usedNames = usedNames;
        this.caller = caller;
    }

    /** Reads the input whole; only stdin is left for {@link #startStream}, or for a {@link SharedInput}. */
    void record(Source leaf, Recording recording) {
        try {
            copy(leaf, recording);
        } catch (UsageException e) {
            boolean isNamed = leaf instanceof Source.Matches
                    || (leaf instanceof Source.Lines lines && lines.column().name() != null);
            throw leaf instanceof Source.Table ? e.about("--table") : isNamed ? e.about("--param") : e;
        }
    }

    private void copy(Source leaf, Recording recording) {
        if (leaf instanceof Source.Table table) {
            open(table.file(), in -> TableReader.read(table, usedNames, in, recording, caller::tell));
            return;
        } else if (leaf instanceof Source.Verbatim verbatim) {
            recordVerbatim(verbatim, recording);
            return;
        } else if (leaf instanceof Source.FileBlocks blocks) {
            files.add(blocks.file().location());
            blocks.file().recordBlocks(blocks.cut(), blocks.hasChecksums(), recording);
            return;
        } else if (leaf instanceof Source.StreamBlocks blocks) {
            if (blocks.file().equals(Source.STDIN)) {
                noteStdin();
            } else {
                files.add(caller.file(blocks.file()));
            }
            blockStream = new BlockStream(recording, blocks.roundRobin());
            stream = blockStream.newReader(blocks.file(), blocks.cut(), caller);
            return;
        }
        recording.begin(ONE_COLUMN);
        if (leaf instanceof Source.SharedStdin) {
            return;
        } else if (leaf instanceof Source.Matches matches) {
            recordMatches(matches.glob(), recording);
        } else if (leaf instanceof Source.QuotedWords words && !words.file().equals(Source.STDIN)) {
            open(words.file(), in -> recordWords(words, in, recording));
        } else if (leaf instanceof Source.QuotedWords words) {
            noteStdin();
            stream = Threads.daemon("stdin", () -> recordWords(words, caller.stdin(), recording));
        } else if (leaf instanceof Source.Lines lines && !lines.file().equals(Source.STDIN)) {
            open(lines.file(), in -> recordLines(lines, in, recording));
        } else {
            prepareStream(() -> recordLines((Source.Lines) leaf, caller.stdin(), recording), recording);
        }
    }

    private void recordVerbatim(Source.Verbatim source, Recording recording) {
        String file = source.file();
        if (file == null) {
            Queue<String> words = new ArrayDeque<>(source.words());
            begin(words::poll, source, recording).recordRows(false);
        } else if (file.equals(Source.STDIN)) {
            VerbatimReader reader =
                    new VerbatimReader(caller.stdin(), file, source.format().delimiter());
            VerbatimInput input = begin(reader::next, source, recording);
            prepareStream(() -> input.recordRows(true), recording);
        } else {
            open(file, in -> {
                VerbatimReader reader =
                        new VerbatimReader(in, file, source.format().delimiter());
                begin(reader::next, source, recording).recordRows(false);
            });
        }
    }

    private static VerbatimInput begin(Supplier<@Nullable String> lines, Source.Verbatim source, Recording recording) {
        VerbatimInput input = new VerbatimInput(lines, source.format(), recording);
        input.recordColumns();
        return input;
    }

    private void prepareStream(Runnable reader, Recording recording) {
        noteStdin();
        stream = Threads.daemon("stdin", () -> recordStream(reader, recording));
    }

    /** Starts to record stdin. Call it last, so that stdin is left unread if any other input is faulty. */
    void startStream() {
        if (stream != null) {
            stream.start();
        }
    }

    private void open(String file, Consumer<InputStream> reader) {
        if (file.equals(Source.STDIN)) {
            noteStdin();
            reader.accept(caller.stdin());
            return;
        }
        Path path = caller.file(home(file).orElse("") + belowHome(file));
        files.add(path);
        try (InputStream in = Files.newInputStream(path)) {
            reader.accept(in);
        } catch (IOException e) {
            throw InputMessages.unreadable(file, e);
        }
    }

    private void noteStdin() {
        if (caller.console().isProcessOwn()) {
            files.add(caller.file("/dev/stdin"));
        }
    }

    @Nullable
    BlockStream blockStream() {
        return blockStream;
    }

    List<Path> files() {
        return List.copyOf(files);
    }

    /** The home folder, if the path starts with {@code ~/}. No shell expands it in {@code NAME=lines:~/x}. */
    private Optional<String> home(String path) {
        return path.startsWith("~/") && !Files.exists(caller.file("~")) ? caller.variable("HOME") : Optional.empty();
    }

    private String belowHome(String path) {
        return home(path).isPresent() ? path.substring(1) : path;
    }

    private static void recordLines(Source.Lines lines, InputStream in, Recording recording) {
        LineReader reader = new LineReader(in, lines.file(), lines.format());
        boolean isStream = lines.file().equals(Source.STDIN);
        for (byte[] line = reader.nextBytes(); line != null; line = reader.nextBytes()) {
            recording.add(line);
            if (isStream && !recording.awaitReaders()) {
                return;
            }
        }
        recording.end();
    }

    private static void recordStream(Runnable reader, Recording recording) {
        try {
            reader.run();
        } catch (RuntimeException e) {
            recording.fail(e);
        } catch (OutOfMemoryError e) {
            // If this thread died without reporting it, the row reader would wait for ever.
            recording.fail(new UsageException(
                    "a line of stdin is too long for Java's heap (the limit is 16 MiB a line). Shorten it.", e));
        }
    }

    private static void recordWords(Source.QuotedWords words, InputStream in, Recording recording) {
        WordReader reader = new WordReader(in, words.file(), words.format());
        boolean isStream = words.file().equals(Source.STDIN);
        try {
            for (byte[] row = reader.nextRow(); row != null; row = reader.nextRow()) {
                recording.add(row);
                if (isStream && !recording.awaitReaders()) {
                    return;
                }
            }
            recording.end();
        } catch (RuntimeException | OutOfMemoryError e) {
            recording.fail(SalvoException.explained(e));
        }
    }

    private void recordMatches(Glob glob, Recording recording) {
        String pattern = home(glob.pattern()).map(Glob::literal).orElse("") + belowHome(glob.pattern());
        List<String> paths = new Glob(pattern, glob.kind(), glob.dotFiles(), glob.recursive())
                .matches(caller.directory(), caller::tell);
        if (paths.isEmpty()) {
            String noun = switch (glob.kind()) {
                case FILES -> "no file";
                case DIRECTORIES -> "no directory";
                case FILES_AND_DIRECTORIES, ANY -> "nothing";
            };
            throw new UsageException(noun + " matches '" + Bytes.printable(glob.pattern()) + "'"
                    + (pattern.startsWith("/") ? "" : " in " + Bytes.printable(FileNames.text(caller.directory())))
                    + ". A pattern may use *, ?, [a-z] and **. To match a dot file, write its leading dot.");
        }
        for (String path : paths) {
            recording.add(Bytes.encode(path.startsWith("-") ? "./" + path : path));
        }
        recording.end();
    }
}
