package dev.salvo.system;

import java.util.List;

/** Bad usage or input: the user can correct it, and the message says how. */
public class UsageException extends SalvoException {
    private static final long serialVersionUID = 1L;

    private String[] options = {};

    public UsageException(String message) {
        super(ExitStatus.USAGE, message);
    }

    public UsageException(String message, Throwable cause) {
        super(ExitStatus.USAGE, message, cause);
    }

    /**
     * Records the long names of the options at fault, so that a job file can report their line. The first call wins,
     * because the code nearest to the fault knows it best.
     */
    public UsageException about(String... names) {
        if (options.length == 0) {
            options = names.clone();
        }
        return this;
    }

    /** The options at fault; empty if they are not known. */
    public List<String> options() {
        return List.of(options);
    }
}
