package dev.salvo.system;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Ends a command with a message for its user (cause, place, remedy) and no stack trace. */
public class SalvoException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final int exitStatus;

    public SalvoException(int exitStatus, String message) {
        this(exitStatus, message, null);
    }

    public SalvoException(int exitStatus, String message, @Nullable Throwable cause) {
        super(message, cause);
        this.exitStatus = exitStatus;
    }

    /** salvo itself failed, rather than a task or the input. */
    public static SalvoException systemError(String message) {
        return new SalvoException(ExitStatus.SYSTEM_ERROR, message);
    }

    /** salvo itself failed; {@code failedAction} reads like "cannot write x". */
    public static SalvoException systemError(String failedAction, Throwable cause) {
        return new SalvoException(ExitStatus.SYSTEM_ERROR, failedAction + ": " + reason(cause), cause);
    }

    /** Finds the user's message among a failure's causes, since frameworks wrap it in exceptions of their own. */
    public static SalvoException explained(Throwable failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof SalvoException known) {
                return known;
            }
        }
        return unexpected(failure);
    }

    /** Words an unexpected failure as one line that says where it was thrown. */
    private static SalvoException unexpected(Throwable failure) {
        Throwable root = failure;
        while (root.getCause() != null) {
            root = root.getCause();
        }
        if (root instanceof OutOfMemoryError
                && String.valueOf(root.getMessage()).contains("native thread")) {
            return systemError("no room for a thread. End other programs, or raise ulimit -u or -v", root);
        }
        if (root instanceof OutOfMemoryError) {
            return systemError("out of memory. SALVO_JAVA_OPTS=-Xmx8g, or more, allows salvo more", root);
        }
        String place = root.getStackTrace().length == 0 ? "" : " in " + root.getStackTrace()[0];
        String what = root.toString().lines().findFirst().orElse("");
        return new SalvoException(
                ExitStatus.SYSTEM_ERROR, "a fault in salvo itself; please report it: " + what + place, failure);
    }

    /** A failed write. A broken pipe ends salvo without a message, as it does any filter. */
    public static SalvoException writing(String stream, IOException cause) {
        return reason(cause).contains("Broken pipe")
                ? new SalvoException(ExitStatus.STDOUT_CLOSED, "", cause)
                : systemError("cannot write to " + stream, cause);
    }

    /** The system's own words for a failure, without class names or the path. */
    public static String reason(Throwable failure) {
        Throwable root = failure;
        while (root.getCause() != null && !(root instanceof FileSystemException)) {
            root = root.getCause();
        }
        if (root instanceof NoSuchFileException) {
            return "No such file or directory";
        } else if (root instanceof AccessDeniedException) {
            return "Permission denied";
        } else if (root instanceof FileAlreadyExistsException) {
            return "File exists";
        } else if (root instanceof NotDirectoryException) {
            return "Not a directory";
        }
        String words = root instanceof FileSystemException system ? system.getReason() : root.getMessage();
        return words == null ? root.getClass().getSimpleName() : words;
    }

    public int exitStatus() {
        return exitStatus;
    }

    /** Empty if salvo is to exit without a message. */
    @Override
    public String getMessage() {
        return Objects.requireNonNullElse(super.getMessage(), "");
    }
}
