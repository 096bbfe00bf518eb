package org.tariffdesk.accounts;

import java.util.List;
import java.util.Set;
import org.tariffdesk.question.ReplyWriter;
import org.tariffdesk.question.RequestReader;
import org.tariffdesk.retail.AccountStatus;
import org.tariffdesk.suppliers.Supplier;
import org.tariffdesk.tariff.Facts;
import org.tariffdesk.tariff.Supply;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.tariff.Vocabulary;
import tools.jackson.databind.node.ObjectNode;

/** Lays a file's row over an account as it stands, so that a column which the file lacks changes nothing. */
final class AccountRows {
    private static final List<String> OF_ONE_SUPPLY =
            List.of("since", "placement", "billing", "previousSupply", "previousSupplier", "previousBilling");

    private AccountRows() {}

    /** {@code given} has a null for each blank cell. {@code facts} are the declared ones that the file has columns for. */
    static Customer over(Customer now, ObjectNode given, Set<String> facts, Vocabulary vocabulary) {
        ObjectNode json = (ObjectNode) ReplyWriter.value(now.with(Facts.NONE));
        String supply = given.hasNonNull("supply")
                ? given.get("supply").asString()
                : given.hasNonNull("supplier")
                        ? Supply.RES.code()
                        : now.supply().code();
        String supplier = given.hasNonNull("supplier")
                ? Supplier.duns(given.get("supplier").asString())
                : null;
        if (!supply.equals(now.supply().code()) || (supplier != null && !supplier.equals(now.supplier()))) {
            if (!given.has("since")) {
                throw TariffException.invalid("since", "The supply changes, so the file needs this column.");
            }
            json.put("supply", supply).remove("supplier");
            json.remove(OF_ONE_SUPPLY);
        } else if (given.hasNonNull("openedOn") && now.since().equals(now.openedOn())) {
            json.set("since", given.get("openedOn"));
        }
        // A blank would otherwise mean Active, and wake an account without saying so.
        if (!given.hasNonNull("status")) {
            given.remove("status");
        } else if (now.status() == AccountStatus.TERMINATED
                && !given.get("status").asString().equals(now.status().code())) {
            json.remove("closedOn");
        }
        Customer row = RequestReader.read(Customer.class, json.setAll(given), vocabulary);
        return row.with(now.facts().replacing(facts, row.facts()));
    }
}
