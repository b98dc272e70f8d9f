package dev.salvo.history.store;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.salvo.system.Bytes;
import dev.salvo.system.FileNames;
import dev.salvo.system.LockScope;
import dev.salvo.system.SalvoException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Optional;

/**
 * The one line in the file {@code .NAME.salvo-owner}, which says who holds the file NAME.
 *
 * @param token random, and new each time the file is taken
 * @param beatMillis the owner's clock at its latest heartbeat
 */
record OwnerRecord(String token, long beatMillis, Reach reach, Owner owner) {
    static final String SUFFIX = ".salvo-owner";
    static final int MAX_BYTES = 1024;

    private static final String FORMAT = "1";
    private static final int FIELDS = 9;

    /** Who can see a lock. The names are stored. */
    enum Reach {
        NOBODY,
        MACHINE,
        ALL;

        /** For a lock that the file system has granted. */
        static Reach in(Path recordFile) {
            return LockScope.ofThisMachine().of(recordFile).equals(LockScope.ALL_MACHINES) ? ALL : MACHINE;
        }
    }

    /** Links are followed, so that every name of a checkpoint leads to the same record. */
    static Path fileOf(Path locked) throws IOException {
        Path real = locked.toRealPath();
        return FileNames.path(FileNames.text(real.resolveSibling(".")) + nameOf(real) + SUFFIX);
    }

    private static String nameOf(Path file) {
        String path = FileNames.text(file);
        return path.substring(path.lastIndexOf('/') + 1);
    }

    /** None if there is no record that this user can read. It is opened anew each time, so NFS asks its server. */
    static Optional<OwnerRecord> read(Path file) {
        try (InputStream in = Files.newInputStream(file, LinkOption.NOFOLLOW_LINKS)) {
            String[] fields = new String(in.readNBytes(MAX_BYTES), ISO_8859_1).split("[ \n]", -1);
            if (fields[0].matches("[1-9][0-9]*") && !fields[0].equals(FORMAT)) {
                throw SalvoException.systemError(Bytes.printable(FileNames.text(file))
                        + " was written by a newer salvo, which may still be running. Upgrade this one.");
            }
            return Optional.of(parse(fields, file));
        } catch (IOException e) {
            return Optional.empty();
        }
    }

    /** A record that is half written, or that a power cut emptied, stands for an owner of whom nothing is known. */
    private static OwnerRecord parse(String[] fields, Path file) throws IOException {
        try {
            if (fields.length > FIELDS) {
                Owner owner = new Owner(fields[4], fields[5], fields[6], fields[7], fields[8]);
                return new OwnerRecord(fields[1], Long.parseLong(fields[2]), Reach.valueOf(fields[3]), owner);
            }
        } catch (IllegalArgumentException damaged) {
            // Treated as one that is cut short.
        }
        Owner nobody = new Owner("", "", "", "", "an unknown host");
        return new OwnerRecord("", Files.getLastModifiedTime(file).toMillis(), Reach.ALL, nobody);
    }

    String line() {
        return String.join(
                        " ",
                        FORMAT,
                        token,
                        Long.toString(beatMillis),
                        reach.name(),
                        owner.boot(),
                        owner.pidNamespace(),
                        owner.pid(),
                        owner.start(),
                        owner.host())
                + "\n";
    }
}
