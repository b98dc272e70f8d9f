package dev.salvo.dialect.parallel;

import dev.salvo.cli.flag.Flags;
import dev.salvo.dialect.ScriptCommands;
import dev.salvo.parameter.expand.Inputs;
import dev.salvo.plan.DryRun;
import dev.salvo.plan.Plan;
import dev.salvo.plan.TaskTemplate;
import dev.salvo.system.Caller;
import dev.salvo.template.CommandTemplate;
import dev.salvo.template.Template;
import dev.salvo.template.shell.ShellWords;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The flags that say how the command's words become a script. */
final class CommandFlags {
    private final Map<String, String> spellings = new HashMap<>();
    private boolean raw;
    private boolean dryRun;

    void addTo(Flags flags) {
        flags.option("-I", "STR", "Write STR instead of {}.", text -> spellings.put("{}", text))
                .flag("--raw", ScriptCommands.RAW_HELP, () -> raw = true)
                .flag("--dryrun --dry-run", "Print the commands, and run none.", () -> dryRun = true);
    }

    boolean isDryRun() {
        return dryRun;
    }

    /** What the user writes instead of a replacement string, by its usual spelling. */
    Map<String, String> spellings() {
        return spellings;
    }

    /** @param appends whether the values go after a command that has no replacement string */
    TaskTemplate task(
            List<String> words,
            ReplacementStrings strings,
            boolean appends,
            @Nullable Template directory,
            Caller caller) {
        String text = String.join(" ", words);
        Template script = strings.parse(text);
        if (appends && script.placeholders().isEmpty()) {
            script = strings.parse(text.stripTrailing() + " " + spellings.getOrDefault("{}", "{}"));
        }
        String shell = caller.variable("PARALLEL_SHELL").orElse(CommandTemplate.Shell.DEFAULT_PROGRAM);
        CommandTemplate command = ScriptCommands.command(script, raw, shell, List.of(), caller);
        return TaskTemplate.of(command, directory, List.of(), caller);
    }

    void printDryRun(Plan plan, Inputs inputs, Caller caller) {
        DryRun.print(plan, inputs, caller, launch -> ShellWords.inContext(launch.command(), null, Map.of()));
    }
}
