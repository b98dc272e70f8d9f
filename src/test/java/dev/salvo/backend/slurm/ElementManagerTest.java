package dev.salvo.backend.slurm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.salvo.backend.slurm.spool.Chunk;
import dev.salvo.backend.slurm.spool.ChunkClaims;
import dev.salvo.backend.slurm.spool.ElementLimit;
import dev.salvo.backend.slurm.spool.Manifest;
import dev.salvo.backend.slurm.spool.RemainingTasks;
import dev.salvo.backend.slurm.spool.Spool;
import dev.salvo.backend.slurm.spool.Worker;
import dev.salvo.cli.planning.PreparedRun;
import dev.salvo.config.JobFolder;
import dev.salvo.process.Adjustment;
import dev.salvo.system.UsageException;
import dev.salvo.testing.Sandbox;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What salvo submits and cancels, with {@link StandInSlurm} for a cluster. */
class ElementManagerTest {
    @RegisterExtension
    final Sandbox box = new Sandbox();

    private final StandInSlurm slurm = new StandInSlurm(box);
    private final List<String> notices = new ArrayList<>();

    private Spool spool(int elements) {
        return spool(elements, "", "command: true {n}");
    }

    /** A spool of eight tasks. */
    private Spool spool(int elements, String cluster, String job) {
        box.write("job.yaml", "params:\n  n: [x]\nbackend: slurm\n" + job + "\n");
        try (PreparedRun run = PreparedRun.of(new JobFolder(box.caller()).find("./job.yaml"), box.caller())
                .orElseThrow()) {
            Manifest manifest = new Manifest("run", "spool", cluster, "salvo", elements, 10, 0, run.plan());
            return SpoolTest.filled(Spool.create(box.root, manifest), 8);
        }
    }

    private ElementManager manager(Spool spool) {
        return new ElementManager(spool, box.caller(), notices::add);
    }

    @Test
    void aLowerLimitCancelsPendingElementsAndLetsRunningOnesFinish() {
        Spool spool = spool(3);
        ElementLimit limit = new ElementLimit(spool);
        assertThatThrownBy(() -> limit.adjust(toElements(1))).hasMessageContaining("older salvo");
        limit.allowUpTo(4);
        assertThatThrownBy(() -> limit.adjust(toElements(5))).hasMessageContaining("at most 4");
        manager(spool).reconcile();
        box.write(
                "queue", "101|0|PENDING|0|None|spool.0\n101|1|RUNNING|0|None|spool.0\n101|2|RUNNING|0|None|spool.0\n");
        limit.adjust(toElements(1));
        manager(spool).reconcile();
        assertThat(box.read("queue")).contains("101|1|", "101|2|").doesNotContain("101|0|");
        assertThat(SurplusElements.allIn(spool)).containsExactlyInAnyOrder(0, 2);

        limit.adjust(toElements(4));
        manager(spool).reconcile();
        assertThat(slurm.queued()).hasSize(4);
        assertThat(SurplusElements.allIn(spool)).containsExactly(0);
    }

