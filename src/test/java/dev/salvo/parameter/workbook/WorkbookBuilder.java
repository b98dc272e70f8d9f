package dev.salvo.parameter.workbook;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Writes workbooks from XML, for what LibreOffice would never save. */
final class WorkbookBuilder {
    static final String SHEET = "xl/sheet.xml";
    static final String STRINGS = "xl/strings.xml";

    private final Map<String, String> files = new LinkedHashMap<>();

    WorkbookBuilder(String rows) {
        file("_rels/.rels", "<Relationships>" + link("officeDocument", "/xl/workbook.xml") + "</Relationships>");
        file(
                "xl/_rels/workbook.xml.rels",
                "<Relationships>" + link("worksheet", "sheet.xml") + link("styles", "../xl/styles.xml")
                        + link("sharedStrings", "strings.xml") + "</Relationships>");
        file(
                "xl/workbook.xml",
                "<workbook xmlns:r='urn:r'><sheets><sheet name='S' r:id='worksheet'/></sheets>"
                        + "<calcPr fullCalcOnLoad='1'/></workbook>");
        file(SHEET, "<worksheet><sheetData>" + rows + "</sheetData></worksheet>");
        file(STRINGS, "<sst/>");
        format("General");
    }

    private static String link(String type, String target) {
        return "<Relationship Id='" + type + "' Type='urn:r/" + type + "' Target='" + target + "'/>";
    }

    static String row(String... texts) {
        StringBuilder row = new StringBuilder("<row>");
        for (String text : texts) {
            row.append("<c t='inlineStr'><is><t>" + text + "</t></is></c>");
        }
        return row + "</row>";
    }

    /** Sets the format of style 1: a code, or {@code id} and the number of a built-in one. */
    WorkbookBuilder format(String code) {
        return file(
                "xl/styles.xml",
                "<styleSheet><numFmts><numFmt numFmtId='164' formatCode='" + code + "'/></numFmts><cellXfs><xf/>"
                        + "<xf numFmtId='" + (code.startsWith("id") ? code.substring(2) : "164")
                        + "'/></cellXfs></styleSheet>");
    }

    WorkbookBuilder file(String name, String content) {
        files.put(name, content);
        return this;
    }

    byte[] bytes() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, String> file : files.entrySet()) {
                ZipEntry entry = new ZipEntry(file.getKey());
                entry.setTime(0);
                zip.putNextEntry(entry);
                zip.write(file.getValue().getBytes(UTF_8));
            }
        }
        return bytes.toByteArray();
    }
}
