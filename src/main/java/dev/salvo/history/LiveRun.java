package dev.salvo.history;

import dev.salvo.process.Adjustment;
import dev.salvo.task.Pace;

/** A run as its {@link RunRecord} sees it. The record's thread calls these between commits, so none may block. */
public interface LiveRun {
    /** Called at every commit. */
    Pace pollPace();

    /** Another salvo has asked the run to stop. */
    void stop();

    /** Another salvo has asked for this change. A {@link dev.salvo.system.UsageException} refuses it. */
    void adjust(Adjustment change);
}
