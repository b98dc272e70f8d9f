package dev.salvo.system;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;

/**
 * A record that is stored as JSON, with its version in the field {@code "format"}. Version 1 is the first release's,
 * and each upgrade step adds one. Older text is read by running the steps that it lacks on its JSON tree.
 */
public final class JsonFormat<T extends Record> {
    private static final String VERSION_FIELD = "format";

    /** The text is of a version that only a newer salvo knows. */
    public static final class TooNewException extends IllegalArgumentException {
        private static final long serialVersionUID = 1L;

        private TooNewException(BigDecimal version) {
            super("unknown format " + version);
        }
    }

    private final Class<T> type;
    private final List<Consumer<JsonObject>> upgrades;
    private final Map<String, JsonFormat<?>> embedded;

    private JsonFormat(Class<T> type, List<Consumer<JsonObject>> upgrades, Map<String, JsonFormat<?>> embedded) {
        this.type = type;
        this.upgrades = upgrades;
        this.embedded = embedded;
    }

    /** Version 1 of a format. */
    public static <T extends Record> JsonFormat<T> of(Class<T> type) {
        return new JsonFormat<>(type, List.of(), Map.of());
    }

    /** The next version. The step turns a tree of this version into one of the next; never edit a released step. */
    public JsonFormat<T> upgradedBy(Consumer<JsonObject> step) {
        List<Consumer<JsonObject>> steps = new ArrayList<>(upgrades);
        steps.add(step);
        return new JsonFormat<>(type, steps, embedded);
    }

    /** Declares that a field has a format of its own, so that it carries its own version and is upgraded by that. */
    public JsonFormat<T> embedding(String field, JsonFormat<?> format) {
        Map<String, JsonFormat<?>> formats = new LinkedHashMap<>(embedded);
        formats.put(field, format);
        return new JsonFormat<>(type, upgrades, formats);
    }

    public int version() {
        return upgrades.size() + 1;
    }

    /** ASCII, on one line. */
    public String write(T record) {
        return Json.write(withVersion(new JsonObject(RecordJson.toTree(record))));
    }

    private Map<String, @Nullable Object> withVersion(JsonObject tree) {
        Map<String, @Nullable Object> fields = new LinkedHashMap<>();
        fields.put(VERSION_FIELD, version());
        fields.putAll(tree.fields());
        for (Map.Entry<String, JsonFormat<?>> part : embedded.entrySet()) {
            fields.put(part.getKey(), part.getValue().withVersion(tree.object(part.getKey())));
        }
        return fields;
    }

    /**
     * Reads text of this version or any older one.
     *
     * @throws TooNewException if a newer salvo wrote the text
     * @throws IllegalArgumentException if the text is damaged
     */
    public T read(String text) {
        try {
            JsonObject tree = new JsonObject(Json.read(text));
            upgrade(tree);
            return RecordJson.fromTree(tree.fields(), type);
        } catch (JacksonException e) {
            throw new IllegalArgumentException("not JSON", e);
        }
    }

    private void upgrade(JsonObject tree) {
        for (Consumer<JsonObject> step : upgrades.subList(versionOf(tree) - 1, upgrades.size())) {
            step.accept(tree);
        }
        for (Map.Entry<String, JsonFormat<?>> part : embedded.entrySet()) {
            part.getValue().upgrade(tree.object(part.getKey()));
        }
    }

    private int versionOf(JsonObject tree) {
        // The first release wrote no version into a plan.
        Object stored = tree.fields().getOrDefault(VERSION_FIELD, BigDecimal.ONE);
        if (!(stored instanceof BigDecimal number) || number.scale() > 0 || number.signum() <= 0) {
            throw new IllegalArgumentException("not a version: " + stored);
        } else if (number.compareTo(BigDecimal.valueOf(version())) > 0) {
            throw new TooNewException(number);
        }
        return number.intValue();
    }
}
