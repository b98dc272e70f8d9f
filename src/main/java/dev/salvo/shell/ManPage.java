package dev.salvo.shell;

import dev.salvo.cli.Cli;
import dev.salvo.cli.TemplateHelp;
import dev.salvo.cli.flag.CommandSyntax;
import dev.salvo.cli.flag.Option;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/** Writes manual pages in roff, from the same {@link CommandSyntax} as {@code --help}. */
public final class ManPage {
    private static final Pattern HEADING = Pattern.compile("[A-Z][a-z ]{1,30}:");

    private final StringBuilder roff = new StringBuilder();

    private ManPage(String name, int section, String summary) {
        request(".TH " + name.toUpperCase(Locale.ROOT) + " " + section + " \"\" \"salvo " + Cli.version() + "\"");
        // A hyphen or a stretched space would be taken for part of an option.
        request(".nh\n.ad l\n.SH NAME").text(name + " - " + summary);
    }

    /** salvo(1). */
    public static String overview(Cli cli) {
        ManPage page = new ManPage("salvo", 1, "Run one command for many values, in parallel");
        page.request(".SH SYNOPSIS").text("salvo [--config DIR] COMMAND [OPTION...]");
        page.request(".SH DESCRIPTION").paragraphs(Cli.INTRODUCTION);
        page.request(".SH COMMANDS");
        cli.commands().forEach(entry -> page.item("salvo-" + entry.name() + "(1)", entry.summary() + "."));
        page.request(".SH EXIT STATUS")
                .item("0", "Every task succeeded, or there were none.")
                .item("1", "A task failed or was left unrun.")
                .item("2", "Bad usage or input.")
                .item("3", "salvo could not do its own part.")
                .item("129, 130, 143", "After SIGHUP, SIGINT and SIGTERM.")
                .item("141", "stdout was closed.");
        page.request(".SH FILES")
                .item(
                        "$XDG_CONFIG_HOME/salvo",
                        "salvo.yaml and jobs/, unless --config or $SALVO_CONFIG names another folder.")
                .item("$XDG_STATE_HOME/salvo", "The records of runs, and the shell's history.")
                .item("$XDG_CACHE_HOME/salvo", "The class archive that makes salvo start quickly.");
        return page.request(".SH SEE ALSO")
                .text(
                        "salvo-templates(7) lists the placeholders and filters. The whole manual is in docs/, beside salvo's bin/.")
                .roff
                .toString();
    }

    /** salvo-COMMAND(1). */
    public static String of(Cli.Entry entry) {
        CommandSyntax syntax = entry.factory().get().syntax();
        ManPage page = new ManPage("salvo-" + entry.name(), 1, entry.summary());
        page.request(".SH SYNOPSIS");
        syntax.usage().lines().forEach(line -> page.text(line.strip()).request(".br"));
        page.request(".SH DESCRIPTION").paragraphs(syntax.description());
        page.request(".SH OPTIONS");
        Option<?> positional = syntax.positional();
        if (positional != null) {
            page.item(positional.label(), helpOnOneLine(positional));
        }
        Map<String, List<Option<?>>> sections = syntax.sections();
        sections.forEach((heading, options) -> {
            if (sections.size() > 1) {
                page.request(".SS " + escaped(heading));
            }
            options.forEach(option -> page.item(usage(option), helpOnOneLine(option)));
        });
        if (!syntax.footer().isBlank()) {
            page.request(".SH NOTES").paragraphs(syntax.footer());
        }
        return page.request(".SH SEE ALSO")
                .text("salvo(1), salvo-templates(7)")
                .roff
                .toString();
    }

    /** salvo-templates(7). */
    public static String templates() {
        ManPage page = new ManPage("salvo-" + TemplateHelp.NAME, 7, TemplateHelp.SUMMARY);
        page.request(".SH DESCRIPTION").paragraphs(TemplateHelp.text());
        return page.request(".SH SEE ALSO").text("salvo(1), salvo-run(1)").roff.toString();
    }

    private static String usage(Option<?> option) {
        String value = option.requiresValue() ? " " + option.label() : "[=" + option.label() + "]";
        return String.join(", ", option.names()) + (option.takesValue() ? value : "");
    }

    static String helpOnOneLine(Option<?> option) {
        return option.help().replace('\n', ' ');
    }

    /** Indented lines are examples, and stay as they are. A few words and a colon are a heading. */
    private void paragraphs(String text) {
        for (String line : text.strip().lines().toList()) {
            if (line.isEmpty()) {
                request(".PP");
            } else if (line.startsWith(" ")) {
                request(".nf").text(line).request(".fi");
            } else if (HEADING.matcher(line).matches()) {
                request(".SS " + escaped(line.substring(0, line.length() - 1)));
            } else {
                text(line);
            }
        }
    }

    private ManPage item(String term, String meaning) {
        return request(".TP\n\\fB" + escaped(term) + "\\fR").text(meaning);
    }

    private ManPage text(String line) {
        return request("\\&" + escaped(line));
    }

    private ManPage request(String line) {
        roff.append(line).append('\n');
        return this;
    }

    /** Escapes what roff would turn into dashes and curly quotes, so that text copied from the page still works. */
    private static String escaped(String text) {
        StringBuilder out = new StringBuilder();
        text.codePoints()
                .forEach(c -> out.append(
                        switch (c) {
                            case '\\' -> "\\e";
                            case '-' -> "\\-";
                            case '\'' -> "\\(aq";
                            case '`' -> "\\(ga";
                            case '~' -> "\\(ti";
                            case '^' -> "\\(ha";
                            default -> c < 128 ? Character.toString(c) : "\\[u%04X]".formatted(c);
                        }));
        return out.toString();
    }
}
