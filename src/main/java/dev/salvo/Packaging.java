package dev.salvo;

import dev.salvo.cli.Cli;
import dev.salvo.shell.CompletionCommand;
import dev.salvo.shell.ManPage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** What the build runs to write the package's share/: manual pages and completion. Its one argument is that folder. */
public final class Packaging {
    /** The commands that also go by a symlink in bin/. */
    private static final List<String> LINKED = List.of("lup", "brun", "pt", "ppll", "pll");

    private Packaging() {}

    public static void main(String[] arguments) throws IOException {
        Path share = Path.of(arguments[0]);
        Cli cli = Salvo.cli();
        write(share.resolve("man/man1/salvo.1"), ManPage.overview(cli));
        for (Cli.Entry entry : cli.commands()) {
            write(share.resolve("man/man1/salvo-" + entry.name() + ".1"), ManPage.of(entry));
        }
        write(share.resolve("man/man7/salvo-templates.7"), ManPage.templates());
        write(share.resolve("zsh/site-functions/_salvo"), CompletionCommand.script("zsh"));
        // bash-completion looks for a file with the command's name.
        write(share.resolve("bash-completion/completions/salvo"), CompletionCommand.script("bash"));
        for (String name : LINKED) {
            write(share.resolve("bash-completion/completions/" + name), CompletionCommand.script("bash"));
            write(share.resolve("man/man1/" + name + ".1"), ".so man1/salvo-" + name + ".1\n");
        }
    }

    private static void write(Path file, String text) throws IOException {
        Files.createDirectories(file.getParent());
        Files.writeString(file, text);
    }
}
