package dev.salvo.plan;

import dev.salvo.process.Demands;
import dev.salvo.system.Excerpt;
import dev.salvo.system.Sizes;
import dev.salvo.system.UsageException;
import dev.salvo.task.Demand;
import dev.salvo.template.Bindings;
import java.util.function.Function;
import java.util.regex.Pattern;

/** Renders {@code --cpus} and {@code --memory} for a row, and reads the two figures. */
public final class DemandRenderer {
    /** Spreadsheets and data frames often write a whole number as {@code 4.0}. */
    private static final Pattern WHOLE_NUMBER = Pattern.compile("0*[1-9]\\d{0,8}(\\.0+)?");

    private final Function<Bindings, String> cpus;
    private final Function<Bindings, String> memory;

    DemandRenderer(Demands demands) {
        cpus = demands.cpus() == null ? bindings -> "1" : demands.cpus().compile();
        memory = demands.memory() == null ? bindings -> "0" : demands.memory().compile();
    }

    /** Throws a {@link UsageException} to refuse the row. */
    Demand render(Bindings bindings) {
        return new Demand(parseCpus(cpus.apply(bindings)), parseMemory(memory.apply(bindings)));
    }

    public static int parseCpus(String text) {
        if (!WHOLE_NUMBER.matcher(text.strip()).matches()) {
            throw new UsageException("--cpus: " + Excerpt.quoted(text) + " is not a number of slots. Give a whole"
                    + " number from 1." + (text.isBlank() ? " For empty cells, write {cpus|default/1/}." : ""));
        }
        return (int) Double.parseDouble(text);
    }

    public static long parseMemory(String text) {
        try {
            return Sizes.parse(text.strip());
        } catch (UsageException e) {
            throw new UsageException(
                    "--memory: " + e.getMessage()
                            + (text.isBlank() ? " For empty cells, write {mem|default/1G/}." : ""),
                    e);
        }
    }
}
