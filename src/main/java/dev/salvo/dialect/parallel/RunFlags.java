package dev.salvo.dialect.parallel;

import dev.salvo.cli.flag.Flags;
import dev.salvo.plan.Plan;
import dev.salvo.plan.Presentation;
import dev.salvo.process.Supervision;
import dev.salvo.run.RunResult;
import dev.salvo.system.Caller;
import dev.salvo.system.Durations;
import dev.salvo.system.Excerpt;
import dev.salvo.system.UsageException;
import dev.salvo.template.Template;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The flags that say where and when jobs are started and ended. It includes the flags for the machine, the output and halting. */
final class RunFlags {
    /** How long GNU parallel gives a job between its first SIGTERM and SIGKILL. */
    private static final Duration KILL_AFTER = Duration.ofMillis(350);

    private final MachineFlags machineFlags = new MachineFlags();
    private final OutputFlags outputFlags = new OutputFlags();
    private final HaltFlags haltFlags = new HaltFlags();
    private Supervision.Timing timing = Supervision.Timing.DEFAULT.withKillAfter(KILL_AFTER);
    private int retries;
    private @Nullable String directory;
    private @Nullable String temporaryFolder;
    private boolean usesTerminal;

    void addTo(Flags flags) {
        machineFlags.addTo(flags);
        outputFlags.addTo(flags);
        haltFlags.addTo(flags);
        flags.option(
                        "--delay",
                        "TIME",
                        "The least time between starts: seconds, or such as 1m30s.",
                        text -> timing = timing.withStartDelay(duration(text)))
                .option(
                        "--timeout",
                        "TIME",
                        "End a job after this time; it has then failed.",
                        text -> timing = timing.withTimeout(duration(text)))
                .option("--retries", "N", "Attempts at a job, in all; 0 for no limit.", this::setAttempts)
                .option(
                        "--wd --work-dir --workdir",
                        "DIR",
                        "Run each job in DIR, which is created.",
                        this::setDirectory)
                .option(
                        "--tempdir --tmpdir",
                        "DIR",
                        "Set TMPDIR, where output is buffered.",
                        text -> temporaryFolder = text)
                .flag(
                        "--tty",
                        "Give the jobs the terminal; -j1 and -u become the defaults.",
                        () -> usesTerminal = true);
    }

    private static Duration duration(String text) {
        if (text.endsWith("%") || text.endsWith("auto")) {
            throw new UsageException("salvo does not derive a time from earlier jobs. Give one, such as 30 or 1m30s.");
        }
        return Durations.parse(text.toLowerCase(Locale.ROOT));
    }

    private void setAttempts(String text) {
        retries = (text.equals("0") ? Integer.MAX_VALUE : Flags.positive(text)) - 1;
    }

    private void setDirectory(String text) {
        if (text.equals("...")) {
            throw new UsageException("salvo does not make a temporary folder for each job. Name one, as in tmp/{#}.");
        }
        directory = text.isEmpty() ? null : text;
    }

    void readFiles(Caller caller) {
        machineFlags.readFiles(caller);
    }

    /** The caller as salvo and the jobs are to see it, which is with {@code --tmpdir} as its TMPDIR. */
    Caller withTemporaryFolder(Caller caller) {
        if (temporaryFolder == null) {
            return caller;
        }
        Path folder = caller.file(temporaryFolder);
        if (temporaryFolder.isEmpty() || !Files.isDirectory(folder) || !Files.isWritable(folder)) {
            throw new UsageException("--tmpdir: " + Excerpt.quoted(temporaryFolder)
                    + " is not a folder that can be written. Create it, or name another.");
        }
        return caller.with("TMPDIR", temporaryFolder);
    }

    /** Adds what depends on the rest of the plan, and stores {@code --tmpdir} for the jobs of a resume. */
    Plan applyTo(Plan given) {
        Plan plan = given.source().makesBlocks() ? given.with(OutputFlags.forBlocks(given.presentation())) : given;
        return temporaryFolder == null ? plan : plan.with(plan.task().withVariable("TMPDIR", temporaryFolder));
    }

    Supervision supervision() {
        return Supervision.ofSlots(machineFlags.slots(usesTerminal))
                .with(timing)
                .with(new Supervision.Retries(retries, Duration.ZERO))
                .with(haltFlags.halting())
                .with(usesTerminal ? Supervision.Stdin.TERMINAL : Supervision.Stdin.EMPTY)
                .with(machineFlags.fitting())
                .withInterruptSteps(Supervision.Step.TERMINATE, Supervision.Step.KILL)
                .withCreatesDirectories(directory != null);
    }

    Presentation presentation(ReplacementStrings strings) {
        return outputFlags.presentation(strings, usesTerminal);
    }

    /** Where each job runs; null for the caller's directory. */
    @Nullable
    Template directory(ReplacementStrings strings) {
        return directory == null ? null : strings.parse(directory);
    }

    boolean keepsOrder() {
        return outputFlags.keepsOrder();
    }

    int exitStatus(RunResult result) {
        return haltFlags.exitStatus(result);
    }
}
