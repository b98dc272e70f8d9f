package dev.salvo.dialect.parallel.explain;

import dev.salvo.parameter.Column;
import dev.salvo.parameter.Source;
import dev.salvo.parameter.Source.Verbatim;
import dev.salvo.parameter.block.Cut;
import dev.salvo.parameter.verbatim.VerbatimFormat;
import dev.salvo.system.Excerpt;
import dev.salvo.template.shell.Ascii;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Writes the sources as {@code salvo run} takes them, and says which columns they have. It reads none of them. */
final class SourceTranslation {
    /** A table is not read, so it counts as having this many columns by position. Its names come after them. */
    private static final int TABLE_WIDTH = 999;

    private final TranslatedCommand run;
    private final List<Column> columns = new ArrayList<>();
    private final List<String> knownValues = new ArrayList<>();
    private boolean readsFile;

    /** @param templates the command and the options' values, in which a table's names are looked for */
    SourceTranslation(Source source, String templates, TranslatedCommand run) {
        this.run = run;
        if (source instanceof Source.StreamBlocks blocks) {
            blocks(blocks);
            return;
        }
        List<Source> loops = source instanceof Source.Cross cross ? cross.members() : List.of(source);
        if (loops.size() == 1
                && loops.get(0) instanceof Verbatim only
                && only.file() != null
                && only.format().cellSeparator() != null) {
            table(only.file(), only.format(), templates);
        } else {
            loops.forEach(loop -> loop(loop instanceof Source.Zip zip ? zip.members() : List.of(loop)));
        }
    }

    List<Column> columns() {
        return columns;
    }

    /** The values that the command line holds. */
    List<String> knownValues() {
        return knownValues;
    }

    /** Whether there are other values too, in a file or on stdin. */
    boolean readsFile() {
        return readsFile;
    }

    /** One source, or several that are paired. */
    private void loop(List<Source> members) {
        List<Integer> lengths = new ArrayList<>();
        int first = columns.size();
        for (Source member : members) {
            Verbatim leaf = (Verbatim) member;
            String plus = columns.size() > first ? "+" : "";
            if (leaf.file() != null) {
                lines(leaf.file(), leaf, "::::" + plus);
            } else {
                lengths.add(words(leaf, ":::" + plus));
            }
        }
        if (lengths.stream().distinct().count() > 1) {
            throw TranslatedCommand.noEquivalent("pairing sources of unequal lengths", "Make them equally long.");
        } else if (members.size() > 1 && lengths.size() < members.size()) {
            run.addDifference("paired sources of unequal lengths are an error.");
        }
        if (members.size() > 1 && columns.get(first).name() != null) {
            List<Column> paired = columns.subList(first, columns.size());
            run.addOption("--zip", paired.stream().map(Column::name).collect(Collectors.joining(",")));
        }
    }

    /** Returns the number of values. */
    private int words(Verbatim leaf, String mark) {
        VerbatimFormat format = leaf.format();
        boolean isCut = format.cellSeparator() != null
                && (format.trim() != VerbatimFormat.Trim.NONE
                        || leaf.words().stream().anyMatch(word -> word.contains("\t")));
        if (isCut) {
            throw TranslatedCommand.noEquivalent("cutting the words of ::: into columns", "Use {|split/RE/|item/N/}.");
        }
        List<String> values = leaf.words().stream()
                .skip(format.hasHeader() ? 1 : 0)
                .filter(word -> !format.skipsBlank() || !word.matches("\\s*"))
                .toList();
        if (values.isEmpty()) {
            throw TranslatedCommand.noEquivalent("a ::: without values", "Leave it out.");
        }
        knownValues.addAll(values);
        if (format.hasHeader()) {
            parameter(leaf.words().get(0), values);
        } else {
            run.addSource(mark, values);
            columns.add(Column.positional());
        }
        return values.size();
    }

