package dev.salvo.plan;

import static org.assertj.core.api.Assertions.assertThat;

import dev.salvo.plan.Presentation.When;
import dev.salvo.process.Supervision;
import dev.salvo.system.Resources;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

/** plan-1.json is a plan as the first release stored it, with a different value for each option. */
class PlanFormatTest {
    private final Plan plan = PlanFormat.JSON.read(Resources.text(getClass(), "/history/plan-1.json"));

    @Test
    void formatOneKeepsEveryRuleOfItsSupervision() {
        assertThat(plan.supervision())
                .isEqualTo(Supervision.ofSlots(2)
                        .with(new Supervision.Slots(2, List.of("x", "y", "z")))
                        .with(Supervision.Timing.DEFAULT
                                .withTimeout(Duration.ofSeconds(11))
                                .withKillAfter(Duration.ofSeconds(12))
                                .withStartDelay(Duration.ofMillis(14)))
                        .with(new Supervision.Retries(3, Duration.ofSeconds(13)))
                        .with(new Supervision.Halting(Supervision.Halt.NOW, 4)));
    }

    @Test
    void formatOneKeepsEverySettingOfItsPresentation() {
        Presentation.Prefix prefix = plan.presentation().prefix();
        assertThat(prefix.tag()).extracting("source").isEqualTo("t{}");
        assertThat(plan.presentation())
                .isEqualTo(Presentation.DEFAULT
                        .with(Presentation.Buffer.JOB)
                        .withKeepOrder(true)
                        .with(Presentation.Prefix.NONE.withTag(prefix.tag()).withTimestamps("%T"))
                        .with(Presentation.Display.DEFAULT
                                .withColor(When.ALWAYS)
                                .withProgress(When.NEVER)
                                .withVerbose(true))
                        .with(new Presentation.Destinations("res", "log", null, null, null)));
    }

    @Test
    void anUpgradedPlanIsStoredInTheLatestFormat() {
        String text = PlanFormat.JSON.write(plan);
        assertThat(text).startsWith("{\"format\":" + PlanFormat.JSON.version() + ",");
        assertThat(PlanFormat.JSON.read(text)).isEqualTo(plan);
    }
}
