package dev.salvo.process.os;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.salvo.system.Bytes;
import dev.salvo.system.FileNames;
import dev.salvo.system.SalvoException;
import dev.salvo.task.Signal;
import dev.salvo.template.shell.ShellWords;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Starts processes with {@link ProcessBuilder}, for where libc cannot be reached. It is slower, cannot tell death by
 * signal N from exit 128 + N, and knows no resource usage. Process groups come from setsid(1), or else from Perl,
 * which macOS has instead.
 */
final class PortableSpawner implements Spawner {
    private static final String SHELL = "/bin/sh";

    /** Set to 0, this keeps Perl from warning of a locale that the system lacks. */
    private static final String PERL_LOCALE_WARNING = "PERL_BADLANG";

    private static final List<String> PERL = List.of(
            "/usr/bin/perl",
            "-e",
            "delete $ENV{" + PERL_LOCALE_WARNING + "}; setpgrp; exec {$ARGV[0]} @ARGV;"
                    + " warn qq($ARGV[0]: $!\\n); exit 127",
            "--");

    private final Map<String, String> inherited;

    /** A command that leads a new process group and then becomes its arguments. Empty if the system has none. */
    private final List<String> groupLeader = Stream.of(List.of("/usr/bin/setsid"), List.of("/bin/setsid"), PERL)
            .filter(command -> Files.isExecutable(Path.of(command.get(0))))
            .findFirst()
            .orElse(List.of());

    PortableSpawner(Map<String, String> environment) {
        this.inherited = environment;
    }

    @Override
    public Child spawn(Request request) throws IOException {
        // Checked here, because setsid would report these errors only as an exit status.
        Path directory = FileNames.path(request.directory());
        Path program = FileNames.resolve(directory, request.program());
        if (!Files.isDirectory(directory) || !Files.exists(program)) {
            throw new IOException("No such file or directory");
        } else if (!Files.isExecutable(program) || Files.isDirectory(program)) {
            throw new IOException("Permission denied");
        }

        ProcessBuilder builder = new ProcessBuilder();
        Map<String, String> environment = new LinkedHashMap<>(inherited);
        environment.putAll(request.environment());
        List<String> unsafeVariables = new ArrayList<>();
        builder.environment().clear();
        boolean throughPerl = request.ownGroup() && groupLeader.equals(PERL);
        if (throughPerl) {
            builder.environment().put(PERL_LOCALE_WARNING, "0");
        }
        environment.forEach((name, value) -> {
            // Variables such as PERL5OPT are meant for the task, so they are set only after Perl has run.
            if (isSafe(name + value) && !(throughPerl && name.startsWith("PERL"))) {
                builder.environment().put(name, value);
            } else {
                unsafeVariables.add(name + "=" + value);
            }
        });
        List<String> argv = new ArrayList<>(request.argv());
        argv.set(0, request.program());
        if (unsafeVariables.isEmpty() && isSafe(request.directory() + String.join("", argv))) {
            builder.directory(new File(request.directory()));
        } else {
            argv = spelledInAscii(request, unsafeVariables, argv);
        }
        builder.redirectInput(
                switch (request.stdin()) {
                    case EMPTY, TERMINAL -> ProcessBuilder.Redirect.from(new File(request.stdin().file));
                    case INHERITED -> ProcessBuilder.Redirect.INHERIT;
                    case PIPE -> ProcessBuilder.Redirect.PIPE;
                });
        if (request.ownGroup()) {
            argv.addAll(0, groupLeader);
        }
        if (request.direct()) {
            builder.redirectOutput(ProcessBuilder.Redirect.INHERIT).redirectError(ProcessBuilder.Redirect.INHERIT);
        }
        try {
            return new PortableChild(builder.command(argv).start());
        } catch (IOException e) {
            throw new IOException(SalvoException.reason(e).replaceFirst("^error=\\d+, ", ""));
        }
    }

    /** Whether the JVM passes this text on unchanged in every locale. */
    private static boolean isSafe(String text) {
        return text.chars().allMatch(c -> c < 0x80);
    }

    /** An equivalent command, with every byte that the JVM would alter written in octal for a shell to decode. */
    private static List<String> spelledInAscii(Request request, List<String> variables, List<String> argv) {
        StringBuilder script = new StringBuilder("cd " + ShellWords.quote(request.directory()) + " && exec env");
        for (String word : Stream.concat(variables.stream(), argv.stream()).toList()) {
            script.append(' ').append(ShellWords.quote(word));
        }

        StringBuilder escaped = new StringBuilder();
        for (byte b : Bytes.encode(script.toString())) {
            escaped.append(b < 0 || b == '\\' ? String.format("\\0%03o", b & 0xFF) : Character.toString(b));
        }
        return new ArrayList<>(List.of(SHELL, "-c", "eval \"$(printf %b \"$0\")\"", escaped.toString()));
    }

    @Override
    public boolean signal(long id, Signal signal) {
        return kill(id, signal.name());
    }

    @Override
    public boolean exists(long id) {
        return kill(id, "0");
    }

    @Override
    public boolean makesGroups() {
        return !groupLeader.isEmpty();
    }

    /** Signals go by name, because their numbers differ between systems. */
    private static boolean kill(long id, String signal) {
        String kill = "kill -s " + signal + " -- ";
        // For a moment after its start a child has no group yet. Once it has gone, its id may be a stranger's.
        return shell(id < 0 && isChild(-id) ? kill + id + " || " + kill + -id : kill + id)
                .isPresent();
    }

    private static boolean isChild(long pid) {
        return ProcessHandle.of(pid).flatMap(ProcessHandle::parent).equals(Optional.of(ProcessHandle.current()));
    }

    @Override
    public void suspendSelf() {
        signal(ProcessHandle.current().pid(), Signal.STOP);
    }

    @Override
    public long openFileLimit(long wanted) {
        return shell("ulimit -n")
                .filter(limit -> limit.matches("\\d+"))
                .map(Long::parseLong)
                .orElse(wanted);
    }

    @Override
    public boolean isStdoutClosed() {
        return false;
    }

    @Override
    public Runnable saveTerminal() {
        Optional<String> settings = shell("stty -g < " + ThisProcess.TERMINAL);
        return () ->
                settings.ifPresent(saved -> shell("stty " + ShellWords.quote(saved) + " < " + ThisProcess.TERMINAL));
    }

    /** The script's output, if it succeeds. */
    static Optional<String> shell(String script) {
        try {
            Process process = new ProcessBuilder(SHELL, "-c", script)
                    .redirectError(ProcessBuilder.Redirect.DISCARD)
                    .start();
            String output = new String(process.getInputStream().readAllBytes(), UTF_8).strip();
            return process.onExit().join().exitValue() == 0 ? Optional.of(output) : Optional.empty();
        } catch (IOException e) {
            return Optional.empty();
        }
    }
}
