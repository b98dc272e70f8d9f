package dev.salvo.parameter.pipe;

import dev.salvo.system.Sha256;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.zip.CRC32;

/**
 * Identifies a block by its content: 96 bits of a SHA-256 over its first bytes, the CRC-32 of each later piece, and its
 * length. SHA-256 over all of it would take longer than most tasks, as CRC-32 is the only hash that the JVM's quick
 * compiler turns into special instructions. It detects accidents, not forgery.
 *
 * <p>Checksums are stored, so any change to what is hashed makes resumes and checkpoints repeat their work.
 */
final class BlockChecksum {
    private static final int PIECE_BYTES = 16 << 10;
    private static final int SHOWN_BYTES = 12;

    private final MessageDigest digest = Sha256.newDigest();
    private final CRC32 piece = new CRC32();
    private final ByteBuffer number = ByteBuffer.allocate(Long.BYTES);
    private long length;

    /** Adds the buffer's remaining bytes, and leaves its position alone. How the content is divided does not matter. */
    void add(ByteBuffer bytes) {
        ByteBuffer rest = bytes.duplicate();
        while (rest.position() < bytes.limit()) {
            int count = Math.min(bytes.limit() - rest.position(), PIECE_BYTES - (int) (length % PIECE_BYTES));
            rest.limit(rest.position() + count);
            if (length < PIECE_BYTES) {
                digest.update(rest);
            } else {
                piece.update(rest);
            }
            length += count;
            if (length % PIECE_BYTES == 0) {
                endPiece();
            }
        }
    }

    /** The checksum of what was added since the last call. */
    String finish() {
        endPiece();
        digest.update(number.putLong(0, length).array());
        length = 0;
        return HexFormat.of().formatHex(digest.digest(), 0, SHOWN_BYTES);
    }

    private void endPiece() {
        digest.update(number.putInt(0, (int) piece.getValue()).array(), 0, Integer.BYTES);
        piece.reset();
    }
}
