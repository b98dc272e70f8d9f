package dev.salvo.task;

import dev.salvo.system.Bytes;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Replaces secrets with {@link #MASK}, in a text or a stream of bytes. Secrets that overlap share one mask. */
public final class Masker {
    public static final String MASK = "***";

    /** Changes nothing, and copies nothing. */
    public static final Masker NONE = new Masker(List.of());

    /** How a message ends a quoted value that is too long to show whole. */
    private static final String CUT = "...'";

    private final Map<Byte, List<byte[]>> secretsByFirstByte = new HashMap<>();

    /** An empty secret is ignored. */
    public Masker(Collection<String> secrets) {
        for (String secret : secrets) {
            byte[] bytes = Bytes.encode(secret);
            if (bytes.length > 0) {
                secretsByFirstByte
                        .computeIfAbsent(bytes[0], first -> new ArrayList<>())
                        .add(bytes);
            }
        }
    }

    public boolean hasSecrets() {
        return !secretsByFirstByte.isEmpty();
    }

    public String mask(String text) {
        return hasSecrets() ? mask(text, false) : text;
    }

    public List<String> mask(List<String> texts) {
        return hasSecrets() ? texts.stream().map(this::mask).toList() : texts;
    }

    /** Also masks the start of a secret whose end the message left out, to keep a quoted value short. */
    public String maskMessage(String message) {
        String masked = mask(message);
        int cut = hasSecrets() ? masked.indexOf(CUT) : -1;
        return cut < 0 ? masked : mask(masked.substring(0, cut), true) + masked.substring(cut);
    }

    private String mask(String text, boolean isCut) {
        byte[] bytes = Bytes.encode(text);
        ByteArrayOutputStream out = new ByteArrayOutputStream(bytes.length);
        MaskedStream stream = stream(out::write);
        stream.write(bytes, 0, bytes.length);
        stream.pass(isCut ? Partial.MASK : Partial.PASS);
        return Bytes.decode(out.toByteArray());
    }

    /** A stream whose bytes reach {@code sink} masked, the same wherever they are split into writes. */
    public MaskedStream stream(Sink sink) {
        return new MaskedStream(sink);
    }

    /** Takes bytes, and does not keep the array. */
    public interface Sink {
        void write(byte[] bytes, int offset, int length);
    }

    /** What to do with bytes at the end that are the start of a secret. */
    private enum Partial {
        HOLD,
        PASS,
        MASK
    }

    /** Holds back bytes while they may be the start of a secret. For one thread. */
    public final class MaskedStream implements Sink {
        private final Sink sink;
        private byte[] held = new byte[0];

        /** How many of the held bytes belong to a secret whose mask has been written. */
        private int masked;

        private MaskedStream(Sink sink) {
            this.sink = sink;
        }

        @Override
        public void write(byte[] bytes, int offset, int length) {
            if (!hasSecrets()) {
                sink.write(bytes, offset, length);
                return;
            }
            held = Arrays.copyOf(held, held.length + length);
            System.arraycopy(bytes, offset, held, held.length - length, length);
            pass(Partial.HOLD);
        }

        /** Passes on what is held back. Call it after the last write. */
        public void finish() {
            pass(Partial.PASS);
        }

        private void pass(Partial partial) {
            int at = 0;
            for (; at < held.length; at++) {
                int length = secretLengthAt(at, partial);
                if (length < 0) {
                    break;
                }
                if (length > 0) {
                    if (at >= masked) {
                        passPlainUpTo(at);
                        byte[] mask = Bytes.encode(MASK);
                        sink.write(mask, 0, mask.length);
                    }
                    masked = Math.max(masked, at + length);
                }
            }
            passPlainUpTo(at);
            masked = Math.max(0, masked - at);
            held = Arrays.copyOfRange(held, at, held.length);
        }

        private void passPlainUpTo(int end) {
            if (end > masked) {
                sink.write(held, masked, end - masked);
            }
        }

        /** The length of the longest secret that starts here: 0 if none does, and -1 if later bytes will decide. */
        private int secretLengthAt(int at, Partial partial) {
            List<byte[]> candidates = secretsByFirstByte.get(held[at]);
            if (candidates == null) {
                return 0;
            }
            int longest = 0;
            for (byte[] secret : candidates) {
                int length = Math.min(secret.length, held.length - at);
                if (Arrays.equals(secret, 0, length, held, at, at + length)) {
                    if (length == secret.length || partial == Partial.MASK) {
                        longest = Math.max(longest, length);
                    } else if (partial == Partial.HOLD) {
                        return -1;
                    }
                }
            }
            return longest;
        }
    }
}
