package org.tariffdesk.urdb;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.Reader;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.time.Month;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.io.IOUtils;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.metering.Peaks;
import org.tariffdesk.question.Attachments;
import org.tariffdesk.question.Json;
import org.tariffdesk.tabular.TextFiles;
import org.tariffdesk.tabular.UnreadableFile;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.tariff.Words;

/**
 * A tariff from OpenEI's Utility Rate Database, reduced to what a bill needs. Prices are in dollars.
 *
 * @param title its utility and name, on one line
 * @param fuel a price a kWh for each month, or empty
 * @param exportRule how the utility treats a customer's generation, or empty
 * @param warnings what would change a bill and is not used, and the readings taken of what is unclear
 */
public record UrdbRecord(
        String label,
        String title,
        Structure energy,
        @Nullable Structure flatDemand,
        @Nullable Structure timedDemand,
        @Nullable Ratchet ratchet,
        List<BigDecimal> fuel,
        List<Amount> fixed,
        List<Amount> minimums,
        @Nullable BigDecimal demandMinutes,
        String exportRule,
        List<String> warnings) {

    /** {@code months} are those whose peaks count, and empty if all do. */
    public record Ratchet(BigDecimal percent, int periods, List<Month> months) {}

    public record Amount(String field, BigDecimal dollars, Per per) {}

    public enum Per {
        DAY,
        MONTH,
        YEAR
    }

    /**
     * Reads one record, or the one of several that has the label. {@code field} is the request's field for the file.
     * Throws {@link TariffException} if it is broken or cannot be billed.
     */
    public static UrdbRecord read(List<Attachments.Source> sources, @Nullable String label, String field) {
        if (sources.size() != 1) {
            throw TariffException.invalid(field, "Give one file, not a folder.");
        }
        Attachments.Source source = sources.get(0);
        try (Reader text = TextFiles.open(source.opener().open())) {
            StringWriter whole = new StringWriter();
            if (IOUtils.copyLarge(text, whole, 0, Json.LONGEST + 1L) > Json.LONGEST) {
                throw TariffException.invalid(
                        null, "It is larger than the limit of " + (Json.LONGEST >> 20) + " MB for JSON.");
            }
            return parse(whole.toString(), label);
        } catch (IOException e) {
            throw TariffException.invalid(
                    field, source.name() + ": " + UnreadableFile.of(e).getMessage());
        } catch (TariffException e) {
            throw new TariffException(e.code(), field, source.name() + ": " + e.getMessage());
        }
    }

    public static UrdbRecord parse(String json, @Nullable String label) {
        return new RecordReader(choose(new Node("", Json.sent(json)), label)).read();
    }

    /** Empty if demand plays no part, or was measured as the record says. */
    public Optional<String> windowWarning(Peaks measured) {
        return window().filter(minutes -> measured.shortest() != measured.longest()
                        || minutes.compareTo(BigDecimal.valueOf(measured.shortest())) != 0)
                .map(minutes -> window(minutes) + ", but the usage gives it for each " + measured.interval() + ".");
    }

    public Optional<String> exportWarning() {
        return Optional.of(exportRule)
                .filter(rule -> !rule.isEmpty())
                .map(rule -> "dgrules: The record says " + Words.quoted(rule)
                        + ". Exports earn its sell price, if it has one, and are not netted against usage.");
    }

    /** With those that depend on the usage, for where that is not yet known. */
    public List<String> everyWarning() {
        return Stream.of(
                        warnings.stream(),
                        window()
                                .map(minutes -> window(minutes)
                                        + ". A bill uses the usage's own intervals, of 15 minutes or more.")
                                .stream(),
                        exportWarning().stream())
                .flatMap(Function.identity())
                .toList();
    }

    private Optional<BigDecimal> window() {
        boolean byDemand = flatDemand != null
                || timedDemand != null
                || energy.periods().values().stream()
                        .flatMap(List::stream)
                        .anyMatch(block -> block.upTo().perKw() != null);
        return Optional.ofNullable(demandMinutes).filter(minutes -> byDemand);
    }

    private static String window(BigDecimal minutes) {
        return "demandwindow: The tariff measures demand over " + Words.number(minutes) + " minutes";
    }

    private static Node choose(Node root, @Nullable String label) {
        Node listed = root.json().isObject() ? root.get("items") : root;
        if (!root.json().isContainer()) {
            throw TariffException.invalid(null, "The file must hold a URDB record, in braces.");
        }
        List<Node> records = listed.given() ? listed.items() : List.of(root);
        List<Node> wanted = records.stream()
                .filter(record -> label == null
                        || label.strip().equals(record.get("label").text()))
                .toList();
        if (wanted.size() == 1) {
            // A field is named as it is within its record.
            return new Node("", wanted.get(0).json());
        } else if (records.isEmpty()) {
            throw TariffException.invalid(null, "The list of items is empty.");
        }
        int most = 20;
        throw TariffException.invalid(
                null,
                (label == null
                                ? "It has " + Words.count(records.size(), "record") + ", so give the label of one: "
                                : (wanted.isEmpty() ? "No record has" : wanted.size() + " records have") + " the label "
                                        + Words.quoted(label) + ". It has ")
                        + records.stream()
                                .limit(most)
                                .map(record -> record.get("label").text() + " "
                                        + Words.quoted(record.get("name").text()))
                                .collect(joining(", "))
                        + (records.size() > most ? ", and more." : "."));
    }
}
