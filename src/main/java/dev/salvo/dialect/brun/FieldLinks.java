package dev.salvo.dialect.brun;

import dev.salvo.parameter.Column;
import dev.salvo.parameter.Source;
import dev.salvo.system.Bytes;
import dev.salvo.system.Choices;
import dev.salvo.system.Excerpt;
import dev.salvo.system.UsageException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/** The fields and the links between them. Linked fields form a chain, whose order decides how their loops nest. */
final class FieldLinks {
    private enum Kind {
        CROSS,
        ZIP,
        ZIPL
    }

    private record Link(Kind kind, String fill) {}

    private static final Link CROSS = new Link(Kind.CROSS, "");
    private static final Link ZIP = new Link(Kind.ZIP, "");

    /** @param neighbours the links to other fields, by their names; two at most */
    private record Field(Source values, Map<String, Link> neighbours) {}

    /** A member of the sequence, and how it is joined to the one before. */
    private record Joined(Link link, Source source) {}

    private final Map<String, Field> fields = new TreeMap<>(Bytes.ORDER);

    void declare(String name, Source values) {
        if (name.isEmpty()) {
            throw new UsageException("a field's name is empty. Give it one.");
        } else if (fields.containsKey(name)) {
            throw new UsageException("the field " + shown(name) + " is declared twice. Rename one.");
        }
        fields.put(name, new Field(values, new HashMap<>()));
    }

    void zip(String one, String other) {
        link(one, other, ZIP);
    }

    /** Takes {@code KIND:F1,F2[,…][:FILL]}. */
    void linkGroup(String group) {
        try {
            String[] parts = group.split(":", 3);
            Kind kind = Choices.parse(parts[0], Kind.values());
            String[] names = parts.length < 2 ? new String[0] : parts[1].split(",", -1);
            if (names.length < 2) {
                throw new UsageException("a group needs two fields or more, as in zip:x,y.");
            } else if (kind == Kind.ZIPL && parts.length < 3) {
                throw new UsageException("zipl needs a value to pad with, as in zipl:x,y:none.");
            }
            for (int i = 1; i < names.length; i++) {
                link(names[i - 1], names[i], new Link(kind, kind == Kind.ZIPL ? parts[2] : ""));
            }
        } catch (UsageException e) {
            throw new UsageException("-g " + Excerpt.of(group, 80) + ": " + e.getMessage(), e);
        }
    }

    private void link(String one, String other, Link link) {
        for (String name : List.of(one, other)) {
            if (field(name).neighbours.size() == 2) {
                throw new UsageException(shown(name) + " is linked to two fields already, and a chain cannot fork."
                        + " Link to an end of its chain.");
            }
        }
        if (walkFrom(one).contains(other)) {
            throw new UsageException("linking " + shown(one) + " to " + shown(other)
                    + " closes a loop, as they are in one chain already. Leave this link out.");
        }
        field(one).neighbours.put(other, link);
        field(other).neighbours.put(one, link);
    }

    private Field field(String name) {
        Field field = fields.get(name);
        if (field == null) {
            throw new UsageException("there is no field " + shown(name) + ". Declare it with -f.");
        }
        return field;
    }

    /** The fields from {@code start} to an end of its chain. If {@code start} is an end, that is the whole chain. */
    private List<String> walkFrom(String start) {
        Set<String> chain = new LinkedHashSet<>();
        for (Optional<String> next = Optional.of(start); next.isPresent(); ) {
            chain.add(next.get());
            next = field(next.get()).neighbours.keySet().stream()
                    .filter(name -> !chain.contains(name))
                    .findAny();
        }
        return new ArrayList<>(chain);
    }

    /** With no field at all there is nothing to loop over, and so no row. */
    Source source() {
        if (fields.isEmpty()) {
            return Source.of(Column.positional(), List.of());
        }
        // zip is merged before zipl, so that zipl pads a zipped pair, or a JSON file's rows, as one unit.
        List<Joined> loops = merged(merged(sequence(), Kind.ZIP), Kind.ZIPL);
        return new Source.Cross(loops.stream().map(Joined::source).toList());
    }

    private List<Joined> sequence() {
        List<Joined> sequence = new ArrayList<>();
        Set<String> placed = new HashSet<>();
        for (String name : fields.keySet()) {
            if (placed.contains(name)) {
                continue;
            }
            List<String> half = walkFrom(name);
            List<String> chain = walkFrom(half.get(half.size() - 1));
            if (Bytes.ORDER.compare(chain.get(0), chain.get(chain.size() - 1)) > 0) {
                Collections.reverse(chain);
            }
            placed.addAll(chain);
            Map<String, Link> previous = Map.of();
            for (String member : chain) {
                sequence.add(new Joined(previous.getOrDefault(member, CROSS), field(member).values));
                previous = field(member).neighbours;
            }
        }
        return sequence;
    }

    /** Merges neighbouring members that equal links of this kind join into one zipped source. */
    private static List<Joined> merged(List<Joined> sequence, Kind kind) {
        List<Joined> merged = new ArrayList<>();
        int at = 0;
        while (at < sequence.size()) {
            Link link = sequence.get(at).link;
            if (link.kind != kind) {
                merged.add(sequence.get(at++));
                continue;
            }
            Joined first = merged.remove(merged.size() - 1);
            List<Source> members = new ArrayList<>(List.of(first.source));
            while (at < sequence.size() && sequence.get(at).link.equals(link)) {
                members.add(sequence.get(at++).source);
            }
            Source.Zip.Mode mode = kind == Kind.ZIP ? Source.Zip.Mode.SHORTEST : Source.Zip.Mode.PADDED;
            merged.add(new Joined(first.link, new Source.Zip(members, mode, link.fill)));
        }
        return merged;
    }

    private static String shown(String name) {
        return "'" + Excerpt.of(name, 60) + "'";
    }
}
