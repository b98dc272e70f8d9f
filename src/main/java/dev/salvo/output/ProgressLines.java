package dev.salvo.output;

import dev.salvo.task.TaskCounter;
import java.time.Duration;

/** Prints a run's counts as whole lines on stderr, which suit a log file, and stay when a bar has gone. */
final class ProgressLines {
    private static final Duration INTERVAL = Duration.ofSeconds(5);
    private static final int WIDTH = 79;

    private final Printer printer;
    private final TaskCounter counter;
    private long printedNanos = System.nanoTime();

    ProgressLines(Printer printer, TaskCounter counter) {
        this.printer = printer;
        this.counter = counter;
    }

    synchronized void printIfDue() {
        if (System.nanoTime() - printedNanos >= INTERVAL.toNanos()) {
            print();
        }
    }

    synchronized void print() {
        printedNanos = System.nanoTime();
        printer.printMessage(ProgressBar.line(counter.counts(), counter.rate(), null, WIDTH, false));
    }
}
