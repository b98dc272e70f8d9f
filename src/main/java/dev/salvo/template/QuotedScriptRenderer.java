package dev.salvo.template;

import dev.salvo.template.shell.Command;
import dev.salvo.template.shell.ParsedScript;
import dev.salvo.template.shell.ShellInvocation;
import dev.salvo.template.shell.ShellWords;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Function;

/** Renders words, and quotes each of them whole to make a script. */
final class QuotedScriptRenderer implements Function<Bindings, Command> {
    private final List<TextRenderer> renderers = new ArrayList<>();
    private final ShellInvocation shell;

    QuotedScriptRenderer(CommandTemplate.QuotedScript template) {
        shell = template.shell().invocation();
        for (Template word : template.templates()) {
            renderers.add(new TextRenderer(word));
        }
    }

    @Override
    public Command apply(Bindings bindings) {
        List<String> words = new ArrayList<>();
        for (TextRenderer renderer : renderers) {
            renderer.addWords(bindings, false, words);
        }
        StringJoiner script = new StringJoiner(" ");
        for (String word : words) {
            script.add(ShellWords.quoteAsParallel(word));
        }
        ParsedScript parsed = new ParsedScript(script.toString(), List.of(), shell.family(), false);
        return shell.command(parsed.render(List.of()), List.of());
    }
}
