package dev.salvo.template;

import dev.salvo.template.shell.Command;
import dev.salvo.template.shell.ParsedScript.Rendered;
import dev.salvo.template.shell.ShellFamily;
import dev.salvo.template.shell.ShellInvocation;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** Renders a script and the words that follow it. */
final class ScriptRenderer implements Function<Bindings, Command> {
    private final CommandTemplate.Script script;
    private final ShellInvocation shell;
    private final ScriptTextRenderer text;
    private final List<TextRenderer> arguments = new ArrayList<>();

    ScriptRenderer(CommandTemplate.Script script) {
        this.script = script;
        shell = script.shell().invocation();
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
        if (script.shell().readsFile()) {
            return shell.withArguments(words);
        }
        Rendered rendered = text.render(bindings);
        if (script.shell().bashIfNeeded() && rendered.needsBash()) {
            ScriptTextRenderer forBash =
                    new ScriptTextRenderer(script.text(), ShellFamily.BASH, script.guardsInnerCode());
            return script.shell().bashInstead().command(forBash.render(bindings), words);
        }
        return shell.command(rendered, words);
    }
}
