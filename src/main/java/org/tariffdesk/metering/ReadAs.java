package org.tariffdesk.metering;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.tariff.Label;
import org.tariffdesk.tariff.Term;

/** What a user settles about a usage or price file. Whatever is left out is settled from the file itself. */
public record ReadAs(
        @Label(value = "Column of figures", hint = "Its letter or its title. Columns joined by + are added.") @Nullable
        String column,

        @Label("Unit") @Nullable Unit unit,
        @Label("What the figures measure") @Nullable Flow measures,
        @Label("Each figure is") @Nullable Figures figures,

        @Label(value = "Meter multiplier", hint = "What each figure has yet to be multiplied by.") @Nullable
        BigDecimal multiplier,

        @Label(value = "Meter or channel", hint = "As the file names it. Several joined by + are added.") @Nullable
        String meter,

        @Label("Market") @Nullable EnergyMarket market,
        @Label("Column of times") @Nullable String timeColumn,

        @Label(value = "Time zone", hint = "Such as Central, Eastern, UTC, or EST for standard time all year.")
        @Nullable
        String timeZone,

        @Label("A row's time is") @Nullable Stamps stamps,

        @Label(value = "Interval", hint = "Such as 15 minutes, hour, day or month.") @Nullable
        String interval,

        @Label("Dates are written") @Nullable DateOrder dates,
        @Label("An end date is") @Nullable EndDates endDates,
        @Label("The total is right, however large") boolean confirmed) {
    public static final ReadAs FOUND =
            new ReadAs(null, null, null, null, null, null, null, null, null, null, null, null, null, false);

    public enum Figures implements Term {
        PER_INTERVAL,
        RUNNING_TOTAL
    }

    public enum Stamps implements Term {
        START,
        END;

        @Override
        public String label() {
            return this == START ? "Its start" : "Its end";
        }
    }

    public enum DateOrder implements Term {
        MONTH_FIRST,
        DAY_FIRST
    }

    public enum EndDates implements Term {
        INCLUDED,
        EXCLUDED
    }

    /** What was measured, where a file's labels say that much. Other contradictions are for {@link Channels} to weigh. */
    @Nullable
    Flow flow(@Nullable Flow labelled) {
        return measures != null && (labelled == null || (measures == Flow.NET && labelled == Flow.DELIVERED))
                ? measures
                : labelled;
    }

    /** The name of this group beside the request's {@code file} field. */
    public static String beside(String fileField) {
        return fileField.replaceFirst("file$", "readAs");
    }
}
