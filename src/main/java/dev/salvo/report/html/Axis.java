package dev.salvo.report.html;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;

/** A scale from the lowest of some finite numbers to the highest. */
record Axis(double low, double high, boolean isLogarithmic) {
    /** Positive numbers that span more than this factor get a logarithmic scale. */
    private static final double LINEAR_SPAN = 300;

    private static final int MOST_STEPS = 5;
    private static final int LEAST_DIGITS = 3;

    /** There must be at least one number. */
    static Axis of(DoubleStream numbers) {
        DoubleSummaryStatistics all = numbers.summaryStatistics();
        return new Axis(all.getMin(), all.getMax(), all.getMin() > 0 && all.getMax() / all.getMin() > LINEAR_SPAN);
    }

    /** From 0 at the low end to 1 at the high end. */
    double place(double number) {
        double span = scaled(high) - scaled(low);
        return span == 0 ? 0.5 : (scaled(number) - scaled(low)) / span;
    }

    /** Halved, so that no difference of two finite numbers overflows. */
    private double scaled(double number) {
        return isLogarithmic ? Math.log10(number) : number / 2;
    }

    /** A few round numbers that lie on the axis. */
    List<BigDecimal> ticks() {
        if (low == high) {
            return List.of(BigDecimal.valueOf(low));
        }
        List<BigDecimal> ticks = new ArrayList<>();
        if (isLogarithmic) {
            int step = (int) Math.ceil((scaled(high) - scaled(low)) / MOST_STEPS);
            for (int power = (int) Math.ceil(scaled(low)); power <= scaled(high); power += step) {
                ticks.add(BigDecimal.ONE.scaleByPowerOfTen(power));
            }
            return ticks;
        }
        BigDecimal from = BigDecimal.valueOf(low);
        BigDecimal to = BigDecimal.valueOf(high);
        BigDecimal step = roundedUp(to.subtract(from).divide(BigDecimal.valueOf(MOST_STEPS), MathContext.DECIMAL64));
        BigDecimal tick = from.divide(step, 0, RoundingMode.CEILING).multiply(step);
        for (; tick.compareTo(to) <= 0; tick = tick.add(step)) {
            ticks.add(tick);
        }
        return ticks;
    }

    /** To 1, 2 or 5 times a power of ten. */
    private static BigDecimal roundedUp(BigDecimal least) {
        int power = exponent(least);
        double leading = least.scaleByPowerOfTen(-power).doubleValue();
        return BigDecimal.valueOf(leading <= 1 ? 1 : leading <= 2 ? 2 : leading <= 5 ? 5 : 10)
                .scaleByPowerOfTen(power);
    }

    private static int exponent(BigDecimal number) {
        return number.precision() - number.scale() - 1;
    }

    /** With as many digits as it takes to tell the numbers on this axis apart. */
    String rounded(double number) {
        double size = Math.max(Math.abs(low), Math.abs(high)) / (high - low);
        int more = low == high ? LEAST_DIGITS : (int) Math.max(0, Math.log10(size));
        BigDecimal exact = BigDecimal.valueOf(number);
        int wholeDigits = exponent(exact) < 6 ? exponent(exact) + 1 : 0;
        return text(exact.round(new MathContext(Math.max(wholeDigits, LEAST_DIGITS + more))));
    }

    static String text(BigDecimal number) {
        BigDecimal bare = number.stripTrailingZeros();
        int power = exponent(bare);
        return power > -5 && power < 6
                ? bare.toPlainString()
                : bare.scaleByPowerOfTen(-power).toPlainString() + "e" + power;
    }
}
