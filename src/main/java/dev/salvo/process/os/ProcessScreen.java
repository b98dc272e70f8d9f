package dev.salvo.process.os;

import dev.salvo.system.Bytes;
import dev.salvo.system.Console;
import dev.salvo.system.SalvoException;
import dev.salvo.system.terminal.FullScreen;
import java.io.FileDescriptor;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** The terminal on this process's stdout, drawn on its alternate screen. */
final class ProcessScreen implements FullScreen {
    private static final Size USUAL_SIZE = new Size(80, 24);

    /** Also hides the cursor and turns wrapping off, so that a character of unexpected width spoils only its own line. */
    private static final String ENTER = "\u001b[?1049h\u001b[?25l\u001b[?7l";

    private static final String LEAVE = "\u001b[?7h\u001b[?25h\u001b[?1049l";
    private static final String TOP_LEFT = "\u001b[H";
    private static final String ERASE_REST_OF_LINE = "\u001b[K";
    private static final String ERASE_REST_OF_SCREEN = "\u001b[J";

    /** With more than this waiting, the screen is left for a moment to print it. */
    private static final int MAX_WAITING_CHARACTERS = 1 << 20;

    private final OutputStream out = new DescriptorStream(FileDescriptor.out);
    private final List<Runnable> waiting = new ArrayList<>();
    private long waitingCharacters;
    private boolean isShown;
    private volatile @Nullable Keyboard keyboard;

    private ProcessScreen() {}

    /** Returns the interface type, so that the JVM does not load this class just to verify its caller. */
    static FullScreen create() {
        return new ProcessScreen();
    }

    @Override
    public Size size() {
        if (!Libc.isAvailable()) {
            return USUAL_SIZE;
        }
        NativeBlock size = new NativeBlock(8);
        Libc.ioctl(Console.STDOUT, Libc.TIOCGWINSZ, size.address);
        int rows = size.bytes.getShort(0);
        int columns = size.bytes.getShort(2);
        return rows > 0 && columns > 0 ? new Size(columns, rows) : USUAL_SIZE;
    }

    @Override
    public synchronized void show(List<String> lines) {
        String enter = isShown ? "" : ENTER;
        if (!isShown) {
            isShown = true;
            keyboard = Keyboard.open().orElse(null);
        }
        try {
            out.write(Bytes.encode(
                    enter + TOP_LEFT + String.join(ERASE_REST_OF_LINE + "\r\n", lines) + ERASE_REST_OF_SCREEN));
        } catch (IOException e) {
            throw SalvoException.writing("stdout", e);
        }
    }

    @Override
    public int readKey(int millis) {
        Keyboard keys = keyboard;
        if (keys != null && keys.isConnected()) {
            return keys.read(millis);
        }
        LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(millis));
        return NO_KEY;
    }

    @Override
    public synchronized void hide() {
        if (!isShown) {
            return;
        }
        isShown = false;
        Keyboard keys = keyboard;
        keyboard = null;
        if (keys != null) {
            keys.restore();
        }
        try {
            out.write(Bytes.encode(LEAVE));
        } catch (IOException e) {
            // The terminal has gone, so there is nothing to put back.
        }
        waiting.forEach(Runnable::run);
        waiting.clear();
        waitingCharacters = 0;
    }

    @Override
    public synchronized void printOutside(int length, Runnable print) {
        if (!isShown) {
            print.run();
            return;
        }
        waiting.add(print);
        waitingCharacters += length;
        if (waitingCharacters > MAX_WAITING_CHARACTERS) {
            hide();
        }
    }
}
