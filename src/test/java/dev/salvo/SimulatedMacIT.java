package dev.salvo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.salvo.testing.Running;
import dev.salvo.testing.Sandbox;
import dev.salvo.testing.Wait;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Linux without what macOS lacks: /proc, setsid, flock, GNU's options and the native spawner. Its sh is bash. */
class SimulatedMacIT {
    @RegisterExtension
    Sandbox sandbox = new Sandbox();

    /** Makes {@code ./mac}, which runs a script on the simulated system. */
    @BeforeEach
    void simulate() throws IOException {
        assumeTrue(sandbox.bash("hash gcc ps perl").exit() == 0, "needs gcc, ps and perl");
        for (String name : List.of("hide.c", "bsd-tool")) {
            try (InputStream resource = SimulatedMacIT.class.getResourceAsStream("/macos/" + name)) {
                Files.copy(resource, sandbox.file(name));
            }
        }
        sandbox.environment.put("HIDDEN_PROGRAMS", ":setsid:flock:");
        sandbox.environment.put("SALVO_SPAWNER", "portable");
        sandbox.environment.put("SALVO", Sandbox.dist().resolve("bin/salvo").toString());
        sandbox.bash("""
                        set -e
                        gcc -shared -fPIC -o hide.so hide.c -ldl
                        mkdir tools
                        for tool in base64 find ps readlink; do ln -s ../bsd-tool tools/$tool; done
                        printf '#!/bin/sh\\nLD_PRELOAD=%q PATH=%q:$PATH exec bash --posix "$@"\\n' "$PWD/hide.so" "$PWD/tools" > mac
                        chmod +x mac bsd-tool
                        ./mac -c '! cat /proc/self/stat && ! test -x /usr/bin/setsid && ! readlink -f .'
                        """).exited(0);
    }

    @Test
    void theLauncherFollowsLinksToItselfAndIntoAJdkAndKeepsTheEnvironment() {
        sandbox.bash("""
                        mkdir -p 'a b' brew/bin bundle.jdk/Contents
                        ln -s "$SALVO" 'a b/first'; ln -s first 'a b/second'; ln -s 'a b/second' third
                        ln -s "$JAVA_HOME/bin/java" brew/bin/java; ln -s "$JAVA_HOME" bundle.jdk/Contents/Home
                        JAVA_HOME=$PWD/bundle.jdk XDG_CACHE_HOME=/dev/null ./mac third run --dry-run echo ::: bundle
                        JAVA_HOME=$PWD/brew JAVA_TOOL_OPTIONS=-Xmx1k LC_ALL=C PERL5OPT=-Mnonesuch ./mac third run \\
                            'echo {} $JAVA_TOOL_OPTIONS $LC_ALL $PERL5OPT ${PERL_BADLANG-unset}' ::: caf\u00e9
                        """).printed("echo bundle\ncaf\u00e9 -Xmx1k C -Mnonesuch unset\n");
    }

    @Test
    void twoBuildsAtOnceDoNotShareAFolder() {
        // The stand-in for Maven ends only when both have begun, and the one for Java prints its arguments.
        sandbox.write("tools/mvn", """
                #!/bin/sh
                for word; do case $word in -Dbuild.folder=*) lib=${word#*=}/dist/lib ;; esac; done
                mkdir -p "$lib" && touch "$lib/salvo.jar" && echo "$lib" >> begun
                until [ "$(wc -l < begun)" = 2 ]; do sleep 0.05; done
                """);
        sandbox.write("jdk/bin/java", "#!/bin/sh\necho \"$@\"\n");
        sandbox.write("jdk/release", "JAVA_VERSION=\"17\"\n");
        sandbox.bash("""
                        mkdir -p tree/bin tree/src/main; touch tree/pom.xml; cp "$SALVO" tree/bin
                        chmod +x tools/mvn jdk/bin/java
                        export JAVA_HOME=$PWD/jdk XDG_CACHE_HOME=$PWD/cache
                        { ./mac tree/bin/salvo & ./mac tree/bin/salvo; wait; ./mac tree/bin/salvo; } | grep -c /salvo.jar
                        touch -d tomorrow tree/pom.xml; ln -sf /bin/false tools/mvn
                        ./mac tree/bin/salvo; echo $?
                        """).printed("3\n3\n").said("the build failed");
        assertThat(sandbox.lines("tree/begun")).hasSize(2).doesNotHaveDuplicates();
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aTimeoutEndsATasksChildren(boolean hasPerl) {
        sandbox.write("child", "trap '' TERM; echo $$ >> pids; exec sleep 600");
        if (!hasPerl) {
            sandbox.environment.put("HIDDEN_PROGRAMS", ":setsid:flock:perl:");
        }
        // Only a process group reaches a child whose parent has gone.
        sandbox.write("task", "sh child & " + (hasPerl ? "(sh child &);" : "sh child &") + " wait");
        sandbox.bash("./mac \"$SALVO\" run --timeout 2s --kill-after 0.1s sh ::: task")
                .exited(1)
                .said("timed out");
        assertThat(sandbox.lines("pids")).hasSize(2);
        Wait.until("the children have ended", () -> alive("pids").isEmpty());
    }

    @Test
    void aResumeEndsSurvivorsAndSparesStrangers() {
        // One task is known only by its recorded id. The other has ended, and left a child known only by its
        // environment.
        sandbox.write("cleared", "echo $$ >> pids; exec env -i sleep 600");
        sandbox.write("parent", """
                echo $$ > parent-pid; echo "$SALVO_RUN" > run; sleep 600 & echo $! >> pids; wait
                """);
        Running first = sandbox.start("exec ./mac \"$SALVO\" run -j2 'test -e again || exec sh {}' ::: cleared parent");
        sandbox.awaitLines("pids", 2);
        first.signal("KILL").finish();
        // The stranger has the run's variables as arguments, and the id of a task that started an hour before it.
        sandbox.start("""
                exec perl -e 'open my $out, ">", "stranger"; print $out "$$\\n"; close $out; sleep 600' \\
                    "SALVO_RUN=$(cat run)" SALVO_TASK=1
                """);
        sandbox.awaitLines("stranger", 1);
        sandbox.bash("""
                        set -e
                        kill -KILL "$(cat parent-pid)"; touch again
                        slots=$(find "$HOME/salvo" -name 'slots*'); test -s "$slots"
                        perl -e 'print pack "q>3", shift, 1, (time - 3600) * 1000' "$(cat stranger)" >> "$slots"
                        ./mac "$SALVO" resume
                        """).exited(0);
        assertThat(alive("pids")).isEmpty();
        assertThat(alive("stranger")).hasSize(1);
    }

    private List<String> alive(String pidFile) {
        return sandbox.lines(pidFile).stream()
                .filter(pid -> Sandbox.stateOf(Long.parseLong(pid)) != 'X')
                .toList();
    }
}
