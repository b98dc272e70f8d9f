package dev.salvo.staging;

import dev.salvo.system.Bytes;
import dev.salvo.template.shell.Command;
import dev.salvo.template.shell.ShellWords;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The files of one task.
 *
 * @param directory the task's, in which relative names start
 */
public record TaskFiles(
        Path directory, List<Name> outputs, @Nullable Name stdout, List<Name> inputs) {
    /**
     * The name of one file or folder.
     *
     * @param text as the template gave it
     * @param path absolute
     */
    public record Name(String text, Path path) {
        Path folder() {
            return Objects.requireNonNullElse(path.getParent(), path);
        }

        String printable() {
            return Bytes.printable(text);
        }

        /** The text, written so that no program takes it for an option. */
        private String argument() {
            return text.startsWith("-") ? "./" + text : text;
        }
    }

    /** The outputs, and then the file for stdout. */
    List<Name> targets() {
        List<Name> targets = new ArrayList<>(outputs);
        if (stdout != null) {
            targets.add(stdout);
        }
        return targets;
    }

    /** What a dry run puts in for {@code {output}}, {@code {output2}} and so on: the targets themselves. */
    public List<String> unstagedOutputs() {
        return outputs.stream().map(Name::argument).toList();
    }

    /** For a dry run: the command with a line that also makes the missing folders, and redirects stdout. */
    public Command unstaged(Command command) {
        Set<String> folders = new LinkedHashSet<>();
        for (Name target : targets()) {
            int slash = target.argument().lastIndexOf('/');
            if (slash > 0 && !target.folder().normalize().equals(directory.normalize())) {
                folders.add(ShellWords.quote(target.argument().substring(0, slash)));
            }
        }
        String line = command.shellLine();
        if (stdout != null) {
            line = ShellWords.withStdoutTo(line, stdout.argument());
        } else if (!folders.isEmpty()) {
            line = ShellWords.asOneCommand(line);
        }
        if (!folders.isEmpty()) {
            line = "mkdir -p " + String.join(" ", folders) + " && " + line;
        }
        return new Command(command.argv(), command.plainWords(), line, command.bareText());
    }
}
