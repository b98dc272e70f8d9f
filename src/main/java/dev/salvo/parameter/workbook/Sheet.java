package dev.salvo.parameter.workbook;

import dev.salvo.system.Excerpt;
import dev.salvo.system.UsageException;
import java.time.DateTimeException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The rows of one sheet, in order, as text. */
public final class Sheet {
    private static final int MAX_COLUMNS = 16_384;
    private static final Pattern RANGE = Pattern.compile("[A-Z]+(\\d{1,9}):[A-Z]+(\\d{1,9})");
    private static final Pattern ROUNDED_INTEGER = Pattern.compile("-?\\d{15}0{1,5}");

    /** Where the rows may differ from what the sheet's author meant. Each kind gets one warning. */
    private enum Doubt {
        ERROR("a formula's error, such as #N/A, is used as the value. Correct the formula if the command needs it."),
        NOT_CALCULATED("a formula's saved result is 0, and may never have been calculated."
                + " Recalculate the workbook in a spreadsheet program, and save it."),
        ROUNDED("a spreadsheet keeps only 15 digits of a number, so the last ones may be lost."
                + " Enter long identifiers as text."),
        HIDDEN("a hidden or filtered row is used like any other. Delete it to leave it out."),
        MERGED("merged cells have their value in the first cell only. Unmerge them, and fill each one.");

        private final String message;

        Doubt(String message) {
            this.message = message;
        }
    }

    private record Places(String first, long count) {}

    private final String name;
    private final WorkbookArchive archive;
    private final XmlPart xml;
    private final SharedStrings strings;
    private final CellFormats formats;
    private final boolean asksForCalculation;
    private final Map<Doubt, Places> doubts = new EnumMap<>(Doubt.class);
    private long row;
    /** The first row with several filled cells. Cells that are merged above it belong to a title. */
    private long firstWideRow = Long.MAX_VALUE;

    private long lastFilledRow;
    private boolean hasEnded;

    Sheet(
            String name,
            WorkbookArchive archive,
            XmlPart xml,
            SharedStrings strings,
            CellFormats formats,
            boolean asksForCalculation) {
        this.name = name;
        this.archive = archive;
        this.xml = xml;
        this.strings = strings;
        this.formats = formats;
        this.asksForCalculation = asksForCalculation;
    }

    /** The file and the sheet, as messages name them. */
    public String name() {
        return name;
    }

    /** The number, from 1, of the row that {@link #next} gave last. */
    public long rowNumber() {
        return row;
    }

    /** The cells of the next row that is not empty, from column A to the last filled one, or null at the end. */
    public @Nullable List<String> next() {
        while (!hasEnded && xml.nextElement()) {
            if (xml.is("mergeCell")) {
                noteMerge(xml.attribute("ref"));
            } else if (xml.is("row") && xml.depth() == 3) {
                boolean isHidden = xml.isSet("hidden");
                List<String> cells = readRow();
                if (!cells.isEmpty()) {
                    if (isHidden) {
                        note(Doubt.HIDDEN, "row " + row);
                    }
                    if (firstWideRow > row
                            && cells.stream().filter(cell -> !cell.isEmpty()).count() > 1) {
                        firstWideRow = row;
                    }
                    lastFilledRow = row;
                    return cells;
                }
            }
        }
        hasEnded = true;
        return null;
    }

    /** Counts the cells with which a reader fills up a row against the limit on the workbook's expansion. */
    public void countEmptyCells(int count) {
        archive.countExpansion(count);
    }

    private List<String> readRow() {
        String number = xml.attribute("r");
        try {
            row = number.isEmpty() ? row + 1 : Integer.parseInt(number);
        } catch (NumberFormatException e) {
            throw xml.malformed();
        }
        if (row <= lastFilledRow) {
            throw xml.malformed();
        }
        List<String> cells = new ArrayList<>();
        int column = -1;
        for (int depth = xml.depth(); xml.nextWithin(depth); ) {
            if (xml.is("c")) {
                column = columnAfter(column);
                String text = readCell(column);
                if (!text.isBlank()) {
                    archive.countExpansion((long) text.length() + column - cells.size());
                    while (cells.size() < column) {
                        cells.add("");
                    }
                    cells.add(text);
                }
            }
        }
        return cells;
    }

