package dev.salvo.config;

import dev.salvo.system.Excerpt;
import dev.salvo.system.UsageException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;

/** The value of a key in a YAML file. It keeps its file and line, so that errors can name them. */
public final class YamlValue {
    private final YamlFile file;
    private final String key;
    private final int line;
    private final @Nullable Node node;

    YamlValue(YamlFile file, String key, int line, @Nullable Node node) {
        this.file = file;
        this.key = key;
        this.line = line;
        this.node = node;
        if (node != null && file.isTagged(node)) {
            throw fault("YAML takes a leading ! for a tag, and salvo has none. Put 'quotes' around the value.");
        }
    }

    /** An item of a list has the list's key. */
    public String key() {
        return key;
    }

    public boolean isList() {
        return node instanceof SequenceNode;
    }

    public boolean isMapping() {
        return node instanceof MappingNode;
    }

    /** Whether nothing follows the key, not even {@code ""}. */
    public boolean isBlank() {
        return node == null
                || (node instanceof ScalarNode scalar
                        && scalar.isPlain()
                        && scalar.getValue().isEmpty());
    }

    /** A scalar, as it was typed. */
    public String text() {
        if (!(node instanceof ScalarNode scalar)) {
            throw fault(Excerpt.of(key, 60) + " needs a single value here, not a "
                    + (isList() ? "list" : "mapping")
                    + ". Put 'quotes' around text that starts with { or [, or holds \": \".");
        } else if (scalar.getValue().indexOf('\0') >= 0) {
            throw fault("no command can be given a NUL byte. Remove it.");
        } else if (scalar.isPlain() && scalar.getValue().indexOf(YamlFile.NO_BREAK_SPACE) >= 0) {
            throw fault("a value cannot hold a no-break space unless it has 'quotes' around it.");
        }
        return scalar.getValue();
    }

    /** A text that is the same for equal values, whatever their layout and comments. */
    public String canonicalText() {
        StringBuilder text = new StringBuilder();
        if (node instanceof ScalarNode scalar) {
            text.append(scalar.getValue().length()).append(':').append(scalar.getValue());
        } else if (isList()) {
            items().forEach(item ->
                    text.append('[').append(item.canonicalText()).append(']'));
        } else {
            entries()
                    .forEach(entry -> text.append('{')
                            .append(entry.key)
                            .append(entry.canonicalText())
                            .append('}'));
        }
        return text.toString();
    }

    /** A list's items, or else this value alone. */
    public List<YamlValue> items() {
        return node instanceof SequenceNode list
                ? list.getValue().stream()
                        .map(item -> new YamlValue(file, key, YamlFile.lineOf(item), item))
                        .toList()
                : List.of(this);
    }

    /** A mapping's values in the order written, repeated keys included. */
    public List<YamlValue> entries() {
        if (isBlank()) {
            return List.of();
        }
        if (!(node instanceof MappingNode mapping)) {
            throw fault("expected `key: value` here, with a space after the colon.");
        }
        List<YamlValue> entries = new ArrayList<>();
        for (NodeTuple entry : mapping.getValue()) {
            int keyLine = YamlFile.lineOf(entry.getKeyNode());
            if (!(entry.getKeyNode() instanceof ScalarNode name)) {
                throw file.fault(keyLine, "a key must be a word. Put 'quotes' around text that starts with { or [.");
            }
            entries.add(new YamlValue(file, name.getValue(), keyLine, entry.getValueNode()));
        }
        return entries;
    }

    /** A mapping's values in the order written. A repeated key is an error. */
    public Map<String, YamlValue> byKey() {
        Map<String, YamlValue> values = new LinkedHashMap<>();
        for (YamlValue value : entries()) {
            YamlValue earlier = values.putIfAbsent(value.key, value);
            if (earlier != null) {
                throw value.fault(
                        Excerpt.of(value.key, 60) + " is given twice, first on line " + earlier.line + ". Keep one.");
            }
        }
        return values;
    }

    /** An error that names this value's file and line. */
    public UsageException fault(String message) {
        return file.fault(line, message);
    }
}
