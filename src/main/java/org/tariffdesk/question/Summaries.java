package org.tariffdesk.question;

import java.util.List;
import org.tariffdesk.tariff.Term;
import org.tariffdesk.tariff.Terms;
import org.tariffdesk.tariff.Words;

/** Sentences that several answers share. */
public final class Summaries {
    private Summaries() {}

    /** "No: past due and no agreement." */
    public static String no(List<? extends Term> refusals) {
        return "No: "
                + Words.and(
                        Terms.words(refusals).stream().map(Words::uncapitalized).toList()) + ".";
    }
}
