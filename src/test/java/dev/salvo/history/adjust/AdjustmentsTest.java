package dev.salvo.history.adjust;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.salvo.process.Adjustment;
import dev.salvo.task.Pace;
import dev.salvo.testing.Sandbox;
import java.time.Duration;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class AdjustmentsTest {
    private static final Adjustment PAUSE = new Adjustment(0, false, List.of(), true, false, 0);

    @RegisterExtension
    Sandbox sandbox = new Sandbox();

    private final Mailbox mailbox = new FolderMailbox(sandbox.file("adjust"));

    private Pace ask(BooleanSupplier isLive) {
        return Adjustments.ask(mailbox, "r", PAUSE, isLive, Duration.ofMillis(1));
    }

    @Test
    void aRequestThatNobodyTakesIsTakenBack() {
        assertThatThrownBy(() -> ask(() -> true)).hasMessageContainingAll("did not answer", "unchanged", "older salvo");
        assertThatThrownBy(() -> ask(() -> false)).hasMessageContaining("ended before");
        assertThat(mailbox.requests()).isEmpty();
    }

    @Test
    void aRunThatTakesTheRequestAndDiesLeavesTheOutcomeOpen() {
        BooleanSupplier takesAndDies = () -> {
            mailbox.requests().forEach(number -> mailbox.take(Mailbox.Kind.REQUEST, number));
            return false;
        };
        assertThatThrownBy(() -> Adjustments.ask(mailbox, "r", PAUSE, takesAndDies, Duration.ofMinutes(1)))
                .hasMessageContaining("may have taken");
    }

    @Test
    void aRequestOfANewerSalvoIsRefused() {
        mailbox.put(Mailbox.Kind.REQUEST, 7, "{\"format\":99}");
        Adjustments.answer(mailbox, 7, change -> {
            throw new AssertionError("made " + change);
        });
        assertThat(mailbox.take(Mailbox.Kind.ANSWER, 7).orElseThrow()).contains("cannot read the request");
    }
}
