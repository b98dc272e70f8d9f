package dev.salvo.cli;

import dev.salvo.cli.flag.Flags;
import dev.salvo.config.Settings;
import dev.salvo.system.Caller;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A command with salvo's own conventions, as against a dialect: it takes {@code --config} and {@code --help}. */
public abstract class StandardCommand extends Subcommand {
    private @Nullable Flags flags;
    private @Nullable String config;

    /** The flags and words that are this command's alone. */
    protected abstract Flags ownFlags();

    protected abstract int execute(Caller caller);

    @Override
    protected final int execute(List<String> words, Caller caller) {
        flags().take(words);
        return execute(config == null ? caller : Settings.withFolder(caller, config));
    }

    @Override
    protected final Flags flags() {
        if (flags == null) {
            String help = "The folder of salvo.yaml and jobs/ (default: $SALVO_CONFIG, or ~/.config/salvo).";
            flags = ownFlags()
                    .option("--config", "DIR", help, folder -> config = folder)
                    .help("-h --help");
        }
        return flags;
    }
}
