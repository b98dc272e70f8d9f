package dev.salvo.dialect.parallel;

import dev.salvo.cli.flag.Flags;
import dev.salvo.process.Supervision.Counted;
import dev.salvo.process.Supervision.Halt;
import dev.salvo.process.Supervision.Halting;
import dev.salvo.run.RunResult;
import dev.salvo.system.Excerpt;
import dev.salvo.system.ExitStatus;
import dev.salvo.system.UsageException;
import dev.salvo.task.HaltCause;
import dev.salvo.task.Outcome;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** {@code --halt}, and the exit status, which depends on it. */
final class HaltFlags {
    /** The exit status for more than 100 failed jobs. */
    private static final int MANY_FAILED = 101;

    private Halting halting = Halting.NEVER;

    void addTo(Flags flags) {
        flags.option(
                "--halt-on-error --haltonerror --halt",
                "WHEN,WHAT=N",
                "Stop soon or now, once N or N% of the jobs fail, succeed or are done, as in now,fail=1.",
                text -> halting = parse(text));
    }

    Halting halting() {
        return halting;
    }

    static Halting parse(String text) {
        String rule = switch (text) {
            case "1" -> "soon,fail=1";
            case "2" -> "now,fail=1";
            case "-1" -> "soon,success=1";
            case "-2" -> "now,success=1";
            default -> text.matches("[\\d.]+%") ? "soon,fail=" + text : text;
        };
        if (rule.matches("0|never(,.*)?")) {
            return Halting.NEVER;
        }
        Matcher parts = Pattern.compile(
                        "(soon|now)[,=](fail|success|done)[,=](?:(\\d{1,18})|(\\d{1,9}(?:\\.\\d{1,9})?)%)")
                .matcher(rule);
        if (!parts.matches() || Double.parseDouble(parts.group(parts.group(3) != null ? 3 : 4)) == 0) {
            throw new UsageException(Excerpt.quoted(text) + " is no rule. Give never, or soon or now with fail, success"
                    + " or done and a number above 0, as in now,fail=1 or soon,fail=20%.");
        }
        Halt when = parts.group(1).equals("now") ? Halt.NOW : Halt.SOON;
        Counted counted = switch (parts.group(2)) {
            case "fail" -> Counted.FAILED;
            case "success" -> Counted.SUCCEEDED;
            default -> Counted.ENDED;
        };
        return parts.group(3) != null
                ? new Halting(when, Long.parseLong(parts.group(3)), counted, 0)
                : new Halting(when, 1, counted, Double.parseDouble(parts.group(4)));
    }

    int exitStatus(RunResult result) {
        if (result.exitStatus() == ExitStatus.STDOUT_CLOSED) {
            return ExitStatus.STDOUT_CLOSED;
        } else if (result.hasFault() || result.exitStatus() > ExitStatus.afterSignal(0)) {
            return ParallelCommand.OWN_ERROR;
        }
        HaltCause halt = result.halt();
        long failures = halt == null ? result.counts().failed() : halt.failures();
        if (halt == null && failures == 0) {
            // Jobs may be left unrun without a failure, and 0 must not say that all were done.
            return result.exitStatus() == ExitStatus.SUCCESS ? ExitStatus.SUCCESS : ParallelCommand.OWN_ERROR;
        } else if (halt != null && halting.counted() == Counted.SUCCEEDED) {
            return ExitStatus.SUCCESS;
        } else if (halting.percent() > 0 && result.counts().total() > 0) {
            return (int) Math.ceil(100.0 * failures / result.counts().total());
        } else if (halt != null && halting.limit() == 1) {
            Outcome outcome = halt.attempt().outcome();
            return outcome.status() == Outcome.Status.TIMED_OUT ? ParallelCommand.OWN_ERROR : outcome.shellStatus();
        }
        return (int) Math.min(MANY_FAILED, failures);
    }
}
