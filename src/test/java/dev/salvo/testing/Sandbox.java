package dev.salvo.testing;

import dev.salvo.Salvo;
import dev.salvo.system.Bytes;
import dev.salvo.system.Caller;
import dev.salvo.system.Console;
import dev.salvo.system.FileNames;
import dev.salvo.system.PrivateFiles;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** A directory, a home and a history of a test's own, in which salvo runs in this JVM or as the installed program. */
public final class Sandbox implements AfterEachCallback, AutoCloseable {
    /** For property tests, which need a host but never use its files or streams. */
    public static final Caller NOWHERE = new Caller(
            Path.of("/"),
            Map.of(),
            InputStream.nullInputStream(),
            OutputStream.nullOutputStream(),
            OutputStream.nullOutputStream(),
            Console.NONE);

    private static final String MARKER = "SALVO_TEST_SANDBOX";

    public final Path root;
    public final Path work;
    public final Path home;
    public final Map<String, String> environment = new LinkedHashMap<>();
    private final AtomicInteger scripts = new AtomicInteger();

    public Sandbox() {
        try {
            root = Files.createTempDirectory("salvo-test").toRealPath();
            work = Files.createDirectory(root.resolve("work"));
            home = Files.createDirectory(root.resolve("home"));
            environment.put("TMPDIR", Files.createDirectory(root.resolve("tmp")).toString());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        environment.put("PATH", dist().resolve("bin") + ":/usr/local/bin:/usr/bin:/bin:/usr/sbin:/sbin");
        environment.put("HOME", home.toString());
        environment.put("XDG_STATE_HOME", home.toString());
        environment.put("XDG_CONFIG_HOME", home.toString());
        environment.put("XDG_CACHE_HOME", dist().resolveSibling("test-cache").toString());
        environment.put("JAVA_HOME", InstalledJavas.chosen());
        environment.put("SHELL", "/bin/sh");
        environment.put("LANG", "C.UTF-8");
        environment.put("TERM", "xterm");
        environment.put(MARKER, root.toString());
    }

    /** The installed layout, with bin/ and lib/, which exists once the jar is packaged. */
    public static Path dist() {
        return Path.of(System.getProperty("salvo.dist", "target/dist")).toAbsolutePath();
    }

    public Caller caller(byte[] stdin, OutputStream stdout, OutputStream stderr) {
        return new Caller(work, environment, new ByteArrayInputStream(stdin), stdout, stderr, Console.NONE);
    }

    /** For looking into the history. */
    public Caller caller() {
        return caller(new byte[0], OutputStream.nullOutputStream(), OutputStream.nullOutputStream());
    }

    /** Runs salvo in this JVM, with an empty stdin. Its tasks are real processes. */
    public Result salvo(String... words) {
        return salvoReading("", words);
    }

    public Result salvoReading(String stdin, String... words) {
        return salvoReading(new ByteArrayInputStream(Bytes.encode(stdin)), words);
    }

    public Result salvoReading(InputStream stdin, String... words) {
        ByteArrayOutputStream stdout = new ByteArrayOutputStream();
        ByteArrayOutputStream stderr = new ByteArrayOutputStream();
        int exit = Salvo.cli().run(List.of(words), new Caller(work, environment, stdin, stdout, stderr, Console.NONE));
        return new Result(exit, Bytes.decode(stdout.toByteArray()), Bytes.decode(stderr.toByteArray()));
    }

    /** Runs a bash script that has the installed salvo on its PATH. */
    public Result bash(String script) {
        return start(script).closeStdin().finish();
    }

    /** Starts a bash script in a session of its own. With {@code exec}, the process is salvo itself. */
    public Running start(String script) {
        return launch("setsid", "bash", scriptFile(script));
    }

    /** Starts a bash script on a pseudo-terminal of this width. */
    public Terminal terminal(int columns, String script) {
        String command = "stty rows 24 cols " + columns + "; exec bash " + scriptFile(script);
        return new Terminal(launch("setsid", "script", "-qefc", command, "/dev/null"), columns);
    }

    private String scriptFile(String script) {
        Path file = root.resolve("script-" + scripts.incrementAndGet());
        write(file, script);
        return file.toString();
    }

    private Running launch(String... words) {
        // A build started in the background ignores SIGINT, and so would all that it starts.
        List<String> command = new ArrayList<>(List.of("env", "--default-signal"));
        command.addAll(List.of(words));
        ProcessBuilder builder = new ProcessBuilder(command).directory(work.toFile());
        builder.environment().clear();
        builder.environment().putAll(environment);
        return new Running(builder, root.resolve("output-" + scripts.incrementAndGet()));
    }

    public Path file(String name) {
        return FileNames.resolve(work, name);
    }

    public void write(String name, String content) {
        write(file(name), content);
    }

    private static void write(Path file, String content) {
        try {
            Files.createDirectories(file.getParent());
            Files.write(file, Bytes.encode(content));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Empty if the file does not exist yet. */
    public String read(String name) {
        return read(file(name));
    }

    static String read(Path file) {
        try {
            return Bytes.decode(Files.readAllBytes(file));
        } catch (IOException e) {
            return "";
        }
    }

    public List<String> lines(String name) {
        return read(name).lines().toList();
    }

    public void awaitLines(String name, int count) {
        Wait.until(count + " lines in " + name, () -> lines(name).size() >= count);
    }

    /** The state letter of a process, or X if it has gone or is a zombie. */
    public static char stateOf(long pid) {
        String stat = read(Path.of("/proc/" + pid + "/stat"));
        char state = stat.isEmpty() ? 'X' : stat.charAt(stat.lastIndexOf(") ") + 2);
        return state == 'Z' ? 'X' : state;
    }

    @Override
    public void afterEach(ExtensionContext context) {
        close();
    }

    /** Ends the processes that were started in this sandbox, and deletes it. */
    @Override
    public void close() {
        if (scripts.get() > 0 || Files.exists(home.resolve("salvo"))) {
            String mark = MARKER + "=" + root + "\0";
            ProcessHandle.allProcesses()
                    .filter(process ->
                            read(Path.of("/proc/" + process.pid() + "/environ")).contains(mark))
                    .forEach(ProcessHandle::destroyForcibly);
        }
        PrivateFiles.deleteQuietly(root);
    }
}
