package dev.salvo.system.zone;

import dev.salvo.system.Excerpt;
import dev.salvo.system.FileNames;
import dev.salvo.system.SalvoException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.time.zone.ZoneOffsetTransition;
import java.time.zone.ZoneRules;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The zone that {@code TZ} or else {@code /etc/localtime} sets. The JVM's default zone is no substitute: it reduces a
 * path or a POSIX rule to today's offset, reverses the sign of {@code GMT+3}, and prefers {@code /etc/timezone}.
 *
 * @param id only a guess if there is a problem
 * @param problem why the setting cannot be understood, as a clause for a message
 */
public record LocalZone(ZoneId id, Optional<String> problem) {
    private static final String SYSTEM_FILE = "/etc/localtime";
    private static final int LARGEST_FILE = 1 << 20;
    private static final int DAYS_COMPARED = 2 * 366;

    private static Map<String, String> processEnvironment = Map.of();
    private static @Nullable LocalZone processZone;

    /** Says where {@link #ofProcess} finds {@code TZ}. Nothing is read until a time is shown. */
    public static synchronized void setProcessEnvironment(Map<String, String> environment) {
        processEnvironment = environment;
        processZone = null;
    }

    public static synchronized LocalZone ofProcess() {
        if (processZone == null) {
            processZone = of(processEnvironment);
        }
        return processZone;
    }

    static LocalZone of(Map<String, String> environment) {
        String tz = environment.get("TZ");
        try {
            return new LocalZone(find(tz, environment.getOrDefault("TZDIR", "")), Optional.empty());
        } catch (DateTimeException | IOException e) {
            String setting = tz == null ? SYSTEM_FILE : "TZ='" + Excerpt.of(tz, 60) + "'";
            String reason = e instanceof IOException ? SalvoException.reason(e) : e.getMessage();
            return new LocalZone(ZoneId.systemDefault(), Optional.of(setting + " cannot be used: " + reason));
        }
    }

    private static ZoneId find(@Nullable String tz, String zoneFolder) throws IOException {
        String name = tz == null ? SYSTEM_FILE : tz.substring(tz.startsWith(":") ? 1 : 0);
        if (name.isEmpty()) {
            return ZoneId.of("UTC");
        }
        Path folder = FileNames.resolve(Path.of("/usr/share/zoneinfo"), zoneFolder.isEmpty() ? "." : zoneFolder);
        Path file = FileNames.resolve(folder, name);
        if (Files.isRegularFile(file)) {
            return read(file, name.startsWith("/") ? FileNames.text(file.toRealPath()) : name);
        } else if (name.equals(SYSTEM_FILE)) {
            return ZoneId.systemDefault();
        }
        // A small container image may have no zone files, and Java has its own copy of them.
        return named(name)
                .orElseGet(() -> CustomZone.of(PosixZoneParser.parse(name).toRules()));
    }

    /** The file's contents decide, since a container may have another zone's file mounted under this one's name. */
    private static ZoneId read(Path file, String name) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            ZoneRules rules = ZoneFileParser.parse(in.readNBytes(LARGEST_FILE)).toRules();
            return named(name).filter(zone -> agree(zone.getRules(), rules)).orElseGet(() -> CustomZone.of(rules));
        }
    }

    private static Optional<ZoneId> named(String nameOrPath) {
        return Optional.of(nameOrPath.replaceFirst("^(.*/zoneinfo/)?(posix/)?", ""))
                .filter(ZoneId.getAvailableZoneIds()::contains)
                .map(ZoneId::of);
    }

    /** Whether both give the same offsets from now on, as far as governments plan ahead. */
    private static boolean agree(ZoneRules first, ZoneRules second) {
        Instant time = Instant.now();
        Instant end = time.plus(DAYS_COMPARED, ChronoUnit.DAYS);
        while (time.isBefore(end)) {
            ZoneOffsetTransition next = first.nextTransition(time);
            if (!first.getOffset(time).equals(second.getOffset(time))
                    || !Objects.equals(next, second.nextTransition(time))) {
                return false;
            }
            time = next == null ? end : next.getInstant();
        }
        return true;
    }
}
