package dev.salvo.staging;

import dev.salvo.staging.TaskFiles.Name;
import dev.salvo.system.Bytes;
import dev.salvo.system.FileNames;
import dev.salvo.system.UsageException;
import dev.salvo.template.Bindings;
import dev.salvo.template.Template;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Renders the names of a task's files, and refuses those that cannot be outputs. It does no I/O. */
public final class FileRenderer {
    private final Path runDirectory;
    private final Function<Bindings, String> directory;
    private final List<Function<Bindings, String>> outputs;
    private final @Nullable Function<Bindings, String> stdout;
    private final List<Function<Bindings, List<String>>> inputs;

    /** Without a {@code directory}, the tasks work in that of the run. */
    public FileRenderer(FileTemplates files, String runDirectory, @Nullable Template directory) {
        this.runDirectory = FileNames.path(runDirectory);
        this.directory = directory == null ? bindings -> "" : directory.compile();
        this.outputs = files.outputs().stream().map(FileRenderer::targetName).toList();
        this.stdout = files.stdout() == null ? null : files.stdout().compile();
        this.inputs = files.inputs().stream().map(Template::compileWords).toList();
    }

    /**
     * Drops a slash that the template itself ends in. One that an empty value leaves at the end stays, and is refused:
     * {@code out/{name}} must never stand for the whole of {@code out}.
     */
    private static Function<Bindings, String> targetName(Template template) {
        Function<Bindings, String> name = template.compile();
        return template.source().endsWith("/") ? name.andThen(text -> text.substring(0, text.length() - 1)) : name;
    }

    /** Throws a {@link UsageException} to refuse the row. */
    public TaskFiles render(Bindings bindings) {
        Path start = FileNames.resolve(runDirectory, directory.apply(bindings));
        List<Name> read = new ArrayList<>();
        for (Function<Bindings, List<String>> input : inputs) {
            for (String name : input.apply(bindings)) {
                if (!name.isEmpty()) {
                    read.add(new Name(name, FileNames.resolve(start, name)));
                }
            }
        }
        List<Name> made = new ArrayList<>();
        for (Function<Bindings, String> output : outputs) {
            made.add(target(output.apply(bindings), start, read));
        }
        return new TaskFiles(start, made, stdout == null ? null : target(stdout.apply(bindings), start, read), read);
    }

    private Name target(String name, Path start, List<Name> read) {
        String last = name.substring(name.lastIndexOf('/') + 1);
        if (last.isEmpty() || last.equals(".") || last.equals("..")) {
            throw new UsageException("the output '" + Bytes.printable(name) + "' does not end in a file name");
        }
        Name target = new Name(name, FileNames.resolve(start, name));
        Path path = target.path().normalize();
        if (start.normalize().startsWith(path) || runDirectory.startsWith(path)) {
            throw new UsageException("the output " + target.printable() + " would replace the working directory");
        }
        for (Name input : read) {
            if (input.folder().normalize().startsWith(path)) {
                throw new UsageException("the output " + target.printable()
                        + " would replace the folder that holds the input " + input.printable());
            }
        }
        return target;
    }
}
