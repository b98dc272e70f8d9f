package dev.salvo.cli.option;

import dev.salvo.cli.flag.Option;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Related options of a run. The help shows them under one heading, in the order of their declarations. */
public final class OptionGroup {
    /** What the options of a group do when they are given for a recorded run. */
    public enum OnResume {
        /** They make the rows, which a recorded run keeps, so {@code resume} and {@code rerun} refuse them. */
        REFUSED,
        /** They are no part of the plan, so {@code resume} and {@code rerun} do not have them. */
        ABSENT,
        /** They change the stored plan, and so hold for later resumes too. */
        LASTING,
        /** They hold for the one resume that they are given to. */
        TEMPORARY
    }

    private final String heading;
    private final OnResume onResume;
    private final List<Option<?>> options = new ArrayList<>();

    OptionGroup(String heading, OnResume onResume) {
        this.heading = heading;
        this.onResume = onResume;
    }

    <T> Option<T> add(Option<T> option) {
        Option<T> member = option.under(heading);
        options.add(member);
        return member;
    }

    OnResume onResume() {
        return onResume;
    }

    public List<Option<?>> options() {
        return Collections.unmodifiableList(options);
    }
}
