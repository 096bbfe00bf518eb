package org.tariffdesk.population;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.parquet.Field;
import org.tariffdesk.tabular.UnreadableFile;
import org.tariffdesk.tariff.Words;

/**
 * What a Parquet file's columns hold, by their names and types unless the About table says.
 *
 * @param marks null if nothing says which end of an interval the times are
 * @param local whether times with no offset of their own are on the local clock, not in UTC
 * @param units a column that gives each row's unit
 * @param flows a column that gives each row's direction
 */
record UsageColumns(
        Field account,
        Field time,
        Stated.@Nullable Marks marks,
        boolean local,
        List<Energy> energy,
        @Nullable Field units,
        @Nullable Field flows,
        @Nullable Field quality) {
    private static final String ID = "(id|no|num|nbr|number|key)?";
    /** The first that some column matches is taken. */
    private static final List<String> ACCOUNTS = List.of(
            ".*(account|acct)" + ID,
            "(customer|cust|contract)" + ID,
            "(premises?|servicepoint|usagepoint|sp|meter|site)" + ID,
            "id");

    private static final String TIMES =
            ".*(time|date|hour|interval|period|start|begin|end|utc|local).*|(.*d)?ts|dt|dttm";
    private static final String BOOKKEEPING =
            ".*(loaded|loadts|loadtime|loaddate|creat|updat|modif|insert|ingest|etl|extract|export|receiv|length|minutes|duration|zone|offset).*";
    private static final String FIGURES = ".*(usage|consumption|energy|value|quantity|qty|delivered|reading|generat).*";
    private static final String NOT_DELIVERED =
            ".*(var|kva|demand|cost|price|cumul|register|receiv|export|reverse|quality|status|flag|type|code|unit|uom|date|time|point).*|.*(kw|id|rec)";
    private static final Set<Field.Kind> STAMPS = Set.of(Field.Kind.INSTANT, Field.Kind.LOCAL_TIME, Field.Kind.INT96);
    private static final Set<Field.Kind> WRITTEN = Set.of(Field.Kind.TEXT, Field.Kind.EXACT);
    private static final Set<Field.Kind> NUMBERS =
            Set.of(Field.Kind.EXACT, Field.Kind.FLOAT, Field.Kind.DOUBLE, Field.Kind.TEXT);

    /** {@code unit} is null if only the rows can give it. */
    record Energy(Field field, boolean generated, @Nullable EnergyUnit unit) {}

    /** Throws {@link UnreadableFile} with what the About table must say. */
    static UsageColumns of(List<Field> fields, Stated stated) {
        Chooser columns = new Chooser(fields, stated);
        Field account = columns.require(
                Stated.Title.ACCOUNT_COLUMN,
                "account",
                WRITTEN,
                ACCOUNTS.stream()
                        .<Predicate<Field>>map(names -> field -> is(field, names))
                        .toList());
        Predicate<Field> timed = field -> !is(field, BOOKKEEPING) && STAMPS.contains(field.kind());
        Predicate<Field> written = field -> !is(field, BOOKKEEPING)
                && is(field, TIMES)
                && !is(field, "hour(ending|ofday)?|interval(n.*|id)?")
                && EnergyUnit.named(field.name()).isEmpty()
                && !is(field, ".*(usage|value)");
        List<Predicate<Field>> times = new ArrayList<>();
        for (Predicate<Field> kind :
                List.of(timed.and(field -> !isLocal(field)), timed, written.and(field -> !isLocal(field)), written)) {
            times.addAll(List.of(
                    kind.and(field -> marks(field) == Stated.Marks.START),
                    kind.and(field -> marks(field) == null),
                    kind));
        }
        Field time = columns.require(
                Stated.Title.TIME_COLUMN,
                "date and time",
                Stream.concat(STAMPS.stream(), WRITTEN.stream()).collect(Collectors.toSet()),
                times);
        if (stated.clock() == null && time.kind() == Field.Kind.INSTANT && isLocal(time)) {
            throw new UnreadableFile("The column " + Words.quoted(time.name())
                    + " is named as local time, but its type says UTC. Give its clock in " + Stated.Title.CLOCK.place()
                    + ".");
        }
        Field units = columns.find(
                        "unit",
                        Set.of(Field.Kind.TEXT),
                        List.of(field -> is(field, "(usage|energy|value)?(units?(ofmeasure)?|uom)(code)?")))
                .orElse(null);
        Field flows = columns.find(
                        "direction",
                        Set.of(Field.Kind.TEXT, Field.Kind.FLAG),
                        List.of(field -> is(field, "(flow)?direction|flow|(is)?generated")))
                .orElse(null);
        return new UsageColumns(
                account,
                time,
                stated.marks() != null ? stated.marks() : marks(time),
                stated.clock() != null || isLocal(time),
                energy(columns, Stream.of(account, time, units, flows).toList(), units != null),
                units,
                flows,
                fields.stream()
                        .filter(field -> field.kind() == Field.Kind.TEXT
                                && is(field, ".*quality.*|(read(ing)?|interval)?status(code)?"))
                        .findFirst()
                        .orElse(null));
    }

    private static List<Energy> energy(Chooser columns, List<@Nullable Field> taken, boolean byRow) {
        Predicate<Field> named = field -> EnergyUnit.named(field.name()).isPresent();
        Predicate<Field> figure =
                named.or(field -> is(field, FIGURES)).and(field -> !is(field, NOT_DELIVERED) && !taken.contains(field));
        Predicate<Field> own = field -> is(field, ".*generat.*");
        Predicate<Field> used = figure.and(own.negate());
        Optional<Field> generated = columns.find(
                "generated energy", NUMBERS, List.of(figure.and(own).and(named), figure.and(own)));
        List<Predicate<Field>> choices = List.of(used.and(field -> is(field, ".*deliver.*")), used.and(named), used);
        Optional<Field> delivered = generated.isPresent()
                        && columns.fields().stream()
                                .noneMatch(
                                        field -> used.test(field) || columns.isNamed(Stated.Title.USAGE_COLUMN, field))
                ? Optional.empty()
                : Optional.of(columns.require(Stated.Title.USAGE_COLUMN, "energy delivered", NUMBERS, choices));
        return Stream.concat(delivered.stream(), generated.stream())
                .distinct()
                .map(field -> {
                    EnergyUnit stated = columns.stated().unit();
                    boolean isGenerated = !delivered.equals(Optional.of(field));
                    EnergyUnit unit = stated != null && !(isGenerated && named.test(field))
                            ? stated
                            : EnergyUnit.named(field.name()).orElse(null);
                    if (unit == null && !byRow) {
                        throw noUnit(field);
                    }
                    return new Energy(field, isGenerated, unit);
                })
                .toList();
    }

    static UnreadableFile noUnit(Field field) {
        return new UnreadableFile("Nothing says whether the column " + Words.quoted(field.name())
                + " is in Wh, kWh or MWh. Give that in " + Stated.Title.UNIT.place() + ".");
    }

    private static boolean isLocal(Field field) {
        return !is(field, ".*(utc|gmt).*")
                && (field.kind() == Field.Kind.LOCAL_TIME
                        || is(field, ".*local.*")
                        || (field.kind() == Field.Kind.TEXT));
    }

    private static Stated.@Nullable Marks marks(Field field) {
        return is(field, ".*(start|begin).*|from.*")
                ? Stated.Marks.START
                : is(field, "(?!.*calendar).*(end|until|stop).*") ? Stated.Marks.END : null;
    }

    private static boolean is(Field field, String names) {
        return Words.key(field.name()).matches(names);
    }

    private record Chooser(List<Field> fields, Stated stated) {
        boolean isNamed(Stated.Title title, Field field) {
            String name = stated.columns().get(title);
            return name != null && Words.key(name).equals(Words.key(field.name()));
        }

        Field require(Stated.Title title, String what, Set<Field.Kind> kinds, List<Predicate<Field>> choices) {
            String name = stated.columns().get(title);
            String all = " Its columns are "
                    + Words.and(fields.stream()
                            .map(field -> Words.quoted(field.name()))
                            .toList()) + ".";
            String remedy = " Name the column in " + title.place() + ".";
            List<Field> found = first(kinds, name == null ? choices : List.of(field -> isNamed(title, field)));
            if (found.isEmpty()) {
                throw new UnreadableFile(
                        name == null
                                ? "No column seems to hold the " + what + ", and Parquet is read only as usage." + all
                                        + remedy
                                : "It has no column " + Words.quoted(name) + " that can hold the " + what + "." + all);
            }
            return only(found, what, remedy);
        }

        Optional<Field> find(String what, Set<Field.Kind> kinds, List<Predicate<Field>> choices) {
            return Optional.of(first(kinds, choices))
                    .filter(found -> !found.isEmpty())
                    .map(found -> only(found, what, " Export one of them."));
        }

        private List<Field> first(Set<Field.Kind> kinds, List<Predicate<Field>> choices) {
            return choices.stream()
                    .map(choice -> fields.stream()
                            .filter(field -> kinds.contains(field.kind()))
                            .filter(choice)
                            .toList())
                    .filter(found -> !found.isEmpty())
                    .findFirst()
                    .orElse(List.of());
        }

        private static Field only(List<Field> found, String what, String remedy) {
            if (found.size() > 1) {
                throw new UnreadableFile("The columns "
                        + Words.and(found.stream()
                                .map(field -> Words.quoted(field.name()))
                                .toList()) + " could each be the " + what + "." + remedy);
            }
            return found.get(0);
        }
    }
}
