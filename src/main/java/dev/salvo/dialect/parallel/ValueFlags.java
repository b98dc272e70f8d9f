package dev.salvo.dialect.parallel;

import dev.salvo.cli.flag.Flags;
import dev.salvo.parameter.Column;
import dev.salvo.parameter.Source;
import dev.salvo.parameter.expand.RecordedValues;
import dev.salvo.parameter.text.LineFormat;
import dev.salvo.plan.Arrangement;
import dev.salvo.system.Caller;
import java.util.ArrayList;
import java.util.List;

/** The flags that say where values come from, and how many a job takes. */
final class ValueFlags {
    void addTo(Flags flags) {}

    /** How many of the words come before the first source. */
    int commandLength(List<String> words) {
        int length = 0;
        while (length < words.size() && !List.of(":::", "::::").contains(words.get(length))) {
            length++;
        }
        return length;
    }

    /** @param words what follows the command */
    Source source(List<String> words, RecordedValues values, Caller caller) {
        List<Source> members = new ArrayList<>();
        for (int at = 0; at < words.size(); ) {
            List<String> rest = words.subList(at + 1, words.size());
            List<String> items = rest.subList(0, commandLength(rest));
            if (words.get(at).equals(":::")) {
                members.add(Source.of(Column.positional(), items));
            } else {
                items.forEach(file -> members.add(lines(file)));
            }
            at += 1 + items.size();
        }
        return members.isEmpty() ? lines(Source.STDIN) : new Source.Cross(members);
    }

    Arrangement arrangement() {
        return Arrangement.AS_GIVEN;
    }

    ValueReferences references(List<Column> columns) {
        return new ValueReferences(columns);
    }

    private static Source lines(String file) {
        return new Source.Lines(Column.positional(), file, LineFormat.EVERY_LF_LINE);
    }
}
