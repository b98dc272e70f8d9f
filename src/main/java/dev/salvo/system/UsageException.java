package dev.salvo.system;

/** Bad usage or input: the user can correct it, and the message says how. */
public class UsageException extends SalvoException {
    private static final long serialVersionUID = 1L;

    public UsageException(String message) {
        super(ExitStatus.USAGE, message);
    }

    public UsageException(String message, Throwable cause) {
        super(ExitStatus.USAGE, message, cause);
    }
}
