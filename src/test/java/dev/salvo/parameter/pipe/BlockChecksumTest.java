package dev.salvo.parameter.pipe;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.Random;
import org.junit.jupiter.api.Test;

class BlockChecksumTest {
    private final BlockChecksum checksum = new BlockChecksum();

    private String of(byte[] bytes, int divideAt) {
        checksum.add(ByteBuffer.wrap(bytes, 0, divideAt));
        checksum.add(ByteBuffer.wrap(bytes, divideAt, bytes.length - divideAt));
        return checksum.finish();
    }

    @Test
    void everyByteCountsAndHowTheyAreDividedDoesNot() {
        Random random = new Random(18);
        for (int round = 0; round < 200; round++) {
            byte[] bytes = new byte[1 + random.nextInt(100_000)];
            random.nextBytes(bytes);
            String whole = of(bytes, 0);
            assertThat(of(bytes, random.nextInt(bytes.length))).isEqualTo(whole);
            bytes[random.nextInt(bytes.length)] ^= 1;
            assertThat(of(bytes, 0)).isNotEqualTo(whole);
        }
    }

    @Test
    void storedChecksumsStayValid() {
        assertThat(of(new byte[40_000], 0)).isEqualTo("5c8ca0143f527ac1e65ca4af");
    }
}
