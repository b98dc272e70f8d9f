package dev.salvo.template.shell;

import dev.salvo.template.shell.PlaceholderContext.AllowedValues;
import dev.salvo.template.shell.PlaceholderContext.Quoting;
import dev.salvo.template.shell.ScriptAnalysis.Edit;
import java.util.ArrayList;
import java.util.List;

/**
 * A here-document, from its operator to its last line.
 *
 * <p>No quoting keeps a value from ending the document or losing its tabs, so a value that needs quoting comes in a
 * variable. A quoted delimiter would stop that variable from expanding, so it is then replaced by an unquoted one, and
 * the document's own text is escaped.
 */
final class HereDocument {
    private final ScriptAnalysis analysis;
    private final ScriptCursor in;
    private final boolean stripsTabs;
    private final int wordStart;
    private final int wordEnd;
    private final String delimiter;
    private final boolean quoted;

    /** Reads the word after the operator. */
    HereDocument(ScriptAnalysis analysis, ScriptCursor in, boolean stripsTabs) {
        this.analysis = analysis;
        this.in = in;
        this.stripsTabs = stripsTabs;
        int firstPlaceholder = in.markIndex();
        int editsBefore = analysis.edits.size();
        this.wordStart = in.position;
        ScriptWord word = WordScanner.read(analysis, in, WordScanner.Position.ARGUMENT);
        this.wordEnd = in.position;
        analysis.edits.subList(editsBefore, analysis.edits.size()).clear();
        this.delimiter = word.literal();
        this.quoted = word.syntax().contains("\"");
        PlaceholderContext.restrict(
                analysis.contexts.subList(firstPlaceholder, in.markIndex()),
                AllowedValues.NOTHING,
                "in a here-document's delimiter");
        if (word.hasExpansion() || delimiter.contains("\n")) {
            analysis.shellsDiffer(in, "a here-document's delimiter with $, ` or a newline");
        }
        analysis.delimiters.add(delimiter);
        analysis.sideEffects.readsToEndOfLine = true;
    }

    /** Reads the lines, from the cursor on. */
    void readBody() {
        int start = in.position;
        int firstPlaceholder = in.markIndex();
        int end = skipLines(firstPlaceholder);
        ScriptCursor body = in.slice(start, end);
        analysis.enter(body);
        analysis.reparseDepth++;
        if (quoted) {
            quotedBody(body);
        } else {
            WordScanner pieces = new WordScanner(analysis, body, new ScriptWord());
            while (body.peek() != ScriptCursor.END) {
                pieces.quotedPiece(Quoting.BODY);
            }
        }
        analysis.reparseDepth--;
        analysis.leave();
        if (analysis.substitutions > analysis.backquotes) {
            // In $(...), bash also ends a document at a line that merely starts with the delimiter and holds a ")".
            for (PlaceholderContext context : analysis.contextsSince(firstPlaceholder, body)) {
                context.mergesWithNeighbour |= in.text.lastIndexOf(')', end - 1) >= start;
            }
        }
    }

    /** Moves past the delimiter's line, and tells where that line starts. */
    private int skipLines(int firstPlaceholder) {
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
            if (matches ? pieces > 1 : analysis.substitutions > 0 && line.startsWith(delimiter) && line.contains(")")) {
                analysis.markAmbiguous(firstPlaceholder, "in or after a here-document whose end shells disagree on");
            }
            if (matches) {
                return lineStart;
            }
        }
        analysis.sideEffects.needsOwnShell = true;
        return in.end;
    }

    private void quotedBody(ScriptCursor body) {
        List<Edit> escapes = new ArrayList<>();
        List<PlaceholderContext> contexts = new ArrayList<>();
        while (body.position < body.end) {
            if (body.raw(0) == MarkedText.MARK) {
                contexts.add(analysis.takePlaceholder(body, Quoting.BODY));
                continue;
            }
            if (body.raw(0) == '\\' && body.raw(1) == '\n' && analysis.reparseDepth > 1) {
                analysis.markAmbiguous(
                        0,
                        "in a script whose nested here-document has a line ending in a backslash, which shells read differently");
            }
            if (Ascii.isOneOf(body.raw(0), "\\$`")) {
                escapes.add(new Edit(body.position, body.position, "\\", true));
            }
            body.advance();
        }
        if (analysis.backquotes > 0) {
            PlaceholderContext.restrict(
                    contexts, AllowedValues.NOTHING, "in a quoted here-document between backquotes ($(...) would do)");
        } else if (!contexts.isEmpty()) {
            String unquoted = analysis.unusedName("SALVO_END");
            analysis.delimiters.add(unquoted);
            analysis.edits.add(new Edit(wordStart, wordEnd, unquoted, true));
            analysis.edits.addAll(escapes);
            if (body.end < in.position) {
                analysis.edits.add(new Edit(body.end, in.position, unquoted + (in.raw(-1) == '\n' ? "\n" : ""), true));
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
