package dev.salvo.parameter.workbook;

import static java.util.stream.Collectors.joining;

import dev.salvo.parameter.text.InputMessages;
import dev.salvo.system.Excerpt;
import dev.salvo.system.UsageException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** An open .xlsx file. It finds a sheet, and the styles and strings that its cells refer to. */
public final class Workbook implements AutoCloseable {
    private static final String ROOT_LINKS = "_rels/.rels";
    private static final int SHEETS_NAMED = 20;

    /** A reference from one file of the archive to another. */
    private record Link(String id, String type, String target) {}

    private record Tab(String name, String file, boolean isHidden) {}

    private final String file;
    private final WorkbookArchive archive;
    private final SharedStrings strings;
    private final List<Tab> tabs = new ArrayList<>();
    private boolean is1904;
    private boolean asksForCalculation;

    /** Takes all of the stream. Temporary files go to {@code folder}. */
    public Workbook(String file, InputStream in, Path folder) throws IOException {
        this.file = file;
        archive = new WorkbookArchive(file, in, folder);
        strings = new SharedStrings(folder);
    }

    /** Opens the sheet of this name, or else the first visible one. A workbook gives one sheet only. */
    public Sheet sheet(@Nullable String name, Consumer<String> notes) throws IOException {
        String main = mainFile();
        List<Link> links = linksFrom(main);
        readTabs(archive.open(main), links);
        Tab tab = name == null ? firstTab(notes) : tabNamed(name);
        CellFormats formats = new CellFormats(is1904);
        for (Link link : links) {
            if (link.type().endsWith("/styles")) {
                formats.read(archive.open(link.target()));
            } else if (link.type().endsWith("/sharedStrings") && archive.has(link.target())) {
                strings.read(archive.open(link.target()));
            }
        }
        String shown = InputMessages.file(file) + ", sheet " + Excerpt.quoted(tab.name());
        return new Sheet(shown, archive, archive.open(tab.file()), strings, formats, asksForCalculation);
    }

    private String mainFile() throws IOException {
        String remedy = " Save the sheet as CSV (UTF-8) or as .xlsx, and name that file.";
        if (archive.has("content.xml") && archive.has("mimetype")) {
            throw archive.refusal("is an OpenDocument file (.ods)." + remedy);
        } else if (archive.has("xl/workbook.bin")) {
            throw archive.refusal("is a binary workbook (.xlsb)." + remedy);
        } else if (archive.has(ROOT_LINKS)) {
            for (Link link : linksFrom("")) {
                if (link.type().endsWith("/officeDocument")) {
                    return link.target();
                }
            }
        }
        throw archive.refusal("is a ZIP archive, but not an .xlsx workbook. Unpack it with unzip, and name the table.");
    }

    private List<Link> linksFrom(String source) throws IOException {
        String folder = source.substring(0, source.lastIndexOf('/') + 1);
        String name = folder + "_rels/" + source.substring(folder.length()) + ".rels";
        List<Link> links = new ArrayList<>();
        if (archive.has(name)) {
            XmlPart xml = archive.open(name);
            while (xml.nextElement()) {
                if (xml.is("Relationship")) {
                    String target = xml.attribute("Target");
                    String path = normalize(target.startsWith("/") ? target : folder + target);
                    links.add(new Link(xml.attribute("Id"), xml.attribute("Type"), path));
                }
            }
        }
        return links;
    }

    private static String normalize(String path) {
        Deque<String> segments = new ArrayDeque<>();
        for (String segment : path.split("/", -1)) {
            if (segment.equals("..")) {
                segments.pollLast();
            } else if (!segment.isEmpty() && !segment.equals(".")) {
                segments.add(segment);
            }
        }
        return String.join("/", segments);
    }

    private void readTabs(XmlPart xml, List<Link> links) {
        while (xml.nextElement()) {
            // An extension further down has a workbookPr of its own.
            if (xml.is("workbookPr") && xml.depth() == 2) {
                is1904 = xml.isSet("date1904");
            } else if (xml.is("calcPr")) {
                asksForCalculation = xml.isSet("fullCalcOnLoad");
            } else if (xml.is("sheet")) {
                String id = xml.attribute("id");
                Link link = links.stream()
                        .filter(candidate -> candidate.id().equals(id))
                        .findFirst()
                        .orElseThrow(xml::malformed);
                if (link.type().endsWith("/worksheet")) {
                    boolean isHidden = xml.attribute("state").matches("hidden|veryHidden");
                    tabs.add(new Tab(xml.attribute("name"), link.target(), isHidden));
                }
            }
        }
        if (tabs.isEmpty()) {
            throw archive.refusal("is an Office document without a sheet of cells. Name a workbook that has one.");
        }
    }

    private Tab firstTab(Consumer<String> notes) {
        Tab first = tabs.stream().filter(tab -> !tab.isHidden()).findFirst().orElse(tabs.get(0));
        if (tabs.size() > 1) {
            notes.accept(InputMessages.file(file) + ": read the sheet " + Excerpt.quoted(first.name())
                    + ". --part picks another: "
                    + describe(tabs.stream().filter(tab -> !tab.equals(first)).toList()));
        }
        return first;
    }

    private Tab tabNamed(String name) {
        Optional<Tab> exact =
                tabs.stream().filter(tab -> tab.name().equals(name)).findFirst();
        return exact.or(() -> tabs.stream()
                        .filter(tab -> tab.name().strip().equalsIgnoreCase(name.strip()))
                        .findFirst())
                .orElseThrow(() -> noSuchSheet(name));
    }

    private UsageException noSuchSheet(String name) {
        return archive.refusal("has no sheet " + Excerpt.quoted(name) + ". --part takes one of: " + describe(tabs))
                .about("--part");
    }

    private static String describe(List<Tab> tabs) {
        return tabs.stream()
                .limit(SHEETS_NAMED)
                .map(tab -> Excerpt.quoted(tab.name()) + (tab.isHidden() ? " (hidden)" : ""))
                .collect(joining(", ", "", tabs.size() > SHEETS_NAMED ? ", ..." : ""));
    }

    @Override
    public void close() throws IOException {
        strings.close();
        archive.close();
    }
}
