package dev.salvo.dialect.parallel;

import dev.salvo.cli.flag.Flags;
import dev.salvo.cli.flag.Option;
import dev.salvo.parameter.Column;
import dev.salvo.parameter.Source;
import dev.salvo.parameter.verbatim.VerbatimFormat;
import dev.salvo.plan.Arrangement;
import dev.salvo.system.UsageException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/** The flags and words that say where values come from, and how the sources combine. */
final class ValueFlags {
    /**
     * A source as the command line gives it.
     *
     * @param file null if {@code words} are the values
     * @param isPaired whether a {@code +} pairs it with the source before
     */
    record Given(@Nullable String file, List<String> words, boolean isPaired) {}

    private final LineFlags lines = new LineFlags();
    private final BatchFlags batches = new BatchFlags();
    private final List<String> files = new ArrayList<>();
    private String wordsMark = ":::";
    private String filesMark = "::::";
    private boolean links;
    private boolean shuffles;

    void addTo(Flags flags) {
        flags.add(Option.file("-a --arg-file --argfile", "Take the lines of FILE as a source."), files::add)
                .flag("--link --xapply", "Pair the sources, and repeat the shorter ones.", () -> links = true)
                .flag("--shuf", "Run the jobs in a random order.", () -> shuffles = true)
                .option("--arg-sep --argsep", "STR", "Write STR instead of :::.", text -> wordsMark = text)
                .option("--arg-file-sep --argfilesep", "STR", "Write STR instead of ::::.", text -> filesMark = text);
        lines.addTo(flags);
        batches.addTo(flags);
    }

    LineFlags lines() {
        return lines;
    }

    BatchFlags batches() {
        return batches;
    }

    /** How many of the words come before the first source. */
    int commandLength(List<String> words) {
        List<String> marks = List.of(wordsMark, wordsMark + "+", filesMark, filesMark + "+");
        int length = 0;
        while (length < words.size() && !marks.contains(words.get(length))) {
            length++;
        }
        return length;
    }

    /** The sources that {@code -a} and the words after the command name. Empty means stdin. */
    List<Given> given(List<String> words) {
        List<Given> sources = new ArrayList<>();
        files.forEach(file -> sources.add(new Given(file, List.of(), false)));
        for (int at = 0; at < words.size(); ) {
            String mark = words.get(at);
            List<String> rest = words.subList(at + 1, words.size());
            List<String> items = rest.subList(0, commandLength(rest));
            boolean hasPlus = !mark.equals(wordsMark) && !mark.equals(filesMark);
            if (mark.equals(filesMark) || mark.equals(filesMark + "+")) {
                items.forEach(file -> sources.add(new Given(file, List.of(), hasPlus)));
            } else if (words.size() > 1 || !files.isEmpty()) {
                // A lone ::: names no source.
                sources.add(new Given(null, items, hasPlus));
            }
            at += 1 + items.size();
        }
        return sources;
    }

    /** @param words what follows the command */
    Source source(List<String> words) {
        List<Given> sources = given(words);
        if (sources.isEmpty()) {
            return leaf(new Given(Source.STDIN, List.of(), false), true, false);
        } else if (sources.stream().filter(source -> isStdin(source.file())).count() > 1) {
            throw new UsageException("two sources read stdin. Save its lines in a file, and name that twice.");
        }
        List<List<Source>> loops = new ArrayList<>();
        for (int i = 0; i < sources.size(); i++) {
            Source leaf = leaf(sources.get(i), i == 0, sources.size() > 1);
            // As in the original, a + does not pair with a file of -a.
            boolean joinsLoop = links ? i > 0 : sources.get(i).isPaired() && i > files.size();
            if (!joinsLoop) {
                loops.add(new ArrayList<>());
            }
            loops.get(loops.size() - 1).add(leaf);
        }
        Source.Zip.Mode mode = links ? Source.Zip.Mode.WRAPPED : Source.Zip.Mode.TRUNCATED;
        return new Source.Cross(loops.stream()
                .map(loop -> loop.size() == 1 ? loop.get(0) : new Source.Zip(loop, mode, ""))
                .toList());
    }

    private Source leaf(Given source, boolean isFirst, boolean hasOthers) {
        VerbatimFormat format = lines.format(isFirst, batches.lines() != null);
        List<String> values = new ArrayList<>();
        source.words().forEach(word -> values.addAll(lines.valuesIn(word)));
        return new Source.Verbatim(isStdin(source.file()) ? Source.STDIN : source.file(), values, format, hasOthers);
    }

    /** {@code /dev/stdin} counts too. As a file, it would be read to its end before the first job. */
    private static boolean isStdin(@Nullable String file) {
        return Source.STDIN.equals(file) || "/dev/stdin".equals(file);
    }

    /** @param makesBatches false under {@code --pipe}, where {@code -N} and {@code -L} count records instead */
    Arrangement arrangement(int slots, boolean makesBatches) {
        Arrangement arrangement = makesBatches ? batches.arrangement(slots) : Arrangement.AS_GIVEN;
        return shuffles
                ? arrangement.withOrder(
                        Arrangement.Order.SHUFFLED, ThreadLocalRandom.current().nextLong())
                : arrangement;
    }

    ValueReferences references(List<Column> columns) {
        boolean hasCells = lines.format(false, false).cellSeparator() != null;
        return new ValueReferences(columns, batches.rowsPerJob(), hasCells, batches.repeatsWords());
    }
}
