/**
 * The filters that change a value on its way into a template, as in <code>{file|basename}</code>. Start at {@link
 * dev.salvo.template.filter.Filter}, which is plain data; {@link dev.salvo.template.filter.FilterChain} applies it.
 */
@NullMarked
package dev.salvo.template.filter;

import org.jspecify.annotations.NullMarked;
