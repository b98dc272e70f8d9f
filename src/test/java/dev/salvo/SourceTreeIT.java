package dev.salvo;

import static org.assertj.core.api.Assertions.assertThat;

import dev.salvo.testing.Result;
import dev.salvo.testing.Sandbox;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** The launcher in a copy of the sources, as after a fresh clone. */
class SourceTreeIT {
    @RegisterExtension
    Sandbox sandbox = new Sandbox();

    @Test
    void theReadmesFirstCommandBuildsSalvoOnceAndAChangedSourceBuildsItAgain() throws IOException {
        String command = Files.readAllLines(Path.of("README.md")).stream()
                .filter(line -> line.contains("| bin/salvo run"))
                .findFirst()
                .orElseThrow()
                // That folder has thousands of files, and so takes longer than the build.
                .replace("/usr/share/doc", "src/main/resources");
        sandbox.environment.put("PATH", System.getenv("PATH"));
        sandbox.environment.put("HOME", System.getProperty("user.home"));
        sandbox.environment.put("XDG_CACHE_HOME", "/dev/null");
        sandbox.environment.put("SOURCES", Path.of("").toAbsolutePath().toString());
        sandbox.bash("cp -a \"$SOURCES\"/{pom.xml,.mvn,bin} . && mkdir src && cp -a \"$SOURCES/src/main\" src")
                .exited(0);

        Result built = sandbox.bash(command).exited(0).said("building");
        Result xargs = sandbox.bash("find src/main/resources -type f -print0 | command -p xargs -0r sha256sum");
        assertThat(built.lines().stream().sorted())
                .isNotEmpty()
                .isEqualTo(xargs.lines().stream().sorted().toList());

        Result again = sandbox.bash("ln -s \"$PWD/bin/pt\" ../pt; cd /; \"$OLDPWD/../pt\" 'say {}' hello");
        assertThat(again.printed("say hello\n").stderr()).isEmpty();
        sandbox.bash("echo '<' > pom.xml; bin/salvo --version")
                .exited(3)
                .printed("")
                .said("building", "the build failed");
    }

    @Test
    void theBuildGetsTheSystemsXargsWhileTheLinksAreFirstOnThePath() {
        sandbox.environment.put("SOURCES", Path.of("").toAbsolutePath().toString());
        sandbox.write("tools/mvn", "#!/bin/sh\necho asked | xargs echo Maven; exit 1\n");
        sandbox.bash("""
                        mkdir src && cp -a "$SOURCES/bin" . && cp -a "$SOURCES/src/links" src && chmod +x tools/mvn
                        PATH=$PWD/src/links:$PWD/tools:$PATH xargs
                        """).exited(3).said("Maven asked", "the build failed");
    }
}
