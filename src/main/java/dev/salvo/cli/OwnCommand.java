package dev.salvo.cli;

import dev.salvo.config.Settings;
import dev.salvo.host.Host;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A command with salvo's own conventions, as against a dialect: it takes {@code --config} and {@code --help}. */
public abstract class OwnCommand extends Subcommand {
    private @Nullable Flags flags;
    private @Nullable String config;

    /** The flags and words that are this command's alone. */
    protected abstract Flags ownFlags();

    protected abstract int execute(Host host);

    @Override
    protected final int execute(List<String> words, Host host) {
        flags().take(words);
        return execute(config == null ? host : Settings.withFolder(host, config));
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
