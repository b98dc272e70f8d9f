package dev.salvo.history.store;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.salvo.history.store.OwnerRecord.Reach;
import dev.salvo.system.PrivateFiles;
import dev.salvo.system.Threads;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.locks.LockSupport;

/** Writes this process's {@link OwnerRecord}, renews it every second, and notices if another has replaced it. */
final class OwnerHeartbeat implements Runnable {
    private static final long BEAT_NANOS = 1_000_000_000;

    /** Less than any {@link OwnerWatch} waits, so for this long after a beat nobody can have taken over. */
    private static final long SAFE_MILLIS = 2_000;

    private final Path file;
    private final String token = Long.toHexString(ThreadLocalRandom.current().nextLong());
    private final Thread thread = Threads.daemon("heartbeat", this);
    private volatile Reach reach;
    private long beatMillis;
    private long beatNanos;
    private boolean isLost;
    private volatile boolean isStopped;

    private OwnerHeartbeat(Path file, boolean hasLock) {
        this.file = file;
        this.reach = hasLock ? Reach.MACHINE : Reach.NOBODY;
    }

    /** Throws if the record exists. Exclusive creation works across machines even where locks do not. */
    static OwnerHeartbeat start(Path file, boolean hasLock) throws IOException {
        OwnerHeartbeat heartbeat = new OwnerHeartbeat(file, hasLock);
        heartbeat.create();
        heartbeat.thread.start();
        return heartbeat;
    }

    private synchronized void create() throws IOException {
        FileChannel channel = PrivateFiles.open(file, CREATE_NEW, WRITE);
        try (channel) {
            write(channel);
        } catch (IOException e) {
            PrivateFiles.deleteQuietly(file);
            throw e;
        }
        noteBeat();
    }

    private void write(FileChannel channel) throws IOException {
        String line = new OwnerRecord(token, System.currentTimeMillis(), reach, Owner.THIS_PROCESS).line();
        channel.truncate(PrivateFiles.write(channel, ISO_8859_1.encode(line), 0));
    }

    private void noteBeat() {
        beatMillis = System.currentTimeMillis();
        beatNanos = System.nanoTime();
    }

    @Override
    public void run() {
        LockSupport.parkNanos(BEAT_NANOS);
        // The mounts are read only now, to spare short runs the time.
        if (!isStopped && reach == Reach.MACHINE) {
            reach = Reach.in(file);
        }
        while (beat()) {
            LockSupport.parkNanos(BEAT_NANOS);
        }
    }

    /**
     * Renews the record, and returns whether it is still this one's. It is checked and written through one descriptor,
     * so a successor's record, which is a new file, is never overwritten. Closing sends the write to an NFS server.
     */
    synchronized boolean beat() {
        if (isLost || isStopped) {
            return false;
        }
        try {
            try (FileChannel channel = FileChannel.open(file, READ, WRITE, NOFOLLOW_LINKS)) {
                isLost = !ISO_8859_1
                        .decode(PrivateFiles.read(channel, 0, OwnerRecord.MAX_BYTES))
                        .toString()
                        .contains(token);
                if (!isLost) {
                    write(channel);
                }
            } catch (NoSuchFileException e) {
                // After a silence, a successor may have come and gone. Otherwise someone has only tidied up.
                isLost = !isRecent();
                if (!isLost && Files.isDirectory(file.resolveSibling("."))) {
                    create();
                }
            }
            noteBeat();
        } catch (IOException e) {
            // The next beat tries again, and until one succeeds, so does each call of isHeld.
        }
        return !isLost;
    }

    /** Both clocks count: the steady one stands still while the machine sleeps, and the other can be set back. */
    private boolean isRecent() {
        return System.currentTimeMillis() - beatMillis < SAFE_MILLIS
                && (System.nanoTime() - beatNanos) / 1_000_000 < SAFE_MILLIS;
    }

    /** Reads the record only if this process has been silent, as when it was suspended. */
    synchronized boolean isHeld() {
        if (!isRecent()) {
            beat();
        }
        return !isLost;
    }

    /** Deletes the record, unless it is a successor's. */
    synchronized void stop() {
        if (!isStopped && isHeld()) {
            PrivateFiles.deleteQuietly(file);
        }
        isStopped = true;
        LockSupport.unpark(thread);
    }
}
