package dev.salvo.dialect.ppll;

import dev.salvo.cli.flag.Flags;
import dev.salvo.parameter.Column;
import dev.salvo.parameter.ListItem;
import dev.salvo.parameter.expand.RecordedValues;
import dev.salvo.parameter.text.LineFormat;
import dev.salvo.parameter.text.LineReader;
import dev.salvo.parameter.text.TextFiles;
import dev.salvo.plan.Arrangement;
import dev.salvo.system.Caller;
import dev.salvo.system.Choices;
import dev.salvo.system.Console;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The flags that say where parameters come from, and in which order. */
final class ParameterFlags {
    private enum Mode {
        AUTO,
        LINES,
        FIELDS,
        SLPF
    }

    private final List<ListItem> sequence = new ArrayList<>();
    private @Nullable Mode mode;
    private @Nullable FieldSplitter splitter;
    private boolean keepsEmpty;
    private boolean reversed;
    private boolean shuffled;

    void addTo(Flags flags) {
        flags.option(
                        "-s --sequence",
                        "SPEC",
                        "Parameters from ranges, as in 5, 08..11 or a..e,x..ab.",
                        spec -> sequence.addAll(SequenceParser.parse(spec)))
                .option(
                        "--mode",
                        "MODE",
                        "How stdin is divided: auto (default), lines, fields or slpf.",
                        name -> mode = Choices.parse(name, Mode.values()))
                .flag("-l --lines", "A parameter per line.", () -> mode = Mode.LINES)
                .flag("-f --fields", "A parameter per field.", () -> mode = Mode.FIELDS)
                .flag(
                        "--slpf -slpf --serial-lines-parallel-fields",
                        "Lines in turn, the fields of each at once.",
                        () -> mode = Mode.SLPF)
                .option(
                        "-d --delimiter",
                        "RE",
                        "Split fields at this regular expression, not at IFS.",
                        expression -> splitter = FieldSplitter.atMatchesOf(expression))
                .toggle("--empty", "Keep empty parameters.", on -> keepsEmpty = on)
                .toggle("-r --reverse", "Reverse the parameters.", on -> reversed = on)
                .toggle("-R --random", "Shuffle the parameters.", on -> shuffled = on);
    }

    /** @param words those after {@code -c SCRIPT} */
    ParameterList read(List<String> words, RecordedValues values, Caller caller) {
        if (!words.isEmpty()) {
            return ParameterList.of(
                    kept(words).stream().<ListItem>map(ListItem.Text::new).toList(), order());
        } else if (!sequence.isEmpty()) {
            return ParameterList.of(sequence, order());
        }
        return caller.console().isTerminal(Console.STDIN) ? ParameterList.NONE : readStdin(values, caller);
    }

    private ParameterList readStdin(RecordedValues values, Caller caller) {
        Mode chosen = mode != null ? mode : splitter != null ? Mode.FIELDS : Mode.AUTO;
        FieldSplitter fields = splitter != null ? splitter : FieldSplitter.atIfsOf(caller);
        LineReader lines = new LineReader(caller.stdin(), TextFiles.STDIN, LineFormat.EVERY_LF_LINE);
        ParameterRecorder parameters = new ParameterRecorder(values);
        if (chosen == Mode.SLPF) {
            return readBatches(lines, fields, parameters, values);
        }
        String line = lines.next();
        String next = line == null ? null : lines.next();
        boolean splits = chosen == Mode.FIELDS || (chosen == Mode.AUTO && next == null);
        while (line != null) {
            kept(splits ? fields.of(line) : List.of(line)).forEach(parameters::add);
            line = next;
            next = line == null ? null : lines.next();
        }
        return parameters.end(order());
    }

    /** Each line is a stage of the run. A second column numbers them. */
    private ParameterList readBatches(
            LineReader lines, FieldSplitter fields, ParameterRecorder parameters, RecordedValues values) {
        RecordedValues.Appender numbers = values.newColumn(Column.named("batch"));
        Iterator<String> ordered = inOrder(lines, values);
        long number = 0;
        while (ordered.hasNext()) {
            List<String> batch = kept(fields.of(ordered.next()));
            reorder(batch);
            number += batch.isEmpty() ? 0 : 1;
            for (String parameter : batch) {
                parameters.add(parameter);
                numbers.add(Long.toString(number));
            }
        }
        return parameters.endInStages(numbers.end());
    }

    /** To be reordered, the lines wait in a recording, and only their indexes are in memory. */
    private Iterator<String> inOrder(LineReader lines, RecordedValues values) {
        Stream<String> given = Stream.iterate(lines.next(), Objects::nonNull, previous -> lines.next());
        if (!shuffled && !reversed) {
            return given.iterator();
        }
        RecordedValues.Appender held = values.newColumn(Column.positional());
        given.forEach(held::add);
        int[] indexes = new int[Math.toIntExact(held.count())];
        Arrays.setAll(indexes, i -> indexes.length - 1 - i);
        for (int i = indexes.length - 1; shuffled && i > 0; i--) {
            int other = ThreadLocalRandom.current().nextInt(i + 1);
            int index = indexes[i];
            indexes[i] = indexes[other];
            indexes[other] = index;
        }
        return Arrays.stream(indexes).mapToObj(held::get).iterator();
    }

    private List<String> kept(List<String> texts) {
        List<String> kept = new ArrayList<>(texts);
        kept.removeIf(text -> !keepsEmpty && text.isEmpty());
        return kept;
    }

    private Arrangement order() {
        return shuffled
                ? Arrangement.AS_GIVEN.withOrder(
                        Arrangement.Order.SHUFFLED, ThreadLocalRandom.current().nextLong())
                : Arrangement.AS_GIVEN.withOrder(reversed ? Arrangement.Order.REVERSED : Arrangement.Order.GIVEN, 0);
    }

    /** Reorders the list itself, so that the run saves the new order and a resume keeps it. */
    private void reorder(List<?> list) {
        if (shuffled) {
            Collections.shuffle(list);
        } else if (reversed) {
            Collections.reverse(list);
        }
    }
}
