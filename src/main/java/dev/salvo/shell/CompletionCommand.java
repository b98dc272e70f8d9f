package dev.salvo.shell;

import dev.salvo.cli.Cli;
import dev.salvo.cli.StandardCommand;
import dev.salvo.cli.flag.Flags;
import dev.salvo.cli.flag.Option;
import dev.salvo.system.Caller;
import dev.salvo.system.ExitStatus;
import dev.salvo.system.Resources;
import dev.salvo.system.UsageException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** {@code salvo completion}. The scripts ask salvo at each Tab, so they know runs and jobs, and never go out of date. */
public final class CompletionCommand extends StandardCommand {
    private final Cli cli;
    private @Nullable String line;

    public CompletionCommand(Cli cli) {
        this.cli = cli;
    }

    @Override
    protected Flags ownFlags() {
        Flags flags = new Flags(
                "completion",
                Flags.Place.ANYWHERE,
                "bash|zsh",
                "Prints the script that completes salvo's commands, options, runs and jobs. To use it, add to ~/.bashrc, or"
                        + " with zsh to ~/.zshrc after compinit:\n\n" + "  eval \"$(salvo completion bash)\"");
        flags.positional(Option.oneOf("", List.of("bash", "zsh"), "The shell."));
        flags.option("--line", "TEXT", null, text -> line = text);
        return flags;
    }

    @Override
    protected int execute(Caller caller) {
        caller.print(line == null ? script(Objects.requireNonNullElse(word(), "")) : answer(line, caller));
        return ExitStatus.SUCCESS;
    }

    public static String script(String shell) {
        if (!shell.equals("bash") && !shell.equals("zsh")) {
            throw new UsageException("name the shell: `salvo completion bash` or `salvo completion zsh`.");
        }
        return Resources.text(CompletionCommand.class, "completion." + shell);
    }

    /** Answers a script for the text before the cursor: a line for the kind of paths, one for the prefix, one per choice. */
    private String answer(String typed, Caller caller) {
        List<String> words = new ArrayList<>(ParsedCommand.typedSoFar(typed).texts(caller));
        String program = words.remove(0).replaceFirst(".*/", "");
        if (words.isEmpty()) {
            return "none\n\n";
        } else if (cli.commands().stream().anyMatch(entry -> entry.name().equals(program))) {
            words.add(0, program);
        }
        Suggestions found = new Suggester(cli, List.of()).suggest(words, caller);
        StringBuilder text =
                new StringBuilder(found.paths().name().toLowerCase(Locale.ROOT) + "\n" + found.prefix() + "\n");
        found.choices().forEach(choice -> text.append(choice.value() + "\t" + choice.note() + "\n"));
        return text.toString();
    }
}
