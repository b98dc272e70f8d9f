package dev.salvo.parameter.expand;

import dev.salvo.parameter.Column;
import dev.salvo.parameter.RepeatedName;
import dev.salvo.parameter.Source;
import dev.salvo.parameter.pipe.BlockRow;
import dev.salvo.parameter.recording.Recording;
import dev.salvo.parameter.text.InputMessages;
import dev.salvo.parameter.text.WordFormat;
import dev.salvo.system.Bytes;
import dev.salvo.system.Excerpt;
import dev.salvo.system.SalvoException;
import dev.salvo.system.UsageException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Turns a {@link Source} into {@link SourceNode}s, assigning columns from left to right. */
final class NodeBuilder {
    private final List<Column> columns = new ArrayList<>();
    private final List<JsonColumns> jsonColumns = new ArrayList<>();
    private final List<Recording> blankIfEmpty = new ArrayList<>();
    private final Function<Source, Recording> recorder;
    private final Consumer<String> warnings;
    private final boolean limitsProducts;

    /**
     * @param recorder is asked once for each leaf that has an input, in order
     * @param limitsProducts whether to refuse a product of more rows than a run may list
     */
    NodeBuilder(Function<Source, Recording> recorder, boolean limitsProducts, Consumer<String> warnings) {
        this.limitsProducts = limitsProducts;
        this.recorder = recorder;
        this.warnings = warnings;
    }

    List<Column> columns() {
        return List.copyOf(columns);
    }

    List<JsonColumns> jsonColumns() {
        return List.copyOf(jsonColumns);
    }

    SourceNode build(Source source) {
        if (source instanceof Source.Listed listed) {
            return new ListNode(listed.items(), declare(List.of(listed.column())));
        } else if (source instanceof Source.Lines lines) {
            return oneColumn(source, lines.column());
        } else if (source instanceof Source.QuotedWords words) {
            RecordedNode node = oneColumn(source, words.column());
            return words.format().unit() == WordFormat.Unit.WORDS_OF_LINE ? new WordListNode(node) : node;
        } else if (source instanceof Source.Verbatim verbatim) {
            return verbatim(verbatim);
        } else if (source instanceof Source.Matches matches) {
            return oneColumn(source, matches.column());
        } else if (source instanceof Source.Recorded recorded) {
            return oneColumn(source, recorded.column());
        } else if (source instanceof Source.Concatenated concatenated) {
            return concatenated(concatenated);
        } else if (source instanceof Source.Table table) {
            return table(table);
        } else if (source instanceof Source.SharedStdin) {
            // Stdin is recorded for the tasks to read. It adds no column, and counts as one row.
            Recording unused = recorder.apply(source);
            return new CrossNode(List.of());
        } else if (source.makesBlocks()) {
            List<Column> added = BlockRow.columns(!(source instanceof Source.FileBlocks file) || file.hasChecksums());
            return new RecordedNode(recorder.apply(source), declare(added), added.size());
        } else if (source instanceof Source.Cross cross) {
            return product(buildAll(cross.members()));
        } else if (source instanceof Source.Zip zip) {
            List<SourceNode> members = buildAll(zip.members());
            return zip.mode() == Source.Zip.Mode.WRAPPED
                    ? new WrappedZipNode(members)
                    : new ZipNode(members, zip.mode(), zip.fill(), this::label, warnings);
        }
        return linked((Source.Linked) source);
    }

    private RecordedNode oneColumn(Source leaf, Column column) {
        return new RecordedNode(recorder.apply(leaf), declare(List.of(column)), 1);
    }

    private SourceNode product(List<SourceNode> members) {
        CrossNode product = new CrossNode(members);
        if (limitsProducts) {
            product.checkRowLimit();
        }
        return product;
    }

    private List<SourceNode> buildAll(List<Source> sources) {
        List<SourceNode> nodes = new ArrayList<>();
        for (Source source : sources) {
            nodes.add(build(source));
        }
        return nodes;
    }

    private SourceNode concatenated(Source.Concatenated source) {
        int column = declare(List.of(source.column()));
        List<SourceNode> parts = new ArrayList<>();
        for (Source part : source.parts()) {
            parts.add(
                    part instanceof Source.Listed listed
                            ? new ListNode(listed.items(), column)
                            : new RecordedNode(recorder.apply(part), column, 1));
        }
        return new ConcatenatedNode(parts, column);
    }

