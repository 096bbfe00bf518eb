package org.tariffdesk.tariff;

/** One of a fixed set of tariff words. Enums implement it, so cells, forms and JSON can all name their constants. */
public interface Term {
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
}
