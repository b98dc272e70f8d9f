package dev.salvo.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;

/** How a command ended. */
public record Result(int exit, String stdout, String stderr) {
    public Result {
        assertThat(stderr).as("a stack trace").doesNotContain("\tat ").doesNotContain("a fault in salvo itself");
    }

    public List<String> lines() {
        return stdout.lines().toList();
    }

    public Result exited(int expected) {
        assertThat(exit).as("exit status, with stderr: %s", stderr).isEqualTo(expected);
        return this;
    }

    public Result printed(String expected) {
        assertThat(stdout).as("stdout, with stderr: %s", stderr).isEqualTo(expected);
        return this;
    }

    public Result said(String... parts) {
        assertThat(stderr).contains(parts);
        return this;
    }
}