    private void parameter(String name, List<String> values) {
        if (!Ascii.isName(name) || columns.stream().anyMatch(column -> name.equalsIgnoreCase(column.name()))) {
            throw TranslatedCommand.noEquivalent(
                    "the name " + Excerpt.quoted(name), "Use a new one, of letters and digits.");
        } else if (values.stream().anyMatch(value -> value.isEmpty() || value.contains("\\"))) {
            throw TranslatedCommand.noEquivalent(
                    "a named value that is empty or has a backslash", "Use -p NAME=lines:FILE.");
        }
        String list = values.stream().map(value -> value.replace(",", "\\,")).collect(Collectors.joining(","));
        boolean mayBeRangeOrKind = list.contains("..") || list.contains(":");
        run.addOption("-p", name + "=" + (mayBeRangeOrKind ? "list:" : "") + list);
        columns.add(Column.named(name));
    }

    private void lines(String file, Verbatim leaf, String mark) {
        VerbatimFormat format = leaf.format();
        if (format.cellSeparator() != null) {
            throw TranslatedCommand.noEquivalent(
                    "--colsep or --header over several sources", "Use --table for each file.");
        }
        boolean endsInNul = format.delimiter().equals("\0");
        if (!readsFile && endsInNul) {
            run.addOption("-0");
        }
        if (!readsFile && !format.skipsBlank()) {
            run.addOption("--keep-empty");
        }
        if (!endsInNul) {
            run.addDifference("a byte order mark and a CR that ends a line are dropped, and gzip is unpacked.");
        } else if (format.skipsBlank()) {
            run.addDifference("a value of only white space makes a task, although an empty one does not.");
        }
        if (leaf.blankIfEmpty()) {
            run.addDifference("an empty file leaves no tasks, instead of counting as one empty value.");
        }
        run.addSource(mark, List.of(fileName(file)));
        columns.add(Column.positional());
        readsFile = true;
    }

    private void table(String file, VerbatimFormat format, String templates) {
        String separator = Objects.requireNonNull(format.cellSeparator());
        boolean isTab = separator.equals("\t") || separator.equals("\\t");
        if (!format.delimiter().equals("\n") || !(isTab || separator.matches("[,;:]|\\\\[,;:|]"))) {
            throw TranslatedCommand.noEquivalent(
                    "cutting these values at " + Excerpt.quoted(separator), "Use {|split/RE/|item/N/}.");
        }
        run.addOption("--table", fileName(file), "--delimiter", isTab ? "tab" : separator.replace("\\", ""));
        columns.addAll(Collections.nCopies(TABLE_WIDTH, Column.positional()));
        if (format.hasHeader()) {
            Pattern.compile("(?<!\\$)\\{=?([\\p{L}_][\\p{L}\\w -]*(?:\\.\\w+)*)(?<! )(?:[./]*}| .*?=})")
                    .matcher(templates)
                    .results()
                    .map(found -> found.group(1))
                    .distinct()
                    .forEach(name -> columns.add(Column.named(name)));
            run.addDifference("a {name} matches a column in any letter case, an unknown one may be an error,"
                    + " and rows that look like titles are skipped.");
        } else {
            run.addOption("--no-header");
        }
        run.addDifference("--table reads CSV: quotes enclose a cell, spaces around cells and empty rows are dropped,"
                + " and a row with too few or too many cells is an error.");
        readsFile = true;
    }

    private void blocks(Source.StreamBlocks blocks) {
        Cut cut = blocks.cut();
        run.addOption(blocks.file().equals(Source.STDIN) ? "--pipe" : "--pipe=" + fileName(blocks.file()));
        if (cut.recordsPerBlock() > 0) {
            run.addOption("-n", Long.toString(cut.recordsPerBlock()));
            run.addDifference("an empty line at the start of a block counts as one of its records.");
        } else {
            run.addOption("--block", Long.toString(cut.blockSize()));
            run.addDifference("blocks may end at other lines, above all after a line that is longer than --block.");
        }
        if (cut.headerLines() > 0) {
            run.addOption("--header-lines", Integer.toString(cut.headerLines()));
        }
    }

    private String fileName(String file) {
        if (file.startsWith("/dev/fd/") || file.startsWith("/proc/self/fd/")) {
            run.addDifference(file + " is open only in this call. Put back the <(...) or whatever made it.");
        }
        // salvo run would take a leading ~ for the home folder.
        return file.startsWith("~") ? "./" + file : file;
    }
}
