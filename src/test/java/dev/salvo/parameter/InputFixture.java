package dev.salvo.parameter;

import dev.salvo.parameter.expand.Inputs;
import dev.salvo.system.Bytes;
import dev.salvo.system.Caller;
import dev.salvo.system.Console;
import dev.salvo.system.FileNames;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** A directory, a stdin and a captured stderr to expand parameters in. */
public final class InputFixture {
    private final Path directory;
    private final ByteArrayOutputStream stderr = new ByteArrayOutputStream();
    private InputStream stdin = InputStream.nullInputStream();

    public InputFixture(Path directory) {
        this.directory = directory;
    }

    /** For inputs that come through stdin alone. */
    public static InputFixture withStdin(byte[] bytes) {
        return new InputFixture(Path.of("/nonexistent")).stdin(new ByteArrayInputStream(bytes));
    }

    public InputFixture stdin(InputStream stream) {
        stdin = stream;
        return this;
    }

    public InputFixture file(String name, String content) throws IOException {
        return file(name, Bytes.encode(content));
    }

    public InputFixture file(String name, byte[] content) throws IOException {
        Path file = FileNames.resolve(directory, name);
        Files.createDirectories(file.getParent());
        Files.write(file, content);
        return this;
    }

    public Caller caller() {
        return caller(Map.of("HOME", FileNames.text(directory) + "/home"));
    }

    public Caller caller(Map<String, String> environment) {
        return new Caller(directory, environment, stdin, OutputStream.nullOutputStream(), stderr, Console.NONE);
    }

    public String warnings() {
        return Bytes.decode(stderr.toByteArray());
    }

    public Inputs read(String commandLine) {
        return Inputs.read(source(commandLine), caller());
    }

    public List<String> expand(String commandLine) {
        return expand(source(commandLine));
    }

    public List<String> expand(Source source) {
        try (Inputs inputs = Inputs.read(source, caller())) {
            return drain(inputs.rows());
        }
    }

    /** Feeds a builder as the command line does. Words are separated by spaces. */
    public static Source source(String commandLine) {
        SourceBuilder builder = new SourceBuilder();
        List<String> words = List.of(commandLine.split(" "));
        Map<String, String> settings = new HashMap<>();
        int i = 0;
        while (i < words.size() && !SourceBuilder.isSeparator(words.get(i))) {
            String option = words.get(i++);
            switch (option) {
                case "-p" -> builder.param(words.get(i++));
                case "--table" -> builder.table(words.get(i++));
                case "--zip" -> builder.zip(words.get(i++));
                case "--delimiter", "--encoding", "--part", "--separator" -> settings.put(option, words.get(i++));
                default -> settings.put(option, "");
            }
        }
        builder.groups(words.subList(i, words.size()));
        if (builder.isEmpty()) {
            builder.stdin();
        }
        return builder.build(new ReadOptions(
                settings.containsKey("-0"),
                settings.containsKey("--keep-empty"),
                settings.containsKey("--no-header"),
                settings.get("--delimiter"),
                settings.get("--encoding"),
                settings.get("--part"),
                settings.containsKey("--comments"),
                settings.get("--separator")));
    }

    public static List<String> drain(Rows rows) {
        List<String> shown = new ArrayList<>();
        for (Row row = rows.next(); row != null; row = rows.next()) {
            shown.add(show(row));
        }
        return shown;
    }

    /** Values joined by slashes, lists in brackets. */
    public static String show(Row row) {
        return row.values().stream()
                .map(value -> value instanceof Value.One one
                        ? one.text()
                        : value.items().toString())
                .collect(Collectors.joining("/"));
    }

    /** A stream that repeats {@code unit} for ever after {@code start}. */
    public static InputStream endless(String start, String unit) {
        byte[] block = Bytes.encode(unit.repeat(Math.max(1, 65536 / unit.length())));
        return new InputStream() {
            private ByteArrayInputStream current = new ByteArrayInputStream(Bytes.encode(start));

            @Override
            public int read() {
                return refilled().read();
            }

            @Override
            public int read(byte[] target, int offset, int length) {
                return refilled().read(target, offset, length);
            }

            private ByteArrayInputStream refilled() {
                current = current.available() > 0 ? current : new ByteArrayInputStream(block);
                return current;
            }
        };
    }
}
