package dev.salvo.cli.planning;

import dev.salvo.cli.flag.OptionValue;
import dev.salvo.cli.option.FileOptions;
import dev.salvo.cli.option.ParameterOptions;
import dev.salvo.cli.option.RunOptions;
import dev.salvo.cli.option.TaskOptions;
import dev.salvo.parameter.UsedNames;
import dev.salvo.system.Caller;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Looks for a name in the text of a run's templates, which cannot be parsed until the columns are known. */
final class MentionedNames implements UsedNames {
    private final RunOptions options;
    private final Caller caller;
    private @Nullable String templates;

    MentionedNames(RunOptions options, Caller caller) {
        this.options = options;
        this.caller = caller;
    }

    @Override
    public boolean contains(String name) {
        if (name.isEmpty() || options.has(TaskOptions.PLACEHOLDER) || isTaken(name)) {
            return false;
        }
        if (templates == null) {
            templates = String.join("\0", templates());
        }
        // After $ the braces are the shell's, and doubled braces are text.
        return Pattern.compile("(?iu)(?<![${])\\{" + Pattern.quote(name) + "(//|/\\.|/|\\.)?[|}]")
                .matcher(templates)
                .find();
    }

    /** Whether the placeholder of this name stands for something other than a table's column. */
    private boolean isTaken(String name) {
        return (options.has(FileOptions.OUTPUT) && name.toLowerCase(Locale.ROOT).matches("output\\d*"))
                || options.all(ParameterOptions.PARAM).stream()
                        .anyMatch(parameter -> name.equalsIgnoreCase(parameter.name()));
    }

    private List<String> templates() {
        List<String> texts = new ArrayList<>(options.command());
        for (OptionValue<?> value : options.values()) {
            if (value.value() instanceof String text) {
                texts.add(text);
            }
        }
        String script = options.get(TaskOptions.SCRIPT);
        // A pipe can be read only once, and must be left for the parser.
        if (script != null && Files.isRegularFile(caller.file(script))) {
            texts.add(TaskOptions.read(script, caller));
        }
        return texts;
    }
}
