package dev.salvo.cli;

import dev.salvo.system.Resources;

/** The reference of placeholders and filters, for {@code salvo help templates} and its manual page. */
public final class TemplateHelp {
    public static final String NAME = "templates";
    public static final String SUMMARY = "Placeholders and filters";

    private TemplateHelp() {}

    /** Paragraphs, headings that end in a colon, and indented lines that must stay as they are. */
    public static String text() {
        return Resources.text(TemplateHelp.class, "templates.txt");
    }
}
