package dev.salvo.template;

import dev.salvo.template.shell.MarkedText;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Renders a template with no quoting, as one text or as a program's arguments. */
final class TextRenderer implements Function<Bindings, String> {
    private final String[] texts;
    private final PlaceholderResolver[] resolvers;
    private final @Nullable RepeatedWords repeated;

    TextRenderer(Template template) {
        texts = MarkedText.split(template.marked());
        resolvers = PlaceholderResolver.allOf(template);
        repeated = template.repeatsWords() ? RepeatedWords.of(template, texts) : null;
    }

    @Override
    public String apply(Bindings bindings) {
        if (repeated != null) {
            List<String> words = new ArrayList<>();
            addWords(bindings, false, words);
            return String.join(" ", words);
        }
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
        if (repeated == null) {
            MarkedText.addWords(texts, values, dropsEmpty, words);
            return;
        }
        List<String> around = new ArrayList<>();
        List<List<String>> lists = new ArrayList<>();
        for (RepeatedWords.Insertion insertion : repeated.insertions(values)) {
            around.add(insertion.before());
            lists.add(insertion.items());
        }
        around.add(texts[texts.length - 1]);
        MarkedText.addWords(around.toArray(String[]::new), lists, dropsEmpty, words);
    }
}
