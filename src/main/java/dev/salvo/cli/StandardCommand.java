package dev.salvo.cli;

import dev.salvo.cli.flag.Flags;
import dev.salvo.cli.flag.Option;
import dev.salvo.config.Settings;
import dev.salvo.system.Caller;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A command that follows salvo's conventions, unlike a dialect. It takes {@code --config} and {@code --help}. */
public abstract class StandardCommand extends Subcommand {
    private @Nullable Flags flags;
    private @Nullable String config;

    /** The command's flags and positional argument, without {@code --config} and {@code --help}. */
    protected abstract Flags ownFlags();

    protected abstract int execute(Caller caller);

    /** The positional argument, or null if none was given. */
    protected final @Nullable String word() {
        List<String> words = arguments().words();
        return words.isEmpty() ? null : words.get(0);
    }

    @Override
    protected final int execute(List<String> words, Caller caller) {
        flags().checkWordCount(words);
        return execute(config == null ? caller : Settings.withFolder(caller, config));
    }

    @Override
    protected final Flags flags() {
        if (flags == null) {
            String help = "The folder of salvo.yaml and jobs/ (default: $SALVO_CONFIG, or ~/.config/salvo).";
            flags = ownFlags()
                    .add(Option.folder("--config", help), folder -> config = folder)
                    .help("-h --help");
        }
        return flags;
    }
}
