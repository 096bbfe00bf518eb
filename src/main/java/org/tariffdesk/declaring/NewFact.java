package org.tariffdesk.declaring;

import static java.util.Objects.requireNonNullElse;

import java.time.LocalDate;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.table.FactsSheet;
import org.tariffdesk.table.Tables;
import org.tariffdesk.tariff.Fact;
import org.tariffdesk.tariff.Label;

/** The form that declares a customer fact. */
public record NewFact(
        @Label(value = "Name", hint = "One word, such as meterSize. Programs and files use it.")
        String name,

        @Label(value = "Title", hint = "What forms and account pages call it.")
        String title,

        @Label(value = "Type", hint = "A flag is yes or no.")
        Fact.Type type,

        @Label(value = "Choices", hint = "For a choice: all of them, with commas.") @Nullable
        String choices,

        @Label(
                value = "Default",
                hint = "For an account that does not say. No for a flag and 0 for a number, if not given.")
        @Nullable
        String byDefault,

        @Label("First day") LocalDate from,

        @Label(value = "Source", hint = "The rider and section, or the order.")
        String source) {

    private static final Map<String, String> FIELDS = Map.of(
            FactsSheet.NAME,
            "name",
            FactsSheet.TITLE,
            "title",
            FactsSheet.CHOICES,
            "choices",
            FactsSheet.DEFAULT,
            "byDefault",
            "Source",
            "source");

    /** Throws {@link TariffException}, naming the field. */
    public Tables declareIn(Tables tables) {
        String usual = type == Fact.Type.FLAG ? "No" : type == Fact.Type.CHOICE ? "" : "0";
        Additions rows = new Additions(tables);
        rows.add(rows.row(
                        Tables.FACTS,
                        "",
                        from,
                        "Accounts have the fact {Title}, which is {Default} unless they say otherwise.",
                        source)
                .with(FactsSheet.NAME, name)
                .with(FactsSheet.TYPE, type.label())
                .with(FactsSheet.TITLE, title)
                .with(FactsSheet.CHOICES, requireNonNullElse(choices, ""))
                .with(FactsSheet.DEFAULT, requireNonNullElse(byDefault, usual)));
        return rows.requireSound(FIELDS);
    }
}
