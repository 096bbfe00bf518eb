package org.tariffdesk.metering;

import java.math.BigDecimal;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.tariffdesk.question.Attachments;
import org.tariffdesk.tabular.BadValue;
import org.tariffdesk.tabular.Cell;
import org.tariffdesk.tabular.Line;
import org.tariffdesk.tabular.Numbers;
import org.tariffdesk.tabular.TitledRows;
import org.tariffdesk.tabular.UnreadableFile;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.tariff.Words;

/** A year's hourly shares of a load, as in the DOE's reference buildings: 8,760 figures from a Sunday, 1 January. */
public final class LoadShape {
    private static final int DAYS = 365;
    private static final int HOURS = DAYS * 24;

    private final List<BigDecimal> shares;

    private LoadShape(List<BigDecimal> shares) {
        this.shares = shares;
    }

    public static LoadShape read(List<Attachments.Source> sources, String field) {
        List<BigDecimal> shares = new ArrayList<>();
        String expected = "A load shape has " + Words.number(HOURS) + " figures, one a line.";
        DataFiles.read(
                sources,
                field,
                expected,
                (name, content) -> content instanceof FileContent.Rows rows && read(rows.lines(), shares));
        if (shares.size() != HOURS) {
            throw TariffException.invalid(field, expected + " This has " + Words.number(shares.size()) + ".");
        }
        return new LoadShape(List.copyOf(shares));
    }

    private static boolean read(Iterator<Line> lines, List<BigDecimal> shares) {
        Optional<TitledRows> found =
                TitledRows.find(lines, rows -> rows.titles().cell(0).trimmed().matches("[\\d.,]+([eE][-+]?\\d+)?"));
        found.ifPresent(rows -> rows.untitled("Share").forEach(line -> {
            if (!line.cell(1).isBlank()) {
                throw new UnreadableFile("Row " + line.number() + " has more than one figure. Decimals take a point.");
            }
            shares.add(TitledRows.read(line, 0, LoadShape::share));
            Readings.refusePast(shares.size());
        }));
        return found.isPresent();
    }

    private static BigDecimal share(Cell cell) {
        BigDecimal share = Numbers.parse(cell);
        if (share.signum() < 0) {
            throw new BadValue(Words.number(share) + " is below zero.", "Give each hour's share of the load.");
        }
        return share;
    }

    /** Each day takes the shape's nearest day that falls on the same day of the week. */
    public HourlySeries over(Hours hours) {
        return HourlySeries.of(hours, hour -> {
            ZonedDateTime local = hours.clock(hour);
            int day = local.getDayOfYear() - 1;
            day += Math.floorMod(local.getDayOfWeek().getValue() - day + 3, 7) - 3;
            day += day < 0 ? 7 : day >= DAYS ? -7 : 0;
            return shares.get(day * 24 + local.getHour());
        });
    }
}
