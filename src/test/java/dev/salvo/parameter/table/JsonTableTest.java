package dev.salvo.parameter.table;

import static org.assertj.core.api.Assertions.assertThat;

import dev.salvo.testing.Result;
import dev.salvo.testing.Sandbox;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** JSON tables as the command line sees them. In the cases, a backtick is a double quote. */
class JsonTableTest {
    private static final String PODS = """
            {"items": [{"id": 1, "meta": {"name": "a", "ns": "x"}},
                       {"id": 2, "meta": {"name": "b", "ns": "y"}, "note": "n"},
                       {"id": 3, "meta": {"name": "c", "ns": "x"}}]}""";

    @RegisterExtension
    Sandbox sandbox = new Sandbox();

    private Result dryRun(String table, String options, String command) {
        return sandbox.salvoReading(
                table.replace('`', '"'),
                Stream.concat(Stream.of(("run --dry-run --table - " + options).split(" ")), Stream.of(command))
                        .toArray(String[]::new));
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = ';', textBlock = """
            objects and arrays   ; {`m`:{`N`:1.10},`t`:[`x`,{`k`:2}]}       ; ''         ; e {m.n} {t.1} {t.2.k}  ; e 1.10 x 2
            a dotted key wins    ; {`a`:{`b`:1,`c`:{`d`:2},`c.d`:3},`a.b`:4} ; ''        ; e {a.b} {a.c.d}        ; e 4 3
            a label              ; {`l`:{`k8s.io/app`:`w`}}                 ; ''         ; e {l.k8s.io/app}       ; e w
            shorthands           ; {`f`:`d/a.c`,`m`:{`f`:`d/b.c`}}          ; ''         ; e {f.} {m.f.} {m.f/.} {m.f//|upper} ; e d/a d/b b D
            the shell's braces   ; {`a`:1}                                  ; ''         ; e {a} {a..c} {a.x,a.y} {{a.x}} ; e 1 {a..c} {a.x,a.y} {a.x}
            another language's   ; {`id`:1}                                 ; ''         ; e {id} '{os.name}' x   ; e 1 '{os.name}' x
            no path in CSV text  ; 'id,f\n1,a'                              ; ''         ; e {id} {f.txt}         ; e 1 {f.txt}
            later keys go last   ; {`a`:1}{`b`:2,`a`:3}                     ; ''         ; e {1} {2|default/-/}   ; e 1 - > e 3 2
            a default for a path ; {`m`:null}{`m`:{`n`:2}}{`o`:1}           ; ''         ; e {m.n|default/0/}     ; e 0 > e 2 > e 0
            null is not missing  ; {`m`:{`n`:null}}                         ; ''         ; e x{m.n|count}         ; e x1
            scalars              ; [1, `007`, 2.50]                         ; ''         ; e                      ; e 1 > e 007 > e 2.50
            through arrays       ; {`G`:[{`M`:[{`n`:1},{`n`:2}]},{`M`:[]},{`M`:{`n`:3}}]} ; --part g.m ; e {n}    ; e 1 > e 2 > e 3
            pages                ; {`i`:[1]}{`i`:null}{`i`:[2]}             ; --part i   ; e {}                   ; e 1 > e 2
            a dotted part wins   ; {`a`:{`b`:[1]},`a.b`:[2]}                ; --part a.b ; e {}                   ; e 2
            an empty part        ; {`i`:[]}                                 ; --part i.k ; e {n}                  ; ''
            grouped by a path    ; {`m`:{`k`:1,`n`:2}}{`m`:{`k`:1,`n`:3}}   ; --group-by {m.k} ; e {m.k} {m.n}    ; e 1 2 3
            equal members        ; {`m`:{`k`:1,`n`:2}}{`m`:{`k`:1,`n`:2}}   ; --group-by {m.k} ; e {m.k} {m.n}    ; e 1 2 2
            """)
    void makesCommands(String name, String table, String options, String command, String expected) {
        assertThat(String.join(" > ", dryRun(table, options, command).exited(0).lines()))
                .isEqualTo(expected);
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = ';', textBlock = """
            a missing key       ; {`i`:1,`d`:2}{`i`:3}       ; ''            ; rm x/{d}          ; in record 2
            in the whole row    ; {`i`:1}{`i`:3,`d`:2}       ; ''            ; rm {}             ; {d|default/TEXT/}
            in an option        ; {`i`:1,`d`:2}{`i`:3}       ; --env D={d}   ; rm {i}            ; {d|default/TEXT/}
            a missing item      ; {`t`:[1,2]}{`t`:[1]}       ; ''            ; e {t.2}           ; {t.2|default/TEXT/}
            no such path        ; {`m`:{`name`:1}}           ; ''            ; e {m.nme|default/x/} ; holds name
            no such first key   ; {`i`:1}                    ; ''            ; e {i} o/{m.n}.txt ; unknown placeholder {m.n}
            in double quotes    ; {`i`:1}                    ; ''            ; e {i} "o/{m.n}"   ; unknown placeholder {m.n}
            a name in a list    ; {`G`:[{`M`:[{`name`:1}]}]} ; ''            ; e {name}          ; --part G.M.
            below the part      ; {`G`:[{`M`:[{`name`:1}]}]} ; --part G      ; e {name}          ; --part G.M.
            a path in a list    ; {`m`:{},`i`:[{`m`:{`n`:1}}]} ; ''          ; e {m.n}           ; --part i.
            a name in an object ; {`m`:{`name`:1}}           ; ''            ; e {name}          ; Did you mean {m.name}?
            no such part        ; {`kind`:1,`items`:[]}      ; --part item   ; e {}              ; are kind, items
            a part of CSV       ; 'a,b'                      ; --part a      ; e {}              ; Leave out --part
            a repeated key      ; {`m`:{`n`:1},`M`:{`n`:2}}  ; ''            ; e {m.n}           ; repeated
            a scalar too        ; [{`a`:1},2]                ; ''            ; e {}              ; not an object
            an object too       ; [2,{`a`:1}]                ; ''            ; e {}              ; plain values
            """)
    void refuses(String name, String table, String options, String command, String message) {
        dryRun(table, options, command).exited(2).printed("").said(message);
    }

