package dev.salvo.template;

import dev.salvo.template.shell.Command;
import dev.salvo.template.shell.ShellInvocation;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** Renders a script and the words that follow it. */
final class ScriptRenderer implements Function<Bindings, Command> {
    private final ShellInvocation shell;
    private final ScriptTextRenderer text;
    private final List<TextRenderer> arguments = new ArrayList<>();

    ScriptRenderer(CommandTemplate.Script script) {
        shell = new ShellInvocation(script.shell().program(), script.shell().functions());
        text = new ScriptTextRenderer(script.text(), shell.family(), script.guardsInnerCode());
        for (Template argument : script.arguments()) {
            arguments.add(new TextRenderer(argument));
        }
    }

    @Override
    public Command apply(Bindings bindings) {
        List<String> words = new ArrayList<>();
        for (TextRenderer argument : arguments) {
            argument.addWords(bindings, false, words);
        }
        return shell.command(text.render(bindings), words);
    }
}
