package dev.salvo.backend.slurm;

import static java.util.Objects.requireNonNull;

import dev.salvo.backend.slurm.spool.Manifest;
import dev.salvo.backend.slurm.spool.Spool;
import dev.salvo.process.program.ProgramCall;
import dev.salvo.system.Caller;
import dev.salvo.system.Excerpt;
import dev.salvo.system.FileNames;
import dev.salvo.system.SalvoException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Slurm's commands, as far as one spool needs them. */
final class SlurmClient {
    /** Above the two minutes for which sbatch itself retries when the controller's queue is full. */
    static final Duration COMMAND_TIMEOUT = Duration.ofMinutes(3);

    private static final Pattern OVER_LIMIT =
            Pattern.compile("MaxSubmit|GrpSubmit|temporarily un", Pattern.CASE_INSENSITIVE);
    private static final Pattern IN_DOUBT = Pattern.compile(
            "timed out|Zero Bytes|Unable to contact|Connection r|receive failure|send failure",
            Pattern.CASE_INSENSITIVE);

    /** The reasons of the holds that Slurm itself imposes. Some versions write them with underscores. */
    private static final Pattern HELD_AFTER_FAILURE = Pattern.compile("launch.fail|requeued.held|JobHoldMaxRequeue");

    /** squeue shows a pending job that is held or was just requeued under a state of its own. */
    private static final Set<String> PENDING_STATES =
            Set.of("PENDING", "REQUEUED", "REQUEUE_HOLD", "RESV_DEL_HOLD", "SPECIAL_EXIT");

    private static final List<String> PREEMPTED_STATES = List.of("PREEMPTED", "NODE_FAIL");
    private static final List<String> ONLY_PENDING = List.of("--state=PENDING");

    enum Answer {
        ACCEPTED,
        /** The site allows no more jobs for now. */
        OVER_LIMIT,
        /** The job may or may not exist. */
        IN_DOUBT,
        REFUSED
    }

    /** What sbatch answered, and its words. */
    record Reply(Answer answer, String stderr) {}

    record Limits(int arraySize, int jobs) {}

    /**
     * An array element, or a plain job.
     *
     * @param id the job id of its array
     * @param role the end of its job name: its array's first element number, or {@code keeper}
     */
    record Job(String id, int index, String state, int restarts, String reason, String role) {
        boolean isPending() {
            return PENDING_STATES.contains(state);
        }

        /** Whether Slurm failed to start it, and holds it until somebody releases it. */
        boolean isHeldAfterFailure() {
            return isPending() && HELD_AFTER_FAILURE.matcher(reason).find();
        }

        boolean isKeeper() {
            return role.equals(Element.KEEPER);
        }

        /** The id that means this job alone, and not its whole array. */
        String ownId() {
            return isKeeper() ? id : id + "_" + index;
        }

        int element() {
            return Integer.parseInt(role) + index;
        }
    }

    private final Caller caller;
    private final @Nullable String cluster;

    /** @param cluster see {@link Manifest#cluster} */
    SlurmClient(Caller caller, @Nullable String cluster) {
        this.caller = caller;
        this.cluster = cluster;
    }

    Limits limits() {
        outputOf(List.of("sbatch", "--version"));
        return limitsIn(outputOf(List.of("scontrol", "show", "config")));
    }

    static Limits limitsIn(String configuration) {
        int arraySize = Math.min(
                setting(configuration, "MaxArraySize").orElse(1001),
                setting(configuration, "max_array_tasks").orElse(Integer.MAX_VALUE));
        if (arraySize == 0) {
            throw SalvoException.systemError(
                    "this cluster allows no job arrays (MaxArraySize is 0), and salvo needs them.");
        }
        return new Limits(arraySize, setting(configuration, "MaxJobCount").orElse(10_000));
    }

    private static OptionalInt setting(String configuration, String name) {
        Matcher value = Pattern.compile("\\b" + name + " *= *(\\d{1,9})").matcher(configuration);
        return value.find() ? OptionalInt.of(Integer.parseInt(value.group(1))) : OptionalInt.empty();
    }

