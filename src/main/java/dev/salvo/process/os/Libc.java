package dev.salvo.process.os;

import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import java.io.File;

/**
 * The C library of 64-bit Linux, directly mapped. Pointers pass as {@code long}, which spares JNA converting them.
 * Every function of this class is in glibc 2.17; newer ones are optional, in the nested classes.
 */
final class Libc {
    static final int O_RDONLY = 0;
    static final int O_RDWR = 2;
    static final int O_CLOEXEC = 0x80000;
    static final int EINTR = 4;
    static final int ENOENT = 2;
    static final int E2BIG = 7;
    static final int EACCES = 13;
    static final int ENOEXEC = 8;
    static final int EPERM = 1;
    static final short POLLIN = 1;
    static final short POLLERR = 8;
    static final int WNOHANG = 1;
    static final int WUNTRACED = 2;
    static final short POSIX_SPAWN_SETPGROUP = 2;
    static final short POSIX_SPAWN_SETSIGDEF = 4;
    static final short POSIX_SPAWN_SETSIGMASK = 8;
    static final short POSIX_SPAWN_USEVFORK = 0x40;
    static final int SC_ARG_MAX = 0;
    static final int SC_PAGESIZE = 30;
    static final int PRIO_PROCESS = 0;
    static final int RLIMIT_NOFILE = 7;
    static final long TIOCGWINSZ = 0x5413;
    static final long SYS_PIDFD_OPEN = 434;

    private static final boolean AVAILABLE = load();

    /** Since glibc 2.34. */
    static final boolean HAS_CLOSE_FROM = AVAILABLE && register(CloseFrom.class);

    /** Since glibc 2.29 and musl 1.1.24. */
    static final boolean HAS_CHDIR = AVAILABLE && register(Chdir.class);

    private Libc() {}

    static boolean isAvailable() {
        return AVAILABLE;
    }

    private static boolean load() {
        // Unless this is set, JNA runs ldconfig at every start to find libraries that salvo never loads.
        System.setProperty("jna.platform.library.path", "");
        try {
            String unpacked = System.getProperty("salvo.native");
            if (unpacked != null) {
                File folder = new File(unpacked, "com/sun/jna/" + Platform.RESOURCE_PREFIX);
                System.setProperty("jna.boot.library.path", folder.getPath());
                // Otherwise JNA makes a folder for temporary copies in the user's cache, needed or not.
                System.setProperty("jna.nounpack", Boolean.toString(folder.isDirectory()));
            }
            // The constants above differ on other systems and processors.
            return Platform.isLinux()
                    && Platform.is64Bit()
                    && (Platform.isIntel() || Platform.isARM())
                    && register(Libc.class);
        } catch (LinkageError e) {
            return false;
        }
    }

    private static boolean register(Class<?> functions) {
        try {
            Native.register(functions, NativeLibrary.getProcess());
            return true;
        } catch (LinkageError e) {
            return false;
        }
    }

    static int errno() {
        return Native.getLastError();
    }

    static native String strerror(int error);

    static native int pipe2(long descriptors, int flags);

    static native int open(String path, int flags);

    static native int close(int descriptor);

    static native long read(int descriptor, long buffer, long count);

    static native long write(int descriptor, byte[] buffer, long count);

    static native int poll(long descriptors, long count, int timeoutMillis);

    static native int wait4(int pid, long status, int options, long usage);

    static native int getrusage(int who, long usage);

    static native int kill(int pid, int signal);

    static native int raise(int signal);

    static native long syscall(long number, long first, long second);

    static native long sysconf(int name);

    static native int ioctl(int descriptor, long request, long argument);

    static native int tcgetattr(int descriptor, long settings);

    static native int tcsetattr(int descriptor, int when, long settings);

    static native int getrlimit(int resource, long limits);

    static native int setrlimit(int resource, long limits);

    static native int posix_spawn(long pid, long path, long actions, long attributes, long argv, long environment);

    static native int posix_spawnattr_init(long attributes);

    static native int posix_spawnattr_setflags(long attributes, short flags);

    static native int posix_spawnattr_setsigdefault(long attributes, long signals);

    static native int posix_spawn_file_actions_init(long actions);

    static native int posix_spawn_file_actions_destroy(long actions);

    static native int posix_spawn_file_actions_adddup2(long actions, int descriptor, int target);

    static native int posix_spawn_file_actions_addclose(long actions, int descriptor);

    static native int posix_spawn_file_actions_addopen(long actions, int target, long path, int flags, int mode);

    static final class CloseFrom {
        private CloseFrom() {}

        static native int posix_spawn_file_actions_addclosefrom_np(long actions, int lowest);
    }

    /** Only {@code --pipe} and bulk output need these, so only they pay for looking them up. */
    static final class Transfer {
        static final int F_SETPIPE_SZ = 1031;

        static {
            Native.register(Transfer.class, NativeLibrary.getProcess());
        }

        private Transfer() {}

        static native int open(byte[] path, int flags);

        static native int fcntl(int descriptor, int command, int argument);

        static native long write(int descriptor, long buffer, long count);

        static native long sendfile(int target, int source, long[] position, long count);
    }

    /** Registered on first use, since most runs leave the priority alone. */
    static final class Priority {
        static final boolean IS_AVAILABLE = register(Priority.class);

        private Priority() {}

        static native int getpriority(int which, int who);

        static native int setpriority(int which, int who, int value);
    }

    static final class Chdir {
        private Chdir() {}

        static native int posix_spawn_file_actions_addchdir_np(long actions, long path);
    }
}
