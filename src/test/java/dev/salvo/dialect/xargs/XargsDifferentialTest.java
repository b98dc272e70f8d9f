package dev.salvo.dialect.xargs;

import static dev.salvo.testing.Differential.oneOf;

import dev.salvo.testing.Differential;
import dev.salvo.testing.Differential.Call;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.TestFactory;

/** The calls avoid the differences that docs/dialects/xargs.md lists. */
@Tag(Differential.TAG)
class XargsDifferentialTest {
    /** One write for all arguments, so that parallel commands cannot mix their lines. */
    private static final String SHOW = "line=$(printf '<%s>' \"$@\"); printf '%s\\n' \"$#$line\"\n";

    private static final Map<String, String> SCRIPTS = Map.of(
            "show", SHOW,
            "save", "printf '<%s>' \"$@\" >\"saved.$(ls | wc -l)\"\n",
            "fail", SHOW + "case $* in *b*) exit 3; esac\n",
            "quit", SHOW + "case $* in *b*) exit 255; esac\n",
            "kill", SHOW + "case $* in *b*) kill $$; esac\n");

    @TestFactory
    Stream<DynamicTest> salvoDoesWhatXargsDoes() {
        return Differential.tests("xargs", 120, XargsDifferentialTest::call, text -> text);
    }

    private static Call call(Random random) {
        String delimiter = oneOf(random, "", "", "", "", "\0", "\n", ",");
        boolean isParallel = random.nextInt(6) == 0;
        List<String> options = options(random);
        options.add(
                switch (delimiter) {
                    case "\0" -> oneOf(random, "-0", "--null");
                    case "\n" -> oneOf(random, "-d\\n", "-d \n", "--delimiter=\\012");
                    case "," -> oneOf(random, "-d,", "-d \\x2c");
                    default -> "";
                });
        options.add(isParallel ? oneOf(random, "-P2", "-P 0", "--max-procs=3") : "");
        boolean readsFile = random.nextInt(8) == 0;
        options.add(readsFile ? "-a input" : "");
        Collections.shuffle(options, random);
        options.add(command(random, isParallel));

        String input = input(random, delimiter);
        Map<String, String> files = new TreeMap<>(SCRIPTS);
        files.put("input", input);
        List<String> arguments = Stream.of(String.join(" ", options).split(" ", -1))
                .filter(word -> !word.isEmpty())
                .toList();
        return new Call(arguments, readsFile ? "" : input, files, !isParallel);
    }

    private static List<String> options(Random random) {
        List<String> options = new ArrayList<>();
        for (int i = oneOf(random, 0, 1, 1, 1, 2); i > 0; i--) {
            options.add(oneOf(
                    random, "-n1", "-n 2", "--max-args=3", "-L1", "-L 2", "-l", "-I{}", "-I %", "-i", "--replace=%"));
        }
        boolean replaces = options.stream().anyMatch(option -> option.matches("-[Ii].*|--replace.*"));
        String size = "-s " + (12 + random.nextInt(20) + (replaces ? 200 : 0));
        for (String option : List.of(oneOf(random, "-r", "--no-run"), "-x", "-t", "-E END", size)) {
            if (random.nextInt(4) == 0) {
                options.add(option);
            }
        }
        return options;
    }

    /** Parallel commands get only scripts whose effects do not depend on their order. */
    private static String command(Random random, boolean isParallel) {
        String program = isParallel
                ? oneOf(random, "sh show", "sh fail")
                : oneOf(
                        random, "sh show", "sh show", "sh save", "sh fail", "sh quit", "sh kill", "echo", "./show",
                        "absent");
        return random.nextInt(10) == 0 && !isParallel ? "" : program + oneOf(random, "", " {}", " x{}y %", " %% {}");
    }

    private static String input(Random random, String delimiter) {
        StringBuilder input = new StringBuilder();
        for (int i = random.nextInt(9); i > 0; i--) {
            input.append(
                    random.nextInt(3) > 0
                            ? oneOf(random, "a", "b", "cc", "dddd", "é", "$x", "{}", "-n", "e\r", "END")
                            : oneOf(
                                    random,
                                    "'f g'",
                                    "\"h's\"",
                                    "i\\ j",
                                    "k\\\nl",
                                    "m\\ ",
                                    "''",
                                    "",
                                    "a-long-value",
                                    "it's"));
            input.append(
                    delimiter.isEmpty() || random.nextInt(5) == 0
                            ? oneOf(random, "\n", "\n", "\n", " ", " ", "\t", " \n", "\n\n", "\n  ")
                            : delimiter);
        }
        return input + oneOf(random, "", "", "", "z", "END");
    }
}
