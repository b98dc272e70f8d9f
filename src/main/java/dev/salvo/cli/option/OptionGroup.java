package dev.salvo.cli.option;

import dev.salvo.cli.flag.Option;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Related options, in the order of their declarations, which is also their order in the help. */
final class OptionGroup {
    private final List<Option<?>> options = new ArrayList<>();

    <T> Option<T> add(Option<T> option) {
        options.add(option);
        return option;
    }

    List<Option<?>> options() {
        return Collections.unmodifiableList(options);
    }
}
