package dev.salvo.template;

import dev.salvo.template.shell.Command;
import dev.salvo.template.shell.MarkedText;
import dev.salvo.template.shell.ParsedScript;
import dev.salvo.template.shell.ShellFamily;
import dev.salvo.template.shell.ShellInvocation;
import java.util.List;
import java.util.function.Function;

/** Renders commands whose scripts are the values themselves. */
final class ValueScriptRenderer implements Function<Bindings, Command> {
    private final TextRenderer text;
    private final ShellInvocation usual;
    private final ShellInvocation bash;
    private final List<String> functionsForBash;

    ValueScriptRenderer(CommandTemplate.ValueScripts template) {
        text = new TextRenderer(template.text());
        usual = new ShellInvocation(template.shell().program(), template.shell().functions());
        bash = new ShellInvocation(ShellFamily.BASH_PROGRAM, template.shell().functions());
        functionsForBash = template.bashForFunctions() ? template.shell().functions() : List.of();
    }

    @Override
    public Command apply(Bindings bindings) {
        String script = MarkedText.requireNoMarks(text.apply(bindings), "the value");
        ShellInvocation shell = ShellFamily.namesAny(script, functionsForBash) ? bash : usual;
        return shell.command(new ParsedScript(script, List.of(), shell.family(), false).render(List.of()), List.of());
    }
}
