package dev.salvo.system;

import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Converts public records to and from the JSON trees of a {@link JsonFormat}. Components, enum constants and the
 * members of a sealed interface (which carry their name as {@code "@type"}) are stored under their Java names, unless
 * {@link StoredAs} gives another. A component that older text lacks reads as null, zero, false or an empty list, so
 * components may be added freely. Jackson's data binding does all this too, at a start-up cost of more than a whole dry
 * run.
 *
 * <p>Reading the first {@link StoredAs} costs a few milliseconds, as the JVM generates a proxy class for it. A dry run
 * stores nothing, and so does not pay that.
 */
final class RecordJson {
    private static final String TYPE = "@type";

    /** Besides these, a component may be a record, an enum, a sealed interface of records, or a list of any of them. */
    private static final Set<Class<?>> SCALARS = Set.of(
            String.class,
            boolean.class,
            int.class,
            Integer.class,
            long.class,
            Long.class,
            double.class,
            Duration.class,
            Instant.class);

    private static final ClassValue<RecordComponent[]> COMPONENTS = new ClassValue<>() {
        @Override
        protected RecordComponent[] computeValue(Class<?> type) {
            RecordComponent[] components = type.getRecordComponents();
            for (RecordComponent component : components) {
                if (!isSupported(component.getGenericType())) {
                    throw new IllegalStateException("cannot store " + type.getName() + "." + component.getName() + ": "
                            + component.getGenericType().getTypeName() + " could not be read back");
                }
            }
            return components;
        }
    };

    private RecordJson() {}

    /**
     * Throws an {@link IllegalStateException} if a component is of an unsupported type, even if it is null or empty.
     */
    static @Nullable Object toTree(Record record) {
        try {
            return toTree(record, true);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("cannot store " + record.getClass(), e);
        }
    }

    /** Throws an {@link IllegalArgumentException} if the tree is no such record. */
    static <T extends Record> T fromTree(Map<?, ?> tree, Class<T> type) {
        try {
            return type.cast(record(tree, type));
        } catch (ReflectiveOperationException | RuntimeException e) {
            throw new IllegalArgumentException("not a stored " + type.getSimpleName(), e);
        }
    }

    private static boolean isSupported(Type type) {
        if (type instanceof ParameterizedType generic) {
            return generic.getRawType() == List.class && isSupported(generic.getActualTypeArguments()[0]);
        }
        return type instanceof Class<?> plain
                && (SCALARS.contains(plain) || plain.isRecord() || plain.isEnum() || plain.isSealed());
    }

    private static @Nullable Object toTree(@Nullable Object value, boolean typeIsKnown)
            throws ReflectiveOperationException {
        if (value instanceof List<?> list) {
            List<@Nullable Object> items = new ArrayList<>(list.size());
            for (Object item : list) {
                items.add(toTree(item, false));
            }
            return items;
        } else if (value instanceof Record) {
            Map<String, @Nullable Object> fields = new LinkedHashMap<>();
            if (!typeIsKnown && value.getClass().getInterfaces().length > 0) {
                fields.put(TYPE, storedName(value.getClass()));
            }
            for (RecordComponent component : COMPONENTS.get(value.getClass())) {
                Object field = component.getAccessor().invoke(value);
                if (field != null) {
                    fields.put(
                            storedName(component),
                            toTree(field, component.getType().isRecord()));
                }
            }
            return fields;
        }
        if (value instanceof Enum<?> constant) {
            return storedName(constant);
        } else if (value == null
                || value instanceof Number
                || value instanceof Boolean
                || SCALARS.contains(value.getClass())) {
            return value;
        }
        throw new IllegalStateException("cannot store " + value.getClass() + ": it is not a record");
    }

    private static @Nullable Object value(@Nullable Object tree, Type type) throws ReflectiveOperationException {
        if (type instanceof ParameterizedType listType) {
            List<@Nullable Object> items = new ArrayList<>();
            for (Object item : tree == null ? List.of() : (List<?>) tree) {
                items.add(value(item, listType.getActualTypeArguments()[0]));
            }
            return items;
        }
        Class<?> target = (Class<?>) type;
        if (target == boolean.class) {
            return tree != null && (Boolean) tree;
        } else if (tree == null) {
            return target.isPrimitive() ? number(BigDecimal.ZERO, target) : null;
        } else if (tree instanceof BigDecimal number) {
            return number(number, target);
        } else if (tree instanceof Map<?, ?> fields) {
            return record(
                    fields,
                    target.isRecord()
                            ? target
                            : member(target, fields.get(TYPE)).orElseThrow());
        } else if (target.isEnum()) {
            return constant(target, (String) tree);
        } else if (target == Duration.class) {
            return Duration.parse((String) tree);
        }
        return target == Instant.class ? Instant.parse((String) tree) : tree;
    }

    private static Object number(BigDecimal number, Class<?> target) {
        if (target == int.class || target == Integer.class) {
            return number.intValueExact();
        } else if (target == double.class) {
            return number.doubleValue();
        }
        return number.longValueExact();
    }

    private static Object record(Map<?, ?> fields, Class<?> type) throws ReflectiveOperationException {
        RecordComponent[] components = COMPONENTS.get(type);
        Class<?>[] types = new Class<?>[components.length];
        @Nullable Object[] values = new Object[components.length];
        for (int i = 0; i < components.length; i++) {
            types[i] = components[i].getType();
            values[i] = value(fields.get(storedName(components[i])), components[i].getGenericType());
        }
        return type.getConstructor(types).newInstance(values);
    }

    private static Optional<Class<?>> member(Class<?> type, @Nullable Object name) {
        if (!type.isSealed()) {
            return storedName(type).equals(name) ? Optional.of(type) : Optional.empty();
        }
        return Stream.of(type.getPermittedSubclasses())
                .flatMap(permitted -> member(permitted, name).stream())
                .findFirst();
    }

    private static Object constant(Class<?> type, String name) throws NoSuchFieldException {
        for (Object constant : type.getEnumConstants()) {
            if (storedName((Enum<?>) constant).equals(name)) {
                return constant;
            }
        }
        throw new NoSuchFieldException(name);
    }

    static String storedName(RecordComponent component) {
        return storedName(component, component.getName());
    }

    static String storedName(Class<?> member) {
        return storedName(member, member.getSimpleName());
    }

    static String storedName(Enum<?> constant) throws NoSuchFieldException {
        return storedName(constant.getDeclaringClass().getField(constant.name()), constant.name());
    }

    private static String storedName(AnnotatedElement element, String javaName) {
        StoredAs stored = element.getAnnotation(StoredAs.class);
        return stored == null ? javaName : stored.value();
    }
}
