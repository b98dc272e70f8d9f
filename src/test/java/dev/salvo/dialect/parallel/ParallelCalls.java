package dev.salvo.dialect.parallel;

import static dev.salvo.testing.Differential.oneOf;

import dev.salvo.testing.Differential.Call;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Makes up one call of parallel, whose effects do not depend on which job ends first. It avoids the differences that
 * docs/dialects/parallel.md lists.
 */
final class ParallelCalls {
    /** One write for all arguments, so that parallel jobs cannot mix their lines. */
    private static final String SHOW = "line=$(printf '<%s>' \"$@\"); printf '%s\\n' \"$#$line\"\n";

    private static final String OLD_LOG = """
            Seq\tHost\tStarttime\tJobRuntime\tSend\tReceive\tExitval\tSignal\tCommand
            1\t:\t1700000000.000\t     0.001\t0\t2\t0\t0\techo one
            3\t:\t1700000000.000\t     0.001\t0\t0\t3\t0\techo three
            """;

    private static final String SECOND_ROW = "2\t:\t1700000000.000\t     0.001\t0\t0\t0\t15\techo 'two  2'\n";

    private final Random random;
    private final List<List<String>> options = new ArrayList<>();
    private final List<String> words = new ArrayList<>();
    private final Map<String, String> files = new TreeMap<>(Map.of(
            "show", SHOW,
            "fail", SHOW + "echo try >>\"tries.$PARALLEL_SEQ\"; case $* in *b*) exit 3; esac\n",
            "both", SHOW + "echo error >&2; printf unfinished\n"));
    private final boolean isSerial;
    private String stdin = "";
    private String delimiter = "\n";
    private String cellSeparator = "";
    private boolean hasHeader;
    private boolean isBatched;

    ParallelCalls(Random random) {
        this.random = random;
        isSerial = !oneIn(3);
    }

    Call call() {
        option(isSerial ? oneOf(random, "-j1", "-j 1 -k", "--jobs=1") : oneOf(random, "-kj2", "-j 3 --keep-order"));
        if (oneIn(6)) {
            blocks();
        } else {
            lineOptions();
            batchOptions();
            recordOptions();
            command();
            sources();
        }
        outputOptions();
        Collections.shuffle(options, random);
        return new Call(
                Stream.concat(options.stream().flatMap(List::stream), words.stream())
                        .toList(),
                stdin,
                files,
                true);
    }

    private void lineOptions() {
        if (oneIn(5)) {
            delimiter = oneOf(random, "\0", ";");
            option(delimiter.equals(";") ? oneOf(random, "-d ;", "--delimiter=\\073") : oneOf(random, "-0", "--null"));
        }
        hasHeader = sometimes(6, "--header :");
        if (oneIn(4)) {
            cellSeparator = oneOf(random, ",", "\t");
            option(cellSeparator.equals(",") ? oneOf(random, "-C,", "--colsep [,:]") : "--colsep \\t");
        }
        sometimes(8, "-r");
        sometimes(10, "--trim lr", "--trim l", "--trim n");
        sometimes(12, "-E cc");
    }

    private void batchOptions() {
        isBatched =
                sometimes(3, "-n1", "-n2", "-N1", "-N2", "-N 3", "-N0", "-L2", "-X", "-X", "-m", "--xargs", "-X -n2");
    }

    private void recordOptions() {
        if (isSerial) {
            sometimes(6, "--halt 1", "--halt now,fail=1", "--halt soon,fail=2", "--halt now,success=1");
            if (sometimes(4, "--joblog log", "--joblog log", "--joblog +log")) {
                sometimes(2, "--resume", "--resume-failed", has("+log") || hasHeader ? "--resume" : "--retry-failed");
                if (!oneIn(4)) {
                    files.put("log", OLD_LOG + (has("--retry-failed") ? SECOND_ROW : ""));
                }
            }
        }
        sometimes(8, "--retries 2", "--retries 3");
        if (!has("--retry-failed")) {
            sometimes(6, "--results out", "--results out/{#}/", "--results out/{#}.txt");
        }
    }

    private void outputOptions() {
        sometimes(5, "--tag", "--tag", "--tagstring {#}:{/}", "--tagstring <{1}>\\t");
        sometimes(6, "-v");
        if (!has("--results")) {
            sometimes(8, "--dry-run");
            sometimes(8, "--line-buffer", "--group");
        }
    }

