package dev.salvo.dialect.xargs;

import dev.salvo.cli.flag.Flags;
import dev.salvo.cli.flag.Option;
import dev.salvo.parameter.Column;
import dev.salvo.parameter.Source;
import dev.salvo.parameter.text.WordFormat;
import dev.salvo.parameter.verbatim.VerbatimFormat;
import dev.salvo.system.Caller;
import org.jspecify.annotations.Nullable;

/** The options that say where the values come from, and what separates them. */
final class InputFlags {
    private String file = Source.STDIN;
    private @Nullable String delimiter;
    private String endWord = "";

    void addTo(Flags flags) {
        flags.flag("-0 --null", "Values end in NUL, and quotes are plain text.", () -> delimiter = "\0")
                .option(
                        "-d --delimiter",
                        "CHAR",
                        "Values end in CHAR, such as , or \\n, and quotes are plain text.",
                        text -> delimiter = Delimiter.parse(text))
                .add(
                        Option.file("-a --arg-file", "Read the values from FILE, and leave stdin to the command."),
                        text -> file = text)
                .option("-E", "WORD", "The input ends at WORD.", text -> endWord = text)
                .add(
                        Option.text("-e --eof", "WORD", "The same. Without WORD, no word ends the input.")
                                .withOptionalValue(),
                        text -> endWord = text);
    }

    boolean readsStdin() {
        return file.equals(Source.STDIN);
    }

    /** {@code unit} matters only without a delimiter, since a delimited value is both a word and a line. */
    Source source(WordFormat.Unit unit, Caller caller) {
        if (delimiter == null) {
            return new Source.QuotedWords(
                    Column.positional(), file, new WordFormat(unit, endWord.isEmpty() ? null : endWord));
        } else if (!endWord.isEmpty()) {
            caller.tell("warning: -E does nothing together with -0 or -d.");
        }
        return Source.Verbatim.ofFile(file, VerbatimFormat.endedBy(delimiter));
    }
}