    /** A column that repeats an earlier name gets no name, and is known by its position. */
    private SourceNode verbatim(Source.Verbatim source) {
        Recording recording = recorder.apply(source);
        int first = columns.size();
        for (String name : namesIn(recording, Objects.requireNonNullElse(source.file(), "its values"))) {
            boolean isNew = !name.isEmpty() && !columns.contains(Column.named(name));
            columns.add(isNew ? Column.named(name) : Column.positional());
        }
        RecordedNode node = new RecordedNode(recording, first, columns.size() - first, true);
        if (!source.blankIfEmpty()) {
            return node;
        }
        blankIfEmpty.add(recording);
        return new BlankIfEmptyNode(node, blankIfEmpty);
    }

    private static List<String> namesIn(Recording recording, String file) {
        List<String> names = recording.names();
        if (names == null) {
            throw SalvoException.systemError(
                    "the run ended before it had saved " + InputMessages.file(file) + ". Start a new run.");
        }
        return names;
    }

    private SourceNode table(Source.Table table) {
        Recording recording = recorder.apply(table);
        List<String> names = namesIn(recording, table.file());
        JsonColumns json = new JsonColumns(table, recording, columns.size());
        jsonColumns.add(json);
        List<Column> added = new ArrayList<>();
        for (String name : names) {
            added.add(new Column(
                    name.isEmpty() ? null : name,
                    json.isJson(added.size()) ? Column.Origin.JSON : Column.Origin.TABLE));
        }
        return new RecordedNode(recording, declare(added), added.size());
    }

    /** Adds columns and returns the index of the first. */
    private int declare(List<Column> added) {
        for (Column earlier : columns) {
            for (Column column : added) {
                String name = column.name();
                if (name != null && (isCalled(earlier, name) || isCalled(column, earlier.name()))) {
                    throw new UsageException("two parameters are called " + Excerpt.quoted(name)
                            + " (a table's names match in any letter case). Rename one of them.");
                }
            }
        }
        columns.addAll(added);
        return columns.size() - added.size();
    }

    private static boolean isCalled(Column column, @Nullable String name) {
        return name != null && (column.isOfTable() ? name.equalsIgnoreCase(column.name()) : name.equals(column.name()));
    }

    private SourceNode linked(Source.Linked source) {
        List<List<SourceNode>> loops = new ArrayList<>();
        for (SourceNode member : buildAll(source.members())) {
            loops.add(new ArrayList<>(List.of(member)));
        }
        for (Source.Link link : source.links()) {
            List<Integer> linked = link.parameters().stream().map(this::find).toList();
            List<List<SourceNode>> joined = loops.stream()
                    .filter(loop -> !Collections.disjoint(SourceNode.columnsOf(loop), linked))
                    .toList();
            for (List<SourceNode> later : joined.subList(1, joined.size())) {
                loops.remove(later);
                joined.get(0).addAll(later);
            }
        }
        return product(loops.stream()
                .map(loop -> loop.size() == 1
                        ? loop.get(0)
                        : new ZipNode(loop, Source.Zip.Mode.EQUAL, "", this::label, warnings))
                .toList());
    }

    private int find(String parameter) {
        StringJoiner known = new StringJoiner(", ", "Choose from: ", "").setEmptyValue("There are none.");
        for (int i = 0; i < columns.size(); i++) {
            if (isCalled(columns.get(i), parameter)) {
                return RepeatedName.checked(columns, i, "--zip");
            }
            known.add(Bytes.printable(Objects.requireNonNullElse(columns.get(i).name(), Integer.toString(i + 1))));
        }
        for (int i = 0; i < columns.size(); i++) {
            if (parameter.equals(Integer.toString(i + 1))) {
                return i;
            }
        }
        throw new UsageException("--zip names " + Excerpt.quoted(parameter) + ", which is not a parameter. " + known)
                .about("--zip");
    }

    private String label(SourceNode node) {
        if (node.columns().isEmpty()) {
            return "an empty table";
        }
        int first = node.columns().get(0);
        String name = columns.get(first).name();
        return name == null ? "parameter " + (first + 1) : Excerpt.quoted(name);
    }
}
