package dev.salvo.parameter.table;

import dev.salvo.parameter.Source;
import dev.salvo.parameter.text.InputMessages;
import dev.salvo.parameter.text.LineReader;
import dev.salvo.system.Excerpt;
import dev.salvo.system.UsageException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Finds the table in a file of {@code [Sections]}, such as an Illumina sample sheet. */
final class Sections {
    /** A spreadsheet may quote a heading, and pads it with empty cells. */
    private static final Pattern HEADING =
            Pattern.compile("(?md)^[ \uFEFF]*+\"?\\[([^\\[\\]\n]++)] *+\"?[,;\t \"]*+$\n?");

    private static final Pattern DATA_NAME = Pattern.compile("Data$|(?i:(^|[-_ ])data)$");
    private static final Pattern FILLED_LINE = Pattern.compile("(?md)^[,;\t \"]*+[^,;\t \"#\n]");

    /** {@code start} is the position of the heading, and {@code body} that of the line below it. */
    private record Section(String name, int start, int body) {
        boolean isData() {
            return DATA_NAME.matcher(name).find();
        }
    }

    private Sections() {}

    /** The section that is the table, or all of {@code lines} if they have no sections. */
    static TableLines choose(TableLines lines, Source.Table source) throws IOException {
        String part = source.part();
        List<Section> sections = find(lines.wholeLines());
        if (!hasSections(lines, sections)) {
            if (part != null) {
                throw new UsageException(InputMessages.file(source.file()) + " is one table, so it has no part "
                                + Excerpt.quoted(part) + ". Leave out --part.")
                        .about("--part");
            }
            return lines;
        } else if (part == null && sections.stream().noneMatch(Section::isData)) {
            // It may be one column of values in brackets.
            return lines;
        } else if (part == null && sections.size() == 1 && lines.isPartial()) {
            // A lone heading is skipped as a title, which needs no limit on the file's length.
            return lines;
        }
        String text = lines.isPartial() ? readAll(lines, source) : lines.head();
        sections = find(text);
        Section chosen = chosen(sections, source);
        int next = sections.indexOf(chosen) + 1;
        return TableLines.of(
                text.substring(
                        chosen.body(),
                        next < sections.size() ? sections.get(next).start() : text.length()),
                lines.firstLine() + TableText.lineEnds(text.substring(0, chosen.body())));
    }

    private static List<Section> find(String text) {
        List<Section> sections = new ArrayList<>();
        if (text.indexOf('[') >= 0) {
            Matcher heading = HEADING.matcher(text);
            while (heading.find()) {
                sections.add(new Section(heading.group(1).strip(), heading.start(), heading.end()));
            }
        }
        return sections;
    }

    /** Only comments may come before the first heading, unless it is the {@code [Header]} of a sample sheet. */
    private static boolean hasSections(TableLines lines, List<Section> sections) {
        return !sections.isEmpty()
                && (sections.get(0).name().equals("Header")
                        || !FILLED_LINE
                                .matcher(lines.head()
                                        .substring(0, sections.get(0).start()))
                                .find());
    }

    private static String readAll(TableLines lines, Source.Table source) throws IOException {
        StringBuilder text = new StringBuilder();
        char[] block = new char[8192];
        for (int count = lines.reader().read(block);
                count >= 0;
                count = lines.reader().read(block)) {
            if (text.append(block, 0, count).length() > LineReader.MAX_LINE_BYTES) {
                throw new UsageException(
                        InputMessages.file(source.file())
                                + " is over the limit of 16 MiB for a file of [Sections]. Save the table in a file of its own.");
            }
        }
        return text.toString();
    }

    private static Section chosen(List<Section> sections, Source.Table source) {
        String file = InputMessages.file(source.file());
        String part = source.part();
        List<Section> matching = sections.stream()
                .filter(section -> part == null
                        ? section.isData()
                        : part.equalsIgnoreCase(section.name()) || part.equalsIgnoreCase("[" + section.name() + "]"))
                .toList();
        if (matching.size() == 1) {
            return matching.get(0);
        } else if (matching.isEmpty()) {
            throw new UsageException(file + " has no section " + Excerpt.quoted(String.valueOf(part))
                            + ". Give --part one of " + names(sections) + ".")
                    .about("--part");
        } else if (matching.stream()
                .allMatch(section ->
                        section.name().equalsIgnoreCase(matching.get(0).name()))) {
            throw new UsageException(file + " has " + matching.size() + " sections called "
                    + Excerpt.quoted(matching.get(0).name()) + ". Merge them, or rename all but one.");
        }
        throw new UsageException(
                file + " has several sections of data: " + names(matching) + ". Choose one with --part NAME.");
    }

    private static String names(List<Section> sections) {
        return Excerpt.of(sections.stream().map(Section::name).collect(Collectors.joining(", ")), 200);
    }
}
