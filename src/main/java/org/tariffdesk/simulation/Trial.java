package org.tariffdesk.simulation;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.Stream;
import org.tariffdesk.tabular.CsvText;
import org.tariffdesk.tariff.Money;

/** A simulation's totals with one cell at one value. They are with response, if customers respond. */
public record Trial(
        BigDecimal value, Money baseline, Money draft, int accountsChanged, int decisionsChanged, int failed) {
    static Trial of(BigDecimal value, Report report) {
        Migration migration = report.migration();
        Report.Total total = migration == null ? report.total() : migration.total();
        return new Trial(
                value,
                total.baseline(),
                total.draft(),
                migration == null ? report.accountsChanged() : migration.accountsChanged(),
                report.decisionsChanged(),
                report.failed());
    }

    public Money change() {
        return draft.minus(baseline);
    }

    public static byte[] csv(List<Trial> trials) {
        Stream<List<String>> rows = trials.stream()
                .map(trial -> Stream.of(
                                trial.value,
                                trial.baseline.dollars(),
                                trial.draft.dollars(),
                                trial.change().dollars(),
                                BigDecimal.valueOf(trial.accountsChanged),
                                BigDecimal.valueOf(trial.decisionsChanged),
                                BigDecimal.valueOf(trial.failed))
                        .map(BigDecimal::toPlainString)
                        .toList());
        List<String> titles = List.of(
                "Value", "Baseline", "Draft", "Change", "Accounts affected", "With a different decision", "Not billed");
        return CsvText.file(Stream.concat(Stream.of(titles), rows).toList());
    }
}
