package dev.salvo.parameter.table;

import dev.salvo.parameter.Source;
import dev.salvo.parameter.UsedNames;
import dev.salvo.parameter.text.InputMessages;
import dev.salvo.system.Excerpt;
import dev.salvo.system.UsageException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads CSV and TSV. The delimiter and the header's place are found from the start of the file. */
final class DelimitedTable {
    /** Rarest in ordinary text first: that is the order of preference where several would do. */
    private static final List<String> DELIMITERS = List.of("\t", ";", ",");

    private static final Pattern SEP_LINE = Pattern.compile("(?i)\"?sep=([^\"\n])\"?[,;\t ]*+(\n|\\z)");
    private static final Pattern TSV_NAME = Pattern.compile("(?i)\\.tsv(\\.b?gz)?$");

    private final Source.Table source;
    private final TableText text;
    private final TableReader table;
    private final UsedNames used;
    private final TableLines lines;
    private final @Nullable String statedDelimiter;
    /** The two best layouts, if they fit equally well. */
    private List<DelimitedLayout> tied = List.of();

    DelimitedTable(Source.Table source, TableText text, TableReader table) throws IOException {
        this.source = source;
        this.text = text;
        this.table = table;
        used = table.usedNames();
        Matcher sepLine = SEP_LINE.matcher(text.head());
        boolean hasSepLine = sepLine.lookingAt();
        String head = text.head().substring((int) text.skip(hasSepLine ? sepLine.end() : 0));
        lines = Sections.choose(new TableLines(text, head, text.isLongerThanHead(), hasSepLine ? 2 : 1), source);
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
        if (statedDelimiter != null) {
            read(orUnquoted(layout(statedDelimiter)));
            return;
        }
        DelimitedLayout layout = orOneColumn(findLayout());
        boolean isSettled = !source.hasHeader()
                || (layout.isRectangular() && layout.titles() == 0)
                || layout.names().stream().anyMatch(used::contains);
        AlignedTable aligned = isSettled ? null : AlignedTable.find(source, lines, used);
        if (aligned == null) {
            read(orUnquoted(layout));
        } else {
            aligned.read(text, table);
        }
    }

    private void read(DelimitedLayout layout) throws IOException {
        if (tied.contains(layout)) {
            table.warn(
                    lines.firstLine(),
                    "both " + describe(tied.get(0)) + " and " + describe(tied.get(1))
                            + " could separate the cells. The first was taken; --delimiter picks another.");
        }
        if (!layout.quoted()) {
            table.warn(lines.firstLine(), "quotes in this file do not enclose cells, so they were read as text");
        }
        CellReader reader = new CellReader(lines.reader(), lines.firstLine(), layout.delimiter(), layout.quoted());
        CellRow first = layout.skipTitles(() -> nextFilled(reader), source, table);
        if (first == null) {
            return;
        }
        int width = layout.width(first);
        TableRows rows = new TableRows(source, table, first, width);
        CellRow row = source.hasHeader() ? nextFilled(reader) : first;
        rows.warnOfDoubtfulHeader(row);
        for (; row != null; row = nextFilled(reader)) {
            if (rows.skips(row)) {
                continue;
            } else if (!row.fits(width)) {
                throw ragged(row, first, width, layout);
            }
            rows.add(row);
        }
        rows.end();
    }

    private DelimitedLayout layout(String delimiter) throws IOException {
        DelimitedLayout quoted = new DelimitedLayout(lines, delimiter, true, source, used);
        if (quoted.isMalformed() && delimiter.equals("\t")) {
            // Many programs write TSV with no quoting, and a cell may then start with a quote.
            DelimitedLayout plain = new DelimitedLayout(lines, delimiter, false, source, used);
            return plain.isRectangular() ? plain : quoted;
        }
        return quoted;
    }

    /** A TSV that fails with and without quoting is read without if that gets further, so that the true fault is named. */
    private DelimitedLayout orUnquoted(DelimitedLayout layout) throws IOException {
        if (!layout.isMalformed() || !layout.delimiter().equals("\t")) {
            return layout;
        }
        DelimitedLayout plain = new DelimitedLayout(lines, "\t", false, source, used);
        return plain.names().size() > 1 && plain.outlasts(layout) ? plain : layout;
    }

    /** A single column whose cells hold {@code ;} or {@code ,} also reads as a table under a title. */
    private DelimitedLayout orOneColumn(DelimitedLayout found) throws IOException {
        if (!source.hasHeader()
                || found.delimiter().equals("\t")
                || lines.head().contains("\t")) {
            return found;
        }
        boolean isTsv = TSV_NAME.matcher(source.file()).find();
        if (!isTsv && found.titles() == 0) {
            return found;
        }
        DelimitedLayout single = layout("\t");
        if (single.isMalformed() || single.names().isEmpty()) {
            return found;
        }
        String name = single.names().get(0);
        List<String> others = found.names();
        if (others.stream().anyMatch(other -> !other.equals(name) && used.contains(other))) {
            return found;
        } else if (used.contains(name)) {
            return single;
        }
        boolean usesLaterPosition =
                IntStream.rangeClosed(2, others.size()).anyMatch(position -> used.contains(Integer.toString(position)));
        return isTsv && !name.contains(found.delimiter()) && !usesLaterPosition ? single : found;
    }

    private DelimitedLayout findLayout() throws IOException {
        List<DelimitedLayout> layouts = new ArrayList<>();
        for (String delimiter : DELIMITERS) {
            if (lines.head().contains(delimiter)) {
                layouts.add(layout(delimiter));
            }
        }
        List<DelimitedLayout> rectangular = layouts.stream()
                .filter(DelimitedLayout::isRectangular)
                .sorted(Comparator.comparingInt(DelimitedLayout::titles))
                .toList();
        boolean isTie = rectangular.size() > 1
                && rectangular.get(0).titles() == rectangular.get(1).titles();
        tied = isTie ? rectangular.subList(0, 2) : List.of();
        // A faulty table must fail with its own delimiter, and not be read as a single column with another.
        Optional<DelimitedLayout> best = rectangular.stream()
                .findFirst()
                .or(() -> layouts.stream()
                        .filter(DelimitedLayout::isPlausible)
                        .min(Comparator.comparingInt(DelimitedLayout::raggedRows)));
        return best.isPresent()
                ? best.get()
                : layout(TSV_NAME.matcher(source.file()).find() ? "\t" : ",");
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

    private UsageException ragged(CellRow row, CellRow first, int width, DelimitedLayout layout) {
        boolean isShort = row.cells().size() < width;
        String remedy = isShort
                ? "Add the missing cells, even if empty, or delete the row."
                : "Put quotes around a cell that holds " + describe(layout) + ", or name every column.";
        if (row.startsWithHash()) {
            remedy = "If the row is a comment, add --comments. " + remedy;
        } else if (source.part() == null && lines.head().startsWith("[")) {
            remedy = "In a file of [Sections], name the table with --part. " + remedy;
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
