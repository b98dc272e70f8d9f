package dev.salvo.history.kept;

import dev.salvo.system.Durations;
import dev.salvo.system.SalvoException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Finds attempts' output among a run's blocks. It holds a few numbers for each block, and the blocks read last. */
final class OutputIndex {
    private static final int CACHED_BLOCKS = 16;

    /** A piece up to this size is copied at once, since tasks that ran in no order would expand a block each. */
    private static final int SMALL_PIECE_BYTES = 512;

    private record Block(OutputLog log, Supplier<byte[]> compressed, TaskRange tasks) {}

    private final List<Block> blocks = new ArrayList<>();
    private final TreeMap<Long, Keeping> keepingByLedgerBlock = new TreeMap<>(Map.of(0L, Keeping.UNKNOWN));
    private final Map<Block, byte[]> cache = new LinkedHashMap<>(CACHED_BLOCKS, 0.75f, true);
    private @Nullable String damaged;

    OutputIndex(List<OutputLog> logs) {
        for (OutputLog log : logs) {
            // Read first: output moves from there into the other blocks, and so cannot be missed in both.
            byte[] running = log.running();
            for (long position : log.positions()) {
                add(new Block(log, () -> log.read(position), new TaskRange()));
            }
            if (running != null) {
                add(new Block(log, () -> running, new TaskRange()));
            }
        }
    }

    private void add(Block block) {
        byte[] entries = OutputEntries.expand(block.compressed.get(), block.log).orElse(null);
        if (entries == null) {
            damaged = block.log.name();
            return;
        }
        blocks.add(block);
        OutputEntries.read(entries, new OutputEntries.Reader() {
            @Override
            public void piece(long task, long micros, int stream, long offset, int at, int length) {
                block.tasks.add(task);
            }

            @Override
            public void notKept(long task, long micros, Keeping why) {
                block.tasks.add(task);
            }

            @Override
            public void note(long firstLedgerBlock, Keeping keeping) {
                keepingByLedgerBlock.put(firstLedgerBlock, keeping);
            }
        });
    }

    /** Where a block was passed over because it fails its checksum. */
    Optional<String> damaged() {
        return Optional.ofNullable(damaged);
    }

    Keeping keepingAt(long ledgerBlock) {
        return Objects.requireNonNull(keepingByLedgerBlock.floorEntry(ledgerBlock))
                .getValue();
    }

    /** Gives each of these attempts its output. */
    void fill(NavigableMap<Long, KeptAttempt> byTask) {
        for (Block block : blocks) {
            if (!byTask.isEmpty() && block.tasks.overlaps(byTask.firstKey(), byTask.lastKey())) {
                fill(byTask, block);
            }
        }
    }

    private void fill(Map<Long, KeptAttempt> byTask, Block block) {
        byte[] entries = entries(block);
        OutputEntries.read(entries, new OutputEntries.Reader() {
            @Override
            public void piece(long task, long micros, int stream, long offset, int at, int length) {
                find(task, micros).ifPresent(attempt -> {
                    if (length <= SMALL_PIECE_BYTES) {
                        attempt.add(inMemory(stream, offset, Arrays.copyOfRange(entries, at, at + length)));
                    } else {
                        attempt.add(new KeptAttempt.Piece(stream, offset, source(block), at, length));
                    }
                });
            }

            @Override
            public void notKept(long task, long micros, Keeping why) {
                find(task, micros).ifPresent(attempt -> attempt.markNotKept(why));
            }

            private Optional<KeptAttempt> find(long task, long micros) {
                return Optional.ofNullable(byTask.get(task))
                        .filter(attempt -> Durations.epochMicros(attempt.start().time()) == micros);
            }
        });
    }

    private static KeptAttempt.Piece inMemory(int stream, long offset, byte[] bytes) {
        return new KeptAttempt.Piece(stream, offset, () -> bytes, 0, bytes.length);
    }

    /** Made here, and not in the reader above, so that it does not hold the expanded block in memory. */
    private Supplier<byte[]> source(Block block) {
        return () -> entries(block);
    }

    private byte[] entries(Block block) {
        byte[] entries = cache.get(block);
        if (entries == null) {
            entries = OutputEntries.expand(block.compressed.get(), block.log)
                    .orElseThrow(
                            () -> SalvoException.systemError(block.log.name() + " changed while it was being read."));
            cache.put(block, entries);
            if (cache.size() > CACHED_BLOCKS) {
                cache.remove(cache.keySet().iterator().next());
            }
        }
        return entries;
    }
}
