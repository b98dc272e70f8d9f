package dev.salvo.config;

import dev.salvo.system.Bytes;
import dev.salvo.system.Caller;
import dev.salvo.system.FileNames;
import dev.salvo.system.SalvoException;
import dev.salvo.system.Spelling;
import dev.salvo.system.UsageException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Stream;
import java.util.zip.CRC32;

/** The jobs/ folder of the configuration. Nothing is cached: every call reads the disk. */
public final class JobFolder {
    private static final List<String> EXTENSIONS = List.of(".yaml", ".yml");

    private final Caller caller;
    private final Path folder;

    public JobFolder(Caller caller) {
        this.caller = caller;
        this.folder = Settings.folder(caller).resolve("jobs");
    }

    /** The folder's path, for messages. The folder need not exist. */
    public String where() {
        return Bytes.printable(FileNames.text(folder));
    }

    /** The jobs' names, sorted. No file is read, so a broken job hides no other. Editors' dot files are left out. */
    public List<String> names() {
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> Files.isRegularFile(file) || isBrokenLink(file))
                    .map(FileNames::lastSegment)
                    .filter(name -> hasExtension(name) && !name.startsWith("."))
                    .map(JobFolder::withoutExtension)
                    .distinct()
                    .sorted(Bytes.ORDER)
                    .toList();
        } catch (NoSuchFileException e) {
            return List.of();
        } catch (IOException | UncheckedIOException e) {
            throw new UsageException("cannot list the jobs in " + where() + ": " + SalvoException.reason(e), e);
        }
    }

    /** Reads one of the {@link #names}. */
    public JobFile read(String name) {
        List<Path> files = EXTENSIONS.stream()
                .map(extension -> FileNames.resolve(folder, name + extension))
                .filter(file -> Files.exists(file) || isBrokenLink(file))
                .toList();
        if (files.isEmpty()) {
            throw new UsageException("there is no job '" + Bytes.printable(name) + "' in " + where() + ". "
                    + Spelling.closest(name, names())
                            .map(meant -> "Did you mean " + Bytes.printable(meant) + "?")
                            .orElse("For a file elsewhere give its path, as in --job ./nightly.yaml."));
        } else if (files.size() > 1) {
            throw new UsageException("the job " + Bytes.printable(name) + " has both a .yaml and a .yml file in "
                    + where() + ". Rename one.");
        }
        return new JobFile(name, files.get(0), FileNames.text(files.get(0)));
    }

    /** A text that changes with the job's file, even within one tick of the file system's clock. */
    public String fingerprint(String name) {
        StringJoiner parts = new StringJoiner(" ");
        for (String extension : EXTENSIONS) {
            Path file = FileNames.resolve(folder, name + extension);
            try (InputStream in = Files.isRegularFile(file) ? Files.newInputStream(file) : null) {
                CRC32 sum = new CRC32();
                sum.update(in == null ? new byte[0] : in.readNBytes(YamlFile.LARGEST + 1));
                parts.add(Files.exists(file) + ":" + sum.getValue());
            } catch (IOException e) {
                parts.add(SalvoException.reason(e));
            }
        }
        return parts.toString();
    }

    /** Reads what {@code --job} names: a file if it has a slash or a YAML extension, and otherwise a job of this folder. */
    public JobFile find(String nameOrFile) {
        if (!nameOrFile.contains("/") && !hasExtension(nameOrFile)) {
            return read(nameOrFile);
        }
        Path file = caller.file(nameOrFile);
        return new JobFile(withoutExtension(FileNames.lastSegment(file)), file, nameOrFile);
    }

    /** Such a link counts as a job, so that it is reported instead of silently never firing. */
    private static boolean isBrokenLink(Path file) {
        return Files.isSymbolicLink(file) && !Files.exists(file);
    }

    private static boolean hasExtension(String name) {
        return EXTENSIONS.stream().anyMatch(name::endsWith);
    }

    private static String withoutExtension(String name) {
        return hasExtension(name) ? name.substring(0, name.lastIndexOf('.')) : name;
    }
}
