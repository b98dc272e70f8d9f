package dev.salvo.dialect.parallel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.salvo.process.Supervision.Counted;
import dev.salvo.process.Supervision.Halt;
import dev.salvo.process.Supervision.Halting;
import dev.salvo.system.UsageException;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class RunFlagsParserTest {
    @Property(seed = "19", tries = 100)
    void jobsAreRelativeToTheCpus(
            @ForAll @IntRange(min = 1, max = 512) int cpus, @ForAll @IntRange(min = 1, max = 400) int n) {
        assertThat(MachineFlags.slots("" + n, cpus)).isEqualTo(n);
        assertThat(MachineFlags.slots("+" + n, cpus)).isEqualTo(cpus + n);
        assertThat(MachineFlags.slots(n + "%", cpus)).isEqualTo((cpus * n + 99) / 100);
        assertThatThrownBy(() -> MachineFlags.slots("-" + (cpus + n - 1), cpus)).isInstanceOf(UsageException.class);
    }

    @Property(seed = "19", tries = 100)
    void aHaltingRuleKeepsItsNumber(@ForAll @IntRange(min = 1) int n, @ForAll @IntRange(min = 1, max = 100) int p) {
        assertThat(HaltFlags.parse("now,done=" + n)).isEqualTo(new Halting(Halt.NOW, n, Counted.ENDED, 0));
        assertThat(HaltFlags.parse("soon,success=" + p + "%"))
                .isEqualTo(new Halting(Halt.SOON, 1, Counted.SUCCEEDED, p));
    }
}
