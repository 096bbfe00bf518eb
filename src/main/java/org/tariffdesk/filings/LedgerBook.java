package org.tariffdesk.filings;

import java.util.Collection;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.eligibility.AuctionLoad;
import org.tariffdesk.question.Json;
import org.tariffdesk.ratemaking.deadlines.Filing;
import org.tariffdesk.ratemaking.factors.FactorKind;
import org.tariffdesk.ratemaking.factors.Ledger;
import org.tariffdesk.tariff.Term;
import tools.jackson.databind.node.ObjectNode;

/** One factor's ledger. Rider MV's factors have one for each auction load. */
public enum LedgerBook implements Term {
    PEA(FactorKind.PEA, null),
    SBA(FactorKind.SBA, null),
    MVAF_FP(FactorKind.MVAF, AuctionLoad.BGS_FP),
    MVAF_LFP(FactorKind.MVAF, AuctionLoad.BGS_LFP),
    MVAF_LRTP(FactorKind.MVAF, AuctionLoad.BGS_LRTP),
    CSF_FP(FactorKind.CSF, AuctionLoad.BGS_FP),
    CSF_LFP(FactorKind.CSF, AuctionLoad.BGS_LFP),
    CSF_LRTP(FactorKind.CSF, AuctionLoad.BGS_LRTP);

    private final FactorKind kind;
    private final @Nullable AuctionLoad load;

    LedgerBook(FactorKind kind, @Nullable AuctionLoad load) {
        this.kind = kind;
        this.load = load;
    }

    @Override
    public String label() {
        return kind.label() + (load == null ? "" : " for " + load.label());
    }

    @Override
    public String title() {
        return kind.title();
    }

    Filing filing() {
        return Filing.valueOf(kind.name());
    }

    ObjectNode request(Collection<ObjectNode> months) {
        ObjectNode request = Json.NODES
                .objectNode()
                .put("question", Ledger.CALCULATION.name())
                .put("kind", kind.code());
        if (load != null) {
            request.put("load", load.code());
        }
        request.putArray("months").addAll(months);
        return request;
    }
}
