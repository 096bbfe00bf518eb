package org.tariffdesk.cli;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.tariffdesk.billing.Bill;
import org.tariffdesk.metering.MarketPrices;
import org.tariffdesk.metering.ReadAs;
import org.tariffdesk.metering.Unit;
import org.tariffdesk.question.Field;
import org.tariffdesk.question.FieldText;
import org.tariffdesk.question.Json;
import org.tariffdesk.question.Shape;
import org.tariffdesk.tabular.BadValue;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.tariff.Vocabulary;
import org.tariffdesk.tariff.Words;
import picocli.CommandLine;
import tools.jackson.databind.node.ObjectNode;

/** The options of {@code bill} that each fill one field of the request. */
final class BillOptions implements CommandLine.IModelTransformer {
    /** {@code path} is the field, such as {@code usage.file}. */
    private record Flag(String name, String label, String path, String help) {}

    private static final String NONE = "";
    private static final List<Flag> FLAGS = List.of(
            new Flag("--rate", "RATE", "rate", "The delivery rate, such as DS-1."),
            new Flag(
                    "--usage",
                    "FILE",
                    "usage.file",
                    "Ameren's download, Green Button XML, or a table of times and kWh."),
            new Flag(
                    "--usage-as",
                    "LIST",
                    "usage.readAs",
                    "How to read it, if it does not say: column=C,unit=Wh,timeZone=Eastern."),
            new Flag("--kwh", "N", "usage.kwh", "The period's total, in place of --usage."),
            new Flag("--from", "DATE", "from", "The first day. Default: the usage file's last whole month."),
            new Flag("--until", "DATE", "until", "The first day that is not billed."),
            new Flag("--bill-group", "N", "billGroup", "Cuts a span of several months at that group's reads."),
            new Flag(
                    "--scope", "SCOPE", "scope", "Supply, the default, or whole: with transmission, delivery and tax."),
            new Flag("--supply", "SUPPLY", "supply", "BGS, RTP, BGS-L, RTP-L, HSS or RES. Default: the rate's own."),
            new Flag("--schedule", "NAME", "schedule", "AIC-1, the default, CIPS-16 or a declared one."),
            new Flag("--voltage", "CLASS", "voltage", "Secondary, primary, high or transmission."),
            new Flag("--zone", "ZONE", "rateZone", "The rate zone, such as 'Zone II'."),
            new Flag("--competitive", NONE, "competitive", "The account has been declared competitive."),
            new Flag("--interval-meter", NONE, "intervalMeter", "The account has an interval meter."),
            new Flag("--prices", "FILE", "prices.file", "Hourly prices: a file, a folder or a zip."),
            new Flag("--prices-as", "LIST", "prices.readAs", "How to read them: unit=cents-per-kwh,stamps=end."),
            new Flag(
                    "--node",
                    "NODE",
                    "prices.node",
                    "The node whose prices are wanted. Default: " + MarketPrices.DEFAULT_NODE + "."),
            new Flag("--plc-kw", "KW", "plcKw", "The peak load contribution. By season: SUMMER=9,FALL=7."),
            new Flag("--losses", "FILE", "losses.file", "Hourly loss multipliers or system load."),
            new Flag("--profile", "FILE", "profile.file", "A load shape to spread --kwh over."),
            new Flag("--res-price", "CENTS", "charges.resPrice", "A RES's quoted price, in cents a kWh."),
            new Flag("--charges", "LIST", "charges", "Prices in place of the sheet's: summer=8.765,adjustment=-0.1."),
            new Flag(
                    "--method",
                    "METHOD",
                    "method",
                    "For partial requirements: company-first, res-first or percentage."),
            new Flag("--fixed-kw", "KW", "fixedKw", "The load that is first through the meter."),
            new Flag("--company-percent", "N", "companyPercent", "The Company's share of the load."),
            new Flag("--capacity-kw", "KW", "capacityKw", "The rating of the customer's generator."),
            new Flag("--generated", "FILE", "generated.file", "The generator's hourly output."),
            new Flag("--generated-as", "LIST", "generated.readAs", "How to read it."),
            new Flag("--facts", "LIST", "facts", "Declared facts: name=value,name=value."),
            new Flag(
                    "--exported", "FILE", "exported.file", "The energy sent back, if the usage file does not have it."),
            new Flag("--exported-as", "LIST", "exported.readAs", "How to read it."),
            new Flag("--exported-kwh", "N", "exported.kwh", "Its total, in place of --exported."),
            new Flag("--opening-credit", "DOLLARS", "openingCredit", "Export credit left from the last bill."),
            new Flag("--earlier-peaks", "LIST", "earlierPeaksKw", "For a ratchet: earlier periods' kW, oldest first."),
            new Flag("--first-bill", NONE, "firstBill", "It is the account's first period, which may be prorated."),
            new Flag("--final-bill", NONE, "finalBill", "It is the account's last period, which may be prorated."),
            new Flag("--previous-supply", "SUPPLY", "previousSupply", "The supply before a switch in this period."),
            new Flag("--switched-on", "DATE", "switchedOn", "The first day on the current supply."),
            new Flag(
                    "--interval-data", NONE, "intervalDataRequested", "Add the fee for interval metering on request."));

