package dev.salvo.plan;

import static org.assertj.core.api.Assertions.assertThat;

import dev.salvo.testing.Result;
import dev.salvo.testing.Sandbox;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class SecretsTest {
    @RegisterExtension
    Sandbox sandbox = new Sandbox();

    @Test
    void tasksGetTheValueAndNoRecordShowsItEvenAfterAResume() {
        sandbox.write("t.csv", "user,pw\nann,hunter2\n");
        sandbox.write("job.yaml", """
                table: t.csv
                secret: [PW]
                joblog: log
                results: out
                command: echo {user} {pw} {pw|upper} >got; echo hello; false
                """);
        Result run = sandbox.salvo("run", "--job", "./job.yaml", "-v", "--tag");
        run.exited(1).printed("ann ***\thello\n");
        assertThat(sandbox.read("got")).isEqualTo("ann hunter2 HUNTER2\n");
        List<String> shown = new ArrayList<>(
                List.of(run.stderr(), sandbox.salvo("resume").exited(1).stderr()));
        shown.addAll(List.of(sandbox.read("log"), sandbox.read("out/1/task.json")));
        assertThat(sandbox.salvo("status").stdout()).contains("user=ann pw=***").doesNotContainIgnoringCase("hunter2");
        shown.add(sandbox.salvo("status", "--json").stdout());
        for (String format : List.of("html", "csv", "json")) {
            sandbox.salvo("report", "--format", format, "-o", "report").exited(0);
            shown.add(sandbox.read("report"));
        }
        assertThat(shown)
                .allSatisfy(text -> assertThat(text).contains("ann *** ***").doesNotContainIgnoringCase("hunter2"));
    }

    @Test
    void keptStderrIsMaskedBeforeItIsCutAndTheTasksOwnIsExact() {
        String script = "printf %s%1020s {} end >&2; false";
        sandbox.salvo("run", "--secret", "1", script, ":::", "hunter2")
                .exited(1)
                .said("hunter2");
        assertThat(sandbox.salvo("status", "--json").stdout())
                .contains("\"***" + " ".repeat(1017) + "end")
                .doesNotContain("ter2");
    }

    @Test
    void noQuotingRevealsAValueInADryRun() {
        Random random = new Random(1);
        StringBuilder values = new StringBuilder();
        for (int i = 0; i < 200; i++) {
            values.append("QQ");
            random.ints(random.nextInt(6), 0, 12).forEach(c -> values.append("'\"\\$` \n\té#*;".charAt(c)));
            values.append("ZZ\0");
        }
        String script = "echo {} '{}' \"{}\" \"$(echo {})\" {1|lower} {1|quote}; cat <<E\n{}\nE\ntrue # {}";
        for (List<String> command : List.of(List.of(script), List.of("sh", "-c", script), List.of("echo", "a{}"))) {
            String[] words = Stream.concat(
                            Stream.of("run", "-0", "--dry-run", "--secret", "1", "--env", "A={}", "-C", "{}"),
                            command.stream())
                    .toArray(String[]::new);
            Result result =
                    sandbox.salvoReading(values.toString(), words).exited(0).said("printed as comments");
            assertThat(result.stdout()).contains("***").doesNotContain("QQ", "ZZ", "qq", "zz");
            assertThat(result.lines()).allMatch(line -> line.startsWith("# "));
        }
    }

    @Test
    void arithmeticDoesNotRevealANumber() {
        sandbox.salvo("run", "--dry-run", "--secret", "1", "echo $(({} + 1))", ":::", "004242")
                .printed("# echo $((*** + 1))\n");
    }

    @Test
    void errorsDoNotQuoteASecretOrItsStart() {
        List<List<String>> mistakes = List.of(
                List.of("echo $(({pw}))"),
                List.of("--dry-run", "echo $(({pw}))"),
                List.of("-C", "{pw}", "true"),
                List.of("--group-by", "{pw|split/x/|item/9/}", "echo {pw}"),
                List.of("--dry-run", "--group-by", "{pw|split/x/|item/9/}", "echo {pw}"),
                List.of("--stage-by", "{pw|split/x/|item/9/}", "echo {pw}"));
        for (String value : List.of("hunter2\t'", "hunter2\t".repeat(40) + "!")) {
            for (List<String> mistake : mistakes) {
                String[] words = Stream.concat(
                                Stream.of("run", "-p", "pw=" + value, "--secret", "pw"), mistake.stream())
                        .toArray(String[]::new);
                assertThat(sandbox.salvo(words).stderr())
                        .as("%s", mistake)
                        .contains("***")
                        .doesNotContain("hunt");
            }
        }
    }

    @Test
    void anUnknownNameIsRefusedAndNotRepeated() {
        Result result = sandbox.salvo("run", "-p", "pw=hunter2", "--secret", "hunter2", "echo {pw}");
        assertThat(result.exited(2)
                        .printed("")
                        .said("--secret", "The parameters are pw.")
                        .stderr())
                .doesNotContain("hunter2");
    }
}
