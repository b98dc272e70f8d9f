package dev.salvo.plan;

import dev.salvo.parameter.Column;
import dev.salvo.parameter.Row;
import dev.salvo.parameter.Value;
import dev.salvo.system.Bytes;
import dev.salvo.system.Sha256;
import dev.salvo.system.UsageException;
import dev.salvo.task.TaskKey;
import dev.salvo.template.Bindings;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Computes the key that identifies a row's task in a checkpoint: a hash of the template, the parameters' names and
 * values, the directory and the added environment; or else of the text of {@code --key} alone.
 *
 * <p>Any change to what is hashed makes stored checkpoints useless.
 */
public final class TaskKeys {
    private final MessageDigest digest = Sha256.newDigest();
    private final byte[] length = new byte[Integer.BYTES];
    private final String runDirectory;
    private final TaskRenderer renderer;
    private final byte[] shared;
    private final boolean isOfBlocks;
    private final @Nullable Function<Bindings, String> keyText;

    public TaskKeys(Plan current, List<Column> columns) {
        Plan plan = current.asKeyed();
        runDirectory = plan.directory();
        isOfBlocks = plan.source().makesBlocks();
        renderer = new TaskRenderer(plan);
        keyText = plan.key() == null ? null : plan.key().compile();
        add(plan.task().command().identity());
        if (readsJsonPath(plan)) {
            // The first release left such a path as text, so what it recorded for the same command was other work.
            add("json-paths");
        }
        for (Column column : columns) {
            add(column.name() == null ? "" : column.name().toLowerCase(Locale.ROOT));
        }
        shared = Arrays.copyOf(digest.digest(), 16);
    }

    private static boolean readsJsonPath(Plan plan) {
        return plan.task().command().templates().stream()
                .flatMap(template -> template.placeholders().stream())
                .anyMatch(placeholder -> placeholder.jsonPath() != null);
    }

    /** Not thread-safe. */
    public TaskKey of(Row row) {
        if (keyText == null) {
            addContent(row);
        } else {
            add("--key");
            add(keyText.apply(new Bindings(row, 0, "")));
        }
        ByteBuffer hash = ByteBuffer.wrap(digest.digest());
        return new TaskKey(hash.getLong(), hash.getLong());
    }

    /** The row's directory as its template gives it, or else the run's: all that the original pll knows a job by. */
    public String directory(Row row) {
        String directory = renderer.directory(new Bindings(row, 0, ""));
        return directory == null ? runDirectory : directory;
    }

    private void addContent(Row row) {
        digest.update(shared);
        // A block is the same work wherever it lies in its input, so only its length and checksum count.
        for (Value value : isOfBlocks ? row.values().subList(1, row.values().size()) : row.values()) {
            add(value.items().size());
            for (String item : value.items()) {
                add(item);
            }
        }
        // The key must not depend on the task's number or slot, so both are left blank.
        Bindings bindings = new Bindings(row, 0, "");
        try {
            String directory = renderer.directory(bindings);
            add(
                    directory == null
                            ? runDirectory
                            : directory.startsWith("/") ? directory : runDirectory + "/" + directory);
            for (Map.Entry<String, String> variable : new TreeMap<>(renderer.environment(bindings)).entrySet()) {
                add(variable.getKey() + "=" + variable.getValue());
            }
        } catch (UsageException e) {
            // The row is refused when its task starts.
            add(runDirectory);
        }
    }

    private void add(String text) {
        byte[] bytes = Bytes.encode(text);
        add(bytes.length);
        digest.update(bytes);
    }

    private void add(int number) {
        for (int i = 0; i < length.length; i++) {
            length[i] = (byte) (number >>> (8 * i));
        }
        digest.update(length);
    }
}