    @Override
    public CommandLine.Model.CommandSpec transform(CommandLine.Model.CommandSpec command) {
        for (Flag flag : FLAGS) {
            var option = CommandLine.Model.OptionSpec.builder(flag.name())
                    .description(flag.help())
                    .order(FLAGS.indexOf(flag));
            command.addOption((flag.label().isEmpty()
                            ? option.type(boolean.class)
                            : option.type(String.class).paramLabel(flag.label()))
                    .build());
        }
        return command;
    }

    static ObjectNode request(CommandLine.ParseResult parsed, Vocabulary vocabulary) {
        List<Field> fields = Bill.QUESTION.fields(vocabulary);
        if (parsed.hasMatchedOption("--usage") == parsed.hasMatchedOption("--kwh")) {
            throw TariffException.invalid(null, "Give either --usage FILE or --kwh N.");
        }
        ObjectNode request = Json.NODES.objectNode();
        for (Flag flag : FLAGS) {
            if (parsed.hasMatchedOption(flag.name())) {
                Object value = parsed.matchedOption(flag.name()).getValue();
                put(request, fields, flag.path(), value.toString());
            }
        }
        return request;
    }

    /** The option that fills a field, or the field itself if none does. */
    static String naming(String field) {
        return FLAGS.stream()
                .filter(flag -> flag.path().equals(field))
                .findFirst()
                .or(() -> FLAGS.stream()
                        .filter(flag -> flag.path().equals(field + ".file"))
                        .findFirst())
                .map(Flag::name)
                .or(() -> settling(field))
                .orElse(field.replaceFirst("^(charges|facts)\\.", "--$1 ").replaceFirst("^plcKw\\.", "--plc-kw "));
    }

    /** "--usage-as stamps=start|end". */
    private static Optional<String> settling(String field) {
        return Shape.fields(ReadAs.class).stream()
                .filter(option -> field.endsWith(".readAs." + option.name()))
                .findFirst()
                .map(option -> "--" + field.replaceFirst("\\..*", "") + "-as " + option.name() + "="
                        + (option.shape() instanceof Shape.Choice choice
                                ? choice.terms().stream()
                                        .filter(term -> !(term instanceof Unit unit)
                                                || unit.isPrice() == field.startsWith("prices"))
                                        .map(term -> term.code()
                                                .toLowerCase(Locale.ROOT)
                                                .replace('_', '-'))
                                        .collect(joining("|"))
                                : option.shape() instanceof Shape.Flag ? "yes" : "…"));
    }

    private static void put(ObjectNode request, List<Field> all, String path, String text) {
        List<Field> fields = all;
        ObjectNode parent = request;
        List<String> steps = List.of(path.split("\\.", -1));
        for (int i = 0; i < steps.size(); i++) {
            Field field = field(fields, steps.get(i), path);
            boolean last = i == steps.size() - 1;
            if (field.shape() instanceof Shape.Group group && !last) {
                fields = group.fields();
                parent = parent.get(field.name()) instanceof ObjectNode inner ? inner : parent.putObject(field.name());
            } else if (!last) {
                throw TariffException.invalid(path, "There is no such field.");
            } else if (field.shape() instanceof Shape.Group group && (text.contains("=") || !group.hasShorthand())) {
                putEach(request, all, path, text);
            } else {
                try {
                    parent.set(field.name(), FieldText.json(field.shape(), text));
                } catch (BadValue bad) {
                    throw TariffException.invalid(path, bad.problem() + " " + bad.suggestion());
                }
            }
        }
    }

    private static void putEach(ObjectNode request, List<Field> fields, String path, String pairs) {
        for (String pair : pairs.split(",(?=[^,]*=)", -1)) {
            String[] parts = pair.split("=", 2);
            if (parts.length < 2) {
                throw TariffException.invalid(path, "Write each as a name, an equals sign and a value.");
            }
            put(request, fields, path + "." + parts[0].strip(), parts[1]);
        }
    }

    private static Field field(List<Field> fields, String name, String path) {
        return fields.stream()
                .filter(field -> Words.key(field.name()).equals(Words.key(name)))
                .findFirst()
                .orElseThrow(() -> TariffException.invalid(
                        path,
                        fields.isEmpty()
                                ? "No facts are declared."
                                : "There is no such name. "
                                        + Words.suggestion(
                                                name,
                                                fields.stream().map(Field::name).toList())));
    }
}
