package org.tariffdesk.filings;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.time.Clock;
import java.time.YearMonth;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import org.tariffdesk.access.User;
import org.tariffdesk.governance.Draft;
import org.tariffdesk.governance.Drafts;
import org.tariffdesk.governance.Versions;
import org.tariffdesk.ratemaking.monthly.FiledFactor;
import org.tariffdesk.ratemaking.monthly.PriceLine;
import org.tariffdesk.ratemaking.monthly.PriceMonth;
import org.tariffdesk.store.Refused;
import org.tariffdesk.table.Column;
import org.tariffdesk.table.Row;
import org.tariffdesk.table.Tables;
import org.tariffdesk.tariff.ScheduleName;
import org.tariffdesk.tariff.Words;

/** A month's prices, entered together. Each schedule and month has one open draft, which a second attempt updates. */
@Service
public class MonthlyPrices {
    private static final int LONGEST_SOURCE = 400;

    /** {@code entered} are the open draft's rows, by their lines' keys. */
    public record Sheet(PriceMonth prices, @Nullable Draft draft, Map<String, Row> entered) {
        /** Changes whenever the draft does, so that a save from a stale page can be refused. */
        public String stamp() {
            return draft == null ? "" : draft.id() + "." + draft.revision();
        }

        /** What a line's field starts with: the draft's figure, or else a filed factor that bills do not yet have. */
        public Optional<BigDecimal> offered(PriceLine line) {
            return drafted(line)
                    .or(() -> Optional.ofNullable(line.filed())
                            .map(FiledFactor::figure)
                            .filter(figure -> isNews(line, figure)));
        }

        public Optional<BigDecimal> drafted(PriceLine line) {
            return Optional.ofNullable(entered.get(line.key())).flatMap(PriceLine::figure);
        }

        /** The source that the draft's typed figures cite, if they cite one. */
        public String source() {
            List<String> sources = prices.lines().stream()
                    .filter(line -> drafted(line).isPresent()
                            && !fromLedger(line, drafted(line).orElseThrow()))
                    .map(line -> requireNonNull(entered.get(line.key())).text(Column.Role.SOURCE))
                    .distinct()
                    .toList();
            return sources.size() == 1 ? sources.get(0) : "";
        }
    }

    /** A filed factor that bills do not use. */
    public record Unbilled(ScheduleName schedule, YearMonth month, String sentence) {}

    private final Versions versions;
    private final Drafts drafts;
    private final Ledgers ledgers;
    private final Clock clock;

    MonthlyPrices(Versions versions, Drafts drafts, Ledgers ledgers, Clock clock) {
        this.versions = versions;
        this.drafts = drafts;
        this.ledgers = ledgers;
        this.clock = clock;
    }

    /** Every ledger's. */
    public List<FiledFactor> filed() {
        return Stream.of(LedgerBook.values())
                .flatMap(book -> ledgers.filed(ledgers.view(book)).stream())
                .toList();
    }

    /** Latest first. */
    public List<Unbilled> unbilled(List<FiledFactor> filed) {
        Tables live = live();
        return filed.stream()
                .flatMap(
                        factor -> factor
                                .disagreement(live)
                                .map(sentence -> new Unbilled(factor.schedule(), factor.month(), sentence))
                                .stream())
                .sorted(Comparator.comparing(Unbilled::month).reversed())
                .toList();
    }

    public YearMonth nextToEnter(ScheduleName schedule, List<FiledFactor> filed) {
        return PriceMonth.of(live(), schedule, YearMonth.now(clock), filed).nextToEnter();
    }

    public Sheet sheet(ScheduleName schedule, YearMonth month, List<FiledFactor> filed) {
        PriceMonth prices = PriceMonth.of(live(), schedule, month, filed);
        return drafts.all().stream()
                .filter(draft -> draft.open() && draft.title().equals(title(prices)))
                .findFirst()
                .map(draft -> new Sheet(prices, draft, prices.entered(drafts.upToDate(draft))))
                .orElse(new Sheet(prices, null, Map.of()));
    }

    /**
     * Makes the month's draft hold these figures, by their lines' keys, and no others. A draft that then changes nothing
     * is discarded. The source goes to the figures that are new, or to all of them if none is.
     */
    @Transactional
    public Draft save(User author, Sheet seen, Map<String, BigDecimal> figures, String source) {
        // Held, so that a double click cannot start two drafts.
        versions.holdLatest();
        PriceMonth prices = seen.prices();
        Sheet sheet = sheet(prices.schedule(), prices.month(), filed());
        if (!sheet.stamp().equals(seen.stamp())
                || !sheet.prices().live().fingerprint().equals(prices.live().fingerprint())) {
            throw new Refused("These prices changed while yours were being saved. Look at them, then save again.");
        }
        Map<String, Row> rows = rows(sheet, figures, source);
        Draft draft = sheet.draft();
        if (draft == null && rows.isEmpty()) {
            throw new Refused(
                    figures.isEmpty()
                            ? "Type or paste at least one figure."
                            : "These figures are already published for " + Words.month(prices.month()) + ".");
        } else if (draft == null) {
            draft = drafts.start(author, title(prices));
        } else if (drafts.outdated(draft)) {
            drafts.bringUpToDate(author, draft.id(), draft.revision());
            draft = drafts.get(draft.id());
        }
        if (!rows.equals(sheet.entered())) {
            drafts.replace(
                    author,
                    draft.id(),
                    draft.revision(),
                    List.of(prices.write(drafts.tables(draft), rows)),
                    Words.count(rows.size(), "price") + " for " + Words.month(prices.month()) + ".");
            draft = drafts.get(draft.id());
        }
        if (drafts.changes(draft).isEmpty()) {
            drafts.discard(author, draft.id(), draft.revision());
        }
        return drafts.get(draft.id());
    }

    private static Map<String, Row> rows(Sheet sheet, Map<String, BigDecimal> figures, String source) {
        Map<PriceLine, BigDecimal> news = new LinkedHashMap<>();
        for (PriceLine line : sheet.prices().lines()) {
            BigDecimal figure = figures.get(line.key());
            if (figure != null && (isNews(line, figure) || sheet.drafted(line).equals(Optional.of(figure)))) {
                news.put(line, figure);
            }
        }
        Predicate<PriceLine> kept = line -> sheet.drafted(line).equals(Optional.ofNullable(news.get(line)));
        boolean recited = news.keySet().stream().allMatch(kept)
                && !source.isBlank()
                && !source.strip().equals(sheet.source());
        Map<String, Row> rows = new HashMap<>();
        news.forEach((line, figure) -> {
            Row row;
            if (kept.test(line) && (!recited || fromLedger(line, figure))) {
                row = requireNonNull(sheet.entered().get(line.key()));
            } else if (fromLedger(line, figure)) {
                row = line.with(figure, requireNonNull(line.filed()).row().text(Column.Role.SOURCE));
            } else {
                row = line.with(figure, Refused.text("source", source.replaceAll("\\p{Cntrl}", " "), LONGEST_SOURCE));
            }
            rows.put(line.key(), row);
        });
        return rows;
    }

    /** An unchanged figure is still worth a row while bills call it a sample or carried forward. */
    private static boolean isNews(PriceLine line, BigDecimal figure) {
        return !line.known() || !line.figure().equals(Optional.of(figure));
    }

    private static boolean fromLedger(PriceLine line, BigDecimal figure) {
        return line.filed() != null && line.filed().is(figure);
    }

    private static String title(PriceMonth prices) {
        return prices.schedule().label() + " prices for " + Words.month(prices.month());
    }

    private Tables live() {
        return versions.live().rulebook().tables();
    }
}
