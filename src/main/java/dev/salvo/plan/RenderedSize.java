package dev.salvo.plan;

import dev.salvo.parameter.Row;
import dev.salvo.parameter.arrange.CommandLimit.Measure;
import dev.salvo.parameter.arrange.CommandSize;
import dev.salvo.system.Bytes;
import dev.salvo.system.UsageException;
import dev.salvo.template.Bindings;
import dev.salvo.template.CommandTemplate;
import dev.salvo.template.Template;
import dev.salvo.template.TemplatePart;
import dev.salvo.template.shell.Command;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Finds the exact size of a batch's command by rendering it for single rows. */
final class RenderedSize implements CommandSize {
    private final Function<Bindings, Command> command;
    private final Measure measure;

    /** A row that does not fit is measured again, as the first of the next batch. */
    private @Nullable Row latestRow;

    private long latestSizeAlone;

    private RenderedSize(CommandTemplate command, Measure measure) {
        this.command = command.compile();
        this.measure = measure;
    }

    static CommandSize of(CommandTemplate command, Measure measure) {
        if (measure == Measure.ARGUMENTS && onlyAppendsValues(command)) {
            List<Template> words = command.templates();
            return new Appended(argumentBytes(words.subList(0, words.size() - 1).stream()
                    .map(Template::marked)
                    .toList()));
        }
        return new RenderedSize(command, measure);
    }

    /** Values that follow fixed words need no rendering, which matters where millions of them make a few tasks. */
    private record Appended(long fixedBytes) implements CommandSize {
        @Override
        public long alone(Row row) {
            return fixedBytes + added(row);
        }

        @Override
        public long added(Row row) {
            return argumentBytes(row.texts());
        }
    }

    private static boolean onlyAppendsValues(CommandTemplate command) {
        List<Template> words = command.templates();
        return command instanceof CommandTemplate.Words
                && words.stream().mapToInt(word -> word.placeholders().size()).sum() == 1
                && words.get(words.size() - 1).parts().size() == 1
                && words.get(words.size() - 1).parts().get(0) instanceof TemplatePart.Placeholder values
                && values.equals(TemplatePart.Placeholder.ofColumn(values.source(), 0));
    }

    @Override
    public long alone(Row row) {
        // As in xargs, a value that is longer than the limit is a fault even if the command leaves it out.
        return Math.max(sizeAlone(row), measure == Measure.ARGUMENTS ? argumentBytes(row.texts()) : 0);
    }

    @Override
    public long added(Row row) {
        return size(row, 2) - sizeAlone(row);
    }

    private long sizeAlone(Row row) {
        if (!row.equals(latestRow)) {
            latestSizeAlone = size(row, 1);
            latestRow = row;
        }
        return latestSizeAlone;
    }

    private long size(Row row, int times) {
        try {
            Command rendered = command.apply(new Bindings(CommandGrowth.repeated(row, times), 1, "1"));
            return measure == Measure.ARGUMENTS
                    ? argumentBytes(rendered.argv())
                    : Bytes.encode(rendered.bareText()).length;
        } catch (UsageException e) {
            // The row is refused when its task starts.
            return times * argumentBytes(row.texts());
        }
    }

    private static long argumentBytes(List<String> words) {
        long bytes = 0;
        for (String word : words) {
            bytes += Bytes.encode(word).length + 1;
        }
        return bytes;
    }
}