    private static Adjustment toElements(int elements) {
        return new Adjustment(0, false, List.of(), false, false, elements);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Required partition not available (inactive or drain)",
                "Slurm backup controller in standby mode",
                "RPC rate limit exceeded"
            })
    void aRefusalInMidRunLeavesTheOtherElementsAndIsTriedAgain(String words) throws IOException {
        ElementManager manager = manager(spool(2));
        manager.reconcile();
        box.write("queue", "101|1|RUNNING|0|None|spool.0\n");
        box.write("refusal", words);
        manager.reconcile();
        assertThat(slurm.queued()).containsExactly("element");
        assertThat(notices).singleElement().asString().contains(words, "try again");

        Files.delete(box.file("refusal"));
        manager.reconcile();
        assertThat(slurm.queued()).containsExactly("element", "element");
    }

    @Test
    void aLastingRefusalEndsOnlyARunThatHasNoElement() {
        Spool spool = spool(1);
        AtomicReference<Instant> now = new AtomicReference<>(Instant.EPOCH);
        JobArrays arrays = new JobArrays(spool, new SlurmClient(box.caller(), ""));
        ArraySubmitter submitter = new ArraySubmitter(arrays, 1, now::get, notices::add);
        submitter.submit(0, 1);
        box.write("refusal", "Invalid account");
        SlurmClient.Reply refusal = submitter.submit(1, 1).reply();
        for (boolean hasElements : List.of(true, true, false)) {
            submitter.report(refusal, hasElements);
            now.set(now.get().plus(ArraySubmitter.LONGEST_REFUSAL).plusSeconds(1));
        }
        assertThatThrownBy(() -> submitter.report(refusal, false)).hasMessageContaining("Invalid account");
    }

    @ParameterizedTest
    @CsvSource({"refusal, Invalid account, Invalid account", "limit, 0, MaxSubmit"})
    void aRefusalOfTheFirstElementIsAnError(String file, String content, String words) {
        Spool spool = spool(2);
        spool.detach();
        box.write(file, content);
        assertThatThrownBy(manager(spool)::reconcile)
                .isInstanceOf(UsageException.class)
                .hasMessageContaining(words);
        assertThat(slurm.queued()).isEmpty();
    }

    @Test
    void aControllerThatFailsAfterTheElementsAreSubmittedCostsOnlyAWarning() {
        Spool spool = spool(1);
        spool.detach();
        ElementManager manager = manager(spool);
        ElementManager.QueueState queue = manager.queryQueue();
        box.write("unreachable", "");
        manager.reconcile(queue);
        assertThat(slurm.queued()).contains("element");
        assertThat(notices).singleElement().asString().startsWith("warning");
    }

    @ParameterizedTest
    @CsvSource({"1, element", "2, element keeper", "4, element element element keeper"})
    void aDetachedRunLeavesRoomForItsKeeper(String limit, String queued) {
        Spool spool = spool(8);
        spool.detach();
        box.write("limit", limit);
        manager(spool).reconcile();
        assertThat(String.join(" ", slurm.queued())).isEqualTo(queued);
        assertThat(box.lines("submitted")).last().asString().contains("--dependency=afterany:");
    }

    @Test
    void aKeeperWithRoomForOneJobSubmitsAnElementThatCanQueueTheNextKeeper() {
        Spool spool = spool(8);
        spool.detach();
        box.write("limit", "2");
        box.write("queue", "7|N/A|RUNNING|0|None|spool.keeper\n");
        manager(spool).reconcileAsKeeper();
        assertThat(slurm.queued()).containsExactly("keeper", "element");

        box.write("queue", box.lines("queue").get(1) + "\n");
        assertThat(new Keeper(spool, new SlurmClient(box.caller(), "")).submitIfMissing())
                .isTrue();
        assertThat(slurm.queued()).containsExactly("element", "keeper");
    }

    @ParameterizedTest
    @CsvSource({
        "PENDING, launch failed requeued held, true",
        "PENDING, user env retrieval failed requeued held, true",
        "PENDING, user_env_retrieval_failed_requeued_held, true",
        "REQUEUE_HOLD, launch failure limit exceeded requeued held, true",
        "REQUEUE_HOLD, JobHoldMaxRequeue, true",
        "REQUEUE_HOLD, job requeued in held state, false",
        "PENDING, JobHeldUser, false",
        "PENDING, JobHeldAdmin, false"
    })
    void onlyAnElementThatSlurmHoldsAfterAFailureIsCancelled(String state, String reason, boolean isCancelled) {
        box.write("queue", "7|0|" + state + "|1|" + reason + "|spool.0\n");
        ElementManager manager = manager(spool(1));
        manager.reconcile();
        manager.explainWait(manager.queryQueue());
        assertThat(slurm.queued()).hasSize(isCancelled ? 0 : 1);
        assertThat(notices).singleElement().asString().contains(reason);
    }

    @ParameterizedTest
    @CsvSource({"queue, PENDING, false", "ended, PREEMPTED, false", "ended, NODE_FAIL, false", "ended, TIMEOUT, true"})
    void aTaskIsNotBlamedForPreemptions(String file, String state, boolean isGivenUp) {
        Spool spool = spool(1);
        ChunkClaims claims = new ChunkClaims(spool);
        for (int element = 0; element < 2; element++) {
            claims.claim(new Worker(element, 0));
            box.write(file, "7|" + element + "|" + state + "|1|None|spool.0\n");
            manager(spool).queryQueueAndReclaim();
        }
        assertThat(claims.workersOf(0)).hasSize(2);
        RemainingTasks remaining = new RemainingTasks(spool, Chunk.read(spool, 0), claims.workersOf(0));
        assertThat(remaining.shouldGiveUp(remaining.items().get(0))).isEqualTo(isGivenUp);
    }

    @Test
    void theDoubtAboutAnArrayStartsWhenSbatchReturns() throws IOException {
        Spool spool = spool(1);
        JobArrays arrays = new JobArrays(spool, new SlurmClient(box.caller(), ""));
        box.write("refusal", "Socket timed out on send/recv operation");
        arrays.submit(0, 1);
        Instant called = Files.getLastModifiedTime(box.file("submitted")).toInstant();
        assertThat(arrays.all().get(0).returned()).isBetween(called, Instant.now());

        // Another salvo's sbatch, which has not returned after a minute.
        spool.mark(Spool.ARRAYS, "1", "1," + Instant.now().minusSeconds(60));
        assertThat(arrays.all().get(1).mayYetAppear()).isTrue();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            NONE     | --export=ALL --array
            nil      | --export=ALL --array
            PATH,A=1 | --export=ALL,PATH,A=1 --array
            ALL,A=1  | --array
            """)
    void tasksGetTheWholeEnvironmentWhateverSbatchExportSays(String value, String options) {
        box.environment.put("SBATCH_EXPORT", value);
        manager(spool(1)).reconcile();
        assertThat(box.read("submitted")).startsWith(options);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "first"})
    void variablesCannotRedirectOrFilterSlurmsCommands(String cluster) {
        List.of("SBATCH_CLUSTERS", "SLURM_CLUSTERS", "SBATCH_ARRAY_INX", "SBATCH_WAIT", "SBATCH_INPUT")
                .forEach(name -> box.environment.put(name, "unwanted"));
        List.of("SBATCH_PARTITION", "SQUEUE_STATES", "SCANCEL_NAME").forEach(name -> box.environment.put(name, "x"));
        box.write("queue", "7|0|PENDING|1|launch failed requeued held|spool.0\n");
        manager(spool(2, cluster, "command: true {n}")).reconcile();
        assertThat(box.read("sbatch.env")).doesNotContain("unwanted").contains("SBATCH_PARTITION", "SQUEUE_STATES");
        for (String file : List.of("squeue.env", "scancel.env")) {
            assertThat(box.read(file)).doesNotContain("SQUEUE_", "SCANCEL_", "SLURM_CLUSTERS=\"unwanted\"");
            assertThat(box.read(file).contains("SLURM_CLUSTERS=\"first\"")).isEqualTo(!cluster.isEmpty());
        }
    }

    @ParameterizedTest
    @CsvSource({"SBATCH_CLUSTERS, other", "SLURM_CLUSTERS, 'a,b'", "SLURM_CLUSTERS, all"})
    void aChoiceOfClusterThatSalvoCannotFollowIsRefused(String variable, String value) {
        box.environment.put(variable, value);
        box.salvo("run", "--backend", "slurm", "echo", ":::", "a").exited(2).said(variable + "=" + value);
        assertThat(box.file("submitted")).doesNotExist();
    }

    /** Each task waits until there are as many as it expects slots. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            jobs: 50%                        | 1 2 3 4 5
            'jobs: 900%;slot-values: a,b,c' | a b c
            """)
    void aShareOfTheCpusIsCountedOnTheNode(String options, String slots) {
        String[] expected = slots.split(" ", -1);
        Spool spool = spool(1, "", options.replace(";", "\n") + """

                timeout: 60s
                command: ': {n}; echo {%%} >>slots; until [ $(wc -l <slots) -ge %d ]; do sleep 0.05; done'
                """.formatted(expected.length));
        new Element(spool, new Worker(0, 0), box.caller().with("SLURM_CPUS_ON_NODE", "10")).run();
        assertThat(box.lines("slots")).hasSize(8).containsOnly(expected);
    }
}
