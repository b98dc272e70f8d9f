package dev.salvo.cli.option;

import dev.salvo.cli.flag.Option;
import dev.salvo.cli.option.OptionGroup.OnResume;
import dev.salvo.plan.Hooks;
import dev.salvo.system.UsageException;
import org.jspecify.annotations.Nullable;

/** The options that name a script to run when the run has ended. */
public final class HookOptions {
    static final OptionGroup GROUP = new OptionGroup("When the run ends", OnResume.LASTING);

    static final Option<String> ON_SUCCESS = GROUP.add(Option.text(
            "--on-success", "SCRIPT", "Run SCRIPT once at the end, if all succeeded. If it fails, salvo exits 1."));
    static final Option<String> ON_FAILURE = GROUP.add(Option.text(
            "--on-failure",
            "SCRIPT",
            "Run SCRIPT once at any other end but Ctrl+C. Both get SALVO_RUN, SALVO_FAILED and SALVO_SUCCEEDED."));

    private HookOptions() {}

    public static Hooks applyTo(Hooks base, RunOptions options) {
        return new Hooks(script(ON_SUCCESS, base.onSuccess(), options), script(ON_FAILURE, base.onFailure(), options));
    }

    /** Refuses hooks, whether given or stored, that {@code --detach} would keep from running. */
    public static void checkCanRun(Hooks hooks, RunOptions options) {
        if (options.detaches() && !hooks.isEmpty()) {
            throw new UsageException("with --detach no salvo is there when the run ends, so --on-failure and"
                            + " --on-success would never run. Leave out --detach and keep salvo running, as with nohup;"
                            + " or use --on-failure '' --on-success '', and Slurm's --slurm-arg=--mail-type=END.")
                    .about(ClusterOptions.DETACH.name());
        }
    }

    /** An empty script takes away the hook of a job file or of a stored plan. */
    private static @Nullable String script(Option<String> option, @Nullable String earlier, RunOptions options) {
        String script = options.get(option);
        if (script == null) {
            return earlier;
        } else if (script.indexOf('\0') >= 0) {
            throw new UsageException(option.name() + " holds a NUL byte, which no shell can be given. Remove it.")
                    .about(option.name());
        }
        return script.isBlank() ? null : script;
    }
}
