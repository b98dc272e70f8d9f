package dev.salvo.template;

import dev.salvo.template.shell.MarkedText;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** Renders a template with no quoting, as one text or as a program's arguments. */
final class TextRenderer implements Function<Bindings, String> {
    private final String[] texts;
    private final PlaceholderResolver[] resolvers;

    TextRenderer(Template template) {
        texts = MarkedText.split(template.marked());
        resolvers = PlaceholderResolver.allOf(template);
    }

    @Override
    public String apply(Bindings bindings) {
        StringBuilder out = new StringBuilder(texts[0]);
        for (int i = 0; i < resolvers.length; i++) {
            out.append(String.join(" ", resolvers[i].items(bindings))).append(texts[i + 1]);
        }
        return out.toString();
    }

    void addWords(Bindings bindings, boolean dropsEmpty, List<String> words) {
        List<List<String>> values = new ArrayList<>(resolvers.length);
        for (PlaceholderResolver resolver : resolvers) {
            values.add(resolver.arguments(bindings));
        }
        MarkedText.addWords(texts, values, dropsEmpty, words);
    }
}
