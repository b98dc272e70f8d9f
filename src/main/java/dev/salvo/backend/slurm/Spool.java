package dev.salvo.backend.slurm;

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
final class Spool {
    static final String CHUNKS = "chunks";
    static final String CLAIMS = "claims";
    static final String DONE = "done";
    static final String RETURNED = "returned";
    static final String RESULTS = "results";
    static final String ENDED = "ended";
    static final String ARRAYS = "arrays";
    static final String FAILURES = "failures";
    static final String LOGS = "logs";

    private static final String FLAGS = "flags";
    private static final String MANIFEST = "manifest.json";
    private static final String SCRIPT = "job.sh";
    private static final String SEALED = "sealed";
    private static final String DETACHED = "detached";

    /** Everything reaches it as arguments. It is for bash, since dash would drop exported functions. */
    private static final String SCRIPT_TEXT = "#!/bin/bash\nexec \"$@\"\n";

    private final Path path;
    private final Manifest manifest;

    private Spool(Path path, Manifest manifest) {
        this.path = path;
        this.manifest = manifest;
    }

    static Spool create(Path parent, Manifest manifest) {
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
            throw SalvoException.trouble("cannot make a folder in " + Bytes.printable(FileNames.text(parent)) + ": "
                    + SalvoException.reason(e) + ". Name another with --slurm-folder.");
        }
        spool.write(spool.script(), SCRIPT_TEXT.getBytes(US_ASCII));
        spool.write(
                spool.path.resolve(MANIFEST), Manifest.FORMAT.write(manifest).getBytes(US_ASCII));
        return spool;
    }

    /** None if it is not there. */
    static Optional<Spool> open(Path path) {
        String name = Bytes.printable(FileNames.text(path));
        try {
            return Optional.of(
                    new Spool(path, Manifest.FORMAT.read(Files.readString(path.resolve(MANIFEST), ISO_8859_1))));
        } catch (NoSuchFileException e) {
            return Optional.empty();
        } catch (IOException e) {
            throw SalvoException.trouble("cannot read " + name, e);
        } catch (IllegalArgumentException e) {
            // Reported below.
        }
        throw SalvoException.trouble(name + " is damaged, or was written by another version of salvo."
                + " Use that version, or delete the folder and resume with --force.");
    }

    Path path() {
        return path;
    }

    Manifest manifest() {
        return manifest;
    }

    Path script() {
        return path.resolve(SCRIPT);
    }

    Path file(String part, String name) {
        return path.resolve(part).resolve(name);
    }

    /** Others see all of it or nothing. */
    void write(Path file, byte[] bytes) {
        Path draft = path.resolve("draft");
        try {
            Files.write(draft, bytes);
            Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            throw failure(e);
        }
    }

    /** Returns the text that the mark has now, which is another's if they came first. */
    String mark(String part, String name, String text) {
        try {
            Files.createSymbolicLink(file(part, name), path.getFileSystem().getPath(text));
            return text;
        } catch (FileAlreadyExistsException e) {
            // NFS may say this of a request of ours that it was sent twice.
            return textOf(part, name).orElse("");
        } catch (IOException e) {
            throw failure(e);
        }
    }

    void mark(String part, String name) {
        mark(part, name, "-");
    }

    Optional<String> textOf(String part, String name) {
        try {
            return Optional.of(Files.readSymbolicLink(file(part, name)).toString());
        } catch (NoSuchFileException e) {
            return Optional.empty();
        } catch (IOException e) {
            throw failure(e);
        }
    }

    boolean has(String part, String name) {
        return Files.exists(file(part, name), LinkOption.NOFOLLOW_LINKS);
    }

    void remove(String part, String name) {
        PrivateFiles.deleteQuietly(file(part, name));
    }

    List<String> list(String part) {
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

    /** Says that no more chunks will come. */
    void seal() {
        mark(FLAGS, SEALED);
    }

    boolean isSealed() {
        return has(FLAGS, SEALED);
    }

    /** Says that no salvo need be watching, so that the jobs must replace each other. */
    void detach() {
        mark(FLAGS, DETACHED);
    }

    boolean isDetached() {
        return has(FLAGS, DETACHED);
    }

    void requestStop(Supervision.Step step) {
        mark(FLAGS, step.name());
    }

    /** The hardest that anybody has asked for. */
    Optional<Supervision.Step> stopRequest() {
        List<String> flags = list(FLAGS);
        return Stream.of(Supervision.Step.values())
                .filter(step -> flags.contains(step.name()))
                .max(Comparator.naturalOrder());
    }

    void delete() {
        PrivateFiles.deleteQuietly(path.resolve(MANIFEST));
        PrivateFiles.deleteQuietly(path);
    }

    SalvoException failure(IOException cause) {
        return SalvoException.trouble("cannot use the shared folder " + Bytes.printable(FileNames.text(path)), cause);
    }
}
