package dev.salvo.dialect.parallel;

import dev.salvo.system.Bytes;
import dev.salvo.system.Caller;
import dev.salvo.system.FileNames;
import dev.salvo.system.SalvoException;
import dev.salvo.system.UsageException;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;

/** Finds and reads the files in GNU parallel's folders of settings. */
final class ConfigFiles {
    private ConfigFiles() {}

    /** The files of default options that exist. A later one overrides an earlier one. */
    static List<String> defaults(Caller caller) {
        List<String> files = new ArrayList<>(List.of("/etc/parallel/config"));
        for (String folder : folders(caller)) {
            files.add(folder + "/config");
        }
        caller.variable("HOME").ifPresent(home -> files.add(home + "/.parallelrc"));
        files.removeIf(file -> !Files.exists(caller.file(file)));
        return files;
    }

    /**
     * The path that a name stands for, which is the name itself if no folder of settings has such a file.
     *
     * @param prefersOwnFolder whether a file in the caller's directory comes first, even without {@code ./}
     */
    static String find(String name, boolean prefersOwnFolder, Caller caller) {
        if (name.startsWith("/") || name.startsWith("./") || (prefersOwnFolder && Files.exists(caller.file(name)))) {
            return name;
        }
        for (String folder : folders(caller)) {
            if (Files.exists(caller.file(folder + "/" + name))) {
                return folder + "/" + name;
            }
        }
        return name;
    }

    /** The lines that are no comments. */
    static List<String> lines(String file, Caller caller) {
        try {
            byte[] bytes = Files.readAllBytes(caller.file(file));
            return Bytes.decode(bytes, 0, bytes.length)
                    .lines()
                    .filter(line -> !line.stripLeading().startsWith("#"))
                    .toList();
        } catch (IOException e) {
            throw new UsageException("cannot read " + Bytes.printable(file) + ": " + SalvoException.reason(e), e);
        }
    }

    private static List<String> folders(Caller caller) {
        List<String> folders = new ArrayList<>();
        caller.variable("PARALLEL_HOME").ifPresent(folders::add);
        folders.add(
                FileNames.text(caller.xdgFolder("XDG_CONFIG_HOME", ".config").resolveSibling("parallel")));
        for (String folder : caller.variable("XDG_CONFIG_DIRS").orElse("").split(":", -1)) {
            if (!folder.isEmpty()) {
                folders.add(folder + "/parallel");
            }
        }
        caller.variable("HOME").ifPresent(home -> folders.add(home + "/.parallel"));
        return folders.stream().distinct().toList();
    }
}
