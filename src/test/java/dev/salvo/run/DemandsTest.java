package dev.salvo.run;

import static org.assertj.core.api.Assertions.assertThat;

import dev.salvo.testing.Sandbox;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DemandsTest {
    @RegisterExtension
    final Sandbox sandbox = new Sandbox();

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --cpus 0                     | 2 | not a number of slots
            --cpus threads               | 2 | write {NAME}
            --cpus {%}                   | 2 | cannot use {%}
            --memory lots                | 2 | not a size
            --memory {} --dry-run        | 2 | task 1: --memory: 'a' is not a size
            --total-memory 1G            | 2 | Add --memory
            --memory 1G --total-memory 0 | 2 | more than 0
            --cpus 2 --backend slurm     | 2 | --cpus-per-task
            --cpus 3 -j2                 | 0 | task 1 asks for 3 slots (--cpus), but -j is 2. It runs alone
            --memory 9000T               | 0 | task 1 asks for 9000T of memory, but --total-memory is
            --memory 4000                | 0 | A lone number is bytes
            """)
    void mistakesAreNamed(String options, int exit, String message) {
        sandbox.salvo(("run " + options + " true ::: a").split(" "))
                .exited(exit)
                .said(message);
    }

    @Test
    void aBadCellRefusesItsRowUntilAResumeGivesAnotherFigure() {
        sandbox.write("t.csv", "id,mem\na,1K\nb,\nc,2 MB\n");
        sandbox.salvo("run", "-k", "--table=t.csv", "--memory={mem}", "echo {id}")
                .exited(2)
                .printed("a\nc\n")
                .said("task 2: --memory: '' is not a size", "default");
        sandbox.salvo("resume").exited(2);
        sandbox.salvo("resume", "--memory={mem|default/1M/}").exited(0).printed("b\n");
    }

    @Test
    void aSecretFigureStaysMasked() {
        assertThat(sandbox.salvo("run", "-p", "pw=hunter2", "--secret=pw", "--cpus={pw}", "true")
                        .exited(2)
                        .stderr())
                .contains("--cpus")
                .doesNotContain("hunter2");
    }
}
