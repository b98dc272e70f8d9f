package dev.salvo.plan;

import dev.salvo.parameter.ListItem;
import dev.salvo.parameter.Row;
import dev.salvo.parameter.Source;
import dev.salvo.system.Bytes;
import dev.salvo.system.SalvoException;
import dev.salvo.system.UsageException;
import dev.salvo.task.Masker;
import dev.salvo.template.FilterException;
import dev.salvo.template.Template;
import dev.salvo.template.ValueSpellings;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Makes the {@link Masker} for each row of a plan, from the values of the parameters that {@code --secret} names. */
public final class Secrets {
    /** Null if the plan has no secret. */
    private final @Nullable ValueSpellings spellings;

    public Secrets(Plan plan) {
        List<Integer> columns = plan.task().secretColumns();
        spellings = columns.isEmpty() ? null : new ValueSpellings(columns, shownTemplates(plan));
    }

    private static List<Template> shownTemplates(Plan plan) {
        List<Template> templates = new ArrayList<>(plan.task().templates());
        Template tag = plan.presentation().prefix().tag();
        if (tag != null) {
            templates.add(tag);
        }
        if (plan.key() != null) {
            templates.add(plan.key());
        }
        return templates;
    }

    /** The plan's command line, without the values that it gives to secret parameters by {@code -p} or {@code :::}. */
    public static List<String> maskedCommandLine(Plan plan) {
        List<String> words = new ArrayList<>(plan.commandLine());
        List<Source> leaves = plan.source().leaves();
        boolean followsTable = false;
        for (int leaf = 0; leaf < leaves.size(); leaf++) {
            followsTable |= leaves.get(leaf) instanceof Source.Table;
            // A table's width is not in the plan, so any list that follows one may be the secret column.
            boolean mayBeSecret = false;
            for (int column : plan.task().secretColumns()) {
                mayBeSecret |= column == leaf || (followsTable && column > leaf);
            }
            if (mayBeSecret && leaves.get(leaf) instanceof Source.Listed list) {
                words.replaceAll(masking(list));
            }
        }
        return words;
    }

    private static UnaryOperator<String> masking(Source.Listed list) {
        String name = list.column().name();
        if (name == null) {
            Set<ListItem> values = new HashSet<>(list.items());
            return word -> values.contains(new ListItem.Text(word)) ? Masker.MASK : word;
        }
        Pattern definition = Pattern.compile("(?s)^((?:-\\w*p=?|--param=)?" + Pattern.quote(name) + "=).*");
        return word -> definition.matcher(word).replaceFirst("$1" + Masker.MASK);
    }

    public Masker maskerFor(Row row) {
        if (spellings == null) {
            return Masker.NONE;
        }
        Set<String> texts = new HashSet<>();
        for (String spelling : spellings.in(row)) {
            texts.add(spelling);
            // Messages escape control characters.
            texts.add(Bytes.printable(spelling));
        }
        return new Masker(texts);
    }

    /** For an error from a template that is rendered before a row is a task, such as that of {@code --group-by}. */
    public SalvoException masked(SalvoException error) {
        return error instanceof FilterException failure ? masked(failure, failure.row()) : error;
    }

    UsageException masked(UsageException error, Row row) {
        return spellings == null ? error : new UsageException(maskerFor(row).maskMessage(error.getMessage()));
    }
}
