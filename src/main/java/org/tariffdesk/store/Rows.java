package org.tariffdesk.store;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.RowMapper;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.util.ClassUtils;
import org.tariffdesk.question.FactsJson;
import org.tariffdesk.question.Field;
import org.tariffdesk.question.Json;
import org.tariffdesk.question.ReplyWriter;
import org.tariffdesk.question.RequestReader;
import org.tariffdesk.question.Shape;
import org.tariffdesk.tariff.Declared;
import org.tariffdesk.tariff.Facts;
import org.tariffdesk.tariff.Money;
import org.tariffdesk.tariff.Reason;
import org.tariffdesk.tariff.Records;
import org.tariffdesk.tariff.Term;
import tools.jackson.databind.JsonNode;

/**
 * Stores records in tables whose columns are named after their components. A record inside one adds its own columns,
 * under its name as a prefix, and a list is kept as JSON.
 */
public final class Rows {
    private record Reasons(List<Reason> items) {}

    private static final ClassValue<List<String>> NAMES = new ClassValue<>() {
        @Override
        protected List<String> computeValue(Class<?> type) {
            return Shape.fields(type).stream()
                    .map(field -> field.component()
                            .getName()
                            .replaceAll("([A-Z])", "_$1")
                            .toLowerCase(Locale.ROOT))
                    .toList();
        }
    };

    private Rows() {}

    /** By column, in the components' order. */
    public static Map<String, @Nullable Object> columns(Record record) {
        Map<String, @Nullable Object> columns = new LinkedHashMap<>();
        write(record, "", columns);
        return columns;
    }

    public static String insertSql(String table, Collection<String> columns) {
        return "insert into " + table + " (" + String.join(", ", columns) + ") values ("
                + String.join(", ", Collections.nCopies(columns.size(), "?")) + ")";
    }

    /** The database chooses any {@code id}. */
    public static JdbcClient.StatementSpec insert(JdbcClient jdbc, String table, Record record) {
        Map<String, @Nullable Object> columns = columns(record);
        columns.remove("id");
        return jdbc.sql(insertSql(table, columns.keySet())).params(new ArrayList<>(columns.values()));
    }

    public static <T extends Record> RowMapper<T> of(Class<T> type) {
        return (row, number) -> read(type, "", row);
    }

    private static void write(Object record, String prefix, Map<String, @Nullable Object> columns) {
        List<Field> fields = Shape.fields(record.getClass());
        for (int i = 0; i < fields.size(); i++) {
            String name = prefix + NAMES.get(record.getClass()).get(i);
            Object value = fields.get(i).get(record);
            if (value instanceof Money money) {
                columns.put(name, money.dollars());
            } else if (value instanceof Facts facts) {
                columns.put(name, FactsJson.text(facts));
            } else if (value instanceof Record) {
                write(value, name + "_", columns);
            } else if (value instanceof List) {
                columns.put(name, Json.text(ReplyWriter.value(value)));
            } else {
                columns.put(
                        name,
                        value instanceof Term term
                                ? term.name()
                                : value instanceof Enum<?> constant ? constant.name() : value);
            }
        }
    }

    private static <T> T read(Class<T> type, String prefix, ResultSet row) throws SQLException {
        List<Field> fields = Shape.fields(type);
        @Nullable Object[] values = new Object[fields.size()];
        for (int i = 0; i < values.length; i++) {
            values[i] = value(fields.get(i), prefix + NAMES.get(type).get(i), row);
        }
        return Records.create(type, values);
    }

    private static @Nullable Object value(Field field, String column, ResultSet row) throws SQLException {
        Class<?> type = field.component().getType();
        if (type == Facts.class) {
            return FactsJson.parse(row.getString(column));
        } else if (field.shape() instanceof Shape.Group) {
            return read(type, column + "_", row);
        } else if (row.getObject(column) == null) {
            return null;
        } else if (field.shape() instanceof Shape.Many many) {
            return list(many.element(), Json.parse(row.getString(column)));
        } else if (field.shape() instanceof Shape.Choice choice) {
            return Declared.stored(choice.type(), row.getString(column));
        }
        return type == Money.class
                ? Money.of(row.getBigDecimal(column))
                : row.getObject(column, ClassUtils.resolvePrimitiveIfNecessary(type));
    }

    private static List<?> list(Shape element, JsonNode json) {
        if (element instanceof Shape.Group) {
            return RequestReader.read(Reasons.class, Json.NODES.objectNode().set("items", json))
                    .items();
        }
        List<String> texts = json.valueStream().map(JsonNode::asString).toList();
        return element instanceof Shape.Choice choice
                ? texts.stream()
                        .map(text -> Declared.stored(choice.type(), text))
                        .toList()
                : texts;
    }
}
