package dev.salvo.plan;

import org.jspecify.annotations.Nullable;

/** The scripts of {@code --on-success} and {@code --on-failure}. They are plain shell text, without placeholders. */
public record Hooks(@Nullable String onSuccess, @Nullable String onFailure) {
    public static final Hooks NONE = new Hooks(null, null);

    public boolean isEmpty() {
        return onSuccess == null && onFailure == null;
    }
}
