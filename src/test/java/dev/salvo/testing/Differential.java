package dev.salvo.testing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.salvo.system.Bytes;
import dev.salvo.template.shell.ShellWords;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;

/**
 * Gives generated calls to a dialect, in this JVM, and to the installed program that it stands in for, and compares
 * their stdout, exit status and files. {@code -Dsalvo.seed} and {@code -Dsalvo.trials} try other calls, or more.
 */
public final class Differential {
    /** The tag of such tests, which need the originals. */
    public static final String TAG = "differential";

    /** Not the PATH, where a link to salvo may come first. */
    private static final String ORIGINALS = "/usr/bin/";

    private Differential() {}

    /**
     * One call.
     *
     * @param files what its directory holds beforehand, by name
     * @param isOrdered whether the lines of stdout have a fixed order
     */
    public record Call(List<String> arguments, String stdin, Map<String, String> files, boolean isOrdered) {}

    /** What a call did. */
    private record Effects(int exit, List<String> stdout, Map<String, String> files) {}

    public static Stream<DynamicTest> tests(String tool, int trials, Function<Random, Call> generator) {
        Random random = new Random(Long.getLong("salvo.seed", 1));
        return Stream.generate(() -> generator.apply(random))
                .limit(Integer.getInteger("salvo.trials", trials))
                .map(call -> DynamicTest.dynamicTest(
                        Bytes.printable(tool + " " + ShellWords.join(call.arguments())), () -> compare(tool, call)));
    }

    @SafeVarargs
    public static <T> T oneOf(Random random, T... choices) {
        return choices[random.nextInt(choices.length)];
    }

    private static void compare(String tool, Call call) throws IOException {
        try (Sandbox ours = new Sandbox();
                Sandbox theirs = new Sandbox()) {
            call.files().forEach(ours::write);
            call.files().forEach(theirs::write);
            List<String> words = new ArrayList<>(call.arguments());
            words.add(0, tool);
            Result actual = ours.salvoReading(call.stdin(), words.toArray(String[]::new));

            theirs.write("../stdin", call.stdin());
            words.set(0, ORIGINALS + tool);
            Result expected = theirs.bash("exec " + ShellWords.join(words) + " <../stdin");

            assertThat(effects(actual, call, ours))
                    .as(
                            "%s; salvo said: %s; the original said: %s",
                            Bytes.printable(call.toString()), actual.stderr(), expected.stderr())
                    .isEqualTo(effects(expected, call, theirs));
        }
    }

    private static Effects effects(Result result, Call call, Sandbox sandbox) throws IOException {
        Map<String, String> files = new TreeMap<>();
        try (Stream<Path> paths = Files.walk(sandbox.work)) {
            for (Path file : paths.filter(Files::isRegularFile).toList()) {
                files.put(sandbox.work.relativize(file).toString(), Bytes.decode(Files.readAllBytes(file)));
            }
        }
        Stream<String> lines = Stream.of(result.stdout().split("(?<=\n)", -1));
        return new Effects(result.exit(), (call.isOrdered() ? lines : lines.sorted()).toList(), files);
    }
}
