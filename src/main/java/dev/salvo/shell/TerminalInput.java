package dev.salvo.shell;

import dev.salvo.system.Bytes;
import dev.salvo.system.Caller;
import dev.salvo.system.Console;
import dev.salvo.system.Excerpt;
import dev.salvo.system.FileNames;
import dev.salvo.system.PrivateFiles;
import dev.salvo.system.SalvoException;
import dev.salvo.system.terminal.FullScreen;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.UserInterruptException;
import org.jline.terminal.Terminal;
import org.jline.terminal.TerminalBuilder;
import org.jline.utils.AttributedString;
import org.jline.utils.InfoCmp;
import org.jspecify.annotations.Nullable;
import org.springframework.shell.jline.JLineInputProvider;

/** Commands from the terminal, with editing, completion and history. JLine holds the terminal only while it reads. */
final class TerminalInput implements CommandInput {
    private static final int HISTORY_LINES = 5000;
    private static final String HINT = "Try `run echo ::: a b c`. Tab completes, `help` lists commands, Ctrl+D leaves.";

    /** Held here because the logging framework holds it only weakly, and would forget its level. */
    private static final Logger JLINE_LOG = Logger.getLogger("org.jline");

    private final Caller caller;
    private final Terminal terminal;
    private final LineReader reader;
    private final JLineInputProvider provider;

    TerminalInput(ShellSession session, Suggester suggester) {
        JLINE_LOG.setLevel(Level.OFF);
        caller = session.caller();
        terminal = openTerminal(caller, session::interrupt);
        PromptSyntax syntax = new PromptSyntax(session::caller, suggester);
        reader = LineReaderBuilder.builder()
                .terminal(terminal)
                .appName("salvo")
                .parser(syntax)
                .completer(syntax)
                // Expansion of ! would also strip the backslashes from the line.
                .option(LineReader.Option.DISABLE_EVENT_EXPANSION, true)
                .option(LineReader.Option.INSERT_TAB, false)
                .option(LineReader.Option.HISTORY_REDUCE_BLANKS, false)
                // Output that ended without a line break is not drawn over.
                .option(LineReader.Option.AUTO_FRESH_LINE, true)
                .variable(LineReader.SECONDARY_PROMPT_PATTERN, "> ")
                .variable(LineReader.HISTORY_SIZE, HISTORY_LINES)
                .variable(LineReader.HISTORY_FILE_SIZE, HISTORY_LINES)
                .build();
        historyFile(caller).ifPresent(file -> reader.setVariable(LineReader.HISTORY_FILE, file));
        provider = new JLineInputProvider(reader);
        provider.setPromptProvider(() -> prompt(session));
        terminal.writer().println(HINT);
        terminal.flush();
    }

    /** After each line JLine puts its own handlers back, so Ctrl+C between two lines must go through them. */
    private static Terminal openTerminal(Caller caller, Runnable onInterrupt) {
        try {
            return TerminalBuilder.builder()
                    .system(true)
                    .systemOutput(TerminalBuilder.SystemOutput.SysErrOrSysOut)
                    .providers("jni,exec")
                    .type(caller.variable("TERM").orElse(Terminal.TYPE_DUMB))
                    .encoding(StandardCharsets.UTF_8)
                    .dumb(true)
                    .signalHandler(signal -> {
                        if (signal == Terminal.Signal.INT) {
                            onInterrupt.run();
                        }
                    })
                    .build();
        } catch (IOException e) {
            throw SalvoException.systemError("cannot use the terminal", e);
        }
    }

    /** Creates the history file, because JLine would make it readable by everyone. */
    private static Optional<Path> historyFile(Caller caller) {
        Path folder = caller.stateFolder();
        Path file = folder.resolve("shell-history");
        try {
            PrivateFiles.createFolders(folder);
            PrivateFiles.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE)
                    .close();
            return Optional.of(file);
        } catch (IOException e) {
            caller.tell("warning: cannot write to " + Bytes.printable(FileNames.text(file)) + " ("
                    + SalvoException.reason(e) + "), so these commands will be forgotten");
            return Optional.empty();
        }
    }

    private static AttributedString prompt(ShellSession session) {
        String folder = FileNames.lastSegment(session.caller().directory());
        String place = folder.isEmpty() ? "/" : Excerpt.of(folder, 30);
        String status = session.status() == 0 ? "" : " [" + session.status() + "]";
        // To JLine a % starts a pattern.
        return new AttributedString("salvo:" + place.replace("%", "%%") + status + "> ");
    }

    @Override
    public @Nullable String read() {
        try {
            return provider.readInput();
        } catch (UserInterruptException lineAbandoned) {
            return "";
        } catch (EndOfFileException e) {
            return null;
        }
    }

    @Override
    public OutputStream backgroundOutput(int descriptor, String label) {
        if (!caller.console().isTerminal(descriptor)) {
            return descriptor == Console.STDOUT ? caller.stdout() : caller.stderr();
        }
        // Lines printed while `status --watch` has the screen would be drawn over, and lost.
        Optional<FullScreen> screen = caller.console().fullScreen();
        return new LabelledLineStream(
                label,
                screen.isEmpty()
                        ? reader::printAbove
                        : lines -> screen.get().printOutside(lines.length(), () -> reader.printAbove(lines)));
    }

    @Override
    public List<String> history() {
        List<String> lines = new ArrayList<>();
        reader.getHistory().forEach(entry -> lines.add(entry.line()));
        return lines;
    }

    @Override
    public void clearScreen() {
        terminal.puts(InfoCmp.Capability.clear_screen);
        terminal.flush();
    }

    @Override
    public void close() {
        PrivateFiles.closeQuietly(terminal);
    }
}
