package dev.salvo.template.shell;

import dev.salvo.system.Bytes;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Runs many commands from one real shell, and gives back what each printed. */
final class RealShell {
    private RealShell() {}

    /** Each line is read by {@code sh}; whatever it writes to either stream is its output. */
    static List<String> outputs(Path directory, Map<String, String> environment, List<String> lines) {
        StringBuilder driver = new StringBuilder();
        for (String line : lines) {
            driver.append(line).append("\nprintf '\\0'\n");
        }
        try {
            Path file = Files.write(Files.createTempFile("driver", ".sh"), Bytes.encode(driver.toString()));
            ProcessBuilder builder = new ProcessBuilder("sh", file.toString())
                    .directory(directory.toFile())
                    .redirectInput(new File("/dev/null"))
                    .redirectErrorStream(true);
            builder.environment().keySet().retainAll(Set.of("PATH"));
            builder.environment().putAll(environment);
            String output = Bytes.decode(builder.start().getInputStream().readAllBytes());
            Files.delete(file);
            List<String> outputs = List.of(output.split("\0", -1));
            return outputs.subList(0, outputs.size() - 1);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The line that starts the command's own arguments, under another shell than they name. */
    static String under(String shell, Command command) {
        List<String> argv = new ArrayList<>(command.argv());
        argv.set(0, shell);
        return ShellWords.join(argv);
    }
}
