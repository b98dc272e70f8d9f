package dev.salvo.dialect.ppll;

import dev.salvo.parameter.Column;
import dev.salvo.parameter.Source;
import dev.salvo.parameter.expand.RecordedValues;
import dev.salvo.plan.Arrangement;
import dev.salvo.template.Template;
import dev.salvo.template.TemplatePart;
import java.util.List;

/** Records the parameters from stdin, and notes the length of the longest. */
final class ParameterRecorder {
    private final RecordedValues.Appender parameters;
    private int longest;

    ParameterRecorder(RecordedValues values) {
        parameters = values.newColumn(Column.positional());
    }

    void add(String parameter) {
        parameters.add(parameter);
        longest = Math.max(longest, ParameterList.length(parameter));
    }

    ParameterList end(Arrangement arrangement) {
        return new ParameterList(parameters.end(), arrangement, parameters.count() > 1, longest);
    }

    /** @param stages has the number of its stage for each parameter */
    ParameterList endInStages(Source stages) {
        Template stage = Template.of(TemplatePart.Placeholder.ofColumn("{batch}", 1));
        return new ParameterList(
                Source.Zip.of(List.of(parameters.end(), stages)),
                Arrangement.AS_GIVEN.withStageBy(stage),
                parameters.count() > 1,
                longest);
    }
}
