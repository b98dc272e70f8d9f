package dev.salvo.backend.slurm.spool;

import dev.salvo.parameter.Row;
import dev.salvo.parameter.Value;
import dev.salvo.system.Bytes;
import dev.salvo.system.FileNames;
import dev.salvo.system.SalvoException;
import dev.salvo.task.TaskKey;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Rows that one element claims together. They are of one stage, and their places follow each other. */
public record Chunk(Stage stage, List<Item> items) {
    /** A stage, identified by its first chunk and its first place. */
    public record Stage(long firstChunk, long firstPlace) {}

    /**
     * One row.
     *
     * @param place its position among all the tasks of the spool, from 0
     * @param refusal why its task must not run, where only the other rows show that
     */
    public record Item(
            long place,
            long number,
            @Nullable TaskKey key,
            Row row,
            @Nullable String refusal) {
        public byte[] toBytes() {
            Frame frame = new Frame().put(place).put(number).putKey(key);
            frame.put(row.values().size());
            for (Value value : row.values()) {
                frame.put(value instanceof Value.One ? 0 : 1).put(value.items());
            }
            return (refusal == null ? frame : frame.put(refusal)).toBytes();
        }

        private static Item read(Frame.Reader in) {
            long place = in.number();
            long number = in.number();
            TaskKey key = in.key();
            List<Value> values = new ArrayList<>();
            for (long left = in.number(); left > 0; left--) {
                values.add(in.number() == 0 ? new Value.One(in.texts().get(0)) : new Value.Many(in.texts()));
            }
            return new Item(place, number, key, new Row(values), in.hasMore() ? in.text() : null);
        }
    }

    private record Head(Stage stage, long size) {}

    /** The items are as {@link Item#toBytes} gives them. */
    public static void write(Spool spool, long index, Stage stage, List<byte[]> items) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        bytes.writeBytes(new Frame()
                .put(stage.firstChunk)
                .put(stage.firstPlace)
                .put(items.size())
                .toBytes());
        items.forEach(bytes::writeBytes);
        spool.write(spool.file(Spool.CHUNKS, Long.toString(index)), bytes.toByteArray());
    }

    public static boolean exists(Spool spool, long index) {
        return spool.has(Spool.CHUNKS, Long.toString(index));
    }

    public static Chunk read(Spool spool, long index) {
        List<Frame.Reader> frames = frames(spool, index, Integer.MAX_VALUE);
        Head head = head(frames.get(0));
        if (frames.size() != 1 + head.size) {
            throw damaged(spool, index);
        }
        return new Chunk(head.stage, frames.stream().skip(1).map(Item::read).toList());
    }

    static Stage stageOf(Spool spool, long index) {
        return head(frames(spool, index, 1).get(0)).stage;
    }

    private static Head head(Frame.Reader in) {
        return new Head(new Stage(in.number(), in.number()), in.number());
    }

    private static List<Frame.Reader> frames(Spool spool, long index, int most) {
        List<Frame.Reader> frames = new ArrayList<>();
        try {
            Path file = spool.file(Spool.CHUNKS, Long.toString(index));
            Frame.read(file, 0, Long.MAX_VALUE, fields -> frames.add(fields) && frames.size() < most);
        } catch (IOException e) {
            throw spool.failure(e);
        }
        if (frames.isEmpty()) {
            throw damaged(spool, index);
        }
        return frames;
    }

    private static SalvoException damaged(Spool spool, long index) {
        return SalvoException.systemError("chunk " + index + " in " + Bytes.printable(FileNames.text(spool.path()))
                + " is damaged. `salvo stop`, then `salvo resume`, writes the rows anew.");
    }
}
