package dev.salvo.plan;

import dev.salvo.host.Host;
import dev.salvo.host.SalvoException;
import dev.salvo.host.Threads;
import dev.salvo.parameter.Inputs;
import dev.salvo.parameter.Row;
import dev.salvo.parameter.Rows;
import dev.salvo.process.Launch;
import dev.salvo.process.Supervision;
import dev.salvo.template.Bindings;
import dev.salvo.template.ShellWords;
import dev.salvo.template.Template;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;

/** Prints a plan's tasks, and runs and records nothing. */
public final class DryRun {
    private static final int FLUSH_CHARS = 32 * 1024;
    private static final long FLUSH_NANOS = 50_000_000;

    private final Host host;
    private final StringBuilder lines = new StringBuilder();
    private boolean finished;

    private DryRun(Host host) {
        this.host = host;
    }

    /** Prints each task as a line fit to be piped to {@code sh}. */
    public static void print(Plan plan, Inputs inputs, Host host) {
        print(
                plan,
                inputs,
                host,
                launch -> ShellWords.inContext(launch.command(), launch.directory(), launch.environment()));
    }

    public static void print(Plan plan, Inputs inputs, Host host, Function<Launch, String> format) {
        TaskRenderer renderer = new TaskRenderer(plan);
        Template skipExisting = plan.arrangement().skipExisting();
        ExistingPaths existing = skipExisting == null ? null : new ExistingPaths(skipExisting, host);
        Rows rows = plan.arrangement().apply(inputs.rows(), plan.task().command());
        Supervision rules = plan.supervision();
        DryRun out = new DryRun(host);
        if (!inputs.isComplete()) {
            Threads.daemon("dry-run", out::flushWhileInputTrickles).start();
        }
        try {
            long number = 0;
            for (Row row = rows.next(); row != null; row = rows.next()) {
                String slot = rules.slotLabel((int) (number++ % rules.slots()) + 1);
                if (existing == null || !existing.exists(row, number)) {
                    out.add(format.apply(renderer.launch(new Bindings(row, number, slot))));
                }
            }
        } finally {
            out.finish();
        }
    }

    private synchronized void add(String line) {
        lines.append(line).append('\n');
        if (lines.length() >= FLUSH_CHARS) {
            flush();
        }
    }

    private synchronized void finish() {
        finished = true;
        flush();
    }

    /** Returns whether more may come. */
    private synchronized boolean flush() {
        if (!lines.isEmpty()) {
            host.print(lines.toString());
            lines.setLength(0);
        }
        return !finished;
    }

    private void flushWhileInputTrickles() {
        try {
            while (flush()) {
                LockSupport.parkNanos(FLUSH_NANOS);
            }
        } catch (SalvoException e) {
            // The lines are still there, so the main thread meets the same failure.
        }
    }
}
