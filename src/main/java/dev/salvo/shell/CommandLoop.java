package dev.salvo.shell;

import dev.salvo.cli.Cli;
import dev.salvo.system.Bytes;
import dev.salvo.system.Caller;
import dev.salvo.system.Spelling;
import dev.salvo.system.UsageException;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToIntBiFunction;
import org.springframework.shell.core.InputProvider;
import org.springframework.shell.core.InputReader;
import org.springframework.shell.core.InteractiveShellRunner;
import org.springframework.shell.core.command.Command;
import org.springframework.shell.core.command.CommandArgument;
import org.springframework.shell.core.command.CommandContext;
import org.springframework.shell.core.command.CommandOption;
import org.springframework.shell.core.command.CommandParser;
import org.springframework.shell.core.command.CommandRegistry;
import org.springframework.shell.core.command.ExitStatus;
import org.springframework.shell.core.command.ParsedInput;

/**
 * Spring Shell's loop over a session's commands. The parser is ours, and hands on every word as an argument: Spring
 * Shell's ignores single quotes and misreads {@code -j4} and {@code --}. Commands report their own failures.
 */
final class CommandLoop extends InteractiveShellRunner {
    /** The fallback for an unknown first word, so that {@code --version} works and a typo gets the usual advice. */
    private static final String ANY = "salvo";

    private static final String BACKGROUND = "background";

    private CommandLoop(InputProvider input, CommandParser parser, CommandRegistry registry) {
        super(input, parser, registry);
    }

    static CommandLoop of(ShellSession session, Cli cli, List<BuiltinCommands.Builtin> builtins) {
        CommandRegistry registry = new CommandRegistry();
        for (Cli.Entry entry : cli.commands()) {
            registry.registerCommand(new Registered(entry.name(), session, session::execute));
        }
        registry.registerCommand(new Registered(ANY, session, (words, inBackground) -> {
            Optional<String> advice = adviceOnUnknown(words.get(1), cli, builtins, session.caller());
            if (advice.isPresent()) {
                throw new UsageException("unknown command '" + Bytes.printable(words.get(1)) + "'. " + advice.get());
            }
            return session.execute(rest(words), inBackground);
        }));
        for (BuiltinCommands.Builtin builtin : builtins) {
            registry.registerCommand(new Registered(builtin.name(), session, (words, inBackground) -> {
                if (inBackground) {
                    throw new UsageException(builtin.name() + " cannot run in the background. Leave out the &.");
                }
                return builtin.run(rest(words), session.caller());
            }));
        }
        return new CommandLoop(session::nextCommand, text -> parse(text, session, registry), registry);
    }

    /** The advice that only the shell can give. Without any, the word gets the same answer as outside the shell. */
    private static Optional<String> adviceOnUnknown(
            String word, Cli cli, List<BuiltinCommands.Builtin> builtins, Caller caller) {
        if (word.startsWith("-") || word.equals(ANY)) {
            return Optional.empty();
        } else if (word.matches("\\w+=.*")) {
            return Optional.of("To set a variable, write `export NAME=VALUE`.");
        } else if (word.contains("/") || (word.matches("\\w[\\w.+-]*") && caller.hasProgram(word))) {
            return Optional.of("To run a program, put ! before it: `!" + Bytes.printable(word) + "`.");
        }
        List<String> meant = new ArrayList<>(cli.callsLike(word));
        Spelling.likely(
                        word,
                        builtins.stream().map(BuiltinCommands.Builtin::name).toList())
                .stream()
                .filter(name -> !meant.contains("`salvo " + name + "`"))
                .forEach(name -> meant.add("`" + name + "`"));
        return Spelling.didYouMean(meant);
    }

    private static List<String> rest(List<String> words) {
        return words.subList(1, words.size());
    }

    private static ParsedInput parse(String text, ShellSession session, CommandRegistry registry) {
        ParsedCommand line = ParsedCommand.firstOf(text);
        List<String> words = new ArrayList<>();
        try {
            if (line.needsMore() && line.openQuote() != '\\') {
                throw new UsageException("the commands end inside a quote. Close the " + line.openQuote() + ".");
            } else if (line.refusal() != null) {
                throw new UsageException(line.refusal());
            }
            Caller caller = session.caller().with("?", String.valueOf(session.status()));
            for (ParsedWord word : line.words()) {
                boolean isAssignment = !words.isEmpty() && words.get(0).equals("export");
                words.addAll(isAssignment ? List.of(word.assignment(caller)) : word.expanded(caller));
            }
        } catch (RuntimeException e) {
            session.failed(e);
            throw e;
        }
        // salvo's hints, such as "salvo resume ID", can be pasted as they are.
        if (words.size() > 1 && words.get(0).equals(ANY)) {
            words.remove(0);
        }
        words.set(0, words.get(0).equals("quit") ? "exit" : words.get(0));
        String name = registry.getCommandByName(words.get(0)) == null ? ANY : words.remove(0);
        ParsedInput.Builder input = ParsedInput.builder().commandName(name);
        for (int i = 0; i < words.size(); i++) {
            input.addArgument(
                    CommandArgument.with().index(i).value(words.get(i)).build());
        }
        if (line.inBackground()) {
            input.addOption(CommandOption.with().longName(BACKGROUND).build());
        }
        return input.build();
    }

    private record Registered(String name, ShellSession session, ToIntBiFunction<List<String>, Boolean> action)
            implements Command {
        @Override
        public String getName() {
            return name;
        }

        @Override
        public ExitStatus execute(CommandContext context) {
            List<String> words = new ArrayList<>(List.of(name));
            context.parsedInput().arguments().forEach(argument -> words.add(Objects.requireNonNull(argument.value())));
            try {
                session.ended(action.applyAsInt(words, context.getOptionByLongName(BACKGROUND) != null));
            } catch (RuntimeException e) {
                session.failed(e);
            }
            return new ExitStatus(session.status(), name);
        }
    }

    @Override
    public void print(String message) {
        // Spring Shell prints only its farewell, and failures that the session has reported already.
    }

    @Override
    public void flush() {
        // A caller's streams are unbuffered.
    }

    @Override
    public PrintWriter getWriter() {
        return new PrintWriter(Writer.nullWriter());
    }

    @Override
    public InputReader getReader() {
        return new InputReader() {};
    }
}
