package dev.salvo.system;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An object in a stored JSON tree, which the upgrade steps of a {@link JsonFormat} edit in place. */
public final class JsonObject {
    private final Map<String, @Nullable Object> fields;

    /** Throws an {@link IllegalArgumentException} if the tree is no object. */
    @SuppressWarnings("unchecked") // Json and RecordJson make no other kind of map.
    JsonObject(@Nullable Object tree) {
        if (!(tree instanceof Map)) {
            throw new IllegalArgumentException("a JSON object is missing");
        }
        fields = (Map<String, @Nullable Object>) tree;
    }

    Map<String, @Nullable Object> fields() {
        return fields;
    }

    /** The object in a field. If there is none, the stored text counts as damaged. */
    public JsonObject object(String field) {
        return new JsonObject(fields.get(field));
    }

    public JsonObject rename(String field, String newName) {
        fields.put(newName, fields.remove(field));
        return this;
    }

    /** Moves a field into the object {@code group}, which is created if need be and may take the field's old name. */
    public JsonObject move(String field, String group, String newName) {
        Object value = fields.remove(field);
        fields.putIfAbsent(group, new LinkedHashMap<>());
        object(group).fields.put(newName, value);
        return this;
    }

    /** Moves fields into the object {@code group}, where they keep their names. */
    public JsonObject group(String group, String... members) {
        for (String field : members) {
            move(field, group, field);
        }
        return this;
    }
}
