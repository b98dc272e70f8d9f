package dev.salvo.dialect.parallel;

import dev.salvo.testing.Sandbox;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class JobShellIT {
    @RegisterExtension
    final Sandbox sandbox = new Sandbox();

    @Test
    void theNearestShellAmongTheAncestorsRunsTheJobs() {
        sandbox.write("script", """
                #!/bin/bash
                basename() { [[ $1 ]] && echo "mine $1"; }
                export -f basename
                timeout 300 salvo parallel basename ::: a
                echo "parallel -q basename ::: 'b c'" | salvo shell
                dash -c 'salvo parallel echo \\${0##*/} ::: d; true'
                """);
        sandbox.bash("chmod +x script; SHELL=/bin/sh ./script").exited(0).printed("mine a\nmine b c\ndash d\n");
    }
}
