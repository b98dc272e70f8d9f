package dev.salvo.cli.option;

import dev.salvo.parameter.ListItem;
import dev.salvo.parameter.SourceBuilder;
import dev.salvo.system.UsageException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongFunction;

/** Reads the list of {@code --slot-values}, which is written like a list of {@code -p}. */
public final class SlotValues {
    private static final String AS_TEXT = "list:";

    /** Every value is stored with the run, so a mistyped range must not be expanded. */
    private static final int MAX_VALUES = 100_000;

    private SlotValues() {}

    public static List<String> parse(String list) {
        return list.startsWith(AS_TEXT)
                ? checked(SourceBuilder.splitAtCommas(list.substring(AS_TEXT.length())))
                : ofItems(SourceBuilder.splitAtCommas(list));
    }

    /** Each item is one value or one range. */
    public static List<String> ofItems(List<String> items) {
        List<String> values = new ArrayList<>();
        for (String text : items) {
            ListItem item = ListItem.parse(text);
            if (values.size() + item.count() > MAX_VALUES) {
                throw new UsageException("the list makes more than " + MAX_VALUES + " slots. Use fewer values.");
            }
            LongFunction<String> valueAt = item.values();
            for (long i = 0; i < item.count(); i++) {
                values.add(valueAt.apply(i));
            }
        }
        return checked(values);
    }

    private static List<String> checked(List<String> values) {
        if (values.isEmpty() || values.contains("")) {
            throw new UsageException("the list has an empty value. Write it like --slot-values 0,1,2.");
        }
        return List.copyOf(values);
    }
}