    @Test
    void warnsOfARecordWithoutThePart() {
        dryRun("{`i`:[1]}\n{`error`:`busy`}", "--part i", "e {}").exited(0).said("line 2", "no part 'i'");
    }

    @Test
    void keysThatAreDataReachALimit() {
        StringBuilder table = new StringBuilder();
        for (int i = 0; i < 1002; i++) {
            table.append("{`k").append(i).append("`:1}\n");
        }
        dryRun(table.toString(), "", "e {k0}").exited(2).said("line 1002", "1,000 keys");
    }

    @Test
    void theLimitOnARecordSparesWhatThePartPassesOver() {
        String table = "{`other`:[" + ("`" + "x".repeat(1 << 20) + "`,").repeat(17) + "0],`items`:[1]}";
        dryRun(table, "--part items", "e {}").exited(0).printed("e 1\n");
        dryRun(table, "", "e {}").exited(2).said("16 MiB", "--part");
    }

    @Test
    void aJobFileNamesThePart() {
        sandbox.write("t.json", PODS);
        sandbox.write("job.yaml", "table: t.json\npart: items\ncommand: e {meta.name}\n");
        sandbox.salvo("run", "--dry-run", "--job", "job.yaml").exited(0).printed("e a\ne b\ne c\n");
    }

    @Test
    void aNewCommandIsCheckedAgainstTheSavedRecords() {
        sandbox.salvoReading(PODS, "run", "--table", "-", "--part", "items", "false {id}")
                .exited(1);
        sandbox.salvo("resume", "--", "echo {note}").exited(2).printed("").said("default");
        sandbox.salvo("rerun", "--", "echo {meta.x}").exited(2).printed("").said("no record");
        sandbox.salvo("resume", "-k", "--", "echo {meta.name} {note|default/-/}")
                .exited(0)
                .printed("a -\nb n\nc -\n");
        sandbox.salvo("rerun", "-k", "--where", "meta.ns=x", "--", "echo {meta.name}")
                .exited(0)
                .printed("a\nc\n");
    }

    @Test
    void aGroupsPathStaysOneValueInANewCommand() {
        sandbox.salvoReading(PODS, "run", "--table", "-", "--part", "items", "--group-by", "{meta.ns}", "false {id}")
                .exited(1);
        sandbox.salvo("resume", "-k", "--", "echo {meta.ns} {meta.name}")
                .exited(0)
                .printed("x a c\ny b\n");
    }
}
