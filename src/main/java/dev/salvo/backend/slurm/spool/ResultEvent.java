package dev.salvo.backend.slurm.spool;

import dev.salvo.task.AttemptStarted;
import dev.salvo.task.Outcome;
import dev.salvo.task.ResourceUsage;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/** One frame of a worker's result file. Tasks are known by their place in the spool. */
public sealed interface ResultEvent {
    int CLAIMED = 1;
    int STARTED = 2;
    int WROTE = 3;
    int ENDED = 4;
    int NOTICE = 5;
    int MASKED = 6;

    Frame toFrame();

    /** Roughly its bytes, for limits on how much is held or read at a time. */
    default int approximateBytes() {
        if (this instanceof Masked masked) {
            return masked.bytes().length + 64;
        }
        return this instanceof Wrote wrote ? wrote.bytes().length + 64 : 256;
    }

    /** A chunk has been claimed. Later events must be merged after the earlier stages and after these workers. */
    record Claimed(long stageFirstPlace, List<Worker> predecessors) implements ResultEvent {
        @Override
        public Frame toFrame() {
            return new Frame()
                    .put(CLAIMED)
                    .put(stageFirstPlace)
                    .put(predecessors.stream().map(Worker::name).toList());
        }
    }

    record Started(AttemptStarted start) implements ResultEvent {
        @Override
        public Frame toFrame() {
            Frame frame = new Frame().put(STARTED).put(start.place()).put(start.task());
            frame.putKey(start.key()).put(start.attempt()).put(start.slot()).put(start.time());
            frame.put(start.values()).put(start.command()).put(start.tag());
            frame.put(start.listSizes().size());
            start.listSizes().forEach(size -> frame.put(size.longValue()));
            String slotValue = start.slotValue();
            return slotValue == null ? frame : frame.put(slotValue);
        }

        private static Started read(Frame.Reader in) {
            AttemptStarted start = new AttemptStarted(
                    in.number(),
                    in.number(),
                    in.key(),
                    in.integer(),
                    in.integer(),
                    in.time(),
                    in.texts(),
                    in.text(),
                    in.text());
            // The first release wrote neither list sizes nor a slot value.
            List<Integer> listSizes = new ArrayList<>();
            for (int left = in.hasMore() ? in.integer() : 0; left > 0; left--) {
                listSizes.add(in.integer());
            }
            return new Started(start.withListsAndSlotValue(listSizes, in.hasMore() ? in.text() : null));
        }
    }

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Wrote(long place, int stream, Instant time, byte[] bytes) implements ResultEvent {
        @Override
        public Frame toFrame() {
            return new Frame().put(WROTE).put(place).put(stream).put(time).put(bytes);
        }
    }

    /** Output that is only for the history: a masked copy in a run with secrets, or a failed task's {@code --stdout}. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Masked(long place, int stream, byte[] bytes) implements ResultEvent {
        @Override
        public Frame toFrame() {
            return new Frame().put(MASKED).put(place).put(stream).put(bytes);
        }
    }

    record Ended(
            long place,
            Duration duration,
            Outcome outcome,
            ResourceUsage usage,
            boolean willRetry,
            String stderrTail,
            String stdoutTail)
            implements ResultEvent {
        /** Whether the task is not to run again in this spool. */
        public boolean isFinal() {
            return !willRetry && outcome.status() != Outcome.Status.INTERRUPTED;
        }

        public Ended with(Outcome other) {
            return new Ended(place, duration, other, usage, false, stderrTail, stdoutTail);
        }

        @Override
        public Frame toFrame() {
            Frame frame = new Frame().put(ENDED).put(place).put(duration.toNanos());
            frame.put(outcome.status().name()).put(outcome.exit()).put(outcome.signal());
            frame.put(outcome.reason()).put(usage.cpuMicros()).put(usage.peakBytes());
            return frame.put(willRetry ? 1 : 0).put(stderrTail).put(stdoutTail);
        }
    }

    /** One of salvo's own messages. */
    record Notice(String message) implements ResultEvent {
        @Override
        public Frame toFrame() {
            return new Frame().put(NOTICE).put(message);
        }
    }

    static ResultEvent read(Frame.Reader in) {
        return switch (in.integer()) {
            case CLAIMED ->
                new Claimed(in.number(), in.texts().stream().map(Worker::parse).toList());
            case STARTED -> Started.read(in);
            case WROTE -> new Wrote(in.number(), in.integer(), in.time(), in.bytes());
            case MASKED -> new Masked(in.number(), in.integer(), in.bytes());
            case ENDED ->
                new Ended(
                        in.number(),
                        Duration.ofNanos(in.number()),
                        new Outcome(Outcome.Status.valueOf(in.text()), in.integer(), in.integer(), in.text()),
                        new ResourceUsage(in.number(), in.number()),
                        in.number() != 0,
                        in.text(),
                        // The first release wrote no end of stdout.
                        in.hasMore() ? in.text() : "");
            default -> new Notice(in.text());
        };
    }
}
