package dev.salvo.process;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.salvo.testing.Sandbox;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.Objects;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** The native spawner on a simulated CentOS 7. */
class OldLinuxIT {
    @RegisterExtension
    Sandbox sandbox = new Sandbox();

    @BeforeEach
    void preloadTheOldLibc() throws IOException {
        assumeTrue(sandbox.bash("command -v gcc").exit() == 0, "needs gcc");
        try (InputStream source = Objects.requireNonNull(getClass().getResourceAsStream("/process/centos7.c"))) {
            Files.copy(source, sandbox.file("centos7.c"));
        }
        sandbox.bash("gcc -shared -fPIC -o centos7.so centos7.c -ldl").exited(0);
        sandbox.environment.put("LD_PRELOAD", sandbox.file("centos7.so").toString());
    }

    @Test
    void programsRunAndThoseThatCannotSayWhy() {
        sandbox.write("no-hash-bang", "echo ran $1");
        sandbox.write("no-interpreter", "#!/nonesuch\n");
        sandbox.write("plain", "");
        sandbox.bash("chmod +x no-*; salvo run -j1 {} x ::: echo ./no-hash-bang ./no-interpreter ./plain ./gone")
                .exited(1)
                .printed("x\nran x\n")
                .said("./no-interpreter: No such file", "./plain: Permission denied", "./gone: No such file");
    }

    @Test
    void aTaskGetsItsDirectoryAndNoOtherDescriptorAndItsSignalIsSeen() {
        sandbox.bash("salvo run -C {} 'pwd; ls /proc/self/fd; sleep 600 & kill -9 $$' ::: /usr")
                .exited(1)
                .printed("/usr\n0\n1\n2\n3\n")
                .said("killed by SIGKILL");
    }
}
