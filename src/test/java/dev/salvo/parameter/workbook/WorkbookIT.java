package dev.salvo.parameter.workbook;

import static dev.salvo.parameter.workbook.WorkbookBuilder.SHEET;
import static dev.salvo.parameter.workbook.WorkbookBuilder.STRINGS;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.salvo.testing.Result;
import dev.salvo.testing.Sandbox;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class WorkbookIT {
    private static final int SIZE_BEFORE_NAME = 22;

    @RegisterExtension
    Sandbox sandbox = new Sandbox();

    @Test
    void thePackagedFormatterLoadsQuietlyAndLeavesNoFile() throws IOException {
        Files.write(sandbox.file("cells.xlsx"), WorkbookTest.saved("cells.xlsx"));
        // Conditions and fractions each need a jar that simpler formats do not.
        writeNumber("condition.xlsx", "[&gt;5]0.0;[Red]0.00");
        writeNumber("fraction.xlsx", "# ?/?");
        Result result = sandbox.bash("""
                mkdir temporary; export TMPDIR=$PWD/temporary
                cat cells.xlsx | salvo run --dry-run --table - --part cells 'echo {value}' | sed -n 1p
                echo "run -k --no-header --table condition.xlsx --table fraction.xlsx 'echo {1} {2}'" | salvo shell
                ls -A temporary
                """);
        assertThat(result.exited(0).printed("echo 0007\n1.50 1 1/2\n").stderr()).isEmpty();
    }

    private void writeNumber(String file, String format) throws IOException {
        WorkbookBuilder workbook = new WorkbookBuilder("<row><c s='1'><v>1.5</v></c></row>").format(format);
        Files.write(sandbox.file(file), workbook.bytes());
    }

    @Test
    void entitiesAndEndlessArchivesAreRefusedInASmallHeap() throws IOException {
        sandbox.write("private.txt", "kept private");
        String entity =
                "<!DOCTYPE a [<!ENTITY e SYSTEM '" + sandbox.file("private.txt").toUri() + "'>]>";
        String cell = "<row><c t='s'><v>0</v></c></row>";
        assertRefused(
                new WorkbookBuilder(cell)
                        .file(STRINGS, entity + "<sst><si><t>&e;</t></si></sst>")
                        .bytes(),
                "declares XML entities");
        assertRefused(withFalseSize(new WorkbookBuilder(("<row/>" + " ".repeat(1000)).repeat(70_000))), "100 times");
        assertRefused(new WorkbookBuilder("<!--" + "x".repeat(20 << 20) + "-->").bytes(), "16 MiB");
        assertRefused(
                new WorkbookBuilder(cell.repeat(10_000))
                        .file(STRINGS, "<sst><si><t>" + "x".repeat(1 << 20) + "</t></si></sst>")
                        .bytes(),
                "100 times");
    }

    /** The archive's index then says that the sheet unpacks to one byte. */
    private static byte[] withFalseSize(WorkbookBuilder workbook) throws IOException {
        byte[] bytes = workbook.bytes();
        int name = new String(bytes, ISO_8859_1).lastIndexOf(SHEET);
        ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).putInt(name - SIZE_BEFORE_NAME, 1);
        return bytes;
    }

    private void assertRefused(byte[] workbook, String message) throws IOException {
        Files.write(sandbox.file("bad.xlsx"), workbook);
        sandbox.bash("SALVO_JAVA_OPTS=-Xmx64m salvo run --dry-run --table bad.xlsx 'echo {1}'")
                .exited(2)
                .printed("")
                .said(message);
    }
}
