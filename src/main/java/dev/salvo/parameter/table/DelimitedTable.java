package dev.salvo.parameter.table;

import static java.util.Objects.requireNonNull;

import dev.salvo.parameter.Source;
import dev.salvo.parameter.text.InputMessages;
import dev.salvo.system.Excerpt;
import dev.salvo.system.UsageException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads CSV and TSV. The delimiter and the header's place are found from the start of the file. */
final class DelimitedTable {
    /** Rarest in ordinary text first: that is the order of preference where several would do. */
    private static final List<String> DELIMITERS = List.of("\t", ";", ",");

    private static final Pattern SEP_LINE = Pattern.compile("(?i)\"?sep=([^\"\n])\"?[,;\t ]*+(\n|\\z)");
    private static final Pattern TOTAL = Pattern.compile("(?i)(grand )?totals?:?");
    private static final int TITLES_NAMED = 5;

    private final Source.Table source;
    private final TableText text;
    private final TableReader table;
    private final String head;
    private final long firstLine;
    private final @Nullable String statedDelimiter;

    DelimitedTable(Source.Table source, TableText text, TableReader table) throws IOException {
        this.source = source;
        this.text = text;
        this.table = table;
        Matcher sepLine = SEP_LINE.matcher(text.head());
        boolean hasSepLine = sepLine.lookingAt();
        head = text.head().substring((int) text.skip(hasSepLine ? sepLine.end() : 0));
        firstLine = hasSepLine ? 2 : 1;
        statedDelimiter =
                source.delimiter() != null ? delimiterNamed(source.delimiter()) : hasSepLine ? sepLine.group(1) : null;
    }

    private static String delimiterNamed(String name) {
        String delimiter = name.equals("\\t") || name.equalsIgnoreCase("tab") ? "\t" : name;
        if (delimiter.length() != 1 || "\"\r\n".contains(delimiter)) {
            throw new UsageException("--delimiter takes one character other than a quote or a line end, or the word"
                            + " tab, and not " + Excerpt.quoted(name))
                    .about("--delimiter");
        }
        return delimiter;
    }

    void read() throws IOException {
        DelimitedLayout layout = statedDelimiter != null ? layout(statedDelimiter) : findLayout();
        if (!layout.quoted()) {
            table.warn(firstLine, "quotes in this file do not enclose cells, so they were read as text");
        }
        CellReader reader = new CellReader(text, firstLine, layout.delimiter(), layout.quoted());
        skipTitles(reader, layout);
        CellRow first = nextFilled(reader);
        if (first == null) {
            return;
        }
        int width = layout.width(first);
        table.header(names(first.cells().subList(0, width)), first.line());
        CellRow row = source.hasHeader() ? nextFilled(reader) : first;
        // In a single column, the only sign of a title is an empty row below it.
        boolean mayBeTitle = width == 1 && row != null && row.line() > first.line() + 1;
        if (source.hasHeader() && (first.numbers() == width || first.isComment() || mayBeTitle)) {
            table.warn(
                    first.line(),
                    "this row was taken for the header. If it is data, add --no-header; if a title, delete it.");
        }
        CellRow last = first;
        for (; row != null; row = nextFilled(reader)) {
            if (!row.fits(width)) {
                throw ragged(row, first, width, layout);
            }
            table.add(row.cells().subList(0, width));
            last = row;
        }
        if (last.line() > first.line() && TOTAL.matcher(last.cells().get(0)).matches()) {
            table.warn(
                    last.line(),
                    "the last row looks like a total, and is used like any other. Delete it if it is one.");
        }
    }

    private DelimitedLayout layout(String delimiter) throws IOException {
        DelimitedLayout quoted =
                new DelimitedLayout(head, text.isLongerThanHead(), delimiter, true, source.hasHeader());
        if (quoted.isMalformed() && delimiter.equals("\t")) {
            // Many programs write TSV with no quoting, and a cell may then start with a quote.
            DelimitedLayout plain =
                    new DelimitedLayout(head, text.isLongerThanHead(), delimiter, false, source.hasHeader());
            return plain.isRectangular() ? plain : quoted;
        }
        return quoted;
    }

