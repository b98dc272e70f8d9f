package dev.salvo.dialect.ppll;

import dev.salvo.cli.flag.Flags;
import dev.salvo.parameter.ListItem;
import dev.salvo.parameter.text.LineFormat;
import dev.salvo.parameter.text.TextFiles;
import dev.salvo.plan.Arrangement;
import dev.salvo.system.Caller;
import dev.salvo.system.Choices;
import dev.salvo.system.Console;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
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
    ParameterList read(List<String> words, Caller caller) {
        if (!words.isEmpty()) {
            return inOrder(kept(words));
        } else if (!sequence.isEmpty()) {
            return inOrder(sequence);
        }
        return caller.console().isTerminal(Console.STDIN)
                ? ParameterList.NONE
                : splitLines(TextFiles.linesOfStdin(LineFormat.EVERY_LF_LINE, caller), caller);
    }

    private ParameterList splitLines(List<String> lines, Caller caller) {
        Mode chosen = mode != null ? mode : splitter != null ? Mode.FIELDS : Mode.AUTO;
        if (chosen == Mode.LINES || (chosen == Mode.AUTO && lines.size() != 1)) {
            return inOrder(kept(lines));
        }
        FieldSplitter fields = splitter != null ? splitter : FieldSplitter.atIfsOf(caller);
        List<List<ListItem>> batches = new ArrayList<>();
        for (String line : lines) {
            batches.add(kept(fields.of(line)));
        }
        if (chosen != Mode.SLPF) {
            return inOrder(batches.stream().flatMap(List::stream).toList());
        }
        batches.removeIf(List::isEmpty);
        batches.forEach(this::reorder);
        reorder(batches);
        return ParameterList.inBatches(batches);
    }

    private List<ListItem> kept(List<String> texts) {
        List<ListItem> items = new ArrayList<>(texts.size());
        for (String text : texts) {
            if (keepsEmpty || !text.isEmpty()) {
                items.add(new ListItem.Text(text));
            }
        }
        return items;
    }

    private ParameterList inOrder(List<ListItem> items) {
        if (shuffled) {
            return ParameterList.of(
                    items,
                    Arrangement.Order.SHUFFLED,
                    ThreadLocalRandom.current().nextLong());
        }
        return ParameterList.of(items, reversed ? Arrangement.Order.REVERSED : Arrangement.Order.GIVEN, 0);
    }

    /** Reorders the list itself, so that the plan stores the new order and a resume keeps it. */
    private void reorder(List<?> list) {
        if (shuffled) {
            Collections.shuffle(list);
        } else if (reversed) {
            Collections.reverse(list);
        }
    }
}
