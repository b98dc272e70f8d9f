/*
 * A task that does nothing, not even set up the C library. A million of them take minutes, and hide little of salvo's own
 * work. Build it with -static -nostartfiles.
 */
#include <unistd.h>

void _start(void) {
    _exit(0);
}