    private DelimitedLayout findLayout() throws IOException {
        List<DelimitedLayout> layouts = new ArrayList<>();
        for (String delimiter : DELIMITERS) {
            if (head.contains(delimiter)) {
                layouts.add(layout(delimiter));
            }
        }
        List<DelimitedLayout> rectangular = layouts.stream()
                .filter(DelimitedLayout::isRectangular)
                .sorted(Comparator.comparingInt(DelimitedLayout::titles))
                .toList();
        if (rectangular.size() > 1
                && rectangular.get(0).titles() == rectangular.get(1).titles()) {
            table.warn(
                    firstLine,
                    "both " + describe(rectangular.get(0)) + " and " + describe(rectangular.get(1))
                            + " could separate the cells. The first was taken; --delimiter picks another.");
        }
        // A faulty table must fail with its own delimiter, and not be read as a single column with another.
        Optional<DelimitedLayout> best = rectangular.stream()
                .findFirst()
                .or(() -> layouts.stream()
                        .filter(DelimitedLayout::isPlausible)
                        .min(Comparator.comparingInt(DelimitedLayout::raggedRows)));
        return best.isPresent()
                ? best.get()
                : layout(source.file().toLowerCase(Locale.ROOT).endsWith(".tsv") ? "\t" : ",");
    }

    private void skipTitles(CellReader reader, DelimitedLayout layout) {
        for (int i = 0; i < layout.titles(); i++) {
            CellRow title = requireNonNull(nextFilled(reader));
            if (i < TITLES_NAMED) {
                String shown = String.join(layout.delimiter(), title.cells().subList(0, title.filledWidth()));
                table.warn(title.line(), "skipped " + Excerpt.quoted(shown) + " as a title above the table");
            } else if (i == layout.titles() - 1) {
                table.warn(
                        title.line(),
                        "skipped " + InputMessages.amount(i + 1 - TITLES_NAMED, "more title") + " up to here");
            }
        }
    }

    private @Nullable CellRow nextFilled(CellReader reader) {
        CellRow row;
        do {
            text.beginRecord(reader.line());
            row = reader.next();
        } while (row != null && row.filledWidth() == 0);
        if (reader.isMalformed()) {
            String cause = reader.isInOpenQuote() ? "a quote is never closed" : "text follows a closing quote";
            throw table.fault(
                    reader.line(), cause + ". Enclose the whole cell in quotes, and double each quote inside it.");
        }
        return row;
    }

    private static List<String> names(List<String> cells) {
        List<String> names = new ArrayList<>(cells);
        // A header may be commented out, as in #CHROM.
        names.set(0, names.get(0).replaceFirst("^#+ *(?=\\p{L})", ""));
        names.replaceAll(TableReader::trimName);
        return names;
    }

    private UsageException ragged(CellRow row, CellRow first, int width, DelimitedLayout layout) {
        boolean isShort = row.cells().size() < width;
        String remedy = isShort
                ? "Add the missing cells, even if empty, or delete the row."
                : "Put quotes around a cell that holds " + describe(layout) + ", or name every column.";
        if (Pattern.compile("(?im)^\\[(\\w+_)?Data]").matcher(head).find()) {
            remedy = "Of a sample sheet with sections, keep only the lines under [Data]. " + remedy;
        }
        return table.fault(
                row.line(),
                InputMessages.amount(isShort ? row.cells().size() : row.filledWidth(), "cell") + ", where "
                        + (source.hasHeader() ? "the header" : "the first row") + " on line " + first.line() + " has "
                        + width + ".\n" + remedy + " If cells are not separated by " + describe(layout)
                        + ", use --delimiter; if line " + first.line() + " is a title, start it with '# '.");
    }

    private static String describe(DelimitedLayout layout) {
        return layout.delimiter().equals("\t") ? "a tab" : Excerpt.quoted(layout.delimiter());
    }
}
