package dev.salvo.history;

import dev.salvo.history.adjust.Adjustments;
import dev.salvo.history.adjust.Mailbox;
import dev.salvo.task.Pace;
import java.util.function.Consumer;

/** Brings a live run what {@code salvo stop} and {@code salvo adjust} have asked of it. */
final class RunRequests {
    private RunRequests() {}

    /**
     * Passes on the requests that are waiting.
     *
     * @param publish renews the summary. It is called ahead of each answer, so that {@code status} agrees with
     *     {@code adjust} at once
     */
    static void passOn(LockedRun locked, LiveRun run, Consumer<Pace> publish) {
        if (locked.takeStopRequest()) {
            run.stop();
        }
        Mailbox mailbox = locked.mailbox();
        for (long request : mailbox.requests()) {
            Adjustments.answer(mailbox, request, change -> {
                run.adjust(change);
                Pace pace = run.pollPace();
                publish.accept(pace);
                return pace;
            });
        }
    }
}
