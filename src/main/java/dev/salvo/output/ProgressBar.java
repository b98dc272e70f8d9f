package dev.salvo.output;

import dev.salvo.system.Caller;
import dev.salvo.system.Console;
import dev.salvo.system.Durations;
import dev.salvo.system.Threads;
import dev.salvo.task.Counts;
import dev.salvo.task.Pace;
import dev.salvo.task.TaskCounter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Keeps one line on the terminal up to date with a run's counts. */
public final class ProgressBar implements AutoCloseable {
    private static final long TICK_NANOS = 100_000_000;

    /** With {@code --progress auto}, a run that ends within this time shows no bar. */
    private static final long AUTO_DELAY_NANOS = 300_000_000;

    private static final int SHORTEST_BAR = 8;
    private static final int LONGEST_BAR = 40;

    private final Printer printer;
    private final Caller caller;
    private final TaskCounter counter;
    private final Supplier<Pace> pace;
    private final Colors colors;
    private final boolean isAutomatic;
    private boolean closed;

    ProgressBar(
            Printer printer,
            Caller caller,
            TaskCounter counter,
            Supplier<Pace> pace,
            Colors colors,
            boolean isAutomatic) {
        this.pace = pace;
        this.printer = printer;
        this.caller = caller;
        this.counter = counter;
        this.colors = colors;
        this.isAutomatic = isAutomatic;
        Threads.daemon("progress", this::run).start();
    }

    private void run() {
        LockSupport.parkNanos(isAutomatic ? AUTO_DELAY_NANOS : 0);
        if (isAutomatic && caller.console().feedsPipeline()) {
            return;
        }
        while (update()) {
            LockSupport.parkNanos(TICK_NANOS);
        }
    }

    private synchronized boolean update() {
        if (!closed) {
            int columns = caller.console().columns(Console.STDERR).orElse(80);
            // The last column stays free: some terminals wrap on reaching it.
            printer.showBar(
                    caller.console().isInForeground()
                            ? render(counter.counts(), counter.rate(), pace.get(), columns - 1, colors)
                            : "");
        }
        return !closed;
    }

    /** The same line, for a view of the run from outside. */
    public static String line(Counts counts, double rate, @Nullable Pace pace, int width, boolean hasColor) {
        return render(counts, rate, pace, width, new Colors(hasColor));
    }

    /** Drops the least important parts until the line fits. It is ASCII, so that its width is certain. */
    static String render(Counts counts, double rate, @Nullable Pace pace, int width, Colors colors) {
        boolean hasTotal = counts.total() != Counts.UNKNOWN;
        String done = counts.done() + (hasTotal ? "/" + counts.total() : " done");
        String failed = counts.failed() + " failed";
        String running = counts.running() + " running";
        String speed = rate(rate);
        String hold = pace == null ? "" : Objects.requireNonNullElse(pace.holdReason(), "");
        String limit = pace == null ? "" : pace.limit();
        String eta = counts.timeLeft(rate)
                .filter(left -> hold.isEmpty())
                .map(left -> "ETA " + Durations.format(left))
                .orElse("");
        List<String> parts = new ArrayList<>(List.of(hold, done, running, failed, limit, speed, eta));
        parts.removeIf(String::isEmpty);
        for (String optional : List.of(speed, counts.failed() == 0 ? failed : "", limit, running, eta, failed)) {
            if (String.join("  ", parts).length() > width) {
                parts.remove(optional);
            }
        }
        String text = String.join("  ", parts);
        if (text.length() > width) {
            return text.substring(0, Math.max(0, width));
        }
        int barWidth = Math.min(LONGEST_BAR, width - text.length() - 3);
        String painted = counts.failed() > 0 ? text.replace(failed, colors.red(failed)) : text;
        if (!hasTotal || barWidth < SHORTEST_BAR) {
            return painted;
        }
        int filled = (int) Math.min(barWidth, barWidth * counts.done() / Math.max(1, counts.total()));
        return "[" + colors.green("#".repeat(filled)) + "-".repeat(barWidth - filled) + "] " + painted;
    }

    private static String rate(double perSecond) {
        if (perSecond <= 0) {
            return "";
        } else if (perSecond >= 1) {
            return String.format(Locale.ROOT, perSecond >= 100 ? "%.0f/s" : "%.1f/s", perSecond);
        }
        return perSecond * 60 >= 1
                ? String.format(Locale.ROOT, "%.1f/min", perSecond * 60)
                : String.format(Locale.ROOT, "%.1f/h", perSecond * 3600);
    }

    @Override
    public synchronized void close() {
        closed = true;
        printer.withoutBar(() -> {});
    }
}
