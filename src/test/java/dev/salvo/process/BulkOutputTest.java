package dev.salvo.process;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.salvo.Salvo;
import dev.salvo.testing.Sandbox;
import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class BulkOutputTest {
    /** Prints its argument's number of MiB, and then on stderr the size of its stdout's pipe (F_GETPIPE_SZ). */
    private static final String SCRIPT = """
            $| = 1;
            print "x" x ($ARGV[0] << 20);
            print STDERR fcntl(STDOUT, 1032, 0), "\\n";
            """;

    @RegisterExtension
    Sandbox sandbox = new Sandbox();

    /** There are more tasks than large pipes, so each must be given back. */
    @Test
    void onlyATaskThatPrintsMuchGetsALargePipe() {
        assumeTrue(sandbox.bash("command -v perl").exit() == 0, "needs perl");
        sandbox.write("print.pl", SCRIPT);
        assertThat(pipeSizes("n=1..20", "5")).isEqualTo("1048576\n".repeat(20));
        assertThat(pipeSizes("n=1", "1")).isEqualTo(pipeSizes("n=1", "0"));
    }

    private String pipeSizes(String rows, String mebibytes) {
        ByteArrayOutputStream stderr = new ByteArrayOutputStream();
        List<String> words = List.of("run", "-j1", "-p", rows, "perl", "print.pl", mebibytes, "{n}");
        int exit = Salvo.cli().run(words, sandbox.caller(new byte[0], OutputStream.nullOutputStream(), stderr));
        assertThat(exit).isZero();
        return stderr.toString(UTF_8);
    }
}
