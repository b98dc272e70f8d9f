package dev.salvo.plan.records;

import dev.salvo.template.Template;

/** A place for the tasks' output other than a folder for each task number. Output that goes there is not printed. */
public sealed interface ResultsLayout {
    /** A folder {@code NAME/VALUE/NAME/VALUE…} for each task, within the results folder. */
    record ByValues() implements ResultsLayout {}

    /** A folder for each task if the rendered path ends in a slash, and otherwise the file for its stdout. */
    record Templated(Template path) implements ResultsLayout {}

    /** One file with a row for each task. */
    record Table(String separator) implements ResultsLayout {}
}
