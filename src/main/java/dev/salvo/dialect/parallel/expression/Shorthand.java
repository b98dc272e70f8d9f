package dev.salvo.dialect.parallel.expression;

import dev.salvo.template.filter.Filter;
import java.util.List;

/**
 * A replacement string that was found in a text.
 *
 * @param end the index after it
 * @param filters what it does to each value
 */
public record Shorthand(int end, List<Filter> filters) {}
