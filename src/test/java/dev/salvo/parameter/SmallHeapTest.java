package dev.salvo.parameter;

import static org.assertj.core.api.Assertions.assertThat;

import dev.salvo.parameter.arrange.Arrange;
import dev.salvo.parameter.expand.Inputs;
import dev.salvo.system.Bytes;
import dev.salvo.system.UsageException;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs large and endless inputs in a JVM of their own, with a heap of 64 MB and the C locale. */
class SmallHeapTest {
    @Test
    void largeInputsStreamAndEndlessOnesMeetTheirLimit(@TempDir Path directory) throws Exception {
        ProcessBuilder java = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx64m",
                        "-XX:+UseSerialGC",
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        System.getProperty("java.class.path"),
                        Cases.class.getName(),
                        directory.toString())
                .redirectErrorStream(true);
        java.environment().put("LC_ALL", "C");
        java.environment().remove("JAVA_TOOL_OPTIONS");
        Process process = java.start();
        assertThat(Bytes.decode(process.getInputStream().readAllBytes()))
                .containsSubsequence(
                        "product: 10000000 rows, the last 10000/1000\n",
                        "table: 1000000 rows, the last 999999/a note long enough to add up\n",
                        "reversed: 1000000 rows, the last 1/1\n",
                        "names: 2 rows, the last caf\\xe9\n",
                        "keys: --group-by needs more memory",
                        "batch: --batch needs more memory",
                        "line: stdin, line 2: longer than the limit of 16 MiB",
                        "cell: stdin, line 2: this record is longer than the limit of 16 MiB",
                        "cells: stdin, line 1: this record is too long for Java's heap (the limit is 16 MiB",
                        "string: stdin, line 1: this record is longer than the limit of 16 MiB",
                        "nesting: stdin, line 1: nested deeper than the limit of 64",
                        "gzip: 1000000 rows, the last 999999/a note long enough to add up\n",
                        "expanding list: big.gz expands beyond the limit",
                        "expanding table: big.gz expands beyond the limit",
                        "rows: --shuffle takes at most 10^7 rows");
        assertThat(process.waitFor()).isZero();
    }

    /** Prints a line for each case. */
    public static final class Cases {
        private final InputFixture fixture;

        private Cases(Path directory) {
            fixture = new InputFixture(directory);
        }

        public static void main(String[] arguments) throws IOException {
            Path directory = Path.of(arguments[0]);
            try (Writer table = Files.newBufferedWriter(directory.resolve("t.csv"))) {
                table.write("id,note\n");
                for (int i = 0; i < 1_000_000; i++) {
                    table.write(i + ",a note long enough to add up\n");
                }
            }
            try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(directory.resolve("t.csv.gz")))) {
                Files.copy(directory.resolve("t.csv"), out);
            }
            try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(directory.resolve("big.gz")))) {
                byte[] block = Bytes.encode(("y".repeat(15) + "\n").repeat(1 << 16));
                for (int i = 0; i < 70; i++) {
                    out.write(block);
                }
            }
            new Cases(directory).runAll();
        }

        private void runAll() throws IOException {
            run("product", "-p a=1..10000 -p b=1..1000", rows -> rows);
            run("table", "--table t.csv", rows -> rows);
            run("reversed", "-p a=1..1000 -p b=1..1000", Arrange::reversed);
            fixture.file("café", "").file("caf\uDCE9", "");
            run("names", "-p f=files:caf?", rows -> rows);
            run(
                    "keys",
                    "-p a=1..9000000",
                    rows -> Arrange.grouped(rows, row -> row.texts().get(0), Set.of()));
            run(
                    "batch",
                    "-p a=1..9000000",
                    rows -> Arrange.batched(rows, Integer.MAX_VALUE, row -> 0, 0, notice -> {}));
            runEndless("line", "", "a\n", "x");
            runEndless("cell", "--table -", "a,b\n1,\"", "x\n");
            runEndless("cells", "--table -", "", "a,");
            runEndless("string", "--table -", "{\"a\":\"", "x");
            runEndless("nesting", "--table -", "{\"a\":", "[");
            run("gzip", "--table t.csv.gz", rows -> rows);
            run("expanding list", ":::: big.gz", rows -> rows);
            run("expanding table", "--no-header --table big.gz", rows -> rows);
            fixture.stdin(InputFixture.endless("", "y\n"));
            run("rows", "", rows -> Arrange.shuffled(rows, 1));
        }

        private void runEndless(String name, String commandLine, String start, String unit) {
            fixture.stdin(InputFixture.endless(start, unit));
            run(name, commandLine, rows -> rows);
        }

        private void run(String name, String commandLine, UnaryOperator<Rows> arrangement) {
            try (Inputs inputs = fixture.read(commandLine)) {
                Rows rows = arrangement.apply(inputs.rows());
                long count = 0;
                Row last = Row.of();
                for (Row row = rows.next(); row != null; row = rows.next()) {
                    count++;
                    last = row;
                }
                System.out.println(name + ": " + count + " rows, the last " + Bytes.printable(InputFixture.show(last)));
            } catch (UsageException e) {
                System.out.println(name + ": " + e.getMessage());
            }
        }
    }
}
