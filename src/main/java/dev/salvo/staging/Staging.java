package dev.salvo.staging;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.util.Objects.requireNonNull;

import dev.salvo.staging.TaskFiles.Name;
import dev.salvo.system.FileNames;
import dev.salvo.system.SalvoException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The files of one attempt, used by one thread: {@link #begin} before its process starts, {@link #sync} and {@link
 * #moveIntoPlace} if that succeeds, and {@link #close} in any case. An exception's message is the reason for the
 * attempt's failure.
 */
public final class Staging implements AutoCloseable {
    private final TaskFiles files;
    private final AbandonedFolders abandoned;

    /** Outputs in one folder share a hidden folder, since a program may derive the name of one from another. */
    private final Map<Path, HiddenFolder> hiddenByFolder = new LinkedHashMap<>();

    private @Nullable OutputStream stdout;
    private @Nullable IOException stdoutFailure;

    /** Makes nothing yet. */
    public Staging(TaskFiles files, AbandonedFolders abandoned) {
        this.files = files;
        this.abandoned = abandoned;
        for (Name target : files.targets()) {
            hiddenByFolder.computeIfAbsent(
                    target.folder(), folder -> HiddenFolder.in(folder, abandoned.scopeOf(folder)));
        }
    }

    /** The paths for {@code {output}}, {@code {output2}} and so on. They are absolute, as a script may use {@code cd}. */
    public List<String> outputs() {
        return files.outputs().stream()
                .map(output -> FileNames.text(staged(output)))
                .toList();
    }

    private HiddenFolder hiddenFolder(Name target) {
        return requireNonNull(hiddenByFolder.get(target.folder()));
    }

    private Path staged(Name target) {
        return hiddenFolder(target).path().resolve(target.path().getFileName());
    }

    public void begin() throws IOException {
        if (!Files.isDirectory(files.directory())) {
            // Making an output's folder would make this one too, and so hide the mistake.
            throw new IOException("cannot change to " + FileNames.text(files.directory()) + ": No such directory");
        }
        for (Name target : files.targets()) {
            try {
                if (!FileTrees.exists(hiddenFolder(target).path())) {
                    abandoned.clearOnce(target.folder());
                    FileTrees.makeFolders(target.folder());
                    hiddenFolder(target).create();
                }
                if (target.equals(files.stdout())) {
                    stdout = Files.newOutputStream(staged(target), CREATE_NEW);
                }
            } catch (IOException e) {
                throw cannotWrite(target, e);
            }
        }
    }

    public boolean savesStdout() {
        return files.stdout() != null;
    }

    /** After a failure the rest is dropped, so that the task can end. {@link #sync} then reports the failure. */
    public void writeStdout(byte[] bytes, int length) {
        try {
            if (stdoutFailure == null) {
                requireNonNull(stdout).write(bytes, 0, length);
            }
        } catch (IOException e) {
            stdoutFailure = e;
        }
    }

    /** Passes on the stdout that was saved, if any. A failed task's file is removed, but may say why it failed. */
    public void readStdout(ObjIntConsumer<byte[]> sink) {
        closeStdout();
        if (files.stdout() == null) {
            return;
        }
        try (InputStream saved = Files.newInputStream(staged(files.stdout()))) {
            byte[] buffer = new byte[1 << 16];
            for (int length = saved.read(buffer); length > 0; length = saved.read(buffer)) {
                sink.accept(buffer, length);
            }
        } catch (IOException e) {
            // The task has failed already, and its own failure is the one to report.
        }
    }

    /** Checks that every output was made, and writes all that the task made to the disk. */
    public void sync() throws IOException {
        closeStdout();
        if (stdoutFailure != null) {
            throw cannotWrite(requireNonNull(files.stdout()), stdoutFailure);
        }
        for (Name target : files.targets()) {
            if (!FileTrees.exists(staged(target))) {
                throw new IOException("exit 0, but it did not make its output " + target.printable());
            }
        }
        try {
            for (HiddenFolder hidden : hiddenByFolder.values()) {
                for (Path entry : FileTrees.entries(hidden.path())) {
                    FileTrees.sync(entry);
                }
            }
        } catch (IOException e) {
            throw cannotWrite(files.targets().get(0), e);
        }
    }

    /** When this returns, the new names are on the disk too, so the success may be recorded. */
    public void moveIntoPlace() throws IOException {
        OutputMoves moves = new OutputMoves();
        for (Name target : files.targets()) {
            moves.addOutput(staged(target), target.path(), hiddenFolder(target).forOlderOutputs());
        }
        try {
            for (Map.Entry<Path, HiddenFolder> hidden : hiddenByFolder.entrySet()) {
                moves.addSideFiles(hidden.getValue().path(), hidden.getKey());
            }
            moves.carryOut();
        } catch (IOException e) {
            throw new IOException(
                    "cannot move " + files.targets().get(0).printable() + " into place: " + SalvoException.reason(e),
                    e);
        }
    }

    private static IOException cannotWrite(Name target, IOException cause) {
        return new IOException("cannot write " + target.printable() + ": " + SalvoException.reason(cause), cause);
    }

    private void closeStdout() {
        try {
            if (stdout != null) {
                stdout.close();
            }
        } catch (IOException e) {
            stdoutFailure = e;
        }
    }

    /** Removes the hidden folders, with whatever was not moved into place. */
    @Override
    public void close() {
        closeStdout();
        hiddenByFolder.values().forEach(HiddenFolder::remove);
    }
}
