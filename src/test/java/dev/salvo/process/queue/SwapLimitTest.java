package dev.salvo.process.queue;

import static org.assertj.core.api.Assertions.assertThat;

import dev.salvo.process.os.machine.MachineSwap;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;

class SwapLimitTest {
    @Test
    void holdsBackOnlyWhilePagesMoveBothWays() {
        AtomicReference<MachineSwap> swap = new AtomicReference<>(new MachineSwap(5, 5));
        SwapLimit limit = new SwapLimit(swap::get);
        swap.set(new MachineSwap(9, 5));
        limit.measure(0, 1);
        assertThat(limit.holdReason(0)).isNull();
        swap.set(new MachineSwap(9, 6));
        limit.measure(0, 1);
        assertThat(limit.holdReason(0)).contains("swapping");
        limit.measure(0, 10);
        assertThat(limit.holdReason(0)).isNull();
    }
}
