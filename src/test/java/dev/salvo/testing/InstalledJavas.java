package dev.salvo.testing;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The homes of the Java that runs the tests and of those in /usr/lib/jvm, by major version. */
public final class InstalledJavas {
    private static final Pattern VERSION = Pattern.compile("(?m)^JAVA_VERSION=\"(\\d+)");
    private static final NavigableMap<Integer, String> HOMES = find();

    private InstalledJavas() {}

    /** The newest, which is the one that the launcher would choose, unless {@code -Dsalvo.java=HOME} names another. */
    static String chosen() {
        return System.getProperty("salvo.java", HOMES.lastEntry().getValue());
    }

    public static Optional<String> ofVersion(int version) {
        return Optional.ofNullable(HOMES.get(version));
    }

    private static NavigableMap<Integer, String> find() {
        TreeMap<Integer, String> homes = new TreeMap<>();
        homes.put(Runtime.version().feature(), System.getProperty("java.home"));
        File[] folders = new File("/usr/lib/jvm").listFiles();
        for (File folder : folders == null ? new File[0] : folders) {
            Path home = folder.toPath();
            Matcher version = VERSION.matcher(Sandbox.read(home.resolve("release")));
            if (version.find() && Files.isExecutable(home.resolve("bin/java"))) {
                homes.putIfAbsent(Integer.valueOf(version.group(1)), home.toString());
            }
        }
        return homes;
    }
}
