package dev.salvo.history.store;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/**
 * The process that holds a {@link LockedFile}. What its system does not tell is {@link #UNKNOWN}.
 *
 * @param boot the kernel's boot id. Unlike a host name, it is the same in all containers of a machine
 * @param start when the process started, in ticks since the boot, which tells it from a later one with its pid
 * @param host only for messages
 */
record Owner(String boot, String pidNamespace, String pid, String start, String host) {
    static final String UNKNOWN = "-";

    /** Where the start is in /proc/PID/stat, counted from the field after the program's name. */
    private static final int START_FIELD = 19;

    static final Owner THIS_PROCESS = new Owner(
            word(read("/proc/sys/kernel/random/boot_id")),
            link("/proc/self/ns/pid"),
            link("/proc/self"),
            startOf("self").orElse(UNKNOWN),
            word(read("/proc/sys/kernel/hostname")));

    boolean isOnThisMachine() {
        return boot.equals(THIS_PROCESS.boot);
    }

    /** Whether its pid means the same process here. */
    boolean isInThisContainer() {
        return isOnThisMachine() && pidNamespace.equals(THIS_PROCESS.pidNamespace);
    }

    /** Only for an owner {@linkplain #isInThisContainer in this container}. */
    boolean isAnotherLiveProcess() {
        return !pid.equals(THIS_PROCESS.pid) && startOf(pid).equals(Optional.of(start));
    }

    /** None for a process that has ended, even if its parent has yet to collect it. */
    private static Optional<String> startOf(String pid) {
        String stat = read("/proc/" + pid + "/stat");
        String[] fields = stat.substring(stat.lastIndexOf(')') + 1).strip().split(" ", -1);
        return fields.length > START_FIELD && !fields[0].equals("Z")
                ? Optional.of(fields[START_FIELD])
                : Optional.empty();
    }

    private static String read(String file) {
        try (InputStream in = Files.newInputStream(Path.of(file))) {
            return new String(in.readNBytes(Integer.MAX_VALUE), ISO_8859_1);
        } catch (IOException e) {
            return "";
        }
    }

    private static String link(String file) {
        try {
            return word(Files.readSymbolicLink(Path.of(file)).toString());
        } catch (IOException e) {
            return UNKNOWN;
        }
    }

    private static String word(String text) {
        return text.isBlank() ? UNKNOWN : text.strip().replace(' ', '_').replace('\n', '_');
    }
}
