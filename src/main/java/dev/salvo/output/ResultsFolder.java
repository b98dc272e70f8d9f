package dev.salvo.output;

import dev.salvo.system.Console;
import dev.salvo.system.FileNames;
import dev.salvo.system.Json;
import dev.salvo.system.SalvoException;
import dev.salvo.task.AttemptEnded;
import dev.salvo.task.AttemptStarted;
import dev.salvo.task.OutputSink;
import dev.salvo.task.ParameterNames;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Copies each task's output, untagged, to {@code DIR/<task number>/}. A later attempt replaces an earlier one. */
final class ResultsFolder {
    private final Path folder;
    private final ParameterNames names;

    ResultsFolder(Path folder, ParameterNames names) {
        this.names = names;
        this.folder = folder;
        try {
            Files.createDirectories(folder);
        } catch (IOException e) {
            throw failure(folder, e);
        }
    }

    OutputSink.Writer tee(AttemptStarted start, OutputSink.Writer next) {
        return new Tee(folder.resolve(Long.toString(start.task())), next);
    }

    private static SalvoException failure(Path folder, IOException cause) {
        return SalvoException.systemError("cannot write results to " + FileNames.text(folder), cause);
    }

    private final class Tee implements OutputSink.Writer {
        private final Path folder;
        private final OutputSink.Writer next;
        private final OutputStream stdout;
        private final OutputStream stderr;

        Tee(Path folder, OutputSink.Writer next) {
            this.folder = folder;
            this.next = next;
            try {
                Files.createDirectories(folder);
                Files.deleteIfExists(folder.resolve("task.json"));
                stdout = Files.newOutputStream(folder.resolve("stdout"));
                stderr = Files.newOutputStream(folder.resolve("stderr"));
            } catch (IOException e) {
                throw failure(folder, e);
            }
        }

        @Override
        public void launching(List<String> words) {
            next.launching(words);
        }

        @Override
        public void write(int stream, byte[] bytes, int length) {
            try {
                (stream == Console.STDOUT ? stdout : stderr).write(bytes, 0, length);
            } catch (IOException e) {
                throw failure(folder, e);
            }
            next.write(stream, bytes, length);
        }

        @Override
        public void close(AttemptEnded attempt) {
            try (stdout;
                    stderr) {
                next.close(attempt);
                Files.writeString(folder.resolve("task.json"), Json.write(attempt.fields(names)) + "\n");
            } catch (IOException e) {
                throw failure(folder, e);
            }
        }
    }
}
