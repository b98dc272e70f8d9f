package dev.salvo.process.program;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.salvo.system.Caller;
import dev.salvo.system.Excerpt;
import dev.salvo.system.SalvoException;
import dev.salvo.system.UsageException;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;

/** One {@code perl} that evaluates a run's expressions, so that their variables last from task to task. Thread-safe. */
public final class PerlProcess implements AutoCloseable {
    /**
     * What an expression may ask about its task.
     *
     * @param slot empty if it is not known yet
     * @param total the number of tasks; empty if it is not known
     */
    public record Job(long number, String slot, String total, List<String> values) {}

    /** The text that an expression left in {@code $_}, and whether it called {@code uq()} and {@code skip()}. */
    public record Answer(String text, boolean isUnquoted, boolean skips) {}

    private final Coprocess perl;

    /** The values that perl has in {@code @arg}. A batch may have thousands, so they are sent once for all of them. */
    private List<String> sentValues = List.of();

    /** @param ownGroup whether to keep Ctrl+C from perl, for a run that answers it itself */
    public PerlProcess(Caller caller, boolean ownGroup) {
        perl = new Coprocess("perl", List.of("-e", evaluator()), caller, ownGroup);
    }

    private static String evaluator() {
        try (InputStream in = requireNonNull(PerlProcess.class.getResourceAsStream("evaluator.pl"))) {
            return new String(in.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw SalvoException.systemError("cannot read salvo's own evaluator.pl", e);
        }
    }

    /** Throws a {@link UsageException} with perl's message if the expression does not compile. */
    public synchronized void compile(String expression) {
        ask(List.of("compile", expression));
    }

    /** Throws a {@link UsageException} if the expression dies, or perl has ended. */
    public synchronized Answer evaluate(String expression, String value, Job job) {
        if (!job.values().equals(sentValues)) {
            List<String> request = new ArrayList<>(List.of("values"));
            request.addAll(job.values());
            ask(request);
            sentValues = job.values();
        }
        List<String> reply =
                ask(List.of("evaluate", expression, value, Long.toString(job.number()), job.slot(), job.total()));
        return new Answer(reply.get(1), reply.get(2).equals("1"), reply.get(3).equals("1"));
    }

    private List<String> ask(List<String> request) {
        List<String> reply = perl.ask(request);
        if (!reply.get(0).equals("ok")) {
            List<String> lines = reply.get(reply.size() - 1).lines().toList();
            throw new UsageException("perl says: " + Excerpt.of(String.join("; ", lines), 400));
        }
        return reply;
    }

    /** See {@link Coprocess#stopWaiting}. */
    public void stopWaiting() {
        perl.stopWaiting();
    }

    @Override
    public void close() {
        perl.close();
    }
}
