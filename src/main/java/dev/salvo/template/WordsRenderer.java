package dev.salvo.template;

import dev.salvo.system.Excerpt;
import dev.salvo.system.UsageException;
import dev.salvo.template.shell.Command;
import dev.salvo.template.shell.ShellFamily;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Renders a program and its arguments. */
final class WordsRenderer implements Function<Bindings, Command> {
    /** Exactly one of the two is set. */
    private record WordRenderer(
            @Nullable TextRenderer text, @Nullable ScriptTextRenderer script) {}

    private final List<WordRenderer> renderers = new ArrayList<>();

    private final boolean dropsEmptyWords;
    private final CommandTemplate.@Nullable Shell functionShell;

    WordsRenderer(CommandTemplate.Words template) {
        dropsEmptyWords = template.dropsEmptyWords();
        functionShell = template.functionShell();
        for (CommandTemplate.Word word : template.words()) {
            String shell = word.scriptFor();
            renderers.add(
                    shell == null
                            ? new WordRenderer(new TextRenderer(word.text()), null)
                            : new WordRenderer(null, new ScriptTextRenderer(word.text(), ShellFamily.of(shell), true)));
        }
    }

    @Override
    public Command apply(Bindings bindings) {
        List<String> argv = new ArrayList<>();
        for (WordRenderer renderer : renderers) {
            if (renderer.text() != null) {
                renderer.text().addWords(bindings, dropsEmptyWords, argv);
            } else if (renderer.script() != null) {
                argv.add(renderer.script().render(bindings).text());
            }
        }
        if (argv.isEmpty() && dropsEmptyWords) {
            return new Command(argv, List.of(), "", "");
        } else if (argv.isEmpty()) {
            throw new UsageException("the command has no words left for the values "
                    + Excerpt.quoted(String.join(" ", bindings.row().texts())));
        }
        if (functionShell != null && functionShell.functions().contains(argv.get(0))) {
            return functionShell.invocation().functionCall(argv);
        }
        return Command.ofWords(argv);
    }
}
