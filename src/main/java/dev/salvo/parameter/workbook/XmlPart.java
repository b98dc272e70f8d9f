package dev.salvo.parameter.workbook;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.salvo.parameter.text.Encodings;
import dev.salvo.parameter.text.LineReader;
import dev.salvo.system.Bytes;
import dev.salvo.system.UsageException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.nio.charset.Charset;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** One XML file of a workbook, read element by element. Names are matched without their namespace. */
final class XmlPart {
    /** How workbooks write characters that XML cannot hold. */
    private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

    private final WorkbookArchive archive;
    private final ZipEntry entry;
    private final CRC32 checksum = new CRC32();
    private final XMLStreamReader xml;
    private long recordBytes;
    private int depth;

    XmlPart(WorkbookArchive archive, ZipEntry entry, InputStream unpacked) {
        this.archive = archive;
        this.entry = entry;
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        factory.setProperty("jdk.xml.maxElementDepth", 100);
        // No entity can be declared, and newer JDKs would count each &amp; against these limits.
        factory.setProperty("jdk.xml.maxGeneralEntitySizeLimit", 0);
        factory.setProperty("jdk.xml.totalEntitySizeLimit", 0);
        try {
            PushbackInputStream in = Encodings.peekable(new CountingStream(unpacked));
            Charset charset = requireNonNullElse(Encodings.takeByteOrderMark(in), UTF_8);
            // The parser's own decoder would print its complaints on stderr.
            xml = factory.createXMLStreamReader(new InputStreamReader(in, charset.newDecoder()));
        } catch (XMLStreamException | IOException e) {
            throw malformed();
        }
    }

    /** How many elements are open. */
    int depth() {
        return depth;
    }

    /** Moves to the start of the next element in the file, and returns false at the file's end. */
    boolean nextElement() {
        recordBytes = 0;
        return nextWithin(0);
    }

    /** Moves to the start of the next element inside the one that was opened at {@code parentDepth}, if any is left. */
    boolean nextWithin(int parentDepth) {
        while (depth >= parentDepth) {
            int event = nextEvent();
            if (event == XMLStreamConstants.START_ELEMENT) {
                return true;
            } else if (event == XMLStreamConstants.END_DOCUMENT) {
                if (checksum.getValue() != entry.getCrc()) {
                    throw archive.damaged(Bytes.printable(entry.getName()) + " has a wrong checksum");
                }
                break;
            }
        }
        return false;
    }

    boolean is(String name) {
        return xml.getLocalName().equals(name);
    }

    /** The attribute's value, which is empty if the element lacks it. */
    String attribute(String name) {
        return requireNonNullElse(xml.getAttributeValue(null, name), "");
    }

    boolean isSet(String attribute) {
        return attribute(attribute).equals("1") || attribute(attribute).equals("true");
    }

    /** Reads the text of this element, up to its end. */
    String text() {
        StringBuilder text = new StringBuilder();
        for (int start = depth; depth >= start; ) {
            int event = nextEvent();
            if (event == XMLStreamConstants.CHARACTERS || event == XMLStreamConstants.CDATA) {
                text.append(xml.getTextCharacters(), xml.getTextStart(), xml.getTextLength());
            }
        }
        return text.indexOf("_x") < 0
                ? text.toString()
                : ESCAPE.matcher(text)
                        .replaceAll(escape ->
                                Matcher.quoteReplacement(Character.toString(Integer.parseInt(escape.group(1), 16))));
    }

    /** Reads a string that may be made of runs in several fonts. Its phonetic guide is no part of it. */
    String richText() {
        StringBuilder text = new StringBuilder();
        for (int start = depth; nextWithin(start); ) {
            if (is("t")) {
                text.append(text());
            } else if (is("rPh")) {
                text();
            }
        }
        return text.toString();
    }

    private int nextEvent() {
        int event;
        try {
            event = xml.next();
        } catch (XMLStreamException e) {
            throw malformed();
        }
        if (event == XMLStreamConstants.DTD) {
            throw archive.refusal("declares XML entities or a document type, which no spreadsheet program writes."
                    + " If you trust it, save the sheet as CSV (UTF-8), and name that file.");
        }
        depth += event == XMLStreamConstants.START_ELEMENT ? 1 : event == XMLStreamConstants.END_ELEMENT ? -1 : 0;
        return event;
    }

    UsageException malformed() {
        return archive.damaged(Bytes.printable(entry.getName()) + " is malformed");
    }

    /** Applies the limits below the parser, which holds a whole comment or attribute before it reports one. */
    private final class CountingStream extends CheckedInputStream {
        CountingStream(InputStream in) {
            super(in, checksum);
        }

        @Override
        public int read(byte[] target, int offset, int length) throws IOException {
            int count = super.read(target, offset, length);
            archive.countExpansion(Math.max(count, 0));
            recordBytes += Math.max(count, 0);
            if (recordBytes > LineReader.MAX_LINE_BYTES) {
                throw archive.refusal("has a row or cell beyond the limit of 16 MiB. Shorten it.");
            }
            return count;
        }
    }
}
