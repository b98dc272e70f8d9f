package dev.salvo.dialect.pt;

import dev.salvo.parameter.CancellableRows;
import dev.salvo.parameter.Row;
import dev.salvo.parameter.RowsContext;
import dev.salvo.system.UsageException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** The values of the command line, which fill the table column by column. */
final class ValueRows extends CancellableRows {
    private final List<String> values;
    private final int height;
    private int next;

    /** @param columns 0 or less for a single row */
    ValueRows(List<String> values, int columns, Path temporaryFolder) {
        super(new RowsContext(temporaryFolder));
        if (columns > 0 && values.size() % columns != 0) {
            throw new UsageException("the number of values, " + values.size() + ", is not a multiple of -p " + columns
                    + ". Give each column the same number of values.");
        }
        this.values = values;
        this.height = columns > 0 ? values.size() / columns : Math.min(1, values.size());
    }

    @Override
    protected @Nullable Row produce() {
        if (next == height) {
            return null;
        }
        List<String> cells = new ArrayList<>();
        for (int at = next++; at < values.size(); at += height) {
            cells.add(values.get(at));
        }
        return Row.ofTexts(cells);
    }

    @Override
    public OptionalLong count() {
        return OptionalLong.of(height);
    }
}
