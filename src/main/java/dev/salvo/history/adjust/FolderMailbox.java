package dev.salvo.history.adjust;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.salvo.system.Bytes;
import dev.salvo.system.FileNames;
import dev.salvo.system.PrivateFiles;
import dev.salvo.system.SalvoException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A mailbox with a file for each text, so that it also reaches a salvo in another container or on another node. */
public final class FolderMailbox implements Mailbox {
    private static final String REQUEST_ENDING = ".request";

    private final Path folder;

    /** @param folder is made with the first request */
    public FolderMailbox(Path folder) {
        this.folder = folder;
    }

    private Path file(Kind kind, long number) {
        return folder.resolve(number + (kind == Kind.REQUEST ? REQUEST_ENDING : ".answer"));
    }

    @Override
    public void put(Kind kind, long number, String text) {
        try {
            PrivateFiles.createFolders(folder);
            PrivateFiles.replace(file(kind, number), ISO_8859_1.encode(text));
        } catch (IOException e) {
            throw SalvoException.systemError("cannot write to " + Bytes.printable(FileNames.text(folder)), e);
        }
    }

    @Override
    public Optional<String> take(Kind kind, long number) {
        try {
            String text = Files.readString(file(kind, number), ISO_8859_1);
            Files.delete(file(kind, number));
            return Optional.of(text);
        } catch (IOException absentOrTaken) {
            return Optional.empty();
        }
    }

    @Override
    public List<Long> requests() {
        if (!Files.isDirectory(folder)) {
            return List.of();
        }
        try (Stream<Path> files = Files.list(folder)) {
            return files.map(file -> String.valueOf(file.getFileName()))
                    .filter(name -> name.matches("\\d{1,18}\\" + REQUEST_ENDING))
                    .map(name -> Long.valueOf(name.replace(REQUEST_ENDING, "")))
                    .sorted()
                    .toList();
        } catch (IOException | UncheckedIOException unreadable) {
            // The run goes on, and whoever asked is told that it did not answer.
            return List.of();
        }
    }

    @Override
    public void clear() {
        PrivateFiles.deleteQuietly(folder);
    }
}
