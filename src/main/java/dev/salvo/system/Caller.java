package dev.salvo.system;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/**
 * The directory, environment and streams of a command. Nothing else in salvo reads {@code System.getenv},
 * {@code System.out} or the JVM's directory, so that several commands can run in one JVM.
 *
 * @param directory absolute
 * @param stdout unbuffered, and throws when the reader has gone
 */
public record Caller(
        Path directory,
        Map<String, String> environment,
        InputStream stdin,
        OutputStream stdout,
        OutputStream stderr,
        Console console) {

    private static final String FUNCTION_PREFIX = "BASH_FUNC_";
    private static final String FUNCTION_SUFFIX = "%%";

    public Caller {
        environment = Collections.unmodifiableMap(new LinkedHashMap<>(environment));
    }

    /** The file that the user means by {@code name}. */
    public Path file(String name) {
        return FileNames.resolve(directory, name);
    }

    /** A variable of the caller's, unless it is unset or empty. */
    public Optional<String> variable(String name) {
        return Optional.ofNullable(environment.get(name)).filter(value -> !value.isEmpty());
    }

    /** The names of the bash functions in the caller's environment, sorted. */
    public Set<String> exportedFunctions() {
        Set<String> names = new TreeSet<>();
        for (String variable : environment.keySet()) {
            if (variable.startsWith(FUNCTION_PREFIX) && variable.endsWith(FUNCTION_SUFFIX)) {
                names.add(variable.substring(FUNCTION_PREFIX.length(), variable.length() - FUNCTION_SUFFIX.length()));
            }
        }
        return names;
    }

    /** Whether a folder of the PATH holds that program. */
    public boolean hasProgram(String name) {
        for (String folder :
                variable("PATH").orElse("/usr/local/bin:/usr/bin:/bin").split(":", -1)) {
            if (Files.isExecutable(file((folder.isEmpty() ? "." : folder) + "/" + name))) {
                return true;
            }
        }
        return false;
    }

    public Path temporaryFolder() {
        return file(variable("TMPDIR").orElse("/tmp"));
    }

    /** salvo's folder under an XDG base directory, such as {@code XDG_STATE_HOME} or else {@code ~/.local/state}. */
    public Path xdgFolder(String variable, String defaultUnderHome) {
        String base = variable(variable)
                .filter(value -> value.startsWith("/"))
                .orElseGet(() -> variable("HOME").orElse(System.getProperty("user.home")) + "/" + defaultUnderHome);
        return file(base + "/salvo");
    }

    /** Where the history is kept. */
    public Path stateFolder() {
        return xdgFolder("XDG_STATE_HOME", ".local/state");
    }

    public Caller in(Path otherDirectory) {
        return new Caller(otherDirectory, environment, stdin, stdout, stderr, console);
    }

    public Caller reading(InputStream otherStdin) {
        return new Caller(directory, environment, otherStdin, stdout, stderr, console);
    }

    public Caller with(String variable, String value) {
        Map<String, String> changed = new LinkedHashMap<>(environment);
        changed.put(variable, value);
        return new Caller(directory, changed, stdin, stdout, stderr, console);
    }

    public Caller without(String variable) {
        Map<String, String> changed = new LinkedHashMap<>(environment);
        changed.remove(variable);
        return new Caller(directory, changed, stdin, stdout, stderr, console);
    }

    /** The same caller, with stderr discarded. */
    public Caller silenced() {
        return new Caller(directory, environment, stdin, stdout, OutputStream.nullOutputStream(), console);
    }

    /** Writes part of a listing to stdout. */
    public void print(String text) {
        try {
            stdout.write(Bytes.encode(text));
            stdout.flush();
        } catch (IOException e) {
            throw SalvoException.writing("stdout", e);
        }
    }

    /** Writes one of salvo's own messages to stderr. */
    public void tell(String message) {
        try {
            stderr.write(Bytes.encode("salvo: " + message + "\n"));
            stderr.flush();
        } catch (IOException e) {
            // stderr has failed, so the failure cannot be reported.
        }
    }
}
