package dev.salvo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.salvo.testing.Result;
import dev.salvo.testing.Sandbox;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.extension.RegisterExtension;

@EnabledIfSystemProperty(named = "salvo.package", matches = ".+", disabledReason = "the build made no tar.gz")
class PackageIT {
    @RegisterExtension
    Sandbox sandbox = new Sandbox();

    @BeforeEach
    void unpack() {
        sandbox.environment.put("PACKAGE", System.getProperty("salvo.package"));
        sandbox.bash("mkdir '../opt dir' && tar -xzf \"$PACKAGE\" -C '../opt dir' --strip-components=1")
                .exited(0);
    }

    @Test
    void itRunsReadOnlyWithoutRootMavenOrALocale() {
        sandbox.write("café.txt", "text");
        sandbox.write("pack.yaml", "command: gzip -k {f} && echo {f}\nparams:\n  f: files:*.txt\n");
        sandbox.write("as-user", """
                set -e
                test "$(id -u)" != 0 && test ! -w "$SALVO/lib" && ! command -v mvn || exit 9
                salvo run --job pack.yaml
                echo linked | ppll -qq --no-markers echo | grep -o 'linked$'
                echo 'run echo in the shell' | salvo shell
                """);
        Result result = sandbox.bash("""
                export SALVO=$(cd '../opt dir' && pwd) LC_ALL=C
                mkdir ../tools
                for tool in sh bash id gzip echo grep base64 readlink cksum mkdir find mv rm; do ln -s "$(type -P $tool)" ../tools; done
                chmod -R a+rwX ..; chmod -R a-w "$SALVO"; trap 'chmod -R u+w "$SALVO"' EXIT
                [ "$(id -u)" != 0 ] || drop='setpriv --reuid=65534 --regid=65534 --clear-groups'
                $drop env -u XDG_CACHE_HOME PATH="$SALVO/bin:$PWD/../tools" sh as-user
                """);
        assertThat(result.exited(0).printed("café.txt\nlinked\nin the shell\n").stderr())
                .isEmpty();
        assertThat(sandbox.file("café.txt.gz")).isNotEmptyFile();
    }

    @Test
    void itHoldsLinksCompletionAndDocs() {
        sandbox.bash("""
                        cd '../opt dir'
                        readlink bin/{lup,brun,pt,ppll,pll} | uniq -c | tr -d ' '
                        cat share/bash-completion/completions/{salvo,pt} share/zsh/site-functions/_salvo docs/install.md > /dev/null
                        """).exited(0).printed("5salvo\n");
    }

    @Test
    void theLinksNamedAfterOtherProgramsAreOutsideBin() {
        sandbox.bash("""
                        cd '../opt dir'
                        test ! -e bin/xargs && test ! -e bin/parallel || exit 9
                        export PATH=$PWD/libexec/links:$PATH XDG_CACHE_HOME=/dev/null
                        readlink "$(command -v xargs)" "$(command -v parallel)"
                        echo a | xargs parallel echo :::
                        """).exited(0).printed("../../bin/salvo\n../../bin/salvo\na\n");
    }

    @Test
    void manShowsEveryCommandWithoutAWarning() {
        assumeTrue(sandbox.bash("command -v man && command -v groff").exit() == 0, "man is installed");
        StringBuilder pages = new StringBuilder("ppll salvo salvo-templates");
        Salvo.cli().commands().forEach(entry -> pages.append(" salvo-").append(entry.name()));
        Result result = sandbox.bash("MANWIDTH=200 man --warnings -M \"$PWD/../opt dir/share/man\" " + pages);
        assertThat(result.exited(0).stderr()).isEmpty();
        assertThat(result.stdout())
                .contains(
                        "salvo run 'gzip -9 {}' ::: *.log",
                        "--tag[=TEMPLATE]",
                        "{%} the slot",
                        "N% of",
                        "gsub/RE/NEW/");
    }
}
