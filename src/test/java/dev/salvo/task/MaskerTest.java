package dev.salvo.task;

import static org.assertj.core.api.Assertions.assertThat;

import dev.salvo.system.Bytes;
import java.io.ByteArrayOutputStream;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class MaskerTest {
    @Test
    void overlappingSecretsShareOneMask() {
        assertThat(new Masker(List.of("abc", "cde", "")).mask("ab abcde abcabc cd"))
                .isEqualTo("ab *** ****** cd");
    }

    @Test
    void aStreamIsMaskedTheSameWhereverItIsSplit() {
        Random random = new Random(1);
        for (int round = 0; round < 5000; round++) {
            List<String> secrets = Stream.generate(() -> text(random, 1 + random.nextInt(5)))
                    .limit(random.nextInt(4))
                    .toList();
            String text = text(random, random.nextInt(40));
            byte[] bytes = Bytes.encode(text);
            ByteArrayOutputStream out = new ByteArrayOutputStream();
            Masker.MaskedStream stream = new Masker(secrets).stream(out::write);
            for (int at = 0; at < bytes.length; ) {
                int length = Math.min(random.nextInt(6), bytes.length - at);
                stream.write(bytes, at, length);
                at += length;
            }
            stream.finish();
            assertThat(Bytes.decode(out.toByteArray()))
                    .as("%s in %s", secrets, text)
                    .isEqualTo(expected(text, secrets))
                    .isEqualTo(new Masker(secrets).mask(text));
        }
    }

    private static String text(Random random, int length) {
        StringBuilder text = new StringBuilder();
        random.ints(length, 0, 5).forEach(i -> text.append("aab\né".charAt(i)));
        return text.toString();
    }

    private static String expected(String text, List<String> secrets) {
        StringBuilder out = new StringBuilder();
        int secretEnd = 0;
        for (int at = 0; at < text.length(); at++) {
            boolean isInsideSecret = at < secretEnd;
            for (String secret : secrets) {
                secretEnd = text.startsWith(secret, at) ? Math.max(secretEnd, at + secret.length()) : secretEnd;
            }
            if (!isInsideSecret) {
                out.append(at < secretEnd ? "***" : text.substring(at, at + 1));
            }
        }
        return out.toString();
    }
}
