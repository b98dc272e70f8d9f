package dev.salvo.parameter.pipe;

import dev.salvo.system.UsageException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Shares a stream's blocks among a few long-lived tasks. Each of the first blocks makes a row, and so a task, which is
 * known here by that block's offset. Every later block goes to the next task in turn that has taken all it was given.
 */
public final class RoundRobin {
    /**
     * The stored settings.
     *
     * @param tasks the most tasks that the blocks are shared among
     * @param isStrict whether a block waits for a busy task whose turn it is, so that every run shares them alike
     */
    public record Rules(int tasks, boolean isStrict) {}

    /** Slots are added and runs are halted without notice to this class. */
    private static final long SLOT_CHECK_MILLIS = 200;

    private enum State {
        UNSTARTED,
        BUSY,
        READY,
        ENDED
    }

    private static final class Reader {
        final long firstOffset;
        State state = State.UNSTARTED;

        @Nullable
        HeldBlock given;

        Reader(long firstOffset) {
            this.firstOffset = firstOffset;
        }
    }

    private final Rules rules;
    private final List<Reader> readers = new ArrayList<>();
    private IntSupplier usableSlots = () -> Integer.MAX_VALUE;
    private int turn;
    private boolean anyStarted;
    private boolean isOver;

    RoundRobin(Rules rules) {
        this.rules = rules;
    }

    /** Sets how many tasks can run at once, so that no block waits for a task that cannot start. */
    public synchronized void expectSlots(IntSupplier slots) {
        usableSlots = slots;
    }

    /** Whether the block at this offset starts a task of its own. If not, it must be {@linkplain #give given} to one. */
    synchronized boolean addTask(long offset) {
        return readers.size() < rules.tasks() && readers.add(new Reader(offset));
    }

    /**
     * Waits until a task takes the block. Returns false if no task was ever started, as in a dry run.
     *
     * @throws UsageException if the tasks have all ended
     */
    synchronized boolean give(HeldBlock block) throws InterruptedException {
        while (!isOver) {
            // Without the wait, the first task to start would get all of a small input.
            Reader reader = awaitsStart() ? null : takeTurn();
            if (reader != null) {
                reader.given = block;
                reader.state = State.BUSY;
                notifyAll();
                return true;
            } else if (!awaitsStart() && count(State.READY) + count(State.BUSY) == 0) {
                if (anyStarted) {
                    throw new UsageException("every task has ended, so none has read the input from byte offset "
                            + block.offset() + " on. A round-robin command must read its stdin to the end.");
                }
                return false;
            }
            wait(SLOT_CHECK_MILLIS);
        }
        return false;
    }

    private @Nullable Reader takeTurn() {
        for (int i = 0; i < readers.size(); i++) {
            Reader reader = readers.get((turn + i) % readers.size());
            if (reader.state == State.READY) {
                turn = (turn + i + 1) % readers.size();
                return reader;
            } else if (reader.state == State.BUSY && rules.isStrict()) {
                break;
            }
        }
        return null;
    }

    private boolean awaitsStart() {
        return count(State.UNSTARTED) > 0 && count(State.READY) + count(State.BUSY) < usableSlots.getAsInt();
    }

    private long count(State state) {
        return readers.stream().filter(reader -> reader.state == state).count();
    }

    /** Whether waiting will free a block. That of a task without a slot is held until the input has ended. */
    synchronized boolean willFreeBlock() {
        return count(State.BUSY) > 0 || awaitsStart();
    }

    /** The task's process runs, and is being given its first block. */
    public synchronized void started(long task) {
        anyStarted = true;
        reader(task).state = State.BUSY;
        notifyAll();
    }

    /** Waits for the task's next block, which the caller must free in the stream. Null means that there is none. */
    public synchronized @Nullable HeldBlock next(long task) throws InterruptedException {
        Reader reader = reader(task);
        if (reader.state == State.BUSY) {
            reader.state = State.READY;
            notifyAll();
        }
        while (reader.given == null && reader.state == State.READY && !isOver) {
            wait();
        }
        HeldBlock block = reader.given;
        reader.given = null;
        return block;
    }

    /** The task takes no more blocks. */
    public synchronized void ended(long task) {
        reader(task).state = State.ENDED;
        notifyAll();
    }

    /** No more blocks come. */
    synchronized void finish() {
        isOver = true;
        notifyAll();
    }

    public synchronized boolean isFinished() {
        return isOver;
    }

    private Reader reader(long task) {
        return readers.stream()
                .filter(reader -> reader.firstOffset == task)
                .findFirst()
                .orElseThrow();
    }
}
