/* Preloaded, this makes what salvo looks up in libc behave as on glibc 2.17 and Linux 3.10. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <errno.h>
#include <signal.h>
#include <spawn.h>
#include <string.h>
#include <unistd.h>

static int asks_to_reset(const posix_spawnattr_t *attributes, int signal) {
    sigset_t signals;
    return attributes && posix_spawnattr_getsigdefault(attributes, &signals) == 0
        && (signals.__val[0] >> (signal - 1) & 1);
}

/* Whatever goes wrong in the child, the parent sees only an exit status of 127. */
static int old_posix_spawn(pid_t *pid, const char *path, const posix_spawn_file_actions_t *actions,
                           const posix_spawnattr_t *attributes, char *const argv[], char *const environment[]) {
    int refused = asks_to_reset(attributes, SIGKILL) || asks_to_reset(attributes, SIGSTOP)
        || asks_to_reset(attributes, 32) || asks_to_reset(attributes, 33);
    char *const exit_127[] = {"sh", "-c", "exit 127", NULL};
    if (refused || posix_spawn(pid, path, actions, attributes, argv, environment) != 0) {
        return posix_spawn(pid, "/bin/sh", NULL, NULL, exit_127, environment);
    }
    return 0;
}

/* salvo calls syscall only for pidfd_open. */
static long no_syscall(void) {
    errno = ENOSYS;
    return -1;
}

void *dlsym(void *library, const char *name) {
    static const char *const versions[] = {"GLIBC_2.34", "GLIBC_2.17", "GLIBC_2.2.5"};
    void *(*real)(void *, const char *) = NULL;
    for (int i = 0; i < 3 && !real; i++) {
        real = dlvsym(RTLD_NEXT, "dlsym", versions[i]);
    }
    if (strcmp(name, "posix_spawn") == 0) return old_posix_spawn;
    if (strcmp(name, "syscall") == 0) return no_syscall;
    if (strstr(name, "addchdir_np") || strstr(name, "addclosefrom_np")) name = "no such symbol";
    return real(library, name);
}
