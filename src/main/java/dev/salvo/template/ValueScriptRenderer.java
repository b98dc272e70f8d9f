package dev.salvo.template;

import dev.salvo.template.shell.BashSyntax;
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
    private final boolean bashIfNeeded;
    private final String program;

    /** Whether the template's own text has bash syntax, of which the user was warned before the run. */
    private final boolean hasWarned;

    ValueScriptRenderer(CommandTemplate.ValueScripts template) {
        text = new TextRenderer(template.text());
        usual = template.shell().invocation();
        bash = template.shell().bashInstead();
        bashIfNeeded = template.bashForFunctions();
        program = template.shell().program();
        hasWarned = BashSyntax.warning(template.text().marked(), program).isPresent();
        functionsForBash = bashIfNeeded ? template.shell().functions() : List.of();
    }

    @Override
    public Command apply(Bindings bindings) {
        String script = MarkedText.requireNoMarks(text.apply(bindings), "the value");
        ShellInvocation shell = ShellFamily.namesAny(script, functionsForBash) ? bash : usual;
        ParsedScript.Rendered rendered = new ParsedScript(script, List.of(), shell.family(), false).render(List.of());
        if (!rendered.needsBash()) {
            return shell.command(rendered, List.of());
        } else if (bashIfNeeded) {
            return bash.command(rendered, List.of());
        }
        String warning = hasWarned ? null : BashSyntax.warning(script, program).orElse(null);
        return shell.command(rendered, List.of()).withWarning(warning);
    }
}
