package dev.salvo.system;

import static org.assertj.core.api.Assertions.assertThat;

import dev.salvo.backend.slurm.spool.Manifest;
import dev.salvo.history.RunSummary;
import dev.salvo.history.adjust.Adjustments;
import dev.salvo.plan.Plan;
import dev.salvo.process.Adjustment;
import dev.salvo.schedule.ScheduleState;
import java.io.IOException;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

/**
 * Pins the names in stored JSON. Each line of stored-names.txt is a path of stored names, from a format down to a
 * component, a sealed member or an enum constant, so Java's names play no part. A line may change only together with an
 * upgrade step of its {@link JsonFormat}.
 */
class StoredNamesTest {
    /** The top of every path. */
    private record Formats(
            Plan plan,
            RunSummary summary,
            Manifest manifest,
            ScheduleState.Contents schedule,
            Adjustment adjustment,
            Adjustments.Answer answer) {}

    private record Name(Class<?> owner, String name) {}

    @Test
    void everyStoredNameIsPinnedAndEveryPinnedNameExists() throws IOException, NoSuchFieldException {
        Set<Name> pinned = new HashSet<>();
        for (String path : Files.readAllLines(Path.of("src/test/resources/system/stored-names.txt"))) {
            Class<?> type = Formats.class;
            for (String name : path.split("\\.", -1)) {
                Map<String, Class<?>> parts = parts(type);
                assertThat(parts.keySet())
                        .as("%s is stored; keep the name with @StoredAs", path)
                        .contains(name);
                pinned.add(new Name(type, name));
                type = parts.get(name);
            }
        }
        assertThat(String.join("\n", pathsOutside(pinned)))
                .as("lines to add to stored-names.txt")
                .isEmpty();
    }

    /** The shortest path to each stored name that is not pinned. */
    private static List<String> pathsOutside(Set<Name> pinned) throws NoSuchFieldException {
        List<String> paths = new ArrayList<>();
        Set<Class<?>> seen = new HashSet<>();
        Queue<Map.Entry<String, Class<?>>> queue = new ArrayDeque<>(List.of(Map.entry("", Formats.class)));
        while (!queue.isEmpty()) {
            Map.Entry<String, Class<?>> owner = queue.remove();
            for (Map.Entry<String, Class<?>> part : parts(owner.getValue()).entrySet()) {
                String path = owner.getKey() + part.getKey();
                if (!pinned.contains(new Name(owner.getValue(), part.getKey()))) {
                    paths.add(path);
                }
                if (seen.add(part.getValue())) {
                    queue.add(Map.entry(path + ".", part.getValue()));
                }
            }
        }
        return paths.stream().sorted().toList();
    }

    /**
     * The types of a record's components or of a sealed interface's members, or an enum's constants, by stored name.
     */
    private static Map<String, Class<?>> parts(Class<?> type) throws NoSuchFieldException {
        Map<String, Class<?>> parts = new TreeMap<>();
        if (type.isEnum()) {
            for (Object constant : type.getEnumConstants()) {
                parts.put(RecordJson.storedName((Enum<?>) constant), Void.class);
            }
        } else if (type.isSealed()) {
            for (Class<?> member : type.getPermittedSubclasses()) {
                parts.putAll(member.isSealed() ? parts(member) : Map.of(RecordJson.storedName(member), member));
            }
        } else if (type.isRecord()) {
            for (RecordComponent component : type.getRecordComponents()) {
                parts.put(RecordJson.storedName(component), itemType(component.getGenericType()));
            }
        }
        return parts;
    }

    private static Class<?> itemType(Type type) {
        return type instanceof ParameterizedType list ? itemType(list.getActualTypeArguments()[0]) : (Class<?>) type;
    }
}