    /** The column of the current cell, from 0. A cell without a reference follows the one before. */
    private int columnAfter(int previous) {
        String reference = xml.attribute("r");
        int number = 0;
        for (int i = 0; i < Math.min(4, reference.length()) && reference.charAt(i) >= 'A'; i++) {
            number = number * 26 + Character.toUpperCase(reference.charAt(i)) - 'A' + 1;
        }
        int column = reference.isEmpty() ? previous + 1 : number - 1;
        if (column <= previous || column >= MAX_COLUMNS) {
            throw xml.malformed();
        }
        return column;
    }

    private String readCell(int column) {
        String type = xml.attribute("t");
        String style = xml.attribute("s");
        String stored = null;
        boolean isFormula = false;
        for (int depth = xml.depth(); xml.nextWithin(depth); ) {
            if (xml.is("v")) {
                stored = xml.text();
            } else if (xml.is("is")) {
                stored = xml.richText();
            } else if (xml.is("f")) {
                isFormula = true;
            }
        }
        if (stored == null || stored.isEmpty()) {
            if (isFormula && (stored == null || !type.equals("str"))) {
                throw fault(
                        column,
                        "the formula has no saved result. Open the workbook in a spreadsheet program, and save it.");
            }
            return "";
        } else if (isFormula && asksForCalculation && stored.equals("0")) {
            note(Doubt.NOT_CALCULATED, cell(column));
        }
        String text;
        try {
            text = shown(type, stored, style.isEmpty() ? 0 : Integer.parseInt(style), column);
        } catch (IllegalArgumentException | IndexOutOfBoundsException | DateTimeException | ArithmeticException e) {
            throw fault(
                    column,
                    Excerpt.quoted(stored) + " does not suit the cell's type or format. Correct the one or the other.");
        }
        if (text.indexOf('\0') >= 0) {
            throw fault(column, "a NUL character, which no command can be given. Delete it.");
        }
        return text.indexOf('\r') < 0 ? text : text.replace("\r\n", "\n").replace('\r', '\n');
    }

    private String shown(String type, String stored, int style, int column) {
        return switch (type) {
            case "s" -> strings.get(Integer.parseInt(stored.strip()));
            case "str", "inlineStr" -> stored;
            case "b" -> stored.equals("0") || stored.equals("false") ? "FALSE" : "TRUE";
            case "d" -> formats.isoDate(stored, style);
            case "e" -> {
                note(Doubt.ERROR, cell(column));
                yield stored;
            }
            case "", "n" -> {
                String text = formats.number(stored.strip(), style);
                if (text.length() > 15 && ROUNDED_INTEGER.matcher(text).matches()) {
                    note(Doubt.ROUNDED, cell(column));
                }
                yield text;
            }
            default -> throw xml.malformed();
        };
    }

    private void noteMerge(String range) {
        Matcher rows = RANGE.matcher(range);
        if (rows.matches()) {
            long top = Long.parseLong(rows.group(1));
            if (top >= firstWideRow && top <= lastFilledRow) {
                note(Doubt.MERGED, "cells " + range);
            }
        }
    }

    private void note(Doubt doubt, String place) {
        doubts.merge(doubt, new Places(place, 1), (old, next) -> new Places(old.first(), old.count() + 1));
    }

    /** Warns of what was found in the rows that have been read. */
    public void warnOfDoubts(Consumer<String> warnings) {
        doubts.forEach((doubt, places) -> warnings.accept(name + ", " + places.first()
                + (places.count() > 1 ? " and " + (places.count() - 1) + " more" : "") + ": " + doubt.message));
    }

    private UsageException fault(int column, String causeAndRemedy) {
        return new UsageException(name + ", " + cell(column) + ": " + causeAndRemedy);
    }

    private String cell(int column) {
        StringBuilder letters = new StringBuilder();
        for (int rest = column; rest >= 0; rest = rest / 26 - 1) {
            letters.insert(0, (char) ('A' + rest % 26));
        }
        return "cell " + letters + row;
    }
}
