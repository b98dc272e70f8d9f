package dev.salvo.template;

import dev.salvo.parameter.Row;

/**
 * What a template is rendered with.
 *
 * @param task the task's number, for {@code {#}}
 * @param slot the slot's number or value, for {@code {%}}
 */
public record Bindings(Row row, long task, String slot) {}
