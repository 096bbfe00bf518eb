package org.tariffdesk.table;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.tabular.BadValue;
import org.tariffdesk.tariff.Declaration;
import org.tariffdesk.tariff.Declared;
import org.tariffdesk.tariff.Name;
import org.tariffdesk.tariff.NameKind;
import org.tariffdesk.tariff.PriceUnit;
import org.tariffdesk.tariff.ScheduleName;
import org.tariffdesk.tariff.Term;
import org.tariffdesk.tariff.Terms;
import org.tariffdesk.tariff.Vocabulary;
import org.tariffdesk.tariff.Words;

/** Reads the Names sheet. A row at fault declares nothing, and is named by its cell. */
public final class NamesSheet {
    public static final String KIND = "Kind";
    public static final String NAME = "Name";
    public static final String TITLE = "Title";
    public static final String UNIT = "Unit";

    private final Table table;
    private final Collection<Term> builtIn;
    private final List<Problem> problems;
    private final List<Declaration> declared = new ArrayList<>();

    private NamesSheet(Table table, Collection<Term> builtIn, List<Problem> problems) {
        this.table = table;
        this.builtIn = builtIn;
        this.problems = problems;
    }

    /** Schedules are read first, since the other rows may belong to them. */
    static List<Declaration> read(Table table, List<Template> templates, List<Problem> problems) {
        List<Term> builtIn = templates.stream()
                .flatMap(template -> template.columns().stream())
                .flatMap(column ->
                        column.type() instanceof ValueType.Choice choice ? Stream.of(choice.terms()) : Stream.empty())
                .distinct()
                .flatMap(type -> Terms.all(type).stream())
                .toList();
        NamesSheet first = new NamesSheet(table, builtIn, problems);
        table.rows().stream().filter(NamesSheet::isSchedule).forEach(first::declare);
        NamesSheet rest = new NamesSheet(table.in(new Vocabulary(first.declared, List.of())), builtIn, problems);
        rest.table.rows().stream().filter(row -> !isSchedule(row)).forEach(rest::declare);
        return Stream.concat(first.declared.stream(), rest.declared.stream()).toList();
    }

    private static boolean isSchedule(Row row) {
        return row.cell(KIND).equals(Value.of(NameKind.SCHEDULE));
    }

    private void declare(Row row) {
        if (!(row.cell(KIND) instanceof Value.Chosen chosen) || !(row.cell(NAME) instanceof Value.Text typed)) {
            return;
        }
        NameKind kind = (NameKind) chosen.terms().get(0);
        List<ScheduleName> schedules = kind != NameKind.SCHEDULE
                        && row.get(row.template().column(Column.Role.SCHEDULE)) instanceof Value.Chosen some
                ? some.terms().stream().map(ScheduleName.class::cast).toList()
                : List.of();
        String at = TITLE;
        try {
            String title = Spelling.title(row.cell(TITLE).text());
            at = UNIT;
            PriceUnit unit = unit(row, kind);
            at = NAME;
            boolean stored = kind.listedBySchedule() || kind == NameKind.SCHEDULE;
            String code = Spelling.name(typed.text(), stored ? Spelling.LONGEST_STORED : Spelling.LONGEST);
            Name fresh = unit == null ? Declared.of(kind, code, title) : Declared.price(code, title, unit);
            Declaration declaration = new Declaration(
                    adopted(fresh, schedules).orElse(fresh), title, schedules, row.from(), row.until(), row.id());
            declared.forEach(earlier -> refuseClash(earlier, declaration));
            declared.add(declaration);
        } catch (BadValue bad) {
            problems.add(Problem.fault(table.place(row, at), bad.problem(), bad.suggestion()));
        }
    }

    private static @Nullable PriceUnit unit(Row row, NameKind kind) {
        PriceUnit unit = row.cell(UNIT) instanceof Value.Chosen chosen
                ? (PriceUnit) chosen.terms().get(0)
                : null;
        if (kind == NameKind.PRICE && unit == null) {
            throw new BadValue(
                    "A price needs its unit.", "Use " + Words.or(Terms.labels(Terms.all(PriceUnit.class))) + ".");
        } else if (kind != NameKind.PRICE && unit != null) {
            throw new BadValue("Only a price has a unit.", "Clear the cell, or declare a price in a row of its own.");
        }
        return unit;
    }

    /** A schedule of staff's own may list a built-in rate or supply as one of its own. Any other likeness is a clash. */
    private Optional<Name> adopted(Name fresh, List<ScheduleName> schedules) {
        NameKind kind = NameKind.of(fresh);
        Optional<Name> twin = builtIn.stream()
                .filter(kind.type()::isInstance)
                .map(Name.class::cast)
                .filter(name -> readAlike(name, fresh))
                .findFirst();
        boolean own = !schedules.isEmpty() && schedules.stream().allMatch(Declared.class::isInstance);
        if (twin.isPresent() && !(own && kind.listedBySchedule())) {
            throw new BadValue(
                    Words.quoted(fresh.code()) + " reads the same as the built-in " + kind.noun() + " "
                            + twin.get().label() + ".",
                    "Use that one as it is, or choose another name.");
        }
        return twin;
    }

    private static void refuseClash(Declaration earlier, Declaration later) {
        if (NameKind.of(earlier.name()) != NameKind.of(later.name()) || !readAlike(earlier.name(), later.name())) {
            return;
        }
        boolean apart = !earlier.schedules().isEmpty()
                && !later.schedules().isEmpty()
                && Collections.disjoint(earlier.schedules(), later.schedules());
        if (!apart || !earlier.name().equals(later.name())) {
            throw new BadValue(
                    "Row " + earlier.row() + " already declares "
                            + earlier.name().label() + ".",
                    apart
                            ? "Spell it as that row does, or choose another name."
                            : "Delete one of the two rows, or choose another name.");
        }
    }

    private static boolean readAlike(Name one, Name other) {
        return !Collections.disjoint(keys(one), keys(other));
    }

    private static List<String> keys(Name name) {
        return List.of(Words.key(name.code()), Words.key(name.label()));
    }
}
