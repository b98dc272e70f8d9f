package dev.salvo.template.shell;

import dev.salvo.template.shell.PlaceholderContext.Demand;
import dev.salvo.template.shell.PlaceholderContext.Quoting;
import dev.salvo.template.shell.ScriptAnalysis.Edit;
import java.util.ArrayList;
import java.util.List;

/**
 * A here-document, from its operator to its last line.
 *
 * <p>No quoting keeps a value from ending the document or losing its tabs, so all but plain values come in through
 * variables. For those, a document with a quoted delimiter is rewritten as one without, its own text escaped.
 */
final class HereDocument {
    private final ScriptAnalysis scan;
    private final ScriptCursor in;
    private final boolean stripsTabs;
    private final int wordStart;
    private final int wordEnd;
    private final String delimiter;
    private final boolean quoted;

    /** Reads the word after the operator. */
    HereDocument(ScriptAnalysis scan, ScriptCursor in, boolean stripsTabs) {
        this.scan = scan;
        this.in = in;
        this.stripsTabs = stripsTabs;
        int firstSite = in.markIndex();
        int editsBefore = scan.edits.size();
        this.wordStart = in.position;
        ScriptWord word = WordScanner.read(scan, in, WordScanner.Place.ARGUMENT);
        this.wordEnd = in.position;
        scan.edits.subList(editsBefore, scan.edits.size()).clear();
        this.delimiter = word.literal();
        this.quoted = word.shape().contains("\"");
        PlaceholderContext.restrict(
                scan.sites.subList(firstSite, in.markIndex()), Demand.NOTHING, "in a here-document's delimiter");
        if (word.hasExpansion() || delimiter.contains("\n")) {
            scan.shellsDiffer(in, "a here-document's delimiter with $, ` or a newline");
        }
        scan.delimiters.add(delimiter);
        scan.footprint.readsToEndOfLine = true;
    }

    /** Reads the lines, from the cursor on. */
    void readBody() {
        int start = in.position;
        int firstSite = in.markIndex();
        int end = skipLines(firstSite);
        ScriptCursor body = in.stretch(start, end);
        scan.enter(body);
        scan.rereadings++;
        if (quoted) {
            quotedBody(body);
        } else {
            WordScanner pieces = new WordScanner(scan, body, new ScriptWord());
            while (body.peek() != ScriptCursor.END) {
                pieces.quotedPiece(Quoting.BODY);
            }
        }
        scan.rereadings--;
        scan.leave();
        if (scan.substitutions > scan.backquotes) {
            // In $(...), bash also ends a document at a line that merely starts with the delimiter and holds a ")".
            for (PlaceholderContext site : scan.sitesSince(firstSite, body)) {
                site.isGlued |= in.text.lastIndexOf(')', end - 1) >= start;
            }
        }
    }

    /** Moves past the delimiter's line, and tells where that line starts. */
    private int skipLines(int firstSite) {
        while (in.position < in.end) {
            int lineStart = in.position;
            StringBuilder joined = new StringBuilder();
            int pieces = 0;
            for (boolean continued = true; continued; pieces++) {
                String piece = in.text.substring(in.position, in.find('\n'));
                in.position += piece.length();
                continued = !quoted && in.position < in.end && endsInEscape(piece);
                joined.append(piece, 0, piece.length() - (continued ? 1 : 0));
                in.advance();
            }
            String line = stripsTabs ? withoutTabs(joined.toString()) : joined.toString();
            boolean matches = line.equals(delimiter);
            if (matches ? pieces > 1 : scan.substitutions > 0 && line.startsWith(delimiter) && line.contains(")")) {
                scan.doubt(firstSite, "in or after a here-document whose end shells disagree on");
            }
            if (matches) {
                return lineStart;
            }
        }
        scan.footprint.needsOwnShell = true;
        return in.end;
    }

    private void quotedBody(ScriptCursor body) {
        List<Edit> escapes = new ArrayList<>();
        List<PlaceholderContext> sites = new ArrayList<>();
        while (body.position < body.end) {
            if (body.raw(0) == MarkedText.MARK) {
                sites.add(scan.takeSite(body, Quoting.BODY));
                continue;
            }
            if (body.raw(0) == '\\' && body.raw(1) == '\n' && scan.rereadings > 1) {
                scan.doubt(
                        0,
                        "in a script whose nested here-document has a line ending in a backslash, which shells read differently");
            }
            if (Ascii.isOneOf(body.raw(0), "\\$`")) {
                escapes.add(new Edit(body.position, body.position, "\\", true));
            }
            body.advance();
        }
        if (scan.backquotes > 0) {
            PlaceholderContext.restrict(
                    sites, Demand.NOTHING, "in a quoted here-document between backquotes ($(...) would do)");
        } else if (!sites.isEmpty()) {
            String unquoted = scan.unusedName("SALVO_END");
            scan.delimiters.add(unquoted);
            scan.edits.add(new Edit(wordStart, wordEnd, unquoted, true));
            scan.edits.addAll(escapes);
            if (body.end < in.position) {
                scan.edits.add(new Edit(body.end, in.position, unquoted + (in.raw(-1) == '\n' ? "\n" : ""), true));
            }
        }
    }

    private static boolean endsInEscape(String line) {
        int start = line.length();
        while (start > 0 && line.charAt(start - 1) == '\\') {
            start--;
        }
        return (line.length() - start) % 2 == 1;
    }

    private static String withoutTabs(String line) {
        int start = 0;
        while (start < line.length() && line.charAt(start) == '\t') {
            start++;
        }
        return line.substring(start);
    }
}
