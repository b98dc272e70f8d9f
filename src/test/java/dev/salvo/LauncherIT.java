package dev.salvo;

import static org.assertj.core.api.Assertions.assertThat;

import dev.salvo.testing.Result;
import dev.salvo.testing.Running;
import dev.salvo.testing.Sandbox;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LauncherIT {
    @RegisterExtension
    Sandbox sandbox = new Sandbox();

    @Test
    void itGivesTheSameLinesAsXargsThroughASymlinkInAnyLocale() {
        for (String name : List.of("plain", "two words", "it's", "caf\u00e9", "latin\udce9", "-n")) {
            sandbox.write("d\udcff/" + name, name);
        }
        Result result = sandbox.bash("""
                ln -s "$(command -v salvo)" link; cd d*
                for locale in C C.UTF-8; do
                    find . -type f | LC_ALL=$locale ../link run sha256sum | sort | cmp - <(find . -type f -print0 | xargs -0 sha256sum | sort)
                    LC_ALL=$locale ../link run -k cat ::: ./la* ./ca*
                done
                """);
        assertThat(result.printed("latin\udce9caf\u00e9".repeat(2)).stderr()).isEmpty();
    }

    @Test
    void tasksGetTheCallersEnvironmentAndNothingOfTheLaunchers() {
        sandbox.bash("""
                        greet() { echo hello "$1"; }; export -f greet
                        caller=(env IFS=: PS4=x odd.name=1 JAVA_TOOL_OPTIONS=-Xmx1k LC_ALL=C BIG=$(printf %0100000d 1))
                        "${caller[@]}" salvo run -p n=1 env -0 | grep -zvE '^SALVO_(RUN|TASK|SLOT|ATTEMPT)=' | cmp - <("${caller[@]}" env -0)
                        salvo run 'greet {}' ::: you
                        """).printed("hello you\n");
    }

    @Test
    void linksNamedXargsAndParallelRunThoseCommands() {
        sandbox.bash("""
                        mkdir links; for name in xargs parallel; do ln -s "$(command -v salvo)" links/$name; done
                        PATH=$PWD/links:$PATH
                        echo a | xargs parallel echo :::
                        salvo runs | grep -c succeeded
                        """).printed("a\n2\n");
    }

    @Test
    void aClosedStdinIsAnEmptyOne() {
        sandbox.bash("salvo run echo <&-").exited(0).printed("");
    }

    /** The second line comes only once the first has run, so salvo reads from an empty pipe in between. */
    @ParameterizedTest
    @ValueSource(strings = {"run -j1 echo", "xargs -L1 echo"})
    void aStdinThatWasLeftNonBlockingIsWaitedFor(String command) {
        Running salvo = sandbox.start("dd iflag=nonblock count=0 status=none; exec salvo " + command);
        salvo.type("a\n").awaitStdout("a\n");
        salvo.type("b\n").closeStdin().finish().exited(0).printed("a\nb\n");
    }

    @Test
    void aJavaHomeWithoutJavaIsNamed() {
        sandbox.bash("JAVA_HOME=/nonesuch salvo --version").exited(3).said("JAVA_HOME is /nonesuch");
    }

    @Test
    void concurrentFirstStartsShareOneArchiveAndAnUnwritableCacheIsNoFault() {
        sandbox.bash("""
                        export XDG_CACHE_HOME=$PWD/cache
                        for i in 1 2 3; do salvo run --dry-run echo ::: x & done; wait
                        find cache/salvo -mindepth 1 -maxdepth 1 -name '*.classes' -size +1M | wc -l
                        XDG_CACHE_HOME=/dev/null salvo run --dry-run echo ::: y
                        """).printed("echo x\necho x\necho x\n1\necho y\n");
    }
}
