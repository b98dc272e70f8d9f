package dev.salvo.backend.slurm;

import dev.salvo.task.AttemptStarted;
import dev.salvo.task.Outcome;
import dev.salvo.task.ResourceUsage;
import java.time.Duration;
import java.time.Instant;
import java.util.List;

/** One frame of a worker's result file. Tasks are known by their place in the spool. */
sealed interface Event {
    int TOOK = 1;
    int BEGAN = 2;
    int WROTE = 3;
    int ENDED = 4;
    int SAID = 5;

    Frame toFrame();

    /** Roughly its bytes, for limits on how much is held or read at a time. */
    default int weight() {
        return this instanceof Wrote wrote ? wrote.bytes().length + 64 : 256;
    }

    /** A chunk has been claimed. What follows happened after the earlier stages, and after these workers had it. */
    record Took(long stageFirstPlace, List<Worker> predecessors) implements Event {
        @Override
        public Frame toFrame() {
            return new Frame()
                    .put(TOOK)
                    .put(stageFirstPlace)
                    .put(predecessors.stream().map(Worker::name).toList());
        }
    }

    record Began(AttemptStarted start) implements Event {
        @Override
        public Frame toFrame() {
            Frame frame = new Frame().put(BEGAN).put(start.place()).put(start.task());
            frame.putKey(start.key()).put(start.attempt()).put(start.slot()).put(start.time());
            return frame.put(start.values()).put(start.command()).put(start.tag());
        }
    }

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Wrote(long place, int stream, Instant time, byte[] bytes) implements Event {
        @Override
        public Frame toFrame() {
            return new Frame().put(WROTE).put(place).put(stream).put(time).put(bytes);
        }
    }

    record Ended(
            long place, Duration duration, Outcome outcome, ResourceUsage usage, boolean willRetry, String stderrTail)
            implements Event {
        /** Whether the task is not to run again in this spool. */
        boolean isLastWord() {
            return !willRetry && outcome.status() != Outcome.Status.INTERRUPTED;
        }

        Ended with(Outcome other) {
            return new Ended(place, duration, other, usage, false, stderrTail);
        }

        @Override
        public Frame toFrame() {
            Frame frame = new Frame().put(ENDED).put(place).put(duration.toNanos());
            frame.put(outcome.status().name()).put(outcome.exit()).put(outcome.signal());
            frame.put(outcome.reason()).put(usage.cpuMicros()).put(usage.peakBytes());
            return frame.put(willRetry ? 1 : 0).put(stderrTail);
        }
    }

    /** One of salvo's own messages. */
    record Said(String message) implements Event {
        @Override
        public Frame toFrame() {
            return new Frame().put(SAID).put(message);
        }
    }

    static Event read(Frame.Fields in) {
        return switch (in.small()) {
            case TOOK ->
                new Took(in.number(), in.texts().stream().map(Worker::parse).toList());
            case BEGAN ->
                new Began(new AttemptStarted(
                        in.number(),
                        in.number(),
                        in.key(),
                        in.small(),
                        in.small(),
                        in.time(),
                        in.texts(),
                        in.text(),
                        in.text()));
            case WROTE -> new Wrote(in.number(), in.small(), in.time(), in.bytes());
            case ENDED ->
                new Ended(
                        in.number(),
                        Duration.ofNanos(in.number()),
                        new Outcome(Outcome.Status.valueOf(in.text()), in.small(), in.small(), in.text()),
                        new ResourceUsage(in.number(), in.number()),
                        in.number() != 0,
                        in.text());
            default -> new Said(in.text());
        };
    }
}
