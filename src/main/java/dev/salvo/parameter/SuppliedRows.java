package dev.salvo.parameter;

import org.jspecify.annotations.Nullable;

/** Rows that stay ended once they have ended, and that end when their {@link Inputs} are cancelled. */
abstract class SuppliedRows implements Rows {
    private final Supply supply;
    private boolean hasEnded;

    SuppliedRows(Supply supply) {
        this.supply = supply;
    }

    abstract @Nullable Row produce();

    final Supply supply() {
        return supply;
    }

    @Override
    public final @Nullable Row next() {
        Row row = hasEnded || supply.isCancelled() ? null : produce();
        // A row that was merged while the cancel came may lack members, and must not pass for the whole one.
        hasEnded = row == null || supply.isCancelled();
        return hasEnded ? null : row;
    }
}
