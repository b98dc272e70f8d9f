package dev.salvo.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import dev.salvo.system.Bytes;
import dev.salvo.system.FileNames;
import dev.salvo.system.PrivateFiles;
import dev.salvo.template.shell.ShellWords;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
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

    /** When an original is killed, and its call skipped. GNU parallel loops for ever on some odd options. */
    private static final Duration LIMIT = Duration.ofSeconds(20);

    private static final int KILLED = 128 + 9;

    private final String tool;
    private final Sandbox sandbox;
    private final UnaryOperator<String> mask;

    private Differential(String tool, Sandbox sandbox, UnaryOperator<String> mask) {
        this.tool = tool;
        this.sandbox = sandbox;
        this.mask = mask;
    }

    /**
     * One call.
     *
     * @param files what its directory holds beforehand, by name
     * @param isOrdered whether the lines of stdout have a fixed order
     */
    public record Call(List<String> arguments, String stdin, Map<String, String> files, boolean isOrdered) {}

    /** What a call did. Files that it left as they were are not listed. */
    private record Effects(int exit, List<String> stdout, Map<String, String> files) {}

    /** A test for each call. {@code mask} removes what differs between any two runs, such as times, from stdout and files. */
    public static Stream<DynamicTest> tests(
            String tool, int trials, Function<Random, Call> generator, UnaryOperator<String> mask) {
        Random random = new Random(Long.getLong("salvo.seed", 1));
        // The calls share a sandbox. Closing one reads the environment of every process, which is slow on a busy
        // machine, and in a new home GNU parallel first measures the longest command.
        Sandbox sandbox = new Sandbox();
        // GNU parallel would take the shell that started the build.
        sandbox.environment.put("PARALLEL_SHELL", "/bin/sh");
        Differential differential = new Differential(tool, sandbox, mask);
        return Stream.generate(() -> generator.apply(random))
                .limit(Integer.getInteger("salvo.trials", trials))
                .map(call -> DynamicTest.dynamicTest(
                        Bytes.printable(tool + " " + ShellWords.join(call.arguments())),
                        () -> differential.compare(call)))
                .onClose(sandbox::close);
    }

    @SafeVarargs
    public static <T> T oneOf(Random random, T... choices) {
        return choices[random.nextInt(choices.length)];
    }

    private void compare(Call call) throws IOException {
        List<String> words = new ArrayList<>(call.arguments());
        words.add(0, ORIGINALS + tool);
        prepare(call);
        sandbox.write("../stdin", call.stdin());
        Result theirs =
                sandbox.bash("timeout -s KILL " + LIMIT.toSeconds() + " " + ShellWords.join(words) + " <../stdin");
        assumeFalse(theirs.exit() == KILLED, "the original did not end");
        Effects expected = effects(theirs, call);

        words.set(0, tool);
        prepare(call);
        // JUnit's own limit does not apply to dynamic tests.
        Result ours = assertTimeoutPreemptively(
                LIMIT.multipliedBy(3), () -> sandbox.salvoReading(call.stdin(), words.toArray(String[]::new)));

        assertThat(effects(ours, call))
                .as(
                        "%s; salvo said: %s; the original said: %s",
                        Bytes.printable(call.toString()), ours.stderr(), theirs.stderr())
                .isEqualTo(expected);
    }

    private void prepare(Call call) throws IOException {
        PrivateFiles.deleteQuietly(sandbox.work);
        Files.createDirectory(sandbox.work);
        call.files().forEach(sandbox::write);
    }

    private Effects effects(Result result, Call call) throws IOException {
        Map<String, String> files = new TreeMap<>();
        try (Stream<Path> paths = Files.walk(sandbox.work)) {
            for (Path file : paths.filter(Files::isRegularFile).toList()) {
                String content = mask.apply(Bytes.decode(Files.readAllBytes(file)));
                files.put(
                        FileNames.text(file)
                                .substring(FileNames.text(sandbox.work).length() + 1),
                        content);
            }
        }
        Stream<String> lines = Stream.of(mask.apply(result.stdout()).split("(?<=\n)", -1));
        files.entrySet().removeAll(call.files().entrySet());
        return new Effects(result.exit(), (call.isOrdered() ? lines : lines.sorted()).toList(), files);
    }
}
