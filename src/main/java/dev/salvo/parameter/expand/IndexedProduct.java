package dev.salvo.parameter.expand;

import dev.salvo.parameter.IndexedRows;
import dev.salvo.parameter.Row;
import dev.salvo.parameter.RowLimit;
import dev.salvo.parameter.Value;
import dev.salvo.system.UsageException;
import java.math.BigInteger;
import java.util.List;

/** Makes any row of a product from its index, whose digits are the indexes in the factors. */
final class IndexedProduct implements IndexedRows {
    /** Stdin is stored until it ends, so an endless one must be refused. */
    private static final long MAX_STREAMED_ROWS = 10_000_000;

    private final List<SourceNode> factors;
    private final Value[] values;

    /** The factors' inputs must have ended. */
    IndexedProduct(List<SourceNode> factors, int width) {
        this.factors = factors;
        values = new Value[width];
        if (factors.stream().anyMatch(factor -> factor.count() > RowLimit.MAX_ROWS)) {
            throw RowLimit.tooManyRows("one parameter makes");
        }
    }

    /** Reads a factor that has stdin in it to its end, which also checks a zip's lengths. False if it was cut off. */
    static boolean awaitEnd(SourceNode factor, int width) {
        RowCursor cursor = factor.open(0);
        Value[] unused = new Value[width];
        for (long rows = 0; rows <= MAX_STREAMED_ROWS; rows++) {
            RowCursor.Step step = cursor.advance(unused);
            if (step != RowCursor.Step.ROW) {
                return step == RowCursor.Step.END;
            }
        }
        throw new UsageException("--sample takes at most 10^7 lines from stdin, and there are more."
                + " Save them in a file, and give that after ::::");
    }

    @Override
    public BigInteger size() {
        return factors.stream()
                .map(factor -> BigInteger.valueOf(factor.count()))
                .reduce(BigInteger.ONE, BigInteger::multiply);
    }

    @Override
    public Row get(BigInteger index) {
        BigInteger outer = index;
        for (int i = factors.size() - 1; i >= 0; i--) {
            SourceNode factor = factors.get(i);
            BigInteger[] outerAndOwn = outer.divideAndRemainder(BigInteger.valueOf(factor.count()));
            factor.open(outerAndOwn[1].longValueExact()).advance(values);
            outer = outerAndOwn[0];
        }
        return new Row(List.of(values));
    }
}
