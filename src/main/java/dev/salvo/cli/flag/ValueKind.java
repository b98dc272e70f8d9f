package dev.salvo.cli.flag;

/** What an option's value is. The kind decides how a job file may write the value, and what completion offers. */
public enum ValueKind {
    /** No value: the option is on or off. */
    SWITCH,
    TEXT,
    NUMBER,
    DURATION,
    /** One of the option's {@linkplain Option#choices choices}. */
    CHOICE,
    FILE,
    FOLDER,
    TEMPLATE,
    /** Items with commas between them. A job file may write a list. */
    LIST,
    /** {@code NAME=TEMPLATE}. A job file may write a mapping. */
    VARIABLE,
    /** {@code NAME=VALUES}, as {@code -p} takes it. */
    PARAMETER,
    /** The id of a recorded run. */
    RUN,
    /** The id of a run that has tasks left, and that no salvo is working on. */
    RESUMABLE_RUN,
    /** The id of a run that is running now, here or on a cluster. */
    LIVE_RUN,
    /** The name of a job, or the path of its file. */
    JOB
}
