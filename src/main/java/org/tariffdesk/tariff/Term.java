package org.tariffdesk.tariff;

import java.util.Comparator;

/** One of a set of tariff words. Enums and declared names implement it, so cells, forms and JSON can all name them. */
public interface Term {
    /** Built-in terms as their enum lists them, then declared ones by their spelling. */
    Comparator<Term> ORDER = Comparator.comparingInt(Term::ordinal).thenComparing(Term::code);

    String name();

    int ordinal();

    /** How JSON spells it. */
    default String code() {
        return name();
    }

    /** How people read it, in a page or a cell. It holds no comma, since cells list terms with commas. */
    default String label() {
        return Terms.plainLabel(this);
    }

    /** What a short label such as DS-1 stands for; empty where the label says it all. */
    default String title() {
        return "";
    }

    /** For a sentence. It may be a user's text, which a label never is. */
    default String words() {
        return label();
    }
}
