package dev.salvo.backend.slurm.spool;

import dev.salvo.process.Adjustment;
import dev.salvo.system.UsageException;

/**
 * The most elements that a spool may have at once: the manifest's number, until {@code salvo adjust} sets another. Each
 * new number is a numbered mark, and the last one holds.
 */
public final class ElementLimit {
    /** Its text is the highest limit that the site allows. The spool of an older salvo lacks it. */
    private static final String CEILING = "most-elements";

    private static final String LIMIT = "elements.";

    private final Spool spool;

    public ElementLimit(Spool spool) {
        this.spool = spool;
    }

    /** Called once, on a new spool. */
    public void allowUpTo(int ceiling) {
        spool.mark(Spool.FLAGS, CEILING, Integer.toString(ceiling));
    }

    public int get() {
        int changes = changes();
        return changes == 0
                ? spool.manifest().elements()
                : Integer.parseInt(spool.textOf(Spool.FLAGS, LIMIT + changes).orElseThrow());
    }

    public boolean wasAdjusted() {
        return changes() > 0;
    }

    private int changes() {
        return (int) spool.list(Spool.FLAGS).stream()
                .filter(name -> name.startsWith(LIMIT))
                .count();
    }

    /** Refuses with a {@link UsageException} what a run on Slurm cannot take. */
    public void adjust(Adjustment change) {
        if (change.hasLocalPart()) {
            throw new UsageException("on Slurm, only --slurm-elements can change. An element's slots go with the CPUs"
                    + " that it was given, and a pause would leave those idle. To give them up, use `salvo stop`.");
        }
        int ceiling = spool.textOf(Spool.FLAGS, CEILING)
                .map(Integer::parseInt)
                .orElseThrow(
                        () -> new UsageException("an older salvo submitted it, whose elements cannot be adjusted."));
        if (change.elements() > ceiling) {
            throw new UsageException(
                    "--slurm-elements can be at most " + ceiling + " on this cluster, which is half of MaxJobCount.");
        }
        String text = Integer.toString(change.elements());
        int next = changes() + 1;
        while (!spool.mark(Spool.FLAGS, LIMIT + next, text).equals(text)) {
            next++;
        }
    }
}
