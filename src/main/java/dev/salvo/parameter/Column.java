package dev.salvo.parameter;

import org.jspecify.annotations.Nullable;

/**
 * One parameter, as a template sees it.
 *
 * @param name null for a parameter that has only a position
 */
public record Column(@Nullable String name, Origin origin) {
    public enum Origin {
        /** From {@code :::}, {@code ::::} or stdin: appended to a command that has no placeholder. */
        POSITIONAL,
        NAMED,
        TABLE,
        /** A table's column whose cells may be JSON, into which a name such as {@code metadata.name} reaches. */
        JSON,
        /** Describes a block of {@code --pipe} in the history. No template can use it. */
        BLOCK
    }

    public boolean isOfTable() {
        return origin == Origin.TABLE || origin == Origin.JSON;
    }

    public static Column positional() {
        return new Column(null, Origin.POSITIONAL);
    }

    public static Column named(String name) {
        return new Column(name, Origin.NAMED);
    }
}
