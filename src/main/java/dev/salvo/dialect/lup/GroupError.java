package dev.salvo.dialect.lup;

import dev.salvo.system.Excerpt;
import dev.salvo.system.SalvoException;

/** What can be wrong with a group, and the exit status that lup gives for it. */
enum GroupError {
    UNREADABLE_LINES(1),
    BAD_REFERENCE(4),
    EQUAL_ENDS(6),
    BAD_GLOB(7),
    NO_MATCH(8);

    private final int exitStatus;

    GroupError(int exitStatus) {
        this.exitStatus = exitStatus;
    }

    SalvoException in(WordPart.Group group, String causeAndRemedy) {
        return new SalvoException(exitStatus, "in " + Excerpt.of(group.source(), 80) + ": " + causeAndRemedy);
    }
}
