package dev.salvo.process.program;

import dev.salvo.process.os.Child;
import dev.salvo.process.os.Spawner;
import dev.salvo.system.Caller;
import dev.salvo.system.Console;
import dev.salvo.system.ExitStatus;
import dev.salvo.system.FileNames;
import dev.salvo.system.SalvoException;
import dev.salvo.task.Signal;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * A script that the user runs from salvo's shell. It stays in salvo's process group and writes to salvo's own streams,
 * so it can use the terminal, and gets Ctrl+C from there.
 */
public final class ForegroundScript implements Child.Receiver {
    private final Caller caller;
    private final Spawner spawner;

    /** 0 unless the script is running. */
    private long pid;

    public ForegroundScript(Caller caller) {
        this.caller = caller;
        this.spawner = Spawner.forCaller(caller);
    }

    /** Waits for the script, and returns its exit status. Without {@code sharesStdin}, its stdin is empty. */
    public int run(String script, boolean sharesStdin) {
        // Ctrl+Z stops the script. If salvo went on waiting for it, the terminal would never come back.
        Runnable restore = caller.console().isProcessOwn() ? Signal.TSTP.handle(spawner::suspendSelf) : () -> {};
        try {
            Child.Exit exit = start(script, sharesStdin).await(this);
            return exit.signal() == 0 ? exit.status() : ExitStatus.afterSignal(exit.signal());
        } finally {
            restore.run();
            synchronized (this) {
                pid = 0;
            }
        }
    }

    private synchronized Child start(String script, boolean sharesStdin) {
        List<String> argv = HookProcess.commandFor(script, caller);
        try {
            Child child = spawner.spawn(new Spawner.Request(
                    argv.get(0),
                    argv,
                    FileNames.text(caller.directory()),
                    Map.of(),
                    sharesStdin ? Spawner.Input.INHERITED : Spawner.Input.EMPTY,
                    caller.console().isProcessOwn(),
                    false));
            pid = child.pid();
            return child;
        } catch (IOException e) {
            throw SalvoException.systemError("cannot start the command", e);
        }
    }

    /** Sends SIGHUP to the script and its descendants, as a shell does to its jobs when it ends. */
    public synchronized void hangUp() {
        if (pid != 0) {
            ProcessHandle.of(pid).stream()
                    .flatMap(script -> Stream.concat(Stream.of(script), script.descendants()))
                    .toList()
                    .forEach(process -> spawner.signal(process.pid(), Signal.HUP));
        }
    }

    @Override
    public void output(int stream, byte[] bytes, int length) {
        OutputStream out = stream == Console.STDOUT ? caller.stdout() : caller.stderr();
        try {
            out.write(bytes, 0, length);
            out.flush();
        } catch (IOException nobodyReads) {
            hangUp();
        }
    }

    @Override
    public void stoppedForTerminal() {
        // salvo is in the same process group, so it stops and continues with the script.
    }
}
