package dev.salvo.process.os;

import dev.salvo.system.Caller;
import dev.salvo.system.Console;
import java.io.File;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** salvo's own process, read from /proc because the JVM's view of it has been through the locale's charset. */
public final class ThisProcess {
    public static final String TERMINAL = "/dev/tty";

    /** The launcher saves the caller's environment in variables of this name plus 0, 1, 2…, in Base64. */
    private static final String SAVED_ENVIRONMENT = "SALVO_CALLER_ENVIRONMENT_";

    private ThisProcess() {}

    /** The arguments of {@code main}, byte for byte. */
    public static List<String> arguments(String[] decodedByJvm) {
        List<String> all = ProcessEntry.strings("self", "cmdline");
        return all.size() <= decodedByJvm.length
                ? List.of(decodedByJvm)
                : all.subList(all.size() - decodedByJvm.length, all.size());
    }

    public static Caller caller() {
        return new Caller(
                directory(),
                environment(),
                new BlockingInput(new FileInputStream(FileDescriptor.in)),
                new DescriptorStream(FileDescriptor.out),
                new DescriptorStream(FileDescriptor.err),
                new ProcessConsole());
    }

    /** If stdin is a pipe, lets its writer get further ahead, so that the two processes wake each other less often. */
    public static void enlargeStdin() {
        if (Libc.isAvailable()) {
            LargePipes.enlarge(Console.STDIN);
        }
    }

    /** The bytes that a new process's arguments and environment may take: a quarter of the stack, within bounds. */
    public static long argumentLimit() {
        long least = 128 * 1024;
        long most = 2 * 1024 * 1024;
        try {
            Matcher stack = Pattern.compile("Max stack size +(\\d{1,18})?")
                    .matcher(Files.readString(Path.of("/proc/self/limits")));
            boolean isLimited = stack.find() && stack.group(1) != null;
            return isLimited ? Math.max(least, Math.min(most, Long.parseLong(stack.group(1)) / 4)) : most;
        } catch (IOException e) {
            return least;
        }
    }

    private static Map<String, String> environment() {
        StringBuilder saved = new StringBuilder();
        for (int part = 0; System.getenv(SAVED_ENVIRONMENT + part) != null; part++) {
            saved.append(System.getenv(SAVED_ENVIRONMENT + part));
        }
        List<String> entries = saved.isEmpty()
                ? ProcessEntry.strings("self", "environ")
                : ProcessEntry.nulTerminated(Base64.getDecoder().decode(saved.toString()));
        Map<String, String> environment = new LinkedHashMap<>();
        for (String entry : entries) {
            int equals = entry.indexOf('=');
            if (equals > 0) {
                environment.putIfAbsent(entry.substring(0, equals), entry.substring(equals + 1));
            }
        }
        return entries.isEmpty() ? System.getenv() : environment;
    }

    static Path directory() {
        return link("cwd").orElseGet(() -> Path.of("").toAbsolutePath());
    }

    static Optional<Path> link(String nameUnderProcSelf) {
        try {
            return Optional.of(Files.readSymbolicLink(Path.of("/proc/self", nameUnderProcSelf)));
        } catch (IOException e) {
            return Optional.empty();
        }
    }

    public static int[] openDescriptors() {
        String[] names = Objects.requireNonNullElse(new File("/dev/fd").list(), new String[0]);
        int[] descriptors = new int[names.length];
        for (int i = 0; i < names.length; i++) {
            descriptors[i] = Integer.parseInt(names[i]);
        }
        return descriptors;
    }

    public static boolean hasTerminal() {
        try {
            new FileInputStream(TERMINAL).close();
            return true;
        } catch (IOException e) {
            return false;
        }
    }

    static boolean isInForeground() {
        return ProcessEntry.self()
                .map(self -> self.foregroundGroup() < 0 || self.foregroundGroup() == self.group())
                .orElse(true);
    }
}
