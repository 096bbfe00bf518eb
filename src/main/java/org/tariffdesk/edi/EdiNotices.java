package org.tariffdesk.edi;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.partitioningBy;

import java.time.Clock;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.tariffdesk.access.User;
import org.tariffdesk.suppliers.Directory;
import org.tariffdesk.suppliers.Notice;
import org.tariffdesk.suppliers.Notices;
import org.tariffdesk.suppliers.Supplier;
import org.tariffdesk.suppliers.Suppliers;

/** Sends a supplier's waiting notices as 814s, and reads what it says back about them. */
@Service
class EdiNotices {
    /** The notices that a 997 or an 814 response accepts, and those that it rejects. */
    record Receipt(Supplier supplier, List<Long> accepted, List<Long> rejected) {}

    private final Notices notices;
    private final Suppliers suppliers;
    private final EdiAddress address;
    private final JdbcClient jdbc;
    private final Clock clock;

    EdiNotices(Notices notices, Suppliers suppliers, EdiAddress address, JdbcClient jdbc, Clock clock) {
        this.notices = notices;
        this.suppliers = suppliers;
        this.address = address;
        this.jdbc = jdbc;
        this.clock = clock;
    }

    /** Under new control numbers each time, or the supplier's translator would discard it as a duplicate. */
    Optional<String> collect(User user, Supplier supplier) {
        List<Notice> waiting = notices.waiting(supplier);
        if (waiting.isEmpty()) {
            return Optional.empty();
        }
        Envelope.Party company = Envelope.Party.of(address.duns());
        Segment utility = company.named("8S", address.name());
        Envelope envelope = Envelope.open(jdbc, clock, user);
        long control = envelope.group(
                "814",
                company.id(),
                supplier.duns(),
                waiting.stream()
                        .map(notice -> Notice814.of(notice, utility, supplier))
                        .toList());
        jdbc.sql("insert into edi_notice_group (supplier, control, notices) values (?, ?, ?)")
                .params(
                        supplier.duns(),
                        control,
                        waiting.stream()
                                .map(notice -> Long.toString(notice.id()))
                                .collect(joining(" ")))
                .update();
        return Optional.of(envelope.text(company, Envelope.Party.of(supplier.duns()), false));
    }

    /** The supplier that GS02 names, or else the user's own. Empty if the user may not act for it. */
    Optional<Supplier> sender(User user, Group group) {
        String own = suppliers.confinedTo(user);
        Directory directory = suppliers.directory();
        return directory
                .find(group.header().at(2))
                .or(() -> directory.find(own))
                .filter(supplier -> own == null || own.equals(supplier.duns()));
    }

    /** Empty if it is not about a group of this supplier's notices, as a 997 for the Company's responses is not. */
    Optional<Receipt> read997(Supplier supplier, Transaction ack) {
        return jdbc.sql(
                        "select notices from edi_notice_group where supplier = ? and control = ? order by id desc limit 1")
                .params(supplier.duns(), ack.first("AK1").number(2))
                .query(String.class)
                .optional()
                .filter(sent ->
                        ack.first("AK1").at(1).equals("GE") && ack.all("AK1").count() == 1)
                .map(sent -> receipt(
                        supplier,
                        ack,
                        Arrays.stream(sent.split(" ", -1)).map(Long::valueOf).toList()));
    }

    /** Empty if BGN06 names no notice of this supplier's. It accepts only if every loop does. */
    Optional<Receipt> read814(Supplier supplier, Transaction response) {
        boolean accepts = response.all("ASI").allMatch(asi -> asi.at(1).equals("WQ"));
        return Notice814.id(response.first("BGN").at(6))
                .filter(id -> jdbc.sql("select count(*) from notice where id = ? and supplier = ?")
                                .params(id, supplier.duns())
                                .query(Long.class)
                                .single()
                        > 0)
                .map(id -> accepts
                        ? new Receipt(supplier, List.of(id), List.of())
                        : new Receipt(supplier, List.of(), List.of(id)));
    }

    void acknowledge(Receipt receipt) {
        notices.acknowledge(receipt.supplier(), receipt.accepted());
    }

    /** A 997 need not list what it accepts, so those that it leaves out count as accepted if AK904 adds up. */
    private static Receipt receipt(Supplier supplier, Transaction ack, List<Long> sent) {
        Map<Long, Boolean> listed = new HashMap<>();
        long place = -1;
        for (Segment segment : ack.segments()) {
            if (segment.is("AK2")) {
                place = segment.at(1).equals("814") ? segment.number(2) : -1;
            } else if (segment.is("AK5") && place >= 1 && place <= sent.size()) {
                listed.merge(sent.get((int) place - 1), segment.at(1).matches("[AE]"), Boolean::logicalAnd);
            }
        }
        Segment total = ack.first("AK9");
        boolean rest = total.number(4) == sent.size() - Collections.frequency(listed.values(), false);
        Map<Boolean, List<Long>> verdicts = sent.stream()
                .collect(partitioningBy(id -> total.at(1).matches("[AEP]") && listed.getOrDefault(id, rest)));
        return new Receipt(supplier, verdicts.getOrDefault(true, List.of()), verdicts.getOrDefault(false, List.of()));
    }
}
