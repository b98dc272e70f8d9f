/*
 * The least that any runner must do: `spawn-loop SLOTS PROGRAM` runs PROGRAM once for each line of stdin, with the line
 * as its argument. It reads no output and records nothing, so the benchmark takes it as the limit.
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

static int failed;

static void wait_for_one(void) {
    int status;
    if (wait(&status) < 0 || status != 0) {
        failed = 1;
    }
}

int main(int argc, char **argv) {
    if (argc != 3 || atoi(argv[1]) < 1) {
        fputs("usage: spawn-loop SLOTS PROGRAM\n", stderr);
        return 2;
    }
    int slots = atoi(argv[1]), running = 0;
    char line[4096];
    while (fgets(line, sizeof line, stdin)) {
        line[strcspn(line, "\n")] = 0;
        if (running == slots) {
            wait_for_one();
            running--;
        }
        char *words[] = {argv[2], line, NULL};
        pid_t child = vfork();
        if (child == 0) {
            execv(words[0], words);
            _exit(127);
        }
        if (child < 0) {
            perror("spawn-loop: vfork");
            return 2;
        }
        running++;
    }
    while (running-- > 0) {
        wait_for_one();
    }
    return failed;
}
