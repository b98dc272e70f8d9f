package dev.salvo.process.os;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.salvo.system.Bytes;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.LongFunction;
import java.util.stream.Stream;

/**
 * A process as /proc shows it. Where there is no /proc, as on macOS, {@link PsCommand} is asked.
 *
 * @param foregroundGroup the process group that owns this process's terminal, or -1 without a terminal
 */
public record ProcessEntry(long pid, char state, long parent, long group, long foregroundGroup) {
    private static final boolean HAS_PROC = file("self", "stat").length > 0;

    public static List<ProcessEntry> all() {
        if (!HAS_PROC) {
            return PsCommand.all();
        }
        List<ProcessEntry> all = new ArrayList<>();
        for (String name : Objects.requireNonNullElse(new File("/proc").list(), new String[0])) {
            if (Character.isDigit(name.charAt(0))) {
                read(name).ifPresent(all::add);
            }
        }
        return all;
    }

    public static Optional<ProcessEntry> self() {
        return HAS_PROC ? read("self") : PsCommand.of(ProcessHandle.current().pid());
    }

    /** The program of this process's parent, of its parent and so on, each as it was called. They are read lazily. */
    public static Stream<String> ancestorPrograms() {
        return Stream.iterate(
                        self().flatMap(ProcessEntry::parentEntry),
                        Optional::isPresent,
                        last -> last.flatMap(ProcessEntry::parentEntry))
                .map(ancestor -> ancestor.orElseThrow().program());
    }

    private Optional<ProcessEntry> parentEntry() {
        return parent <= 0 ? Optional.empty() : HAS_PROC ? read(Long.toString(parent)) : PsCommand.of(parent);
    }

    /** For a script, this is its interpreter. Empty if the process is gone. */
    private String program() {
        List<String> words = HAS_PROC ? strings(Long.toString(pid), "cmdline") : PsCommand.words(pid);
        return words.isEmpty() ? "" : words.get(0);
    }

    /** Gives the NAME=value entries of a process that exists now, by its id; none if it is gone or not ours. */
    public static LongFunction<List<String>> environments() {
        return HAS_PROC ? pid -> strings(Long.toString(pid), "environ") : PsCommand.environments();
    }

    private static Optional<ProcessEntry> read(String name) {
        String stat = new String(file(name, "stat"), ISO_8859_1);
        // The program's name, in parentheses, may itself hold spaces and parentheses.
        int nameEnd = stat.lastIndexOf(") ");
        if (nameEnd < 0) {
            return Optional.empty();
        }
        String[] fields = stat.substring(nameEnd + 2).split(" ", 7);
        return Optional.of(new ProcessEntry(
                Long.parseLong(stat.substring(0, stat.indexOf(' '))),
                fields[0].charAt(0),
                Long.parseLong(fields[1]),
                Long.parseLong(fields[2]),
                Long.parseLong(fields[5])));
    }

    /** The NUL-terminated strings of a file such as {@code environ}; none if the process is gone or not ours. */
    static List<String> strings(String process, String fileName) {
        return nulTerminated(file(process, fileName));
    }

    static List<String> nulTerminated(byte[] bytes) {
        List<String> strings = new ArrayList<>();
        int start = 0;
        for (int i = 0; i < bytes.length; i++) {
            if (bytes[i] == 0) {
                strings.add(Bytes.decode(bytes, start, i - start));
                start = i + 1;
            }
        }
        return strings;
    }

    private static byte[] file(String process, String fileName) {
        try (InputStream in = Files.newInputStream(Path.of("/proc", process, fileName))) {
            return in.readAllBytes();
        } catch (IOException goneOrForbidden) {
            return new byte[0];
        }
    }

    public boolean isAlive() {
        return state != 'Z' && state != 'X';
    }

    public boolean isStopped() {
        return state == 'T';
    }
}
