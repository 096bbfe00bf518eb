package org.tariffdesk.tariff;

/** A kind of figure on the Prices sheet. Its label carries its unit, since one column holds them all. */
public interface PriceName extends Name {
    PriceUnit unit();
}
