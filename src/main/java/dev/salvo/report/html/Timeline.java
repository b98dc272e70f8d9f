package dev.salvo.report.html;

import dev.salvo.history.ledger.LedgerEntries;
import dev.salvo.report.ReportText;
import dev.salvo.system.Durations;
import dev.salvo.system.Excerpt;
import dev.salvo.task.AttemptStarted;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * A run's attempts as bars in slots. The pauses between invocations are left out, so that a run resumed days later
 * is still readable. Its size is bounded: in a very large run, a bar stands for several attempts in a row.
 */
final class Timeline {
    static final int MAX_BARS = 200_000;

    private static final int TEXT_BUDGET = 12_000_000;
    private static final int MAX_COMMAND_LENGTH = 300;

    /** One start or resume of the run. Times are microseconds since the epoch. */
    private static final class Invocation {
        private final Map<Integer, List<Bar>> barsBySlot = new HashMap<>();
        private long start = Long.MAX_VALUE;
        private long end;
    }

    /** One or more attempts in a row. It shows the details of the worst one. */
    private static final class Bar {
        private long start = Long.MAX_VALUE;
        private long end;
        private int attempts;
        private AttemptKind kind = AttemptKind.SUCCEEDED;
        private long task;
        private String note = "";
        private String command = "";
        private String slot = "";
    }

    private final PageLabels labels;

    /** What each slot was called. A resume or an adjustment can give a slot another value. */
    private final Map<Integer, Set<String>> namesBySlot = new HashMap<>();

    private final long attemptsPerBar;
    private final int commandLength;
    private final List<Invocation> invocations = new ArrayList<>();
    private boolean isBetweenInvocations = true;

    Timeline(long attempts, PageLabels labels) {
        this.labels = labels;
        attemptsPerBar = Math.max(1, (attempts + MAX_BARS - 1) / MAX_BARS);
        commandLength = (int) Math.min(MAX_COMMAND_LENGTH, TEXT_BUDGET * attemptsPerBar / Math.max(1, attempts));
    }

    void endInvocation() {
        isBetweenInvocations = true;
    }

    /** @param hasEnded whether the attempt's end was recorded. Only that record has the value of its slot */
    void add(AttemptStarted start, long micros, AttemptKind kind, String note, boolean hasEnded) {
        if (isBetweenInvocations) {
            invocations.add(new Invocation());
            isBetweenInvocations = false;
        }
        Invocation invocation = invocations.get(invocations.size() - 1);
        List<Bar> bars = invocation.barsBySlot.computeIfAbsent(start.slot(), slot -> new ArrayList<>());
        if (bars.isEmpty() || bars.get(bars.size() - 1).attempts == attemptsPerBar) {
            bars.add(new Bar());
        }
        String slot = hasEnded ? labels.slot(start) : "";
        if (hasEnded) {
            namesBySlot
                    .computeIfAbsent(start.slot(), number -> new LinkedHashSet<>())
                    .add(slot);
        }
        Bar bar = bars.get(bars.size() - 1);
        if (bar.attempts++ == 0 || kind.compareTo(bar.kind) > 0) {
            bar.kind = kind;
            bar.task = start.task();
            bar.note = Excerpt.of(note, 100);
            bar.command = labels.hasNames()
                    ? Excerpt.unescaped(labels.task(start), commandLength)
                    : ReportText.subject(start, commandLength);
            bar.slot = slot;
        }
        bar.start = Math.min(bar.start, Durations.epochMicros(start.time()));
        bar.end = Math.max(bar.end, Durations.epochMicros(start.time()) + micros);
        invocation.start = Math.min(invocation.start, bar.start);
        invocation.end = Math.max(invocation.end, bar.end);
    }

    int invocations() {
        return invocations.size();
    }

    /** The most slots that any invocation used. */
    int slots() {
        return invocations.stream()
                .mapToInt(invocation -> invocation.barsBySlot.size())
                .max()
                .orElse(0);
    }

    /** Without the pauses between invocations. */
    long runMicros() {
        return invocations.stream()
                .mapToLong(invocation -> invocation.end - invocation.start)
                .sum();
    }

    /** The time that was available: each invocation's length times its slots. */
    long slotMicros() {
        return invocations.stream()
                .mapToLong(invocation -> (invocation.end - invocation.start) * invocation.barsBySlot.size())
                .sum();
    }

    long attemptsPerBar() {
        return attemptsPerBar;
    }

    /** The data that timeline.js draws. Its shape is described there. */
    Map<String, Object> data() {
        List<Map<String, Object>> marks = new ArrayList<>();
        Map<Integer, List<List<Object>>> barsBySlot = new TreeMap<>();
        long offset = 0;
        for (int i = 0; i < invocations.size(); i++) {
            Invocation invocation = invocations.get(i);
            String label = i == 0
                    ? "started " + ReportText.time(LedgerEntries.instant(invocation.start), "MMM d HH:mm")
                    : "resumed " + ReportText.micros(Math.max(0, invocation.start - invocations.get(i - 1).end))
                            + " later";
            marks.add(Map.of("at", offset, "epochMillis", invocation.start / 1000, "label", label));
            long shift = offset - invocation.start;
            invocation.barsBySlot.forEach((slot, bars) -> bars.forEach(bar -> barsBySlot
                    .computeIfAbsent(slot, unused -> new ArrayList<>())
                    .add(fields(bar, shift, nameOf(slot)))));
            offset += invocation.end - invocation.start;
        }
        return Map.of(
                "length", offset,
                "invocations", marks,
                "kinds",
                        Arrays.stream(AttemptKind.values())
                                .map(AttemptKind::label)
                                .toList(),
                "slots", barsBySlot.keySet().stream().map(this::nameOf).toList(),
                "bars", barsBySlot.values());
    }

    /** A slot that had several values goes by its number, and each of its bars has the value. */
    private String nameOf(int slot) {
        Set<String> names = namesBySlot.getOrDefault(slot, Set.of());
        return names.size() == 1 ? names.iterator().next() : "slot " + slot;
    }

    @SuppressWarnings("EnumOrdinal") // An index into "kinds".
    private static List<Object> fields(Bar bar, long shift, String rowName) {
        List<Object> fields = new ArrayList<>(List.of(
                bar.start + shift,
                bar.end - bar.start,
                bar.kind.ordinal(),
                bar.task,
                bar.attempts,
                bar.note,
                bar.command));
        if (!bar.slot.isEmpty() && !bar.slot.equals(rowName)) {
            fields.add(bar.slot);
        }
        return fields;
    }
}
