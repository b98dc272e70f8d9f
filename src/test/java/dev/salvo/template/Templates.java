package dev.salvo.template;

import dev.salvo.parameter.Column;
import dev.salvo.parameter.Row;
import dev.salvo.parameter.Value;
import dev.salvo.template.shell.Command;
import dev.salvo.template.shell.Interpreter;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Short ways to parse and render. */
public final class Templates {
    public static final ShellChoice SH = new ShellChoice(null, Set.of());
    public static final ShellChoice BASH = new ShellChoice(Interpreter.of("bash"), Set.of());

    private Templates() {}

    public static TemplateParser positional(int columns) {
        return new TemplateParser(Collections.nCopies(columns, Column.positional()), null);
    }

    public static TemplateParser table(String... names) {
        return new TemplateParser(
                Stream.of(names)
                        .map(name -> new Column(name, Column.Origin.TABLE))
                        .toList(),
                null);
    }

    public static Bindings row(String... values) {
        return new Bindings(Row.of(values), 7, "2");
    }

    public static Bindings list(String... items) {
        return new Bindings(new Row(List.of(new Value.Many(List.of(items)))), 7, "2");
    }

    public static CommandTemplate parse(TemplateParser parser, String... words) {
        return parser.command(List.of(words), false, SH);
    }

    public static Command render(ShellChoice shell, String script, Bindings bindings) {
        return positional(bindings.row().values().size())
                .command(List.of(script), false, shell)
                .compile()
                .apply(bindings);
    }

    public static Command script(String script, String... values) {
        return render(SH, script, row(values));
    }

    public static Command words(Bindings bindings, String... words) {
        return parse(positional(bindings.row().values().size()), words)
                .compile()
                .apply(bindings);
    }
}
