package dev.salvo.dialect.xargs;

import dev.salvo.cli.flag.Flags;
import dev.salvo.cli.flag.Option;
import dev.salvo.dialect.ScriptCommands;
import dev.salvo.parameter.arrange.CommandLimit;
import dev.salvo.parameter.text.WordFormat.Unit;
import dev.salvo.plan.Arrangement;
import dev.salvo.process.os.ThisProcess;
import dev.salvo.system.Bytes;
import dev.salvo.system.Caller;
import dev.salvo.system.UsageException;
import dev.salvo.template.CommandTemplate;
import dev.salvo.template.Template;
import dev.salvo.template.TemplatePart.Placeholder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The options that say how many values a command gets, and where in it they go. */
final class ArgumentFlags {
    private static final String DEFAULT_PLACEHOLDER = "{}";
    private static final int DEFAULT_MAX_BYTES = 128 << 10;

    /** Room for the variables that salvo adds to each task, and for the program's path. */
    private static final int RESERVED_BYTES = 4096;

    /** A variable's {@code =}, its NUL and its pointer. */
    private static final int BYTES_PER_VARIABLE = 10;

    private Unit unit = Unit.WORD;
    private int rows = CommandLimit.ANY_ROWS;
    private String placeholder = DEFAULT_PLACEHOLDER;
    private int maxBytes;
    private boolean isStrict;
    private boolean runsWithoutValues = true;
    private boolean showsLimits;
    private final List<String> warnings = new ArrayList<>();

    void addTo(Flags flags) {
        flags.option("-n --max-args", "N", "At most N values for each command.", this::setValueCount)
                .option("-L", "N", "The values of N non-blank lines for each command.", this::setLineCount)
                .add(
                        Option.text("-l --max-lines", "N", "The same. Without N, one line.")
                                .withOptionalValue(),
                        text -> setLineCount(text.isEmpty() ? "1" : text))
                .option("-I", "TEXT", "A command for each line, which replaces TEXT in it.", this::setPlaceholder)
                .add(
                        Option.text("-i --replace", "TEXT", "The same. Without TEXT, {}.")
                                .withOptionalValue(),
                        text -> setPlaceholder(text.isEmpty() ? DEFAULT_PLACEHOLDER : text))
                .option(
                        "-s --max-chars",
                        "N",
                        "At most N bytes for each command (default: 131072).",
                        text -> maxBytes = Count.parse(text, 1))
                .flag("-x --exit", "Stop if the values of -n do not fit into -s.", () -> isStrict = true)
                .flag("-r --no-run-if-empty", "Run nothing if there are no values.", () -> runsWithoutValues = false)
                .flag("--show-limits", "First print the limits on a command's size.", () -> showsLimits = true);
    }

    private void setValueCount(String text) {
        int count = Count.parse(text, 1);
        // -I gives each command one value already.
        if (count > 1 || unit != Unit.LINE) {
            choose(Unit.WORD, count);
        }
    }

    private void setLineCount(String text) {
        choose(Unit.WORDS_OF_LINE, Count.parse(text, 1));
    }

    private void setPlaceholder(String text) {
        if (text.isEmpty()) {
            throw new UsageException("the text to replace is empty. Name one, as in -I {}.");
        }
        placeholder = text;
        choose(Unit.LINE, 1);
    }

    private void choose(Unit newUnit, int newRows) {
        if (rows != CommandLimit.ANY_ROWS && unit != newUnit) {
            warnings.add(optionFor(newUnit) + " cancels the " + optionFor(unit) + " before it.");
        }
        unit = newUnit;
        rows = newRows;
    }

    private static String optionFor(Unit unit) {
        return switch (unit) {
            case WORD -> "-n";
            case WORDS_OF_LINE -> "-L";
            case LINE -> "-I";
        };
    }

    Unit unit() {
        return unit;
    }

    /** No word is a script to salvo, so under -I a value goes into one as it stands, as it does in xargs. */
    CommandTemplate command(List<String> words) {
        List<Template> templates = new ArrayList<>();
        for (String word : words) {
            boolean hasValue = unit == Unit.LINE && !templates.isEmpty();
            templates.add(hasValue ? ScriptCommands.withPlaceholder(word, placeholder) : Template.literal(word));
        }
        if (unit != Unit.LINE) {
            templates.add(Template.of(Placeholder.ofColumn(DEFAULT_PLACEHOLDER, 0)));
        }
        return CommandTemplate.Words.of(templates);
    }

    Arrangement arrangement(List<String> words, Caller caller) {
        warnings.forEach(warning -> caller.tell("warning: " + warning));
        long systemBytes = systemBytes(caller);
        long bytes = Math.min(maxBytes == 0 ? DEFAULT_MAX_BYTES : maxBytes, systemBytes);
        if (maxBytes > systemBytes) {
            caller.tell("warning: -s is lowered to " + bytes + ", the most that the system allows.");
        }
        if (showsLimits) {
            caller.tell("a command may take " + bytes + " bytes. With this environment, the system allows -s "
                    + systemBytes + ".");
        }
        if (unit != Unit.LINE) {
            checkFit(words, bytes);
        }
        return Arrangement.AS_GIVEN
                .withBatches(rows, systemBytes)
                .withCommandLimit(new CommandLimit(
                        bytes,
                        CommandLimit.Measure.ARGUMENTS,
                        isStrict || unit != Unit.WORD,
                        runsWithoutValues && unit != Unit.LINE));
    }

    private static long systemBytes(Caller caller) {
        long bytes = ThisProcess.argumentLimit() - RESERVED_BYTES;
        for (Map.Entry<String, String> variable : caller.environment().entrySet()) {
            bytes -= Bytes.encode(variable.getKey() + variable.getValue()).length + BYTES_PER_VARIABLE;
        }
        return bytes;
    }

    private static void checkFit(List<String> words, long maxBytes) {
        long bytes = Bytes.encode(String.join("\0", words)).length + 1L;
        if (bytes > maxBytes) {
            throw new UsageException("the command takes " + bytes + " bytes without any value, and the limit is "
                    + maxBytes + ". Raise the limit with -s.");
        }
    }
}
