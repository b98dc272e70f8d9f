package dev.salvo.backend.slurm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.salvo.backend.slurm.spool.Chunk;
import dev.salvo.backend.slurm.spool.ChunkClaims;
import dev.salvo.backend.slurm.spool.Chunker;
import dev.salvo.backend.slurm.spool.Frame;
import dev.salvo.backend.slurm.spool.Manifest;
import dev.salvo.backend.slurm.spool.ResultEvent;
import dev.salvo.backend.slurm.spool.Spool;
import dev.salvo.backend.slurm.spool.Worker;
import dev.salvo.cli.planning.PreparedRun;
import dev.salvo.config.JobFolder;
import dev.salvo.history.ledger.LedgerEntries;
import dev.salvo.parameter.Row;
import dev.salvo.parameter.Value;
import dev.salvo.system.Threads;
import dev.salvo.task.AttemptEnded;
import dev.salvo.task.AttemptStarted;
import dev.salvo.task.Outcome;
import dev.salvo.task.ResourceUsage;
import dev.salvo.task.TaskCounter;
import dev.salvo.task.TaskKey;
import dev.salvo.task.TaskListener;
import dev.salvo.testing.Sandbox;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** The shared folder's formats and rules, with real files and tasks but no Slurm. */
class SpoolTest {
    private static final Worker FIRST = new Worker(0, 0);
    private static final Worker SECOND = new Worker(1, 0);

    @RegisterExtension
    final Sandbox box = new Sandbox();

    private static Spool spool(Sandbox box, int elements, String script) {
        return spoolOfJob(box, elements, "command: '" + script + "'\njobs: 1\n");
    }

    private static Spool spoolOfJob(Sandbox box, int elements, String job) {
        box.write("job.yaml", "params:\n  n: [x]\n" + job);
        try (PreparedRun run = PreparedRun.of(new JobFolder(box.caller()).find("./job.yaml"), box.caller())
                .orElseThrow()) {
            return Spool.create(box.root, new Manifest("run", "spool", "", "", elements, 3, 0, run.plan()));
        }
    }

    /** Stages of these sizes, whose rows are their numbers. */
    static Spool filled(Spool spool, int... stages) {
        Chunker chunker = new Chunker(spool);
        for (int size : stages) {
            for (int i = 0; i < size; i++) {
                long place = chunker.nextPlace();
                chunker.add(new Chunk.Item(place, place + 1, null, Row.of(Long.toString(place + 1)), null));
            }
            chunker.endStage();
        }
        spool.seal();
        return spool;
    }

    private static List<Chunk> chunks(Spool spool) {
        return LongStream.iterate(0, index -> Chunk.exists(spool, index), index -> index + 1)
                .mapToObj(index -> Chunk.read(spool, index))
                .toList();
    }

    private static ResultEvent started(long place) {
        Instant time = Instant.ofEpochSecond(place, 1000);
        return new ResultEvent.Started(
                new AttemptStarted(place, place + 1, new TaskKey(1, -2), 1, 1, time, List.of("\udcff"), "c", "t"));
    }

    private static ResultEvent succeeded(long place) {
        return new ResultEvent.Ended(
                place,
                Duration.ofMillis(5),
                new Outcome(Outcome.Status.SUCCEEDED, 0, 0, ""),
                ResourceUsage.NONE,
                false,
                "",
                "out");
    }

