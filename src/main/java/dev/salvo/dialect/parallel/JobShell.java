package dev.salvo.dialect.parallel;

import dev.salvo.process.os.ProcessEntry;
import dev.salvo.system.Caller;
import dev.salvo.system.Excerpt;
import dev.salvo.system.UsageException;
import dev.salvo.template.CommandTemplate.Shell;
import dev.salvo.template.shell.ShellFamily;
import java.nio.file.Files;
import java.util.Optional;

/** Finds the shell that runs the jobs. It is the caller's own, so that its syntax and exported functions work. */
final class JobShell {
    private JobShell() {}

    static String find(Caller caller) {
        Optional<String> named = caller.variable("PARALLEL_SHELL");
        if (named.isPresent() && !exists(named.get(), caller)) {
            throw new UsageException("PARALLEL_SHELL is " + Excerpt.quoted(named.get())
                    + ", which is no program. Name a shell, such as bash, or unset it.");
        }
        return named.or(() -> nearestAncestor(caller))
                .or(() -> caller.variable("SHELL").filter(shell -> isUsable(shell, caller)))
                .orElse(Shell.DEFAULT_PROGRAM);
    }

    /** The launcher is no ancestor, as it replaces itself with the JVM. */
    private static Optional<String> nearestAncestor(Caller caller) {
        if (!caller.console().isProcessOwn()) {
            return Optional.empty();
        }
        return ProcessEntry.ancestorPrograms()
                // A login shell is called with a dash before its name.
                .map(program -> program.startsWith("-") ? program.substring(1) : program)
                // A relative path was relative to a directory that is unknown now.
                .map(program -> program.startsWith("/") ? program : program.substring(program.lastIndexOf('/') + 1))
                .filter(program -> isUsable(program, caller))
                .findFirst();
    }

    private static boolean isUsable(String program, Caller caller) {
        return ShellFamily.isShell(program) && exists(program, caller);
    }

    private static boolean exists(String program, Caller caller) {
        return program.contains("/")
                ? Files.isExecutable(caller.file(program)) && Files.isRegularFile(caller.file(program))
                : caller.hasProgram(program);
    }
}
