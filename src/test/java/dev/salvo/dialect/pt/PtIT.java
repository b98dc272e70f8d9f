package dev.salvo.dialect.pt;

import static org.assertj.core.api.Assertions.assertThat;

import dev.salvo.testing.Sandbox;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class PtIT {
    @RegisterExtension
    Sandbox sandbox = new Sandbox();

    @Test
    void aMillionRowsPassThroughASmallHeapWithNoFrameworkLoaded() {
        // Without an archive, since Java 25 loads all of an archive's classes at the start.
        sandbox.environment.put("XDG_CACHE_HOME", "/dev/null");
        sandbox.environment.put("SALVO_JAVA_OPTS", "-Xmx24m -Xlog:class+load:file=classes");
        sandbox.bash("seq -f 'dir/%.0f.tar.gz' 1000000 | salvo pt -f - 'tar xf {} -C {bE}' | tail -n1")
                .printed("tar xf dir/1000000.tar.gz -C 1000000\n");
        assertThat(sandbox.read("classes"))
                .contains("PtCommand")
                .doesNotContain("org.springframework.", "picocli.", "com.sun.jna.", "org.h2.");
    }

    @Test
    void aLineIsPrintedWithoutWaitingForTheNextRow() {
        sandbox.start("exec salvo pt -f - '<{}>'")
                .type("a\n")
                .awaitStdout("<a>\n")
                .closeStdin()
                .finish()
                .exited(0);
    }
}