    /** Submits a job that calls {@link Element#runJob}. The user's options come first, so that salvo's own prevail. */
    Reply submit(Spool spool, String role, String logName, String option) {
        Manifest manifest = spool.manifest();
        String log = FileNames.text(spool.path()).replace("%", "%%") + "/" + Spool.LOGS + "/" + logName;
        List<String> words = new ArrayList<>(List.of("sbatch"));
        words.addAll(SlurmVariables.exportOption(caller));
        words.addAll(requireNonNull(manifest.plan().slurm()).arguments());
        words.addAll(List.of(option, "--job-name=" + manifest.name() + "." + role));
        words.addAll(List.of("--output=" + log, "--error=" + log, "--open-mode=append"));
        words.addAll(List.of(FileNames.text(spool.script()), manifest.launcher(), Element.COMMAND));
        words.addAll(List.of(FileNames.text(spool.path()), role));
        ProgramCall sbatch = call(words);
        return new Reply(answerOf(sbatch), sbatch.stderr());
    }

    private static Answer answerOf(ProgramCall sbatch) {
        if (sbatch.status() == 0) {
            return Answer.ACCEPTED;
        } else if (sbatch.status() == ProgramCall.NO_ANSWER
                || IN_DOUBT.matcher(sbatch.stderr()).find()) {
            return Answer.IN_DOUBT;
        }
        return OVER_LIMIT.matcher(sbatch.stderr()).find() ? Answer.OVER_LIMIT : Answer.REFUSED;
    }

    /** The spool's jobs that are queued, running or still ending. */
    List<Job> jobs(Spool spool) {
        return query(spool, List.of());
    }

    /** The spool's jobs that lost their node and were not requeued. Slurm forgets them after some minutes. */
    List<Job> preemptedJobs(Spool spool) {
        return query(spool, List.of("--states=" + String.join(",", PREEMPTED_STATES))).stream()
                .filter(job -> PREEMPTED_STATES.contains(job.state))
                .toList();
    }

    private List<Job> query(Spool spool, List<String> filters) {
        String prefix = spool.manifest().name() + ".";
        String format = "--Format=ArrayJobID:|,ArrayTaskID:|,State:|,RestartCnt:|,Reason:|,Name:";
        List<Job> jobs = new ArrayList<>();
        List<String> words = new ArrayList<>(List.of("squeue", "--me", "--all", "--array", "--noheader", format));
        words.addAll(filters);
        for (String line : outputOf(words).split("\n", -1)) {
            String[] fields = line.strip().split("\\|", 6);
            if (fields.length == 6 && fields[5].startsWith(prefix)) {
                int index = fields[1].matches("\\d+") ? Integer.parseInt(fields[1]) : 0;
                String role = fields[5].substring(prefix.length());
                jobs.add(new Job(fields[0], index, fields[2], Integer.parseInt(fields[3]), fields[4], role));
            }
        }
        return jobs;
    }

    void cancel(List<Job> jobs) {
        scancel(List.of(), jobs.stream().map(Job::ownId).toList());
    }

    /** Cancels every pending element of these jobs' arrays, and spares the jobs that have started since the listing. */
    void cancelPending(List<Job> jobs) {
        scancel(
                ONLY_PENDING,
                jobs.stream().filter(Job::isPending).map(Job::id).distinct().toList());
    }

    /** Cancels these elements if they are still pending, and no others of their arrays. */
    void cancelPendingElements(List<Job> elements) {
        scancel(
                ONLY_PENDING,
                elements.stream().filter(Job::isPending).map(Job::ownId).toList());
    }

    /** Ignores failure: a job that survives shows up in the next query of the queue. */
    private void scancel(List<String> filters, List<String> ids) {
        if (!ids.isEmpty()) {
            List<String> words = new ArrayList<>(List.of("scancel", "--quiet"));
            words.addAll(filters);
            words.addAll(ids);
            call(words);
        }
    }

    private String outputOf(List<String> words) {
        ProgramCall result = call(words);
        if (result.status() != 0) {
            String said = result.status() == ProgramCall.NO_ANSWER ? "it did not answer" : result.stderr();
            throw SalvoException.systemError("cannot reach Slurm with " + words.get(0) + ":\n" + quoted(said));
        }
        return result.stdout();
    }

    private ProgramCall call(List<String> words) {
        ProgramCall result =
                ProgramCall.call(words, SlurmVariables.forCommand(words.get(0), caller, cluster), COMMAND_TIMEOUT);
        if (result.status() == ProgramCall.NOT_FOUND) {
            throw SalvoException.systemError("cannot run " + words.get(0) + ": command not found. A run on Slurm needs"
                    + " its commands on the PATH: use a login node, perhaps after `module load slurm`.");
        }
        return result;
    }

    /** Indents another program's output and makes it printable, for use in a message. */
    static String quoted(String lines) {
        return lines.lines().map(line -> "  " + Excerpt.of(line, 300)).collect(Collectors.joining("\n"));
    }
}
