package dev.salvo.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.salvo.cli.planning.PreparedRun;
import dev.salvo.testing.Result;
import dev.salvo.testing.Sandbox;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JobFileTest {
    private static final String NIGHTLY = """
            command: echo {db} {n}
            params:
              db: [café, "a,b"]
              n: 01..02
            env: {A: "{db}"}
            keep-order: true
            no-history: yes
            schedule: "30 2 * * *"
            timezone: Europe/Berlin
            overlap: queue
            """;

    @RegisterExtension
    Sandbox sandbox = new Sandbox();

    /** In the tables, ¶ is a line break. */
    private Result dryRun(String text, String flags) {
        sandbox.write("j.yaml", text.replace('¶', '\n'));
        return sandbox.salvoReading("unread\n", ("run --dry-run --job j.yaml " + flags).split(" "));
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = ';', quoteCharacter = '`', textBlock = """
            no parameters: once, and no stdin ; command: date                                      ; ``           ; date
            scalars stay as typed             ; command: e {v}¶params: {v: [01, no, ~, 1e3]}       ; ``           ; e 01¶e no¶e '~'¶e 1e3
            a list means words                ; command: [e, a b, "{v}"]¶params: {v: x}            ; ``           ; e 'a b' x
            an item is a value or a range     ; command: e {v}¶params: {v: ["a,b", 1..2]}          ; ``           ; e a,b¶e 1¶e 2
            text is what -p takes             ; command: e {v}¶params:¶  v: files:*.yaml           ; ``           ; e j.yaml
            tabs may separate                 ; command:\te {v}\t# c¶params:¶  v:\t[a,\tb]\t       ; ``           ; e a¶e b
            aliases repeat a list             ; command: e {a}{b}¶params: {a: &x [1], b: *x}       ; ``           ; e 11
            A,B may be a list                 ; command: e {a}{b}¶params: {a: 1..2, b: 3..4}¶zip: [a, b] ; ``     ; e 13¶e 24
            false leaves a switch off         ; command: e {v}¶params: {v: 1..2}¶reverse: false    ; ``           ; e 1¶e 2
            a flag replaces a value           ; command: e {v}¶params: {v: 1..2}¶batch: 1          ; -n2          ; e 1 2
            a switch given twice stays on     ; command: e {v}¶params: {v: 1..2}¶reverse: true     ; --reverse    ; e 2¶e 1
            a flag turns a switch off         ; command: e {v}¶params: {v: 1..2}¶reverse: true     ; --reverse=false ; e 1¶e 2
            a parameter keeps its place       ; command: e {a}{b}¶params: {a: lines:no, b: [x, y]} ; -p a=1,2     ; e 1x¶e 1y¶e 2x¶e 2y
            param is a key like any option    ; command: e {a}{b}¶param: [a=1, b=2]                ; -p b=3       ; e 13
            values may be added               ; command: e                                         ; ::: a        ; e a
            words replace the command         ; command: e {v}¶params: {v: 1}                      ; f {v}        ; f 1
            words replace the script          ; script: gone.sh                                    ; f            ; f
            variables merge by name           ; command: e¶env: {A: 1, B: 2}                       ; --env A=3    ; (export A=3 B=2 && e)
            """)
    void aJobIsRunsOptionsAndFlagsOverrideIt(String rule, String text, String flags, String expected) {
        dryRun(text, flags).exited(0).printed(expected.replace('¶', '\n') + "\n");
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = ';', quoteCharacter = '`', textBlock = """
            retrys: 2                  ; 2 ; Did you mean retries?
            keep_order: true           ; 2 ; Did you mean keep-order?
            j: 2                       ; 2 ; Did you mean jobs?
            job: other                 ; 2 ; unknown key 'job'
            command: again             ; 2 ; given twice, first on line 1
            params:¶  a: 1¶  a: 2      ; 4 ; given twice, first on line 3
            params:¶  a: 1¶  2b: 2     ; 4 ; cannot name a parameter
            params:¶  a: lines:gone    ; 2 ; No such file
            params: [a]                ; 2 ; expected `key: value`
            table: gone.csv            ; 2 ; No such file
            timeout: soon              ; 2 ; 'soon'
            retries: -1                ; 2 ; from 0 to
            retries:                   ; 2 ; has no value
            retries: [1, 2]            ; 2 ; a single value
            halt: sometimes            ; 2 ; never, soon, now
            quiet: maybe               ; 2 ; true or false
            chdir: {dir}               ; 2 ; Put 'quotes' around
            chdir: "{#|nope}"          ; 2 ; nope
            chdir: ! x                 ; 2 ; leading !
            chdir: &a ! x              ; 2 ; leading !
            chdir: "open¶jobs: 1       ; 2 ; not valid YAML
            params:¶\ta: 1             ; 3 ; Indent with spaces
            chdir: a\u00a0b            ; 2 ; no-break space
            jobs:\u00a01¶tag: x        ; 2 ; no-break space
            ---¶jobs: 1                ; 2 ; second document
            schedule: "61 * * * *"     ; 2 ; is no schedule
            schedule: @daily           ; 2 ; 'quotes'
            timezone: Berlin           ; 2 ; Did you mean Europe/Berlin?
            overlap: allow             ; 2 ; skip or queue
            catch-up: all              ; 2 ; none or last
            jobs: 1¶interactive: true¶backend: slurm ; 3 ; must be local
            jobs: 1¶slot-values: "a,"  ; 3 ; empty value
            params: {a: 1}¶zip: [a, b] ; 3 ; --zip names
            params: {a: 1}¶encoding: x ; 3 ; unknown --encoding
            params: {a: 1}¶shuffle: x  ; 3 ; whole number
            params: {a: 1}¶env: {B: "{a|nope}"} ; 3 ; nope
            """)
    void aFaultNamesFileLineAndRemedy(String text, int line, String remedy) {
        dryRun("command: e¶" + text, "").exited(2).said("j.yaml, line " + line + ": ", remedy);
    }

    @Test
    void aFaultInTheCommandOrTheLackOfOneIsPlaced() {
        dryRun("params: {name: a}¶command: echo {nmae}", "").exited(2).said("j.yaml, line 2: ");
        dryRun("params: {v: reboot}", "").exited(2).said("j.yaml: ", "command:");
    }

    @Test
    void aFaultInAFlagIsNotBlamedOnALineOfTheFile() {
        dryRun("command: e¶chdir: here", "--chdir {#|nope}").exited(2).said("j.yaml: ", "nope");
    }

    @Test
    void filesReadAlikeHoweverTheyWereSaved() throws IOException {
        String expected = dryRun(NIGHTLY, "").exited(0).stdout();
        String windows = "\uFEFF" + NIGHTLY.replace("\n", "\r\n");
        for (Charset charset : List.of(StandardCharsets.UTF_8, StandardCharsets.UTF_16LE, StandardCharsets.UTF_16BE)) {
            Files.writeString(sandbox.file("j.yaml"), windows, charset);
            sandbox.salvo("run", "--dry-run", "--job", "j.yaml").printed(expected);
        }
        dryRun(NIGHTLY.replace('é', '\udce9'), "").exited(2).said("line 3: this is not UTF-8");
    }

    @Test
    void depthSizeAndAliasBombsAreRefused() {
        dryRun("command: " + "[".repeat(10_000), "").exited(2).said("more than 64 levels");
        dryRun("#".repeat(2 << 20), "").exited(2).said("1 MiB");
        StringBuilder bomb = new StringBuilder("a0: &a0 [x]\n");
        for (int i = 1; i < 40; i++) {
            bomb.append("a%d: &a%1$d [*a%d, *a%2$d]\n".formatted(i, i - 1));
        }
        dryRun(bomb.toString(), "").exited(2).said("more than 50 aliases");
        dryRun("command: &a [*a]", "").exited(2).said("aliases");
        String wide = "command: [&a " + "x".repeat(200_000) + ", *a".repeat(100_000) + "]";
        dryRun(wide, "").exited(2).said("aliases");
    }

    @Test
    void aJobIsListedAndPreparedWithoutRunning() {
        sandbox.write("../home/salvo/jobs/nightly.yaml", NIGHTLY);
        sandbox.write("../home/salvo/jobs/broken.yml", "command: x\ntable: not-yet.csv\nretries: -1");
        sandbox.write("../home/salvo/jobs/.#nightly.yaml", "");
        JobFolder folder = new JobFolder(sandbox.caller());
        assertThat(folder.names()).containsExactly("broken", "nightly");
        assertThatThrownBy(() -> PreparedRun.check(folder.read("broken"), sandbox.caller()))
                .hasMessageContaining("broken.yml, line 3");

        JobFile job = folder.read("nightly");
        JobSchedule schedule = job.schedule().orElseThrow();
        assertThat(schedule)
                .isEqualTo(new JobSchedule(
                        "30 2 * * *",
                        Optional.of(ZoneId.of("Europe/Berlin")),
                        Optional.empty(),
                        JobSchedule.Overlap.QUEUE,
                        JobSchedule.CatchUp.NONE));
        assertThat(schedule.expressions()).singleElement().hasToString("0 30 2 * * *");
        try (PreparedRun run = PreparedRun.of(job, sandbox.caller()).orElseThrow()) {
            assertThat(run.inputs().rows().count()).hasValue(4);
            assertThat(run.listed()).isFalse();
        }
        sandbox.salvo("run", "--job", "nightly").printed("café 01\ncafé 02\na,b 01\na,b 02\n");
        sandbox.salvo("run", "--job", "nigthly").exited(2).said("Did you mean nightly?");
    }

    @Test
    void damagedFilesGiveOnlyResultsAndUsageErrors() {
        Random random = new Random(6);
        String[] pieces =
                ("[ ] { } : , - ? ! !!int & &a *a | >- \" ' \\ \\Uffffffff \\ud800 \\0 # % %TAG @ \t \n \r \0 \udcff 😀"
                                + " ¶tag: ¶zip: ¶env: ¶jobs: ¶param: ¶table: ¶shuffle: ¶<<: ¶--- 99999999999999999999 */0 L #9")
                        .split(" ", -1);
        for (int i = 0; i < Integer.getInteger("fuzz", 400); i++) {
            StringBuilder text = new StringBuilder(NIGHTLY);
            for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
                int at = random.nextInt(text.length());
                String piece = pieces[random.nextInt(pieces.length)] + (random.nextBoolean() ? " " : "");
                text.replace(at, at + random.nextInt(3), piece);
            }
            assertThat(dryRun(text.toString(), "").exit()).as(text.toString()).isIn(0, 2);
        }
    }
}
