package dev.salvo.process.os;

import dev.salvo.system.Console;
import dev.salvo.system.terminal.FullScreen;
import java.util.Optional;

/** The terminal on stdin, set to give each key at once and without echoing it. Ctrl+C and Ctrl+Z still send signals. */
final class Keyboard {
    // Linux's struct termios.
    private static final int SETTINGS_BYTES = 64;
    private static final int LOCAL_FLAGS_OFFSET = 12;
    private static final int ICANON = 2;
    private static final int ECHO = 8;

    private final NativeBlock saved = new NativeBlock(SETTINGS_BYTES);
    private final NativeBlock changed = new NativeBlock(SETTINGS_BYTES);
    private final NativeBlock poll = new NativeBlock(8);
    private final NativeBlock key = new NativeBlock(1);
    private boolean isConnected = true;

    private Keyboard() {}

    /** None if stdin is no terminal, or libc cannot be called. */
    static Optional<Keyboard> open() {
        return Libc.isAvailable() ? Optional.of(new Keyboard()).filter(Keyboard::changeSettings) : Optional.empty();
    }

    private boolean changeSettings() {
        if (Libc.tcgetattr(Console.STDIN, saved.address) != 0) {
            return false;
        }
        changed.bytes.put(0, saved.bytes, 0, SETTINGS_BYTES);
        changed.bytes.putInt(LOCAL_FLAGS_OFFSET, saved.bytes.getInt(LOCAL_FLAGS_OFFSET) & ~(ICANON | ECHO));
        return Libc.tcsetattr(Console.STDIN, 0, changed.address) == 0;
    }

    /** False once a read has found that the terminal has hung up. */
    boolean isConnected() {
        return isConnected;
    }

    /** See {@link FullScreen#readKey}. */
    int read(int millis) {
        poll.bytes.putInt(0, Console.STDIN).putShort(4, Libc.POLLIN);
        if (Libc.poll(poll.address, 1, millis) <= 0) {
            return FullScreen.NO_KEY;
        }
        isConnected = Libc.read(Console.STDIN, key.address, 1) == 1;
        return isConnected ? Byte.toUnsignedInt(key.bytes.get(0)) : FullScreen.NO_KEY;
    }

    void restore() {
        Libc.tcsetattr(Console.STDIN, 0, saved.address);
    }
}
