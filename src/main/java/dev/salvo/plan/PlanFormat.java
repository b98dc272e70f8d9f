package dev.salvo.plan;

import dev.salvo.system.JsonFormat;
import dev.salvo.system.JsonObject;

/** How a {@link Plan} is stored. It is a class of its own so that a dry run loads none of it. */
public final class PlanFormat {
    public static final JsonFormat<Plan> JSON = JsonFormat.of(Plan.class).upgradedBy(PlanFormat::groupByConcern);

    private PlanFormat() {}

    /** Format 1 to 2: the supervision and the presentation were flat, and now consist of smaller records. */
    private static void groupByConcern(JsonObject plan) {
        plan.object("supervision")
                .move("slots", "slots", "count")
                .move("slotValues", "slots", "values")
                .move("delay", "timing", "startDelay")
                .move("timeout", "timing", "timeout")
                .move("killAfter", "timing", "killAfter")
                .move("retries", "retries", "count")
                .move("retryDelay", "retries", "firstDelay")
                .move("halt", "halting", "when")
                .move("maxFailures", "halting", "maxFailures");
        plan.object("presentation")
                .group("prefix", "tagged", "tag", "timestamps")
                .group("display", "color", "progress", "quiet", "verbose")
                .group("destinations", "results", "jobLog")
                .rename("narration", "style");
    }
}
