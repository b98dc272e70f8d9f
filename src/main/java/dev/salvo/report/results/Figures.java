package dev.salvo.report.results;

import dev.salvo.history.kept.KeptAttempt;
import dev.salvo.parameter.json.JsonCells;
import dev.salvo.system.Console;
import java.io.StringReader;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;

/**
 * The figures in one attempt's kept output.
 *
 * @param byName the scalar fields of its last line of stdout, and then the captures. A capture replaces a field of the
 *     same name
 * @param mayBeInGap whether a figure, or a later value of one, may be in a part of the output that was not kept
 */
record Figures(Map<String, Cell> byName, boolean mayBeInGap) {

    /** A capture looks at stderr only if stdout has no match: the record does not say which of two lines came later. */
    static Figures of(KeptAttempt attempt, List<Capture> captures) {
        Search stdout = new Search(captures);
        KeptLines.read(attempt, Console.STDOUT, stdout);
        Search stderr = new Search(captures.stream()
                .filter(capture -> !stdout.found.containsKey(capture.name()))
                .toList());
        if (!stderr.captures.isEmpty()) {
            KeptLines.read(attempt, Console.STDERR, stderr);
        }
        Map<String, Cell> figures = fieldsOf(stdout.lastLine);
        boolean mayBeInGap = stdout.endsInGap;
        for (Capture capture : captures) {
            Search search = stdout.found.containsKey(capture.name()) ? stdout : stderr;
            Match match = search.found.get(capture.name());
            figures.put(capture.name(), match == null ? Cell.EMPTY : Cell.ofPrinted(match.text));
            mayBeInGap |= match == null ? stdout.gaps + stderr.gaps > 0 : match.gapsBefore < search.gaps;
        }
        return new Figures(figures, mayBeInGap);
    }

    /** The scalar fields of a line that is a JSON object, as printed. Any other line has none. */
    static Map<String, Cell> fieldsOf(String line) {
        Map<String, Cell> fields = new LinkedHashMap<>();
        if (!line.stripLeading().startsWith("{")) {
            return fields;
        }
        try (JsonParser parser = JsonCells.parser(new StringReader(line))) {
            parser.nextToken();
            for (String name = parser.nextName(); name != null; name = parser.nextName()) {
                JsonToken token = parser.nextToken();
                if (token.isStructStart()) {
                    parser.skipChildren();
                } else {
                    fields.put(name, cellOf(token, parser.getString()));
                }
            }
            return parser.nextToken() == null ? fields : new LinkedHashMap<>();
        } catch (JacksonException startsLikeJsonOnly) {
            return new LinkedHashMap<>();
        }
    }

    private static Cell cellOf(JsonToken token, String text) {
        if (token == JsonToken.VALUE_NULL) {
            return Cell.EMPTY;
        } else if (token.isBoolean()) {
            return new Cell(text, Cell.Kind.BOOLEAN);
        }
        return token.isNumeric() ? Cell.ofPrinted(text) : Cell.ofText(text);
    }

    private record Match(String text, long gapsBefore) {}

    /** Goes through one stream, and remembers its last line that is not blank and each capture's last match. */
    private static final class Search implements KeptLines.Sink {
        final List<Capture> captures;
        final Map<String, Match> found = new HashMap<>();
        String lastLine = "";
        boolean endsInGap;
        long gaps;

        Search(List<Capture> captures) {
            this.captures = captures;
        }

        @Override
        public void line(String text) {
            if (!text.isBlank()) {
                lastLine = text;
                endsInGap = false;
            }
            for (Capture capture : captures) {
                String match = capture.lastIn(text);
                if (match != null) {
                    found.put(capture.name(), new Match(match, gaps));
                }
            }
        }

        @Override
        public void missing() {
            lastLine = "";
            endsInGap = true;
            gaps++;
        }
    }
}
