package dev.salvo.history.kept;

import static org.assertj.core.api.Assertions.assertThat;

import dev.salvo.config.OutputLimits;
import dev.salvo.history.History;
import dev.salvo.history.RunSummary;
import dev.salvo.history.Snapshot;
import dev.salvo.history.ledger.LedgerBlocks;
import dev.salvo.history.ledger.LedgerEntries;
import dev.salvo.plan.Presentation;
import dev.salvo.system.Bytes;
import dev.salvo.system.Console;
import dev.salvo.task.AttemptEnded;
import dev.salvo.task.AttemptStarted;
import dev.salvo.task.Outcome;
import dev.salvo.task.ResourceUsage;
import dev.salvo.testing.Sandbox;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class KeptOutputTest {
    @RegisterExtension
    Sandbox box = new Sandbox();

    @Test
    void shuffledTasksWrittenInAnyPiecesComeBackInOrderWithTheirEnds() {
        box.salvo("run", "true", ":::", "a");
        History history = new History(box.caller());
        RunSummary run = history.runs().findFirst().orElseThrow();
        OutputLog log = FileOutputLog.temporary(box.work);
        OutputKeeper keeper = new OutputKeeper(log, new OutputLimits(Presentation.Keep.ENDS, 15, 1 << 20, 0));
        try (Snapshot snapshot = history.read(run)) {
            keeper.begin(snapshot.plan(run.id()), false, 0, message -> {});
        }
        Random random = new Random(14);
        Map<Long, String> expected = new TreeMap<>();
        List<byte[]> blocks = new ArrayList<>();
        LedgerEntries ledger = new LedgerEntries();
        for (int i = 0; i < 20_000; i++) {
            long task = 1L + random.nextInt(50_000);
            AttemptStarted start = new AttemptStarted(0, task, null, 1, 1, Instant.ofEpochSecond(i), List.of(), "", "");
            String text = random.ints(random.nextInt(60), 'a', 'z')
                    .collect(StringBuilder::new, StringBuilder::appendCodePoint, StringBuilder::append)
                    .toString();
            for (int at = 0; at < text.length(); ) {
                int length = 1 + random.nextInt(text.length() - at);
                keeper.wrote(start, Console.STDOUT, Bytes.encode(text), at, length);
                at += length;
            }
            AttemptEnded end = new AttemptEnded(
                    start, Duration.ZERO, Outcome.of(Outcome.Status.FAILED, ""), ResourceUsage.NONE, false, "", "");
            keeper.ended(end);
            ledger.add(end);
            if (i % 1000 == 999) {
                blocks.add(ledger.take());
            }
            expected.put(
                    task,
                    text.length() <= 15
                            ? text
                            : text.substring(0, 7) + (text.length() - 15) + text.substring(text.length() - 8));
        }
        keeper.finish();

        List<Map.Entry<Long, String>> found = new ArrayList<>();
        try (KeptOutput output =
                new KeptOutput(new LedgerBlocks(blocks.size(), block -> blocks.get((int) block)), List.of(log))) {
            output.forEach(
                    task -> true, attempt -> found.add(Map.entry(attempt.start().task(), stdoutWithGaps(attempt))));
        }
        assertThat(found).isEqualTo(List.copyOf(expected.entrySet()));
    }

    private static String stdoutWithGaps(KeptAttempt attempt) {
        StringBuilder text = new StringBuilder();
        attempt.read(Console.STDOUT, 0, new KeptAttempt.Receiver() {
            @Override
            public void bytes(byte[] bytes, int offset, int length) {
                text.append(Bytes.decode(bytes, offset, length));
            }

            @Override
            public void gap(long length) {
                text.append(length);
            }
        });
        return text.toString();
    }
}
