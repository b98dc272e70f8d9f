package dev.salvo.config;

import dev.salvo.system.Bytes;
import dev.salvo.system.Caller;
import dev.salvo.system.FileNames;
import dev.salvo.system.UsageException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Duration;
import java.util.Optional;

/**
 * The configuration folder, and what its salvo.yaml says.
 *
 * @param storeUrl may hold a password, so no message may quote it
 * @param finishedRunsKept how many of the newest finished runs the history keeps
 * @param unfinishedRunsKept how long it keeps the others
 */
public record Settings(
        Optional<String> storeUrl, int finishedRunsKept, Duration unfinishedRunsKept, OutputLimits output) {
    private static final String FOLDER_VARIABLE = "SALVO_CONFIG";

    public Settings {
        if (finishedRunsKept < 0 || unfinishedRunsKept.isNegative()) {
            throw new IllegalArgumentException("a limit of the history is negative");
        }
    }

    /** Reads the file at each call. Without one, that costs a single stat. */
    public static Settings of(Caller caller) {
        Path file = folder(caller).resolve("salvo.yaml");
        Settings settings = new Settings(Optional.empty(), 200, Duration.ofDays(30), OutputLimits.DEFAULT);
        if (isPresent(file, caller)) {
            settings = SettingsFile.read(file, settings);
        }
        Optional<String> url = caller.variable("SALVO_STORE_URL");
        return url.isEmpty()
                ? settings
                : new Settings(url, settings.finishedRunsKept, settings.unfinishedRunsKept, settings.output);
    }

    /** Where salvo.yaml and jobs/ are. It need not exist. */
    static Path folder(Caller caller) {
        Optional<String> named = caller.variable(FOLDER_VARIABLE);
        return named.isPresent() ? caller.file(named.get()) : caller.xdgFolder("XDG_CONFIG_HOME", ".config");
    }

    /** The effect of {@code --config}. It sets a variable, so that a salvo started by a task uses the same folder. */
    public static Caller withFolder(Caller caller, String name) {
        Path folder = caller.file(name);
        if (name.isEmpty() || !Files.isDirectory(folder)) {
            throw new UsageException("--config '" + Bytes.printable(name)
                    + "' is not a folder. Name the one that holds salvo.yaml and jobs/.");
        }
        return caller.with(FOLDER_VARIABLE, FileNames.text(folder));
    }

    private static boolean isPresent(Path file, Caller caller) {
        try {
            Files.readAttributes(file, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
            return true;
        } catch (IOException e) {
            // An unreadable home is usual after su and in containers, so only a folder that the user named is an error.
            return !(e instanceof NoSuchFileException)
                    && caller.variable(FOLDER_VARIABLE).isPresent();
        }
    }

    /** Leaves out the URL, which may hold a password. */
    @Override
    public String toString() {
        return "the settings";
    }
}
