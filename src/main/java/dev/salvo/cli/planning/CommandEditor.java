package dev.salvo.cli.planning;

import dev.salvo.cli.option.StoredCommands;
import dev.salvo.cli.option.TaskOptions;
import dev.salvo.history.RunFolder;
import dev.salvo.history.RunRecord;
import dev.salvo.parameter.Column;
import dev.salvo.plan.Plan;
import dev.salvo.process.program.Editor;
import dev.salvo.system.Bytes;
import dev.salvo.system.Caller;
import dev.salvo.system.FileNames;
import dev.salvo.system.PrivateFiles;
import dev.salvo.system.SalvoException;
import dev.salvo.system.UsageException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Lets the user edit a run's command. The draft stays until the run has taken it, so a refused edit is not lost. */
final class CommandEditor {
    private final Caller caller;
    private @Nullable Path draft;
    private boolean canReopen;

    CommandEditor(Caller caller) {
        this.caller = caller;
    }

    /** The edited text; empty if it is the command as it was. */
    Optional<String> edit(Plan plan, List<Column> columns, RunRecord record) {
        if (StoredCommands.readsItsFile(plan)) {
            throw new UsageException("the tasks of this run read their script from its file. Edit "
                    + Bytes.printable(String.valueOf(TaskOptions.scriptPath(plan))) + " itself, and resume.");
        } else if (!StoredCommands.isInSalvosSyntax(plan, columns)) {
            throw new UsageException("the run's command is written in a dialect's syntax, which an edit would lose."
                    + " Give the new command after --, with salvo's placeholders such as {1}.");
        }
        Editor editor = Editor.of(caller);
        String original = StoredCommands.asScript(plan.task().command());
        Path file = openDraft(record, original.endsWith("\n") ? original : original + "\n");
        boolean succeeded = editor.edit(file);
        String text = Files.exists(file) ? TaskOptions.read(FileNames.text(file), caller) : "";
        boolean isUnchanged = text.strip().equals(original.strip());
        if (text.isBlank() || isUnchanged) {
            deleteDraft();
        }
        if (!succeeded || text.isBlank()) {
            throw new UsageException(
                    (succeeded ? "the edited command is empty" : "the editor " + editor.name() + " failed")
                            + ", so nothing was changed or run.");
        }
        return isUnchanged ? Optional.empty() : Optional.of(text);
    }

    private Path openDraft(RunRecord record, String original) {
        canReopen = record.folder().isPresent();
        Path file = record.folder()
                .map(RunFolder::commandDraft)
                .orElseGet(() -> PrivateFiles.temporaryName(caller.temporaryFolder()));
        try {
            if (Files.exists(file)) {
                caller.tell("opening your last edit, which the run has not taken. To drop it, save it empty.");
            } else {
                PrivateFiles.replace(file, ByteBuffer.wrap(Bytes.encode(original)));
            }
        } catch (IOException e) {
            throw SalvoException.systemError("cannot write " + Bytes.printable(FileNames.text(file)), e);
        }
        draft = file;
        return file;
    }

    void deleteDraft() {
        if (draft != null) {
            PrivateFiles.deleteQuietly(draft);
            draft = null;
        }
    }

    Optional<String> draftAdvice() {
        return Optional.ofNullable(draft)
                .map(file -> "Your edit is kept in " + Bytes.printable(FileNames.text(file))
                        + (canReopen ? ", and --edit opens it again." : "."));
    }
}
