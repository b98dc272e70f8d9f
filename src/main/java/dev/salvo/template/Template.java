package dev.salvo.template;

import dev.salvo.template.TemplatePart.Placeholder;
import dev.salvo.template.filter.Filter;
import dev.salvo.template.shell.MarkedText;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;

/**
 * Text with placeholders.
 *
 * @param source as the user wrote it
 */
public record Template(String source, List<TemplatePart> parts) {
    public Template {
        parts = List.copyOf(parts);
    }

    public static Template literal(String text) {
        return new Template(text, List.of(new TemplatePart.Text(text)));
    }

    /** A template that is one placeholder and nothing else. */
    public static Template of(Placeholder placeholder) {
        return new Template(placeholder.source(), List.of(placeholder));
    }

    /** The same template, with these filters after those of each placeholder. */
    public Template withFilters(Filter... added) {
        List<TemplatePart> changed = new ArrayList<>(parts);
        for (int i = 0; i < changed.size(); i++) {
            if (changed.get(i) instanceof Placeholder old) {
                List<Filter> filters = new ArrayList<>(old.filters());
                filters.addAll(List.of(added));
                changed.set(i, new Placeholder(old.source(), old.subject(), old.columns(), filters, old.output()));
            }
        }
        return new Template(source, changed);
    }

    /** A thread-safe renderer that quotes nothing and joins lists with spaces. */
    public Function<Bindings, String> compile() {
        return new TextRenderer(this);
    }

    /** A thread-safe renderer that gives a word for each item of a list, as for a program's arguments. */
    public Function<Bindings, List<String>> compileWords() {
        TextRenderer renderer = new TextRenderer(this);
        return bindings -> {
            List<String> words = new ArrayList<>();
            renderer.addWords(bindings, false, words);
            return words;
        };
    }

    /** The parameters that it reads, counted from 0. */
    public Set<Integer> usedColumns() {
        Set<Integer> used = new TreeSet<>();
        for (Placeholder placeholder : placeholders()) {
            used.addAll(placeholder.columns());
        }
        return used;
    }

    /** The parameters of which it reads the whole value, and not only a path within it. */
    public Set<Integer> wholeColumns() {
        Set<Integer> whole = new TreeSet<>();
        for (Placeholder placeholder : placeholders()) {
            if (placeholder.jsonPath() == null) {
                whole.addAll(placeholder.columns());
            }
        }
        return whole;
    }

    public boolean usesSlot() {
        return uses(TemplatePart.Subject.SLOT, "slot");
    }

    public boolean usesTaskNumber() {
        return uses(TemplatePart.Subject.TASK_NUMBER, "seq");
    }

    public List<Placeholder> placeholders() {
        List<Placeholder> placeholders = new ArrayList<>();
        for (TemplatePart part : parts) {
            if (part instanceof Placeholder placeholder) {
                placeholders.add(placeholder);
            }
        }
        return placeholders;
    }

    boolean repeatsWords() {
        for (Placeholder placeholder : placeholders()) {
            if (placeholder.has(Filter.Kind.REPEAT_WORD)) {
                return true;
            }
        }
        return false;
    }

    boolean isOnePlaceholder() {
        return parts.size() == 1 && parts.get(0) instanceof Placeholder;
    }

    /** The text with a {@link MarkedText#MARK} in the place of each placeholder. */
    public String marked() {
        StringBuilder marked = new StringBuilder();
        for (TemplatePart part : parts) {
            if (part instanceof TemplatePart.Text text) {
                marked.append(MarkedText.requireNoMarks(text.text(), "the template"));
            } else {
                marked.append(MarkedText.MARK);
            }
        }
        return marked.toString();
    }

    /** @param function what a Perl expression calls to get the subject */
    private boolean uses(TemplatePart.Subject subject, String function) {
        for (Placeholder placeholder : placeholders()) {
            if (placeholder.subject() == subject) {
                return true;
            }
            for (Filter filter : placeholder.filters()) {
                if (filter.calls(function)) {
                    return true;
                }
            }
        }
        return false;
    }
}
