package dev.salvo.system.terminal;

import java.util.List;

/** The whole of the terminal, taken over for a while, as a pager does. What it showed before comes back afterwards. */
public interface FullScreen {
    int NO_KEY = -1;

    record Size(int columns, int rows) {}

    /** At this moment. */
    Size size();

    /** Takes the terminal over unless it has been, and draws these lines, which must fit. */
    void show(List<String> lines);

    /** Waits up to so long for a byte from the keyboard, which is only read while lines are shown. */
    int readKey(int millis);

    /** Puts the terminal back as it was. Does nothing unless lines are shown. */
    void hide();

    /** Runs {@code print}, which writes so many characters, now or once the terminal has been put back. */
    void printOutside(int length, Runnable print);
}
