package dev.salvo.cli.option;

import dev.salvo.cli.flag.Option;
import dev.salvo.cli.option.OptionGroup.OnResume;
import java.util.ArrayList;
import java.util.List;

/** Every group of a run's options. A group listed here is known to the commands, their help, job files and completion. */
public final class OptionGroups {
    /** In the order of the help. */
    private static final List<OptionGroup> ALL = List.of(
            ParameterOptions.SOURCE_GROUP,
            PipeOptions.GROUP,
            ParameterOptions.ARRANGEMENT_GROUP,
            ParameterOptions.START_GROUP,
            TaskOptions.GROUP,
            FileOptions.GROUP,
            SupervisionOptions.GROUP,
            FittingOptions.GROUP,
            OutputOptions.GROUP,
            HookOptions.GROUP,
            ClusterOptions.GROUP,
            GeneralOptions.GROUP);

    private OptionGroups() {}

    /** The options of {@code salvo run}. They are also the keys of a job file. */
    public static List<Option<?>> allOptions() {
        return options(OnResume.values());
    }

    /** The options of the groups that behave in one of these ways. */
    public static List<Option<?>> options(OnResume... ways) {
        List<Option<?>> options = new ArrayList<>();
        for (OptionGroup group : ALL) {
            if (List.of(ways).contains(group.onResume())) {
                options.addAll(group.options());
            }
        }
        return options;
    }
}
