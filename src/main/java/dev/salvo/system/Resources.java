package dev.salvo.system;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Objects;

/** The texts that are packaged with salvo. */
public final class Resources {
    private Resources() {}

    /** The name is absolute, or relative to the package of {@code beside}. */
    public static String text(Class<?> beside, String name) {
        try (InputStream text = Objects.requireNonNull(beside.getResourceAsStream(name), name)) {
            return Bytes.decode(text.readAllBytes());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
