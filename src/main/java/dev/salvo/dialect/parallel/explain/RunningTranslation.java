package dev.salvo.dialect.parallel.explain;

import dev.salvo.plan.Presentation;
import dev.salvo.plan.records.ResultsLayout;
import dev.salvo.process.Fitting;
import dev.salvo.process.Supervision;
import dev.salvo.process.Supervision.Halting;
import dev.salvo.system.Excerpt;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.Locale;

/** Writes the options that say how tasks are run, and what becomes of their output. */
final class RunningTranslation {
    private final TranslatedOptions options;
    private final TranslatedCommand run;

    RunningTranslation(TranslatedOptions options, TranslatedCommand run) {
        this.options = options;
        this.run = run;
    }

    void write(Supervision supervision) {
        String jobs = options.text("--jobs");
        if (jobs != null) {
            int count = supervision.slots().count();
            run.addOption("-j" + (count == Supervision.Slots.MOST ? 0 : count));
            if (!jobs.matches("[0-9]+")) {
                run.addDifference("-j is a fixed number: what " + Excerpt.quoted(jobs) + " gives here and now.");
            }
        }
        addTime("--delay", supervision.timing().startDelay());
        addTime("--timeout", supervision.timing().timeout());
        if (!supervision.timing().timeout().isZero()) {
            addTime("--kill-after", supervision.timing().killAfter());
        }
        retries(supervision.retries().count());
        halting(supervision.halting());
        fitting(supervision.fitting());
    }

    private void addTime(String option, Duration time) {
        if (!time.isZero()) {
            run.addOption(
                    option, plain(BigDecimal.valueOf(time.getSeconds()).add(BigDecimal.valueOf(time.getNano(), 9))));
        }
    }

    private static String plain(BigDecimal number) {
        return number.stripTrailingZeros().toPlainString();
    }

    private void retries(int count) {
        if (count == Integer.MAX_VALUE - 1) {
            throw TranslatedCommand.noEquivalent("--retries 0", "Give a number of attempts.");
        } else if (count > 0) {
            run.addOption("--retries", Integer.toString(count), "--retry-delay", "0");
            run.addDifference("--retries counts the attempts after the first, and failed attempts may print too.");
        }
    }

    private void halting(Halting halting) {
        if (halting.counted() != Halting.NEVER.counted() || halting.percent() > 0) {
            throw TranslatedCommand.noEquivalent("this --halt", "It halts only on a number of failures.");
        } else if (halting.when() != Halting.NEVER.when()) {
            run.addOption("--halt", lowerCase(halting.when()));
            if (halting.limit() > 1) {
                run.addOption("--max-failures", Long.toString(halting.limit()));
            }
        }
    }

    private void fitting(Fitting fitting) {
        if (fitting.maxLoad() > 0) {
            run.addOption("--max-load", plain(BigDecimal.valueOf(fitting.maxLoad())));
        }
        if (fitting.minFreeMemory() > 0) {
            run.addOption("--min-free-memory", Long.toString(fitting.minFreeMemory()));
        }
        if (fitting.nice() != 0) {
            run.addOption("--nice=" + fitting.nice());
        }
        if (fitting.avoidsSwap()) {
            run.addDifference("--noswap has no equivalent, and is left out. The nearest is --min-free-memory SIZE.");
        }
    }

    void write(Presentation presentation, TemplateTranslation templates) {
        if (presentation.buffer() != Presentation.DEFAULT.buffer()) {
            run.addOption("-b", lowerCase(presentation.buffer()));
        }
        if (presentation.keepOrder()) {
            run.addOption("-k");
        }
        Presentation.Prefix prefix = presentation.prefix();
        if (prefix.tagged()) {
            run.addOption(prefix.tag() == null ? "--tag" : "--tag=" + templates.freeText(prefix.tag()));
            run.addDifference("a tagged last line that lacks its newline gets one.");
        }
        if (presentation.display().verbose()) {
            run.addOption("-v");
        }
        if (presentation.display().progress() == Presentation.When.ALWAYS) {
            run.addOption("--progress", "always");
        }
        if (options.has("-v")) {
            run.addDifference("-v has no equivalent, and is left out. salvo run -v prints the commands on stderr.");
        }
        records(presentation.destinations());
    }

    private void records(Presentation.Destinations destinations) {
        String log = options.text("--joblog");
        if (log != null && (log.equals("-") || log.startsWith("+"))) {
            throw TranslatedCommand.noEquivalent("--joblog " + Excerpt.of(log), "Name a new file.");
        } else if (log != null) {
            run.addOption("--joblog", log);
            run.addDifference("the job log has a line of JSON for each attempt, and no tab-separated rows.");
        }
        String results = destinations.results();
        if (results != null && !(destinations.layout() instanceof ResultsLayout.ByValues)) {
            throw TranslatedCommand.noEquivalent(
                    "--results " + Excerpt.of(results), "See --stdout TEMPLATE, and `salvo results` for a table.");
        } else if (results != null) {
            run.addOption("--results", results);
            run.addDifference("the folders of --results are named by task number, and the output is printed too.");
        }
    }

    private static String lowerCase(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }
}
