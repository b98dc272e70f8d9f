package dev.salvo.history;

import dev.salvo.history.ledger.BlockLog;
import dev.salvo.history.ledger.LedgerEntries;
import dev.salvo.history.store.Store;
import dev.salvo.parameter.Column;
import dev.salvo.parameter.Source;
import dev.salvo.parameter.expand.Inputs;
import dev.salvo.plan.Plan;
import dev.salvo.process.Supervision;
import dev.salvo.system.Bytes;
import dev.salvo.system.Caller;
import dev.salvo.system.Json;
import dev.salvo.system.SalvoException;
import dev.salvo.task.AttemptEnded;
import dev.salvo.task.AttemptStarted;
import dev.salvo.task.Outcome;
import dev.salvo.task.ParameterNames;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Gives the attempts of a stored run their parameter names and slot values. An older salvo recorded neither, so for its
 * runs they are worked out from the plan and the saved input, as far as those tell.
 */
public final class RunParameters {
    /** For a run whose record cannot be read. */
    public static final RunParameters UNKNOWN = new RunParameters(List.of(), null);

    private final List<Column> columns;
    private final ParameterNames names;

    /** Null unless the attempts lack their slot values, and the plan is known to have the ones that they ran with. */
    private final Supervision.@Nullable Slots plannedSlots;

    private RunParameters(List<Column> columns, Supervision.@Nullable Slots plannedSlots) {
        this.columns = List.copyOf(columns);
        this.names = ParameterNames.of(columns);
        this.plannedSlots = plannedSlots;
    }

    /** Stores one block: the names as a JSON array, with null for a parameter that has none. */
    static void save(Store store, String runId, List<Column> columns) {
        List<@Nullable String> names = new ArrayList<>();
        columns.forEach(column -> names.add(column.name()));
        byte[] block = BlockLog.compress(Bytes.encode(Json.write(names)));
        store.transaction(connection -> {
            new BlockLog(store, runId, BlockLog.PARAMETER_NAMES).put(connection, 0, block);
            return 1;
        });
    }

    static RunParameters load(Store store, Snapshot snapshot, String runId, Caller caller) {
        List<Column> columns = new ArrayList<>();
        long blocks = new BlockLog(store, runId, BlockLog.PARAMETER_NAMES).replay(block -> {
            for (Object name : (List<?>) Objects.requireNonNull(Json.read(Bytes.decode(block)))) {
                columns.add(name == null ? Column.positional() : Column.named(name.toString()));
            }
        });
        return blocks > 0 ? new RunParameters(columns, null) : ofOlderRun(snapshot, runId, caller);
    }

    private static RunParameters ofOlderRun(Snapshot snapshot, String runId, Caller caller) {
        Plan plan = snapshot.plan(runId);
        LedgerFacts ledger = new LedgerFacts();
        snapshot.replay(runId, ledger);
        Supervision.Slots slots = plan.supervision().slots();
        // A resume may have had other slot values, and may have replaced those in the plan.
        Supervision.Slots known = slots.values().isEmpty() || ledger.wasResumed ? null : slots;
        try (Inputs inputs = snapshot.inputs(runId, caller)) {
            return new RunParameters(inputs.columns(), known);
        } catch (SalvoException deleted) {
            return new RunParameters(plannedColumns(plan, ledger.valuesInRow), known);
        }
    }

    /** The plan names every parameter but a table's, which are left with their positions. */
    private static List<Column> plannedColumns(Plan plan, int valuesInRow) {
        List<Column> before = new ArrayList<>();
        List<Column> after = new ArrayList<>();
        boolean hasTable = false;
        for (Source leaf : plan.source().leaves()) {
            if (leaf instanceof Source.Table) {
                // The widths of the tables are unknown, so the columns between two of them cannot be placed.
                hasTable = true;
                after.clear();
            }
            (hasTable ? after : before).addAll(columnsOf(leaf));
        }
        if (hasTable) {
            int unknown = valuesInRow - before.size() - after.size();
            if (unknown < 0
                    || plan.arrangement().groupBy() != null
                    || plan.arrangement().batch() > 0) {
                return List.of();
            }
            before.addAll(Collections.nCopies(unknown, Column.positional()));
            before.addAll(after);
        }
        return before;
    }

    private static List<Column> columnsOf(Source leaf) {
        if (leaf instanceof Source.Listed listed) {
            return List.of(listed.column());
        } else if (leaf instanceof Source.Lines lines) {
            return List.of(lines.column());
        } else if (leaf instanceof Source.QuotedWords words) {
            return List.of(words.column());
        } else if (leaf instanceof Source.Matches matches) {
            return List.of(matches.column());
        } else if (leaf instanceof Source.Recorded recorded) {
            return List.of(recorded.column());
        }
        return leaf instanceof Source.Concatenated parts ? List.of(parts.column()) : List.of();
    }

    /** Only their names are known, not where they came from. */
    public List<Column> columns() {
        return columns;
    }

    public ParameterNames names() {
        return names;
    }

    /** What {@code {%}} gave the attempt. Null if its slot had only a number, or if that is not known. */
    public @Nullable String slotValueOf(AttemptStarted start) {
        if (start.slotValue() != null || plannedSlots == null) {
            return start.slotValue();
        }
        // On Slurm the slots are numbered across the elements, each of which has the same values.
        return plannedSlots.label((start.slot() - 1) % plannedSlots.count() + 1);
    }

    private static final class LedgerFacts implements LedgerEntries.Reader {
        private boolean wasResumed;
        private int valuesInRow = -1;

        @Override
        public void resumed() {
            wasResumed = true;
        }

        @Override
        public void ended(long task, Outcome.Status status, Supplier<AttemptEnded> attempt) {
            if (valuesInRow < 0) {
                valuesInRow = attempt.get().start().values().size();
            }
        }
    }
}
