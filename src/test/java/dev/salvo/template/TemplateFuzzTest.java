package dev.salvo.template;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.salvo.parameter.Column;
import dev.salvo.system.UsageException;
import dev.salvo.template.filter.Filter;
import dev.salvo.template.shell.Command;
import dev.salvo.template.shell.Interpreter;
import dev.salvo.template.shell.ScriptGenerator;
import dev.salvo.template.shell.ShellWords;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class TemplateFuzzTest {
    private static final List<String> PIECES = List.of(
            "{",
            "}",
            "{}",
            "{{",
            "}}",
            "{|",
            "|",
            "/",
            "//",
            ".",
            "{1",
            "{9",
            "{#",
            "{name",
            "{nmae",
            "\\",
            "$1",
            "\\g<",
            ">",
            "(",
            ")",
            "[",
            "*",
            "+",
            "?",
            "-1",
            "0",
            "2",
            "99999999999",
            "%",
            " ",
            "\n",
            "\0",
            "\udc81",
            "😀",
            "İ",
            "{|sub/",
            "{|gsub/",
            "{|pad/",
            "{|split/",
            "{|slice/",
            "{|item/",
            "{|rstrip/",
            "{|join/",
            "/}",
            "|raw}",
            "{|raw}",
            "|quote",
            "|first");

    private static final List<Column> COLUMNS = List.of(Column.positional(), new Column("name", Column.Origin.TABLE));

    @Property(seed = "20", tries = 10_000)
    void anyTemplateGivesAResultOrAUsageError(@ForAll Random random) {
        StringBuilder text = new StringBuilder();
        for (int left = random.nextInt(12); left > 0; left--) {
            text.append(
                    random.nextInt(8) == 0
                            ? ScriptGenerator.jumble(random)
                            : PIECES.get(random.nextInt(PIECES.size())));
        }
        String source = text.toString();
        Bindings row = Templates.row(ScriptGenerator.value(random), ScriptGenerator.value(random));
        TemplateParser parser = new TemplateParser(COLUMNS, random.nextInt(8) == 0 ? "%" : null);
        ShellChoice shell =
                new ShellChoice(Interpreter.of(List.of("sh", "bash", "zsh").get(random.nextInt(3))), Set.of());
        try {
            CommandTemplate template = switch (random.nextInt(4)) {
                case 0 -> parser.command(List.of(source), false, shell);
                case 1 -> parser.command(List.of("sh", "-c", source, source), false, shell);
                case 2 -> parser.scriptFile("f", null, source, shell);
                default -> CommandTemplate.Words.of(List.of(Template.literal("x"), parser.freeText(source, "--tag")));
            };
            Command command = template.compile().apply(row);
            assertThat(ShellWords.inContext(command, "d", Map.of()))
                    .startsWith("(cd")
                    .doesNotContain("\0");
        } catch (UsageException e) {
            assertThat(e.getMessage()).isNotBlank().doesNotContain("\0");
        }
    }

    @Example
    void endlessNestingIsRefusedWithoutOverflowingTheStack() {
        for (String opener : List.of("$(", "\"${x:-", "$((", "a=(", "<(", "${a[", "$(cat <<E\n")) {
            assertThatThrownBy(() -> Templates.script(opener.repeat(10_000) + " {}", "a b"))
                    .as(opener)
                    .isInstanceOf(UsageException.class);
        }
    }

    @Example
    void templatesAreDataThatCanBeStored() {
        assertThat(typesIn(CommandTemplate.class))
                .allMatch(type -> Modifier.isPublic(type.getModifiers()))
                .allMatch(type -> type.isRecord()
                        || type.isSealed()
                        || type.isEnum()
                        || Set.of(String.class, Integer.class, boolean.class).contains(type))
                .contains(Filter.Kind.class);
    }

    private static List<Class<?>> typesIn(Type type) {
        if (type instanceof ParameterizedType list) {
            assertThat(list.getRawType()).isEqualTo(List.class);
            return typesIn(list.getActualTypeArguments()[0]);
        }
        Class<?> plain = (Class<?>) type;
        List<Class<?>> types = new ArrayList<>(List.of(plain));
        if (plain.isRecord()) {
            for (RecordComponent component : plain.getRecordComponents()) {
                types.addAll(typesIn(component.getGenericType()));
            }
        } else if (plain.isInterface()) {
            for (Class<?> choice : plain.getPermittedSubclasses()) {
                types.addAll(typesIn(choice));
            }
        }
        return types;
    }
}
