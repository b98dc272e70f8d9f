package dev.salvo.history.adjust;

import java.util.List;
import java.util.Optional;

/** Texts that other salvos leave for a live run, and its answers. An answer has the number of its request. */
public interface Mailbox extends AutoCloseable {
    enum Kind {
        REQUEST,
        ANSWER
    }

    /** Readers see all of the text, or none. */
    void put(Kind kind, long number, String text);

    /** Removes a text. Of several processes that try at once, only one gets it. */
    Optional<String> take(Kind kind, long number);

    /** The numbers of the waiting requests, lowest first. A run asks several times a second, so this must be cheap. */
    List<Long> requests();

    void clear();

    @Override
    default void close() {}
}
