package dev.salvo.plan.records;

import dev.salvo.parameter.Column;
import dev.salvo.plan.Plan;
import dev.salvo.plan.Presentation;
import dev.salvo.system.FileNames;
import dev.salvo.template.Bindings;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Gives each task of a plan the files for its results. */
public final class ResultPlaces {
    private final Path directory;
    private final Function<Bindings, String> name;

    private ResultPlaces(Path directory, Function<Bindings, String> name) {
        this.directory = directory;
        this.name = name;
    }

    /** Null unless the plan's layout has files for each task. */
    public static @Nullable ResultPlaces of(Plan plan, List<Column> columns) {
        Presentation.Destinations destinations = plan.presentation().destinations();
        Path directory = FileNames.path(plan.directory());
        if (destinations.layout() instanceof ResultsLayout.Templated templated) {
            return new ResultPlaces(directory, new TemplatedPath(templated.path())::render);
        }
        String results = destinations.results();
        if (results == null || !(destinations.layout() instanceof ResultsLayout.ByValues)) {
            return null;
        }
        String folder = results.endsWith("/") ? results : results + "/";
        if (plan.source().makesBlocks()) {
            return new ResultPlaces(directory, bindings -> folder);
        }
        ValueFolders folders = new ValueFolders(columns, plan.arrangement().batch() > 1);
        return new ResultPlaces(directory, bindings -> folder + folders.of(bindings.row()));
    }

    /** Throws a UsageException if the row's values make no usable path. */
    public ResultPlace of(Bindings bindings) {
        return ResultPlace.of(directory, name.apply(bindings));
    }
}
