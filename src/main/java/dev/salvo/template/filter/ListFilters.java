package dev.salvo.template.filter;

import dev.salvo.parameter.Value;
import dev.salvo.system.UsageException;
import java.util.List;

/** The filters that look at a list as a whole. Positions count from 1, or back from -1. */
final class ListFilters {
    private ListFilters() {}

    static Value item(List<String> items, int position, boolean mayBeMissing) {
        int index = index(items, position);
        if (index >= 0 && index < items.size()) {
            return new Value.One(items.get(index));
        }
        if (mayBeMissing) {
            return new Value.One("");
        }
        throw new UsageException(
                "there is no item " + position + " in a list of " + items.size() + "; |default/TEXT/ can supply one");
    }

    static Value slice(List<String> items, int from, int to) {
        int start = Math.max(0, index(items, from));
        int end = Math.min(items.size(), index(items, to) + 1);
        return new Value.Many(start < end ? items.subList(start, end) : List.of());
    }

    static Value requireItems(Value list) {
        if (list.items().isEmpty()) {
            throw new UsageException("no item of the list is selected");
        }
        return list;
    }

    static Value join(List<String> items, String separator) {
        FilterChain.checkGrowth((long) items.size() * separator.length(), items.size());
        return new Value.One(String.join(separator, items));
    }

    static String commonPrefix(List<String> items) {
        if (items.isEmpty()) {
            return "";
        }
        String first = items.get(0);
        int length = first.length();
        for (String item : items) {
            int same = 0;
            while (same < length && same < item.length() && item.codePointAt(same) == first.codePointAt(same)) {
                same += Character.charCount(first.codePointAt(same));
            }
            length = same;
        }
        return first.substring(0, length);
    }

    private static int index(List<String> items, int position) {
        return position > 0 ? position - 1 : items.size() + position;
    }
}
