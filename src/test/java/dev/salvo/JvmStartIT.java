package dev.salvo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.salvo.testing.InstalledJavas;
import dev.salvo.testing.Sandbox;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The launcher under limits, with a JVM that cannot start, and with an archive from another machine. */
class JvmStartIT {
    @RegisterExtension
    Sandbox sandbox = new Sandbox();

    private void useJava(int version) {
        Optional<String> home = InstalledJavas.ofVersion(version);
        assumeTrue(home.isPresent(), "needs Java " + version);
        sandbox.environment.put("JAVA_HOME", home.orElseThrow());
    }

    /** A JDK whose java is this script. */
    private void useStandInJava(String script) {
        sandbox.write("jdk/bin/java", script);
        sandbox.write("jdk/release", "JAVA_VERSION=\"25.0.1\"\nOS_ARCH=\"x86_64\"\n");
        sandbox.bash("chmod +x jdk/bin/java").exited(0);
        sandbox.environment.put("JAVA_HOME", sandbox.file("jdk").toString());
        sandbox.environment.put("XDG_CACHE_HOME", sandbox.file("cache").toString());
    }

    @ParameterizedTest
    @ValueSource(ints = {17, 25})
    void tasksRunInTwoGibibytesOfAddressSpace(int version) {
        useJava(version);
        sandbox.bash("""
                        ulimit -v 2097152
                        salvo run -j64 -p n=1..64 'touch {n}.on; until [ -e 64.on ]; do sleep 0.2; done; echo ${MALLOC_ARENA_MAX-unset}' > out
                        echo $? $(uniq -c out)
                        """).printed("0 64 unset\n");
    }

    @ParameterizedTest
    @ValueSource(strings = {"ulimit -v 300000", "ulimit -d 10000", "export SALVO_JAVA_OPTS=-Xmx1k"})
    void aJvmThatCannotStartIsExitThree(String cause) {
        sandbox.bash(cause + "; salvo run true ::: a").exited(3).printed("").said("java cannot start");
        sandbox.bash("ls -A").printed("");
    }

    @Test
    void aJavaForAnotherSystemIsExitThree() {
        useStandInJava("#!/no/such/loader\n");
        sandbox.bash("salvo --version").exited(3).said("java cannot start");
    }

    @Test
    void aNormalStartBecomesTheJvmAndStartsNoOther() {
        useStandInJava("#!/bin/sh\necho $$ >> started\n");
        sandbox.bash("salvo --version; rm started; echo $$ > launcher; exec salvo --version")
                .exited(0);
        assertThat(sandbox.lines("started")).isEqualTo(sandbox.lines("launcher"));
    }

    @Test
    void anotherArchitectureOrTuningGetsAnotherArchive() {
        useStandInJava("#!/bin/sh\n");
        sandbox.bash("""
                        mkdir bin; cp "$(command -v salvo)" bin; ln -s "$(dirname "$(command -v salvo)")/../lib" lib
                        count() { bin/salvo --version; ls cache/salvo | wc -l; }
                        count; count
                        sed -i s/x86_64/aarch64/ jdk/release; count
                        sed -i s/-AOTAdapterCaching/+AOTAdapterCaching/ bin/salvo; count
                        """).printed("1\n1\n2\n3\n");
    }

    /** With {@code AOTMode=on}, an archive that does not fit is an error rather than a slow start. */
    @ParameterizedTest
    @ValueSource(strings = {"512m", "1024g"})
    void theArchiveFitsAnyAmountOfMemory(String memory) {
        useJava(25);
        sandbox.bash("salvo --version && SALVO_JAVA_OPTS='-XX:AOTMode=on -XX:MaxRAM=" + memory + "' salvo --version")
                .exited(0);
    }

    /** A class from outside the archive must be read from its jar or generated, which slows every start. */
    @Test
    void aPlainRunFindsSalvosClassesInTheArchiveAndLoadsNoPicocli() {
        useJava(25);
        sandbox.bash("SALVO_JAVA_OPTS=-Xlog:class+load:file=classes salvo run /bin/echo ::: a")
                .printed("a\n");
        List<String> loaded = sandbox.lines("classes");
        assertThat(loaded).noneMatch(line -> line.contains(" picocli."));
        assertThat(loaded)
                .filteredOn(line -> line.contains("] dev.salvo."))
                .isNotEmpty()
                .allMatch(line -> line.contains("shared objects file"));
    }

    @Test
    void theArchiveFitsAnOlderProcessor() {
        useJava(25);
        assumeTrue(
                sandbox.bash("hash qemu-x86_64-static && grep -qw avx /proc/cpuinfo")
                                .exit()
                        == 0,
                "needs qemu-user-static, and a processor with AVX");
        // The launcher's exec is replaced, so that it chooses the options and the archive as on this machine.
        sandbox.bash("""
                        ulimit -c 0; salvo --version > here
                        exec() {
                            case $1 in */java) builtin exec qemu-x86_64-static -cpu Westmere "$1" -XX:AOTMode=on "${@:2}" ;; esac
                            builtin exec "$@"
                        }
                        export -f exec
                        bash "$(command -v salvo)" --version > there && cmp here there
                        """).exited(0);
    }
}
