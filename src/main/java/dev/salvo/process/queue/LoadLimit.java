package dev.salvo.process.queue;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/** {@code --max-load}. A new task counts as a load of 1, whether or not it shows in the reading yet. */
public final class LoadLimit implements MachineLimit {
    private final double maxLoad;
    private final DoubleSupplier load;
    private final Duration lag;

    /** The load without the new tasks. */
    private double otherLoad;

    public LoadLimit(double maxLoad, DoubleSupplier load, Duration lag) {
        this.maxLoad = maxLoad;
        this.load = load;
        this.lag = lag;
    }

    @Override
    public Duration lag() {
        return lag;
    }

    @Override
    public void measure(int newTasks, long intervals) {
        double reading = load.getAsDouble();
        // The reading holds between none and all of the new tasks. The estimate moves only as far as that forces it to.
        double estimate = Math.max(reading - newTasks, Math.min(otherLoad, reading));
        // Below the limit it falls by 1 in each interval, so that a brief dip does not fill every slot.
        otherLoad = Math.max(estimate, Math.min(otherLoad, Math.ceil(maxLoad)) - (double) intervals);
    }

    @Override
    public @Nullable String holdReason(int newTasks) {
        double total = otherLoad + newTasks;
        return total < maxLoad ? null : "load " + format(total) + " (--max-load " + format(maxLoad) + ")";
    }

    private static String format(double number) {
        return BigDecimal.valueOf(number)
                .setScale(2, RoundingMode.HALF_UP)
                .stripTrailingZeros()
                .toPlainString();
    }
}
