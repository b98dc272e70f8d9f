package dev.salvo.process.program;

import dev.salvo.process.os.Child;
import dev.salvo.process.os.Spawner;
import dev.salvo.system.Caller;
import dev.salvo.system.Console;
import dev.salvo.system.FileNames;
import dev.salvo.system.SalvoException;
import dev.salvo.task.Outcome;
import dev.salvo.task.Signal;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;

/** Runs a hook's script to its end, on the caller's stdout and stderr. A signal that asks salvo to end is passed on. */
public final class HookProcess implements Child.Receiver {
    private final Caller caller;
    private final Spawner spawner;
    private final AtomicBoolean wasSignalled = new AtomicBoolean();

    /** 0 unless the script is running. */
    private volatile long pid;

    private HookProcess(Caller caller) {
        this.caller = caller;
        this.spawner = Spawner.forCaller(caller);
    }

    /** The script gets the caller's directory and environment. */
    public static Outcome run(String script, Caller caller) {
        return new HookProcess(caller).run(script);
    }

    private Outcome run(String script) {
        // Before the start, so that the request which stopped the run does not stop its hook too.
        caller.console().whenAskedToStop(() -> passOn(Signal.TERM));
        List<Runnable> restorers = new ArrayList<>();
        if (caller.console().isProcessOwn()) {
            for (Signal signal : List.of(Signal.INT, Signal.TERM, Signal.HUP)) {
                restorers.add(signal.handle(() -> passOn(signal)));
            }
        }
        List<String> argv = commandFor(script, caller);
        String directory = FileNames.text(caller.directory());
        try {
            Child child = spawner.spawn(
                    new Spawner.Request(argv.get(0), argv, directory, Map.of(), Spawner.Input.EMPTY, false, true));
            pid = child.pid();
            return child.await(this).outcome();
        } catch (IOException e) {
            return Outcome.of(Outcome.Status.NOT_STARTED, "it could not start: " + SalvoException.reason(e));
        } finally {
            pid = 0;
            restorers.forEach(Runnable::run);
        }
    }

    /** The script goes to bash, or to sh where there is none. */
    static List<String> commandFor(String script, Caller caller) {
        return List.of("/usr/bin/env", caller.hasProgram("bash") ? "bash" : "/bin/sh", "-c", script);
    }

    /** A second signal kills a script that ignored the first. */
    private void passOn(Signal signal) {
        long group = pid;
        if (group != 0) {
            spawner.signal(-group, wasSignalled.getAndSet(true) ? Signal.KILL : signal);
        }
    }

    @Override
    public void output(int stream, byte[] bytes, int length) {
        OutputStream out = stream == Console.STDOUT ? caller.stdout() : caller.stderr();
        try {
            out.write(bytes, 0, length);
            out.flush();
        } catch (IOException e) {
            // An alert must still be sent when nobody reads salvo's output any more.
        }
    }

    @Override
    public void stoppedForTerminal() {
        caller.tell("a hook cannot use the terminal");
        spawner.signal(-pid, Signal.KILL);
    }
}
