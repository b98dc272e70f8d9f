package dev.salvo.shell;

import dev.salvo.cli.Cli;
import java.util.Locale;
import java.util.regex.Pattern;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Writes manual pages in roff, from the specs that {@code --help} is made of. */
public final class ManPage {
    private final StringBuilder roff = new StringBuilder();

    private ManPage(String name, String summary) {
        request(".TH " + name.toUpperCase(Locale.ROOT) + " 1 \"\" \"salvo " + Cli.version() + "\"");
        // A hyphen or a stretched space would be taken for part of an option.
        request(".nh\n.ad l\n.SH NAME").text(name + " - " + summary);
    }

    /** salvo(1). */
    public static String overview(Cli cli) {
        ManPage page = new ManPage("salvo", "Run one command for many values, in parallel");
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
                .text("The whole manual is in docs/, beside salvo's bin/.")
                .roff
                .toString();
    }

    /** salvo-COMMAND(1). */
    public static String of(Cli.Entry entry) {
        CommandSpec spec = entry.factory().get().spec();
        ManPage page = new ManPage("salvo-" + entry.name(), entry.summary());
        String synopsis =
                new CommandLine.Help(spec, CommandLine.Help.defaultColorScheme(CommandLine.Help.Ansi.OFF)).synopsis(0);
        page.request(".SH SYNOPSIS");
        synopsis.lines().forEach(line -> page.text(line.strip()).request(".br"));
        page.request(".SH DESCRIPTION").paragraphs(formatted(spec.usageMessage().description(), "\n"));
        page.request(".SH OPTIONS");
        spec.positionalParameters().stream()
                .filter(parameter -> !parameter.hidden())
                .forEach(parameter -> page.item(parameter.paramLabel(), describe(parameter)));
        spec.options().stream()
                .filter(option -> !option.hidden())
                .forEach(option -> page.item(usage(option), describe(option)));
        String footer = formatted(spec.usageMessage().footer(), "\n");
        if (!footer.isBlank()) {
            page.request(".SH NOTES").paragraphs(footer);
        }
        return page.request(".SH SEE ALSO").text("salvo(1)").roff.toString();
    }

    private static String usage(OptionSpec option) {
        String label = option.paramLabel();
        String value = option.arity().max() == 0 ? "" : option.arity().min() == 0 ? "[=" + label + "]" : " " + label;
        return String.join(", ", option.names()) + value;
    }

    /** On one line. */
    static String describe(ArgSpec argument) {
        return formatted(argument.description(), " ").replace('\n', ' ');
    }

    /** picocli's texts are format strings. */
    private static String formatted(String[] lines, String separator) {
        return Pattern.compile("%[%n]")
                .matcher(String.join(separator, lines))
                .replaceAll(found -> found.group().equals("%%") ? "%" : "\n");
    }

    /** Indented lines are examples, and stay as they are. */
    private void paragraphs(String text) {
        for (String line : text.strip().lines().toList()) {
            if (line.isEmpty()) {
                request(".PP");
            } else if (line.startsWith(" ")) {
                request(".nf").text(line).request(".fi");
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

    /** So that what is copied from the page can be typed: roff would make dashes and curly quotes of these. */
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
