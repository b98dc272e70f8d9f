package dev.salvo.report;

import dev.salvo.history.ledger.LedgerEntries;
import dev.salvo.system.Bytes;
import dev.salvo.system.Durations;
import dev.salvo.task.AttemptStarted;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * A run's attempts as bars in slots. Its clock stands still between invocations, so a run that was resumed days later
 * is drawn as well as any. Its size is bounded: in a very large run, a bar stands for several attempts in a row.
 */
final class Timeline {
    static final int MOST_BARS = 200_000;

    private static final int TEXT_BUDGET = 12_000_000;
    private static final int LONGEST_COMMAND = 300;

    /** One invocation. Times are microseconds since the epoch. */
    private static final class Sitting {
        private final Map<Integer, List<Bar>> barsBySlot = new HashMap<>();
        private long start = Long.MAX_VALUE;
        private long end;
    }

    /** Tells of the worst of its attempts. */
    private static final class Bar {
        private long start = Long.MAX_VALUE;
        private long end;
        private int attempts;
        private Kind kind = Kind.SUCCEEDED;
        private long task;
        private String note = "";
        private String command = "";
    }

    private final long attemptsPerBar;
    private final int commandLength;
    private final List<Sitting> sittings = new ArrayList<>();
    private boolean isBetweenSittings = true;

    Timeline(long attempts) {
        attemptsPerBar = Math.max(1, (attempts + MOST_BARS - 1) / MOST_BARS);
        commandLength = (int) Math.min(LONGEST_COMMAND, TEXT_BUDGET * attemptsPerBar / Math.max(1, attempts));
    }

    void endSitting() {
        isBetweenSittings = true;
    }

    void add(AttemptStarted start, long micros, Kind kind, String note) {
        if (isBetweenSittings) {
            sittings.add(new Sitting());
            isBetweenSittings = false;
        }
        Sitting sitting = sittings.get(sittings.size() - 1);
        List<Bar> bars = sitting.barsBySlot.computeIfAbsent(start.slot(), slot -> new ArrayList<>());
        if (bars.isEmpty() || bars.get(bars.size() - 1).attempts == attemptsPerBar) {
            bars.add(new Bar());
        }
        Bar bar = bars.get(bars.size() - 1);
        if (bar.attempts++ == 0 || kind.compareTo(bar.kind) > 0) {
            bar.kind = kind;
            bar.task = start.task();
            bar.note = Bytes.printable(note, 100);
            bar.command = Words.what(start, commandLength);
        }
        bar.start = Math.min(bar.start, Durations.epochMicros(start.time()));
        bar.end = Math.max(bar.end, Durations.epochMicros(start.time()) + micros);
        sitting.start = Math.min(sitting.start, bar.start);
        sitting.end = Math.max(sitting.end, bar.end);
    }

    int sittings() {
        return sittings.size();
    }

    /** The most that any invocation used. */
    int slots() {
        return sittings.stream()
                .mapToInt(sitting -> sitting.barsBySlot.size())
                .max()
                .orElse(0);
    }

    /** Without the pauses between invocations. */
    long runMicros() {
        return sittings.stream()
                .mapToLong(sitting -> sitting.end - sitting.start)
                .sum();
    }

    /** The time that the slots in use had to give. */
    long slotMicros() {
        return sittings.stream()
                .mapToLong(sitting -> (sitting.end - sitting.start) * sitting.barsBySlot.size())
                .sum();
    }

    long attemptsPerBar() {
        return attemptsPerBar;
    }

    /** What report.js draws; it describes the shape. */
    Map<String, Object> data() {
        List<Map<String, Object>> marks = new ArrayList<>();
        Map<Integer, List<List<Object>>> barsBySlot = new TreeMap<>();
        long offset = 0;
        for (int i = 0; i < sittings.size(); i++) {
            Sitting sitting = sittings.get(i);
            String pause = i == 0 ? "" : Words.micros(Math.max(0, sitting.start - sittings.get(i - 1).end));
            String label = i == 0
                    ? "started " + Words.time(LedgerEntries.instant(sitting.start), "MMM d HH:mm")
                    : "resumed " + pause + " later";
            marks.add(Map.of("at", offset, "epochMillis", sitting.start / 1000, "label", label));
            long shift = offset - sitting.start;
            sitting.barsBySlot.forEach((slot, bars) -> bars.forEach(bar -> barsBySlot
                    .computeIfAbsent(slot, unused -> new ArrayList<>())
                    .add(fields(bar, shift))));
            offset += sitting.end - sitting.start;
        }
        return Map.of(
                "length", offset,
                "sittings", marks,
                "kinds", Arrays.stream(Kind.values()).map(Kind::label).toList(),
                "slots", barsBySlot.keySet(),
                "bars", barsBySlot.values());
    }

    @SuppressWarnings("EnumOrdinal") // An index into "kinds".
    private static List<Object> fields(Bar bar, long shift) {
        return List.of(
                bar.start + shift,
                bar.end - bar.start,
                bar.kind.ordinal(),
                bar.task,
                bar.attempts,
                bar.note,
                bar.command);
    }
}
