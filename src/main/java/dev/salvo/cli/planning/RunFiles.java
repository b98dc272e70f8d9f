package dev.salvo.cli.planning;

import dev.salvo.cli.flag.OptionValue;
import dev.salvo.cli.option.RunOptions;
import dev.salvo.cli.option.StoredCommands;
import dev.salvo.cli.option.TaskOptions;
import dev.salvo.cli.option.UsageWarnings;
import dev.salvo.parameter.Column;
import dev.salvo.plan.CommandText;
import dev.salvo.plan.JobSettings;
import dev.salvo.plan.Plan;
import dev.salvo.system.Bytes;
import dev.salvo.system.Caller;
import dev.salvo.system.FileNames;
import dev.salvo.system.UsageException;
import java.nio.file.Files;
import java.util.List;

/** The script and the job file that a recorded run was made from. The run has its own copy of what they said. */
final class RunFiles {
    private final Plan plan;
    private final Caller caller;

    RunFiles(Plan plan, Caller caller) {
        this.plan = plan;
        this.caller = caller.in(FileNames.path(plan.directory()));
    }

    /** Points out a script that differs from the run's copy. One that has gone is no news, since the run needs none. */
    void tellOfChangedScript() {
        CommandText.ScriptFile script = StoredCommands.textOf(plan).script();
        if (script != null
                && script.path() != null
                && exists(script.path())
                && hasChanged(script.path(), script.checksum())) {
            caller.tell("the script " + Bytes.printable(script.name()) + " has changed. "
                    + (StoredCommands.readsItsFile(plan)
                            ? "Tasks read it as it is now, but only `salvo resume --reload` takes a new #! line."
                            : "Tasks run it as it was; `salvo resume --reload` takes the new one."));
        }
    }

    void tellOfChangedJobFile() {
        JobSettings job = plan.job();
        if (job == null || !exists(job.path())) {
            return;
        }
        String what;
        try {
            what = String.join(", ", new JobReload(job, caller).changedKeys());
        } catch (UsageException e) {
            what = "it has an error now";
        }
        if (!what.isEmpty()) {
            caller.tell("the job file " + Bytes.printable(job.path()) + " has changed (" + Bytes.printable(what)
                    + "). The run goes on as it was; `salvo resume --reload` takes the new command and options.");
        }
    }

    /** The plan with the command and options that the files have now. */
    Plan reloaded(List<Column> columns, UsageWarnings warnings) {
        CommandText.ScriptFile script = StoredCommands.textOf(plan).script();
        String path = script == null ? null : script.path();
        JobSettings job = plan.job();
        if (path == null && job == null) {
            throw new UsageException("--reload reads a run's --script or job file again, and this run's record names"
                    + " neither. Give the new command after --, or use --edit.");
        }
        RunOptions reading = RunOptions.NONE;
        if (script != null && path != null && hasChanged(path, script.checksum())) {
            // The script keeps its $0, unless that was relative to some other directory than the run's.
            String name = FileNames.text(caller.file(script.name())).equals(path) ? script.name() : path;
            reading = RunOptions.of(List.of(OptionValue.of(TaskOptions.SCRIPT, name)));
        }
        return job == null
                ? new PlanChange(reading, warnings, caller).applyTo(plan, columns)
                : new JobReload(job, caller).applyTo(plan, columns, reading, warnings);
    }

    private static boolean exists(String path) {
        return Files.isRegularFile(FileNames.path(path));
    }

    private boolean hasChanged(String path, long checksum) {
        try {
            return !exists(path) || Bytes.checksum(TaskOptions.read(path, caller)) != checksum;
        } catch (UsageException unreadable) {
            // A reload reads it again, and reports why it cannot.
            return true;
        }
    }
}
