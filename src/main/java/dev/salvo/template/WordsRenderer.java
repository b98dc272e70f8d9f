package dev.salvo.template;

import dev.salvo.system.UsageException;
import dev.salvo.template.shell.Command;
import dev.salvo.template.shell.ShellFamily;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Renders a program and its arguments. */
final class WordsRenderer implements Function<Bindings, Command> {
    /** A word's renderer: one of the two. */
    private record Source(
            @Nullable TextRenderer text, @Nullable ScriptTextRenderer script) {}

    private final List<Source> sources = new ArrayList<>();

    private final boolean dropsEmptyWords;

    WordsRenderer(CommandTemplate.Words template) {
        dropsEmptyWords = template.dropsEmptyWords();
        for (CommandTemplate.Word word : template.words()) {
            String shell = word.scriptFor();
            sources.add(
                    shell == null
                            ? new Source(new TextRenderer(word.text()), null)
                            : new Source(null, new ScriptTextRenderer(word.text(), ShellFamily.of(shell), true)));
        }
    }

    @Override
    public Command apply(Bindings bindings) {
        List<String> argv = new ArrayList<>();
        for (Source source : sources) {
            if (source.text() != null) {
                source.text().addWords(bindings, dropsEmptyWords, argv);
            } else if (source.script() != null) {
                argv.add(source.script().render(bindings).text());
            }
        }
        if (argv.isEmpty() && dropsEmptyWords) {
            return new Command(argv, List.of(), "", "");
        } else if (argv.isEmpty()) {
            throw new UsageException("the command has no words left for the values "
                    + Messages.shown(String.join(" ", bindings.row().texts())));
        }
        return Command.ofWords(argv);
    }
}
