package dev.salvo.cli.option;

import dev.salvo.parameter.SourceBuilder;
import java.util.List;

/** A named parameter, from {@code -p} or from the {@code params} of a job file. */
public sealed interface ParameterDefinition {
    String name();

    void addTo(SourceBuilder sources);

    /** Written as {@code NAME=VALUES}. */
    record OfText(String text) implements ParameterDefinition {
        @Override
        public String name() {
            return text.split("=", 2)[0];
        }

        @Override
        public void addTo(SourceBuilder sources) {
            sources.param(text);
        }
    }

    /** A YAML list, in which each item is one value or one range. */
    record OfItems(String name, List<String> items) implements ParameterDefinition {
        @Override
        public void addTo(SourceBuilder sources) {
            sources.listed(name, items);
        }
    }
}
