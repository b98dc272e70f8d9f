package dev.salvo.backend.slurm.spool;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.salvo.process.Supervision;
import dev.salvo.system.Bytes;
import dev.salvo.system.FileNames;
import dev.salvo.system.PrivateFiles;
import dev.salvo.system.SalvoException;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The shared folder of one submission; docs/cluster.md lists what is in it. It relies only on what NFS does
 * atomically: renaming a file, and making a symbolic link. A <em>mark</em> is such a link, whose target is a short
 * text. Of all who try to make a mark, one succeeds.
 */
public final class Spool {
    public static final String CHUNKS = "chunks";
    static final String CLAIMS = "claims";
    static final String FLAGS = "flags";
    static final String DONE = "done";
    static final String RETURNED = "returned";
    public static final String RESULTS = "results";
    public static final String ENDED = "ended";
    public static final String ARRAYS = "arrays";
    public static final String FAILURES = "failures";
    public static final String LOGS = "logs";

    private static final String MANIFEST = "manifest.json";
    private static final String SCRIPT = "job.sh";
    private static final String SEALED = "sealed";
    private static final String DETACHED = "detached";

    /** The batch script gets everything as arguments. It uses bash, since dash would drop exported functions. */
    private static final String SCRIPT_TEXT = "#!/bin/bash\nexec \"$@\"\n";

    private final Path path;
    private final Manifest manifest;

    private Spool(Path path, Manifest manifest) {
        this.path = path;
        this.manifest = manifest;
    }

    public static Spool create(Path parent, Manifest manifest) {
        Spool spool = new Spool(parent.resolve(manifest.name()), manifest);
        try {
            PrivateFiles.createFolders(parent);
            // Never one that exists: in a folder such as /scratch, it could be somebody else's.
            Files.createDirectory(
                    spool.path, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
            for (String part : List.of(CHUNKS, CLAIMS, DONE, RETURNED, RESULTS, ENDED, ARRAYS, FAILURES, FLAGS, LOGS)) {
                Files.createDirectory(spool.path.resolve(part));
            }
        } catch (IOException e) {
            throw SalvoException.systemError("cannot make a folder in " + Bytes.printable(FileNames.text(parent)) + ": "
                    + SalvoException.reason(e) + ". Name another with --slurm-folder.");
        }
        spool.write(spool.script(), SCRIPT_TEXT.getBytes(US_ASCII));
        spool.write(
                spool.path.resolve(MANIFEST), Manifest.FORMAT.write(manifest).getBytes(US_ASCII));
        return spool;
    }

    /** Empty if there is no spool at this path. */
    public static Optional<Spool> open(Path path) {
        String name = Bytes.printable(FileNames.text(path));
        try {
            return Optional.of(
                    new Spool(path, Manifest.FORMAT.read(Files.readString(path.resolve(MANIFEST), ISO_8859_1))));
        } catch (NoSuchFileException e) {
            return Optional.empty();
        } catch (IOException e) {
            throw SalvoException.systemError("cannot read " + name, e);
        } catch (IllegalArgumentException e) {
            // Reported below.
        }
        throw SalvoException.systemError(name + " is damaged, or was written by another version of salvo."
                + " Use that version, or delete the folder and resume with --force.");
    }

    public Path path() {
        return path;
    }

    public Manifest manifest() {
        return manifest;
    }

    public Path script() {
        return path.resolve(SCRIPT);
    }

    public Path file(String part, String name) {
        return path.resolve(part).resolve(name);
    }

    /** Writes atomically: other processes see the whole file or none. */
    public void write(Path file, byte[] bytes) {
        Path temporary = path.resolve("draft");
        try {
            Files.write(temporary, bytes);
            Files.move(temporary, file, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            throw failure(e);
        }
    }

    /** Makes a mark, and returns its text. That is another process's text if it made the mark first. */
    public String mark(String part, String name, String text) {
        try {
            Files.createSymbolicLink(file(part, name), path.getFileSystem().getPath(text));
            return text;
        } catch (FileAlreadyExistsException e) {
            // NFS also reports this when our own request was retransmitted, so the text decides.
            return textOf(part, name).orElse("");
        } catch (IOException e) {
            throw failure(e);
        }
    }

    public void mark(String part, String name) {
        mark(part, name, "-");
    }

    public Optional<String> textOf(String part, String name) {
        try {
            return Optional.of(Files.readSymbolicLink(file(part, name)).toString());
        } catch (NoSuchFileException e) {
            return Optional.empty();
        } catch (IOException e) {
            throw failure(e);
        }
    }

    public boolean has(String part, String name) {
        return Files.exists(file(part, name), LinkOption.NOFOLLOW_LINKS);
    }

    public void remove(String part, String name) {
        PrivateFiles.deleteQuietly(file(part, name));
    }

    public List<String> list(String part) {
        List<String> names = new ArrayList<>();
        try (DirectoryStream<Path> files = Files.newDirectoryStream(path.resolve(part))) {
            files.forEach(file -> names.add(String.valueOf(file.getFileName())));
        } catch (IOException e) {
            throw failure(e);
        }
        // NFS renames a deleted file that is still open to .nfs0123.
        names.removeIf(name -> name.startsWith("."));
        return names;
    }

    /** Records that no more chunks will be written. */
    public void seal() {
        mark(FLAGS, SEALED);
    }

    public boolean isSealed() {
        return has(FLAGS, SEALED);
    }

    /** Records that no salvo may be watching, so the jobs must submit their own replacements. */
    public void detach() {
        mark(FLAGS, DETACHED);
    }

    public boolean isDetached() {
        return has(FLAGS, DETACHED);
    }

    public void requestStop(Supervision.Step step) {
        mark(FLAGS, step.name());
    }

    /** The most forceful stop that any process has requested. */
    public Optional<Supervision.Step> stopRequest() {
        List<String> flags = list(FLAGS);
        return Stream.of(Supervision.Step.values())
                .filter(step -> flags.contains(step.name()))
                .max(Comparator.naturalOrder());
    }

    public void delete() {
        PrivateFiles.deleteQuietly(path.resolve(MANIFEST));
        PrivateFiles.deleteQuietly(path);
    }

    public SalvoException failure(IOException cause) {
        return SalvoException.systemError(
                "cannot use the shared folder " + Bytes.printable(FileNames.text(path)), cause);
    }
}