    private static byte[] bytes(ResultEvent... events) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        Stream.of(events).forEach(event -> bytes.writeBytes(event.toFrame().toBytes()));
        return bytes.toByteArray();
    }

    /** What a merge adds to the ledger. */
    private static List<String> merge(Spool spool, RecordedAttempts recorded) {
        List<String> heard = new ArrayList<>();
        TaskListener ledger = new TaskListener() {
            @Override
            public void ended(AttemptEnded attempt) {
                heard.add(attempt.start().task() + " "
                        + attempt.outcome().status().label());
                LedgerEntries entries = new LedgerEntries();
                entries.add(attempt);
                LedgerEntries.read(entries.take(), recorded);
            }
        };
        new ResultMerger(spool, new ResultReporter(recorded, ledger, new TaskCounter(0, OptionalLong::empty), null))
                .mergeAll();
        return heard;
    }

    @Test
    void theLongestTasksGetAChunkEach() {
        Spool spool = spoolOfJob(box, 2, "command: 'true'\nlongest-first: true\n");
        List<Integer> sizes = chunks(filled(spool, 500)).stream()
                .map(chunk -> chunk.items().size())
                .toList();
        assertThat(sizes.subList(0, 16)).containsOnly(1);
        assertThat(sizes).contains(5);
    }

    @Test
    void aStartKeepsItsListsAndItsSlotValue(@TempDir Path scratch) throws IOException {
        ResultEvent start = new ResultEvent.Started(
                ((ResultEvent.Started) started(0)).start().withListsAndSlotValue(List.of(1), "gpu0"));
        Files.write(scratch.resolve("results"), bytes(start, started(1)));
        List<ResultEvent> events = new ArrayList<>();
        Frame.read(scratch.resolve("results"), 0, Long.MAX_VALUE, in -> events.add(ResultEvent.read(in)));
        assertThat(events).containsExactly(start, started(1));
    }

    @Test
    void chunksShrinkToSingleRowsAtTheEndOfEachStage() {
        List<Chunk> chunks = chunks(filled(spool(box, 2, "true {n}"), 5000, 40));
        assertThat(chunks.stream().flatMap(chunk -> chunk.items().stream()).map(Chunk.Item::place))
                .isEqualTo(LongStream.range(0, 5040).boxed().toList());
        for (long firstPlace : List.of(0, 5000)) {
            assertThat(chunks.stream()
                            .filter(chunk -> chunk.stage().firstPlace() == firstPlace)
                            .map(chunk -> chunk.items().size()))
                    .isSortedAccordingTo(Comparator.reverseOrder())
                    .startsWith(firstPlace == 0 ? Chunker.LARGEST_CHUNK : 3)
                    .endsWith(1, 1, 1, 1);
        }
    }

    @Test
    void aChunkKeepsListsAndRawBytesAndIsRefusedOnceCut() throws IOException {
        Spool spool = spool(box, 1, "true {n}");
        Row row = new Row(List.of(new Value.One("a\udcff\n"), new Value.Many(List.of("")), new Value.Many(List.of())));
        Chunk.Item item = new Chunk.Item(0, 7, new TaskKey(-1, 2), row, null);
        Chunk.write(spool, 0, new Chunk.Stage(0, 0), List.of(item.toBytes()));
        assertThat(Chunk.read(spool, 0).items()).containsExactly(item);

        Path file = spool.file(Spool.CHUNKS, "0");
        Files.write(file, Arrays.copyOf(Files.readAllBytes(file), (int) Files.size(file) - 1));
        assertThatThrownBy(() -> Chunk.read(spool, 0)).hasMessageContaining("is damaged");
    }

    @Property(seed = "7", tries = 60)
    void aTornOrDamagedResultFileGivesExactlyTheEventsBeforeTheFault(
            @ForAll @IntRange(max = 400) int position, @ForAll boolean isCut) throws IOException {
        try (Sandbox scratch = new Sandbox()) {
            Spool spool = spool(scratch, 1, "true {n}");
            List<ResultEvent> events = List.of(
                    new ResultEvent.Claimed(3, List.of(SECOND)),
                    started(0),
                    new ResultEvent.Notice("hm"),
                    succeeded(0),
                    started(1));
            byte[] whole = bytes(events.toArray(ResultEvent[]::new));
            int fault = position % whole.length;
            whole[fault] ^= 0x10;
            Files.write(FIRST.results(spool), isCut ? Arrays.copyOf(whole, fault) : whole);

            List<ResultEvent> read = new ArrayList<>();
            long end = FIRST.readEvents(spool, 0, Long.MAX_VALUE, read::add);
            assertThat(read).isEqualTo(events.subList(0, read.size()));
            assertThat((long) fault).isBetween(end, end + bytes(events.get(read.size())).length - 1);
        }
    }

    @Test
    void eachChunkGoesToOneOfManyRivals() {
        Spool spool = filled(spool(box, 50, "true {n}"), 300);
        List<Supplier<List<Long>>> rivals = IntStream.range(0, 8)
                .mapToObj(element -> Threads.inBackground("rival", () -> {
                    ChunkClaims chunkClaims = new ChunkClaims(spool);
                    return Stream.generate(() -> chunkClaims.claim(new Worker(element, 0)))
                            .takeWhile(Optional::isPresent)
                            .map(claim -> claim.orElseThrow().chunk())
                            .toList();
                }))
                .toList();
        assertThat(rivals.stream().flatMap(rival -> rival.get().stream()).sorted())
                .isEqualTo(LongStream.range(0, 300).boxed().toList());
    }

    @Test
    void aStageOpensOnlyWhenTheOneBeforeIsDone() {
        Spool spool = filled(spool(box, 1, "true {n}"), 1, 1);
        ChunkClaims chunkClaims = new ChunkClaims(spool);
        assertThat(chunkClaims.claim(FIRST)).contains(new ChunkClaims.Claim(0, 0));
        assertThat(chunkClaims.claim(SECOND)).isEmpty();
        ChunkClaims.markDone(spool, 0);
        assertThat(chunkClaims.claim(SECOND)).contains(new ChunkClaims.Claim(1, 0));
    }

    @Test
    void aRequeuedElementRunsOnlyWhatItsEarlierLifeLeft() throws IOException {
        Spool spool = filled(spool(box, 1, "echo {n} >>ran"), 24);
        new ChunkClaims(spool).claim(FIRST);
        byte[] earlier = bytes(started(0), succeeded(0), started(1), succeeded(1));
        Files.write(FIRST.results(spool), Arrays.copyOf(earlier, earlier.length - 3));

        new Element(spool, new Worker(0, 1), box.caller()).run();
        assertThat(box.lines("ran")).isEqualTo(TestCluster.upTo(24).subList(1, 24));
        assertThat(new ChunkClaims(spool).isComplete()).isTrue();
        assertThat(merge(spool, new RecordedAttempts()))
                .hasSize(25)
                .startsWith("1 succeeded", "2 interrupted", "2 succeeded", "3 succeeded");
    }

    @Test
    void anElementThatWasRequeuedTwiceStillRunsItsTask() throws IOException {
        Spool spool = filled(spool(box, 1, "echo {n} >>ran"), 1);
        ChunkClaims claims = new ChunkClaims(spool);
        claims.claim(FIRST);
        FIRST.markPreempted(spool);
        claims.reclaim(claims.unfinishedClaims(), FIRST::equals);
        claims.claim(SECOND);
        claims.reclaim(claims.unfinishedClaims(), SECOND::equals);
        Worker requeued = new Worker(0, 1);
        claims.claim(requeued);
        Files.write(requeued.results(spool), bytes(started(0)));

        new Element(spool, new Worker(0, 2), box.caller()).run();
        assertThat(box.lines("ran")).containsExactly("1");
    }

    @Test
    void anElementThatFindsNoWorkDoesNotCountAsOneThatDied() {
        Spool spool = filled(spool(box, 1, "true {n}"));
        new Element(spool, FIRST, box.caller()).run();
        assertThat(FIRST.end(spool)).contains(new Worker.End(0, true));
    }

    @Test
    void stagesAreMergedInOrderAndNothingTwice() throws IOException {
        Spool spool = spool(box, 2, "true {n}");
        ResultEvent failed = ((ResultEvent.Ended) succeeded(1)).with(new Outcome(Outcome.Status.FAILED, 1, 0, ""));
        Files.write(FIRST.results(spool), bytes(new ResultEvent.Claimed(2, List.of()), started(2), succeeded(2)));
        Files.write(SECOND.results(spool), bytes(started(1), failed, started(0)));
        RecordedAttempts recorded = new RecordedAttempts();
        assertThat(merge(spool, recorded)).containsExactly("2 failed");

        Files.write(SECOND.results(spool), bytes(succeeded(0)), StandardOpenOption.APPEND);
        assertThat(merge(spool, recorded)).containsExactly("1 succeeded", "3 succeeded");
        assertThat(merge(spool, recorded)).isEmpty();
    }

    @Test
    void whatAWorkerWritesAfterItWasGivenUpDoesNotCount() throws IOException {
        Spool spool = spool(box, 1, "true {n}");
        Files.write(FIRST.results(spool), bytes(started(0)));
        FIRST.declareEnded(spool, false);
        Files.write(FIRST.results(spool), bytes(succeeded(0)), StandardOpenOption.APPEND);
        assertThat(merge(spool, new RecordedAttempts())).containsExactly("1 interrupted");
    }

    @Test
    void aSpoolOfAnotherFormatIsRefused() throws IOException {
        Path manifest = spool(box, 1, "true {n}").path().resolve("manifest.json");
        Files.writeString(manifest, Files.readString(manifest).replaceFirst("\"format\": ?\\d+", "\"format\":99"));
        assertThatThrownBy(() -> Spool.open(manifest.getParent())).hasMessageContaining("another version");
    }

    @Test
    void theSmallerOfTheSitesArrayLimitsCounts() {
        assertThat(SlurmClient.limitsIn(
                        "MaxArraySize = 1001\nMaxJobCount = 50\nSchedulerParameters = a,max_array_tasks=20"))
                .isEqualTo(new SlurmClient.Limits(20, 50));
    }
}
