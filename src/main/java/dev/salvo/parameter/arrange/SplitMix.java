package dev.salvo.parameter.arrange;

import java.math.BigInteger;
import java.nio.ByteBuffer;

/** The SplitMix64 generator. Resuming relies on its numbers, so it is written here: the JDK's generators may change. */
final class SplitMix {
    private long state;

    SplitMix(long seed) {
        state = seed;
    }

    private long next() {
        state += 0x9E3779B97F4A7C15L;
        long mixed = (state ^ (state >>> 30)) * 0xBF58476D1CE4E5B9L;
        mixed = (mixed ^ (mixed >>> 27)) * 0x94D049BB133111EBL;
        return mixed ^ (mixed >>> 31);
    }

    int below(int bound) {
        return (int) ((next() >>> 1) % bound);
    }

    /** Takes 32 bits more than the bound has, so that the remainder favours no number noticeably. */
    BigInteger below(BigInteger bound) {
        ByteBuffer bits = ByteBuffer.allocate(Math.floorDiv(bound.bitLength() + 32 + 63, 64) * Long.BYTES);
        while (bits.hasRemaining()) {
            bits.putLong(next());
        }
        return new BigInteger(1, bits.array()).mod(bound);
    }
}
