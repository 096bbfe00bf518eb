package org.tariffdesk.tariff;

/** A term that the tariff prints with a hyphen, such as DS-1 or BGS-L, and that JSON and people spell alike. */
public interface Designation extends Term {
    @Override
    String code();

    @Override
    default String label() {
        return code();
    }
}
