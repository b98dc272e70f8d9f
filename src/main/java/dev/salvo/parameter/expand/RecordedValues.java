package dev.salvo.parameter.expand;

import dev.salvo.parameter.Column;
import dev.salvo.parameter.Source;
import dev.salvo.parameter.recording.ByteLogReader;
import dev.salvo.parameter.recording.Recording;
import dev.salvo.system.Bytes;
import dev.salvo.system.Caller;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;

/**
 * The values that a front end reads by rules of its own, before it can describe its source. They go into recordings,
 * so neither the heap nor the plan grows with them, and the run saves them as it does any other input.
 */
public final class RecordedValues implements AutoCloseable {
    private final Caller caller;

    /** By identity, because the sources of two positional columns are equal. */
    private final IdentityHashMap<Source, Recording> recordings = new IdentityHashMap<>();

    public RecordedValues(Caller caller) {
        this.caller = caller;
    }

    public Appender newColumn(Column column) {
        return new Appender(column);
    }

    Optional<Recording> recordingOf(Source leaf) {
        return Optional.ofNullable(recordings.get(leaf));
    }

    @Override
    public void close() {
        recordings.values().forEach(Recording::close);
    }

    /** Takes the values of one column. */
    public final class Appender {
        private final Recording recording = new Recording(caller.temporaryFolder());
        private final Source source;

        private Appender(Column column) {
            source = new Source.Recorded(column);
            recordings.put(source, recording);
            recording.begin(List.of(""));
        }

        public void add(String value) {
            recording.add(Bytes.encode(value));
        }

        public long count() {
            return recording.records();
        }

        /** The value at an index below {@link #count}. */
        public String get(long index) {
            ByteLogReader reader = recording.readerAt(index);
            reader.readByte();
            return reader.readText();
        }

        /** Ends the values, and gives the source that stands for them. */
        public Source end() {
            recording.end();
            return source;
        }
    }
}
