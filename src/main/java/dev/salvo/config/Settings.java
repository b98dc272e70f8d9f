package dev.salvo.config;

import dev.salvo.host.Bytes;
import dev.salvo.host.FileNames;
import dev.salvo.host.Host;
import dev.salvo.host.UsageException;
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
public record Settings(Optional<String> storeUrl, int finishedRunsKept, Duration unfinishedRunsKept) {
    private static final String FOLDER_VARIABLE = "SALVO_CONFIG";

    public Settings {
        if (finishedRunsKept < 0 || unfinishedRunsKept.isNegative()) {
            throw new IllegalArgumentException("a limit of the history is negative");
        }
    }

    /** Reads the file at each call. Without one, that costs a single stat. */
    public static Settings of(Host host) {
        Path file = folder(host).resolve("salvo.yaml");
        Settings settings = new Settings(Optional.empty(), 200, Duration.ofDays(30));
        if (isPresent(file, host)) {
            settings = SettingsFile.read(file, settings);
        }
        Optional<String> url = host.variable("SALVO_STORE_URL");
        return url.isEmpty() ? settings : new Settings(url, settings.finishedRunsKept, settings.unfinishedRunsKept);
    }

    /** Where salvo.yaml and jobs/ are. It need not exist. */
    static Path folder(Host host) {
        Optional<String> named = host.variable(FOLDER_VARIABLE);
        return named.isPresent() ? host.file(named.get()) : host.xdgFolder("XDG_CONFIG_HOME", ".config");
    }

    /** The effect of {@code --config}. It goes by the environment, so that a salvo which a task starts agrees. */
    public static Host withFolder(Host host, String name) {
        Path folder = host.file(name);
        if (name.isEmpty() || !Files.isDirectory(folder)) {
            throw new UsageException("--config '" + Bytes.printable(name)
                    + "' is not a folder. Name the one that holds salvo.yaml and jobs/.");
        }
        return host.with(FOLDER_VARIABLE, FileNames.text(folder));
    }

    private static boolean isPresent(Path file, Host host) {
        try {
            Files.readAttributes(file, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
            return true;
        } catch (IOException e) {
            // A home that cannot be searched is usual after su and in containers. A folder that was named must be.
            return !(e instanceof NoSuchFileException)
                    && host.variable(FOLDER_VARIABLE).isPresent();
        }
    }

    /** Without the URL. */
    @Override
    public String toString() {
        return "the settings";
    }
}
