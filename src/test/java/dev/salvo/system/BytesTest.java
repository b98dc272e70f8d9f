package dev.salvo.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;

class BytesTest {
    @Property(seed = "1", tries = 2000)
    void anyBytesComeBackUnchanged(@ForAll byte[] bytes) {
        assertThat(Bytes.encode(Bytes.decode(bytes))).isEqualTo(bytes);
    }

    @Property(seed = "2", tries = 300)
    void anyFileNameComesBackUnchanged(@ForAll @Size(min = 1, max = 40) byte[] bytes) {
        String name = "x" + Bytes.decode(bytes).replace('\0', '0').replace('/', '|');
        assertThat(FileNames.text(FileNames.resolve(Path.of("/no/such"), name))).isEqualTo("/no/such/" + name);
    }

    @Test
    void aSurrogatePairIsNotMistakenForARawByte() {
        String pileEndingInDca9 = "\uD83D\uDCA9";
        assertThat(Bytes.encode(pileEndingInDca9)).isEqualTo(pileEndingInDca9.getBytes(UTF_8));
    }

    @Test
    void printableTextCannotSteerATerminal() {
        assertThat(Bytes.printable("é\u001b[2J\n" + Bytes.decode(new byte[] {-1})))
                .isEqualTo("é\\x1b[2J\\n\\xff");
    }
}
