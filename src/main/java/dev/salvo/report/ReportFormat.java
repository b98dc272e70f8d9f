package dev.salvo.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.salvo.system.Json;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;

/** The forms of {@code salvo report}. */
public enum ReportFormat {
    HTML,
    CSV,
    JSON;

    /** By a file name's ending. */
    public static Optional<ReportFormat> ofFile(String name) {
        String ending = name.toUpperCase(Locale.ROOT).replaceFirst("\\.HTM$", ".HTML");
        return Arrays.stream(values())
                .filter(format -> ending.endsWith("." + format))
                .findFirst();
    }

    /** Streams the run's attempts as CSV or JSON, in UTF-8. The page is made by {@code html/HtmlReport}. */
    public void writeAttempts(RunView run, OutputStream target) throws IOException {
        TextSink out = new TextSink(target);
        try {
            switch (this) {
                case CSV -> CsvReport.write(run, out);
                case JSON -> writeJson(run, out);
                case HTML -> throw new IllegalStateException("a page is not a list of attempts");
            }
            out.flush();
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
    }

    /** One document, streamed, with an attempt to a line. */
    private static void writeJson(RunView run, Consumer<String> out) {
        out.accept("{\"run\":" + Json.write(ReportFields.ofRun(run.summary(), run.counts())) + ",\"attempts\":[");
        AtomicBoolean isFirst = new AtomicBoolean(true);
        run.forEachAttempt(attempt -> out.accept((isFirst.getAndSet(false) ? "\n" : ",\n")
                + Json.write(ReportFields.ofAttempt(attempt, run.parameters()))));
        out.accept("\n]}\n");
    }

    /** For writing from inside a replay, which lets no checked exception through. */
    private static final class TextSink implements Consumer<String> {
        private final OutputStream buffer;

        TextSink(OutputStream target) {
            buffer = new BufferedOutputStream(target, 1 << 16);
        }

        @Override
        public void accept(String text) {
            try {
                buffer.write(text.getBytes(UTF_8));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }

        void flush() throws IOException {
            buffer.flush();
        }
    }
}
