package org.tariffdesk.edi;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.access.User;
import org.tariffdesk.suppliers.Supplier;
import org.tariffdesk.tariff.Words;

/** Acts on one received interchange whose envelope is sound, and fills the envelope that answers it. */
record Reception(
        EdiRequests requests,
        EdiNotices notices,
        User user,
        Interchange interchange,
        Addressee company,
        Envelope reply,
        Tally tally) {

    /** Returns the fault that its TA1 must note, if any. {@code place} names the interchange. */
    @Nullable
    Fault receive(String place) {
        Fault noted = null;
        if (interchange.trailer() == null) {
            noted = new Fault("023", "It breaks off before its IEA. Only its whole transactions were read.");
            tally.problem(place, noted.words(), 0);
        }
        for (int i = 0; i < interchange.groups().size(); i++) {
            Group group = interchange.groups().get(i);
            String here = place + ", group " + Words.quoted(group.header().at(6));
            Fault fault = group.fault();
            boolean read = fault == null || (fault.code().equals(Group.NO_TRAILER) && interchange.breaksOffIn(i));
            if (fault != null && !read) {
                tally.problem(here, fault.words(), group.transactions().size());
            }
            if (!group.acknowledgments()) {
                answer(group, read ? group.transactions() : List.of(), here);
            } else if (!(read && acknowledgments(group, here)) && noted == null) {
                noted = new Fault("024", "A 997 could not be read.");
            }
        }
        return noted;
    }

    /** Whether every one could be read. */
    private boolean acknowledgments(Group group, String place) {
        boolean sound = true;
        for (Transaction ack : group.transactions()) {
            Fault fault = ack.fault("997");
            if (fault == null
                    && (ack.first("AK1").number(2) < 0 || ack.all("AK9").count() != 1)) {
                fault = new Fault("5", "It needs an AK1 and one AK9.");
            }
            if (fault == null) {
                sender(group)
                        .flatMap(supplier -> notices.read997(supplier, ack))
                        .ifPresentOrElse(this::keep, tally::otherAcknowledgment);
            } else {
                broken(place, ack, fault);
                sound = false;
            }
        }
        return sound;
    }

    /** A 997 for the group, and a response for each request in those of its transactions that are read. */
    private void answer(Group group, List<Transaction> read, String place) {
        List<Segment> ack = new ArrayList<>(
                List.of(Segment.of("AK1", group.header().at(1), group.header().at(6))));
        List<List<Segment>> responses = new ArrayList<>();
        int sound = 0;
        for (Transaction one : read) {
            Fault fault = one.fault("814");
            if (fault == null && one.response()) {
                fault = response(group, one);
            } else if (fault == null) {
                Request814.of(one, company).forEach(request -> {
                    EdiRequests.Answer answer = requests.answer(user, request, interchange.test(), reply.date());
                    tally.request(answer.accepted());
                    responses.add(answer.response());
                });
            }
            ack.add(Segment.of("AK2", one.set(), one.control()));
            ack.add(fault == null ? Segment.of("AK5", "A") : Segment.of("AK5", "R", fault.code()));
            if (fault == null) {
                sound++;
            } else {
                broken(place, one, fault);
            }
        }
        int received = group.transactions().size();
        Fault fault = group.fault();
        String verdict = sound == received && fault == null ? "A" : sound == 0 ? "R" : sound < received ? "P" : "E";
        ack.add(Segment.of(
                "AK9",
                verdict,
                group.claimed(),
                Integer.toString(received),
                Integer.toString(sound),
                fault == null ? "" : fault.code()));
        reply.group("997", group.header().at(3), group.header().at(2), List.of(ack));
        if (!responses.isEmpty()) {
            reply.group("814", group.header().at(3), group.header().at(2), responses);
        }
    }

    private @Nullable Fault response(Group group, Transaction response) {
        if (!response.verdicts()) {
            return new Fault("5", "ASI01 of a response must be WQ or U.");
        }
        Optional<EdiNotices.Receipt> receipt = sender(group).flatMap(supplier -> notices.read814(supplier, response));
        receipt.ifPresent(this::keep);
        return receipt.isPresent() ? null : new Fault("5", "BGN06 names no notice of the sender's.");
    }

    /** Notices go out under an ID that is surely the Company's, so what answers them gets no benefit of the doubt. */
    private Optional<Supplier> sender(Group group) {
        return notices.sender(user, group)
                .filter(supplier -> company.is(group.header().at(3)));
    }

    private void keep(EdiNotices.Receipt receipt) {
        tally.receipt(receipt);
        if (!interchange.test()) {
            notices.acknowledge(receipt);
        }
    }

    private void broken(String place, Transaction transaction, Fault fault) {
        tally.problem(place + ", transaction " + Words.quoted(transaction.control()), fault.words(), 1);
    }
}
