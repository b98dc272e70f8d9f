package dev.salvo.system;

/** The statuses that salvo exits with. Scripts rely on them. */
public final class ExitStatus {
    public static final int SUCCESS = 0;

    /** A task failed or was left unrun. */
    public static final int TASK_FAILED = 1;

    /** Bad usage or input. */
    public static final int USAGE = 2;

    /** salvo itself failed, rather than a task or the input: a full disk or a damaged store, for example. */
    public static final int SYSTEM_ERROR = 3;

    /** As if killed by SIGPIPE. */
    public static final int STDOUT_CLOSED = 141;

    private ExitStatus() {}

    public static int afterSignal(int signalNumber) {
        return 128 + signalNumber;
    }
}
