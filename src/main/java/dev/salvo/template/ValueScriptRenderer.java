package dev.salvo.template;

import dev.salvo.template.CommandTemplate.Shell;
import java.util.List;
import java.util.function.Function;

/** Renders commands whose scripts are the values themselves. */
final class ValueScriptRenderer implements Function<Bindings, Command> {
    private final TextRenderer text;
    private final ShellCall usual;
    private final ShellCall bash;
    private final List<String> functionsForBash;

    ValueScriptRenderer(CommandTemplate.ValueScripts template) {
        text = new TextRenderer(template.text());
        usual = new ShellCall(template.shell());
        bash = new ShellCall(
                new Shell(ShellFamily.BASH_PROGRAM, template.shell().functions()));
        functionsForBash = template.bashForFunctions() ? template.shell().functions() : List.of();
    }

    @Override
    public Command apply(Bindings bindings) {
        String script = Cursor.withoutMarks(text.apply(bindings), "the value");
        ShellCall shell = ShellFamily.namesAny(script, functionsForBash) ? bash : usual;
        return shell.command(new ScriptLayout(script, List.of(), shell.family(), false).render(List.of()), List.of());
    }
}
