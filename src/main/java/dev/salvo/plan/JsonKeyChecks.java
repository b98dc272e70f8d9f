package dev.salvo.plan;

import dev.salvo.parameter.expand.Inputs;
import dev.salvo.parameter.expand.JsonColumns;
import dev.salvo.template.Template;
import dev.salvo.template.TemplatePart.Placeholder;
import dev.salvo.template.filter.Filter;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Checks a plan's placeholders against the keys of its JSON records, so that a missing key is never silently empty. */
public final class JsonKeyChecks {
    private JsonKeyChecks() {}

    /** Call it before any task starts, and again whenever a template has changed. */
    public static void check(Plan plan, Inputs inputs) {
        if (inputs.jsonColumns().isEmpty()) {
            return;
        }
        for (Placeholder placeholder : placeholdersOf(plan)) {
            for (int column : placeholder.columns()) {
                for (JsonColumns table : inputs.jsonColumns()) {
                    table.require(
                            column, placeholder.jsonPath(), placeholder.has(Filter.Kind.DEFAULT), placeholder.source());
                }
            }
        }
    }

    private static Set<Placeholder> placeholdersOf(Plan plan) {
        List<Template> templates = new ArrayList<>(plan.task().command().templates());
        templates.addAll(plan.optionTemplates());
        if (plan.key() != null) {
            templates.add(plan.key());
        }
        Set<Placeholder> placeholders = new LinkedHashSet<>();
        templates.forEach(template -> placeholders.addAll(template.placeholders()));
        return placeholders;
    }
}
