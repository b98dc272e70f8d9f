package dev.salvo.system;

import java.io.ByteArrayOutputStream;
import java.net.URI;
import java.nio.file.Path;
import java.util.HexFormat;

/**
 * Converts between file names and paths byte for byte. {@code Path.of} and {@code Path.toString} go through the
 * locale's charset and lose bytes; only a file URI converts to and from a {@link Path} without loss.
 */
public final class FileNames {
    private FileNames() {}

    /** The file that {@code name} means in {@code directory}, which must be absolute. */
    public static Path resolve(Path directory, String name) {
        if (name.indexOf('\0') >= 0) {
            throw new UsageException("a file name cannot hold a NUL byte: " + Bytes.printable(name));
        }
        if (isAscii(name)) {
            return directory.resolve(name);
        }
        StringBuilder uri = new StringBuilder("file://");
        for (String segment : (name.startsWith("/") ? name : text(directory) + "/" + name).split("/", -1)) {
            if (!segment.isEmpty()) {
                uri.append('/').append(HexFormat.of().withPrefix("%").formatHex(Bytes.encode(segment)));
            }
        }
        return Path.of(URI.create(uri.toString()));
    }

    /** The path whose {@link #text} is {@code absoluteName}. */
    public static Path path(String absoluteName) {
        return resolve(Path.of("/"), absoluteName);
    }

    /** The exact name of an absolute path. */
    public static String text(Path absolute) {
        String plain = absolute.toString();
        if (isAscii(plain) && plain.indexOf('?') < 0) {
            return plain;
        }
        String escaped = absolute.toUri().getRawPath();
        int end = escaped.length() - (escaped.endsWith("/") ? 1 : 0);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream(end);
        int i = 0;
        while (i < end) {
            boolean isEscape = escaped.charAt(i) == '%';
            bytes.write(isEscape ? HexFormat.fromHexDigits(escaped, i + 1, i + 3) : escaped.charAt(i));
            i += isEscape ? 3 : 1;
        }
        return Bytes.decode(bytes.toByteArray());
    }

    /** The exact last segment of an absolute path. */
    public static String lastSegment(Path absolute) {
        String text = text(absolute);
        return text.substring(text.lastIndexOf('/') + 1);
    }

    private static boolean isAscii(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) >= 0x80) {
                return false;
            }
        }
        return true;
    }
}
