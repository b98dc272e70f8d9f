/*
 * Preloaded, this hides /proc, and the programs that HIDDEN_PROGRAMS lists as in ":setsid:flock:". fopen and opendir are
 * left alone: through them the JVM learns what on macOS it asks the kernel for, such as a process's parent and start.
 */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static int is_hidden(const char *path) {
    const char *programs = getenv("HIDDEN_PROGRAMS"), *slash = path ? strrchr(path, '/') : NULL;
    char name[300];
    if (!slash) return 0;
    /* The java launcher of Linux cannot find its libraries without /proc/self/exe. */
    if (strncmp(path, "/proc/", 6) == 0) return strcmp(path, "/proc/self/exe") != 0;
    snprintf(name, sizeof name, ":%s:", slash + 1);
    return programs && strstr(programs, name);
}

/* Every other argument is an integer or a pointer, so it can be passed on as a long. */
#define HIDE(function, path) \
    long function(long a, long b, long c, long d, long e) { \
        if (is_hidden((const char *) path)) return errno = ENOENT, -1; \
        return ((long (*)(long, long, long, long, long)) dlsym(RTLD_NEXT, #function))(a, b, c, d, e); \
    }

HIDE(open, a)
HIDE(open64, a)
HIDE(readlink, a)
HIDE(access, a)
HIDE(faccessat, b)
HIDE(stat, a)
HIDE(stat64, a)
HIDE(statx, b)
