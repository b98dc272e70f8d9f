package dev.salvo.dialect.lup;

import dev.salvo.parameter.Column;
import dev.salvo.parameter.Source;
import dev.salvo.parameter.expand.RecordedValues;
import dev.salvo.system.Caller;
import dev.salvo.template.CommandTemplate;
import dev.salvo.template.Template;
import dev.salvo.template.TemplatePart;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;

/** Turns the parsed words into one loop for each group, and a command with placeholders. It reads the groups' files. */
final class GroupExpander {
    private final RecordedValues recorded;
    private final Caller caller;
    private final List<Source> loops = new ArrayList<>();
    private final List<CommandTemplate.Word> words = new ArrayList<>();

    /** For each group so far, the column that holds its value. */
    private final List<Integer> columnOfGroup = new ArrayList<>();

    private int columns;

    GroupExpander(List<List<WordPart>> command, RecordedValues recorded, Caller caller) {
        this.recorded = recorded;
        this.caller = caller;
        command.forEach(this::addWord);
    }

    /** The loops, the outermost first. */
    List<Source> loops() {
        return loops;
    }

    CommandTemplate.Words command() {
        return new CommandTemplate.Words(words, true);
    }

    private void addWord(List<WordPart> wordParts) {
        List<TemplatePart> parts = new ArrayList<>();
        StringBuilder source = new StringBuilder();
        String before = "";
        for (WordPart wordPart : wordParts) {
            if (wordPart instanceof WordPart.Group group) {
                source.append(before).append(group.source());
                addGroup(before, group, parts);
                before = "";
            } else {
                before = ((WordPart.Text) wordPart).text();
            }
        }
        if (!before.isEmpty() || wordParts.isEmpty()) {
            parts.add(new TemplatePart.Text(before));
        }
        if (!parts.isEmpty()) {
            words.add(new CommandTemplate.Word(new Template(source + before, parts), null));
        }
    }

    private void addGroup(String before, WordPart.Group group, List<TemplatePart> parts) {
        List<String> first = group.terms().get(0);
        boolean isReference = group.terms().size() == 1 && first.size() == 1 && GroupValues.isNumber(first.get(0));
        if (isReference) {
            addText(before, parts);
            columnOfGroup.add(referredColumn(group, new BigInteger(first.get(0))));
        } else {
            addLoop(before, group, parts);
            columnOfGroup.add(columns++);
        }
        if (!group.isHidden()) {
            parts.add(TemplatePart.Placeholder.ofColumn(group.source(), columnOfGroup.get(columnOfGroup.size() - 1)));
        }
    }

    private int referredColumn(WordPart.Group group, BigInteger number) {
        int earlier = columnOfGroup.size();
        if (number.signum() == 0 || number.compareTo(BigInteger.valueOf(earlier)) > 0) {
            throw GroupError.BAD_REFERENCE.in(
                    group,
                    "a lone number repeats an earlier group, counted from 1, and "
                            + (earlier == 1 ? "1 comes" : earlier + " come")
                            + " before this one. For the number itself, leave out the @ signs.");
        }
        return columnOfGroup.get(number.intValueExact() - 1);
    }

    private void addLoop(String before, WordPart.Group group, List<TemplatePart> parts) {
        String leadingPath = GlobTermSearch.leadingPath(before);
        GroupValues terms = new GroupValues(group, leadingPath, recorded, caller);
        Source values = terms.values();
        addText(before.substring(0, before.length() - leadingPath.length()), parts);
        if (terms.termsNeedingLeadingPath() == GroupValues.Proportion.ALL) {
            addText(leadingPath, parts);
        } else if (terms.termsNeedingLeadingPath() == GroupValues.Proportion.SOME) {
            parts.add(TemplatePart.Placeholder.ofColumn(leadingPath, columns++));
            values = Source.Zip.of(List.of(new Source.Listed(Column.positional(), terms.leadingPaths()), values));
        }
        loops.add(values);
    }

    private static void addText(String text, List<TemplatePart> parts) {
        if (!text.isEmpty()) {
            parts.add(new TemplatePart.Text(text));
        }
    }
}
