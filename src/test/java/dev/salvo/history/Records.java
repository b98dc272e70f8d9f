package dev.salvo.history;

import dev.salvo.batch.Restart;
import dev.salvo.history.h2.H2Store;
import dev.salvo.history.ledger.BlockLog;
import dev.salvo.history.ledger.LedgerEntries;
import dev.salvo.history.store.Jdbc;
import dev.salvo.history.store.Store;
import dev.salvo.plan.Plan;
import dev.salvo.task.AttemptEnded;
import dev.salvo.task.Outcome;
import dev.salvo.task.TaskCounter;
import dev.salvo.task.TaskListener;
import dev.salvo.testing.Sandbox;
import dev.salvo.testing.Wait;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Function;
import java.util.function.Supplier;

/** Looks into the record of a sandbox's latest run. */
public final class Records {
    private Records() {}

    public static RunSummary latest(Sandbox sandbox) {
        return new History(sandbox.caller()).runs().findFirst().orElseThrow();
    }

    public static Path storeFile(Sandbox sandbox) {
        return new History(sandbox.caller()).folder(latest(sandbox).id()).store();
    }

    public static void awaitSuccesses(Sandbox sandbox, int count) {
        History history = new History(sandbox.caller());
        Wait.until(
                count + " recorded successes",
                () -> history.runs().anyMatch(run -> run.counts().succeeded() >= count));
    }

    /** The first column of each row. */
    public static List<String> query(Sandbox sandbox, String sql) {
        return inStore(
                sandbox,
                store -> store.transaction(connection -> Jdbc.query(connection, row -> row.getString(1), sql)));
    }

    public static void update(Sandbox sandbox, String sql) {
        try (Store store = H2Store.open(storeFile(sandbox), false, notice -> {})) {
            store.transaction(connection -> Jdbc.update(connection, sql));
            store.sync();
        }
    }

    public static <T> T inStore(Sandbox sandbox, Function<Store, T> reader) {
        try (Store store = H2Store.open(storeFile(sandbox), false, notice -> {})) {
            return reader.apply(store);
        }
    }

    /** Records attempts that never ran, in a run with the plan of the latest. Each list is an invocation. */
    public static void invent(Sandbox sandbox, long total, List<List<AttemptEnded>> invocations) {
        History history = new History(sandbox.caller());
        Plan plan;
        try (Snapshot snapshot = history.read(latest(sandbox))) {
            plan = snapshot.plan(latest(sandbox).id());
        }
        for (List<AttemptEnded> attempts : invocations) {
            boolean isFirst = invocations.indexOf(attempts) == 0;
            try (RunRecord record = isFirst
                    ? history.create(plan, null, true, null)
                    : history.reopen(latest(sandbox), Restart::savedPosition)) {
                TaskCounter counter = new TaskCounter(record.past().successesInThisRun(), () -> OptionalLong.of(total));
                TaskListener listener = TaskListener.all(List.of(record.ledger(), counter));
                for (AttemptEnded attempt : attempts) {
                    listener.started(attempt.start());
                    listener.ended(attempt);
                }
                record.stopCommitting();
                record.finish(RunSummary.State.FAILED, counter, 1);
            }
        }
    }

    /** In the ledger's order, once for each success. */
    public static List<Long> succeededTasks(Sandbox sandbox) {
        List<Long> tasks = new ArrayList<>();
        LedgerEntries.Reader reader = new LedgerEntries.Reader() {
            @Override
            public void ended(long task, Outcome.Status status, Supplier<AttemptEnded> attempt) {
                if (status == Outcome.Status.SUCCEEDED) {
                    tasks.add(task);
                }
            }
        };
        try (Store store = H2Store.open(storeFile(sandbox), false, notice -> {})) {
            new BlockLog(store, latest(sandbox).id(), BlockLog.LEDGER)
                    .replay(block -> LedgerEntries.read(block, reader));
        }
        return tasks;
    }
}
