package dev.fissure.internal.table.record;

import dev.fissure.internal.text.Suggestions;
import dev.fissure.table.Column;
import dev.fissure.table.TableBuilder;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The components of a record class, as columns. */
public final class RecordShape<R extends Record> {
    private final Class<R> type;
    private final RecordComponent[] components;

    public RecordShape(Class<R> type) {
        if (!type.isRecord()) {
            throw new IllegalArgumentException(type.getName() + " is not a record class.");
        }
        this.type = type;
        this.components = type.getRecordComponents();
    }

    /** Adds a column for each component. */
    public TableBuilder addColumns(TableBuilder builder, List<? extends R> records) {
        for (RecordComponent component : components) {
            Method accessor = component.getAccessor();
            checkAccess(accessor.trySetAccessible());
            List<@Nullable Object> values = new ArrayList<>(records.size());
            for (R record : records) {
                if (record == null) {
                    throw new IllegalArgumentException("The record at position " + values.size() + " is null.");
                }
                try {
                    values.add(accessor.invoke(record));
                } catch (ReflectiveOperationException failure) {
                    throw unwrap(failure);
                }
            }
            builder.column(component.getName(), ComponentTypes.columnType(component, values), values);
        }
        return builder;
    }

    /** Returns what makes a record of a row with these columns. */
    public Function<List<@Nullable Object>, R> reader(List<Column> columns) {
        int[] sources = Arrays.stream(components)
                .mapToInt(component -> find(component, columns))
                .toArray();
        List<Function<Object, Object>> converters = new ArrayList<>();
        for (int at = 0; at < sources.length; at++) {
            converters.add(ComponentTypes.converter(components[at], columns.get(sources[at])));
        }
        Constructor<R> constructor = constructor();
        return row -> {
            @Nullable Object[] arguments = new Object[sources.length];
            for (int at = 0; at < sources.length; at++) {
                arguments[at] = convert(row.get(sources[at]), components[at], converters.get(at));
            }
            try {
                return constructor.newInstance(arguments);
            } catch (ReflectiveOperationException failure) {
                throw unwrap(failure);
            }
        };
    }

    private static @Nullable Object convert(
            @Nullable Object value, RecordComponent component, Function<Object, Object> converter) {
        if (value == null && component.getType().isPrimitive()) {
            throw new IllegalArgumentException(
                    ComponentTypes.describe(component) + " cannot take NULL. Give it a boxed type.");
        }
        try {
            return value == null ? null : converter.apply(value);
        } catch (ArithmeticException | IllegalArgumentException misfit) {
            throw new IllegalArgumentException(
                    ComponentTypes.describe(component) + " cannot take " + RowsText.cell(value) + ".", misfit);
        }
    }

    /** The column of the very same name wins. Otherwise {@code pickupTime} also finds {@code pickup_time}. */
    private static int find(RecordComponent component, List<Column> columns) {
        List<String> names = columns.stream().map(Column::name).toList();
        if (names.contains(component.getName())) {
            return names.indexOf(component.getName());
        }
        List<String> alike = names.stream()
                .filter(name -> bare(name).equals(bare(component.getName())))
                .distinct()
                .toList();
        if (alike.size() != 1) {
            throw new IllegalArgumentException(ComponentTypes.describe(component)
                    + (alike.isEmpty()
                            ? " has no column among " + names + "." + Suggestions.didYouMean(component.getName(), names)
                            : " could be any of the columns " + alike + "."));
        }
        return names.indexOf(alike.get(0));
    }

    private static String bare(String name) {
        return name.replaceAll("[-_ ]", "").toLowerCase(Locale.ROOT);
    }

    private Constructor<R> constructor() {
        try {
            Constructor<R> canonical = type.getDeclaredConstructor(
                    Arrays.stream(components).map(RecordComponent::getType).toArray(Class<?>[]::new));
            checkAccess(canonical.trySetAccessible());
            return canonical;
        } catch (NoSuchMethodException failure) {
            throw unwrap(failure);
        }
    }

    private void checkAccess(boolean granted) {
        if (!granted) {
            throw new IllegalArgumentException("Cannot reach the record " + type.getName() + ". Add \"opens "
                    + type.getPackageName() + " to dev.fissure.core;\" to its module.");
        }
    }

    /** What a record's own code throws reaches the caller as it is. */
    private static RuntimeException unwrap(ReflectiveOperationException failure) {
        Throwable cause = failure instanceof InvocationTargetException ? failure.getCause() : failure;
        if (cause instanceof Error error) {
            throw error;
        }
        return cause instanceof RuntimeException own ? own : new IllegalStateException(cause);
    }
}