    private void command() {
        sometimes(6, "-q");
        String all = sometimes(8, "-I @@") ? "@@" : "{}";
        words.addAll(List.of(
                oneOf(random, "sh show", "sh show", "sh fail", "sh both").split(" ")));
        for (int i = random.nextInt(4); i > 0; i--) {
            String string = oneIn(2)
                    ? oneOf(random, all, all, "{.}", "{/}", "{//}", "{/.}", "{#}")
                    : oneOf(random, "{1}", "{2}", "{-1}", "{3}", "{1/.}", "{2//}", "{k1}", "{k2.}", "{=s/a/A/=}", "x");
            words.add(oneOf(random, "", "", "", "pre-", "k=") + string + oneOf(random, "", "", "", ".out", "/" + all));
        }
    }

    private void sources() {
        int count = oneOf(random, 0, 0, 1, 1, 2, 2, 3);
        if (count == 0) {
            stdin = text(lines(1, 6));
        }
        sometimes(count > 1 ? 4 : 20, "--link");
        for (int i = 1; i <= count; i++) {
            List<String> lines = lines(i, count == 1 ? 6 : 5 - count);
            String plus = i > 1 && !has("-a") && oneIn(4) ? "+" : "";
            if (oneIn(2)) {
                words.add(":::" + plus);
                words.addAll(lines);
            } else if (i == 1 && oneIn(3)) {
                files.put("in1", text(lines));
                option("-a in1");
            } else {
                files.put("in" + i, text(lines));
                words.addAll(List.of("::::" + plus, "in" + i));
            }
        }
    }

    private List<String> lines(int source, int most) {
        List<String> lines = new ArrayList<>();
        if (hasHeader) {
            lines.add("k" + source + (cellSeparator.isEmpty() ? "" : cellSeparator + "k" + (source + 3)));
        }
        boolean mayBeEmpty = !hasHeader && !has("--link") && !has("out");
        if (!mayBeEmpty) {
            lines.add("first" + (cellSeparator.isEmpty() ? "" : cellSeparator + "row"));
        }
        boolean mayBeRagged = !(isBatched && has("out"));
        for (int i = !mayBeEmpty || oneIn(8) ? random.nextInt(most) : 1 + random.nextInt(most); i > 0; i--) {
            lines.add(value() + (cellSeparator.isEmpty() || (mayBeRagged && oneIn(8)) ? "" : cellSeparator + value()));
        }
        return lines;
    }

    private String value() {
        String value = anyValue();
        boolean namesFolder = has("out");
        return namesFolder && (value.isEmpty() || !value.equals(value.strip())) ? value() : value;
    }

    private String anyValue() {
        return oneIn(2)
                ? oneOf(random, "a", "b", "cc", "d/a.txt", "/r/b.tar.gz", "7")
                : oneOf(
                        random,
                        "two words",
                        "it's",
                        "\"q\"",
                        "$x",
                        "*",
                        "é.ü",
                        "",
                        " pad ",
                        "-n",
                        "{}",
                        "a\\b",
                        "d/",
                        ".rc",
                        "x>y",
                        "0",
                        "e\r",
                        "'",
                        "a=b",
                        "~",
                        "#c");
    }

    private String text(List<String> lines) {
        return String.join(delimiter, lines) + (lines.isEmpty() || oneIn(5) ? "" : delimiter);
    }

    private void blocks() {
        StringBuilder text = new StringBuilder();
        for (int i = random.nextInt(12); i > 0; i--) {
            text.append(oneOf(random, "", "", ">")).append(value()).append('\n');
        }
        text.append(oneOf(random, "", "", "last"));
        if (oneIn(4)) {
            files.put("in", text.toString());
            option("--pipepart -a in --block " + (8 + random.nextInt(30)));
        } else {
            stdin = text.toString();
            option("--pipe");
            sometimes(2, "--block 16", "--block 25", "--block 1k");
            sometimes(2, "-N1", "-N2", "-N 3", "-N2 -L2");
        }
        sometimes(5, "--recstart >", "--recend \\n --recstart >", "--recend b");
        sometimes(6, "--header :", "--header 2");
        if (isSerial) {
            sometimes(4, "--results out/{#}/");
            if (has("--pipe") && !has("--header")) {
                sometimes(4, "--joblog log");
            }
        }
        words.add(oneOf(random, "cat; echo =", "wc -c", "cat >part{#}", "grep b", "cat; sh show {} {#}"));
    }

    /** Adds one of the choices to about one call in {@code calls}, and says whether it did. */
    private boolean sometimes(int calls, String... choices) {
        boolean isChosen = oneIn(calls);
        if (isChosen) {
            option(oneOf(random, choices));
        }
        return isChosen;
    }

    private boolean has(String word) {
        return options.stream().anyMatch(option -> option.contains(word));
    }

    private void option(String text) {
        options.add(List.of(text.split(" ")));
    }

    private boolean oneIn(int calls) {
        return random.nextInt(calls) == 0;
    }
}
